// Drags a drill through a lumpy ball of 100,000 triangles in the viewer, in headless Chromium.
// A move is timed from the page's request to its receipt of the shapes. Drawing is the graphics card's.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { write } from '../dist/esm/formats.js';
import { cylinder, sphere, translate } from '../dist/esm/shapes.js';

const MOVES = 31;
const CLI = fileURLToPath(new URL('../dist/esm/cli.js', import.meta.url));

function lumpyBall() {
  const ball = sphere({ radius: 10, segments: 320 });
  const positions = ball.positions.map((value, i) => {
    const [x, y, z] = ball.positions.subarray(i - (i % 3));
    return value * (1 + 0.08 * Math.sin(x) * Math.cos(y + z));
  });
  return { positions, indices: ball.indices };
}

function writePage(folder, meshes) {
  const paths = Object.entries(meshes).map(([name, mesh]) => {
    writeFileSync(join(folder, name), write(name, mesh).bytes);
    return join(folder, name);
  });
  const page = join(folder, 'page.html');
  execFileSync(process.execPath, [CLI, 'view', ...paths, '-o', page], { stdio: 'ignore' });
  return pathToFileURL(page).href;
}

/** Runs in the page, and keeps the time of each boolean in `times`. */
function timeBooleans() {
  const post = Worker.prototype.postMessage;
  globalThis.times = [];
  Worker.prototype.postMessage = function (request) {
    const start = performance.now();
    const hear = ({ data }) => data.id === request.id && times.push(performance.now() - start);
    if (request.task === 'combine') this.addEventListener('message', hear);
    post.call(this, request);
  };
}

async function timeMoves(page, tool) {
  const answered = (count) => page.waitForFunction((least) => times.length >= least, count);
  const before = await page.evaluate(() => times.length);
  for (let move = 1; move <= MOVES; move++) {
    await tool.fill(`${(0.4 * move - 6.3).toFixed(2)}, 3, 0`);
    await tool.press('Enter');
    await answered(before + move);
  }
  const sorted = (await page.evaluate(() => times)).slice(before).sort((a, b) => a - b);
  return { median: sorted[MOVES >> 1], slowest: sorted.at(-1) };
}

const ball = lumpyBall();
const drill = translate(cylinder({ radius: 1, height: 30, segments: 32 }), [0, 0, -15]);
const folder = mkdtempSync(join(tmpdir(), 'corefine-'));
// Without a graphics card, drawing would take the cores from the engine.
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--disable-3d-apis'],
});
try {
  const page = await browser.newPage();
  await page.addInitScript(timeBooleans);
  await page.goto(writePage(folder, { 'ball.ply': ball, 'drill.ply': drill }));
  await page.getByText('Triangles').waitFor();
  await page.getByRole('button', { name: 'b drill.ply' }).click();
  console.log(`Viewer: a drill through ${ball.indices.length / 3} triangles, in ms a move`);
  for (const selection of ['difference', 'a - b']) {
    await page.getByLabel('Expression').fill(selection);
    await page.waitForSelector('body[aria-busy=false]');
    const { median, slowest } = await timeMoves(page, page.getByLabel('Offset'));
    console.log(`  ${selection}: median ${median.toFixed(0)}, slowest ${slowest.toFixed(0)}`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
