// Opens the pages that `corefine view` writes, in headless Chromium.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { buildViewer } from '../../scripts/viewer.mjs';
import { run } from '../../src/cli/run.js';
import { Terminal } from '../../src/cli/terminal.js';
import { write } from '../../src/formats/index.js';

const EXECUTABLE = process.env.CHROMIUM ?? '/usr/bin/chromium';

let browser;

beforeAll(async () => {
  if (!existsSync(EXECUTABLE))
    throw new Error(`There is no ${EXECUTABLE}. Install Chromium, or set CHROMIUM to its path.`);
  await buildViewer();
  browser = await chromium.launch({
    executablePath: EXECUTABLE,
    args: ['--enable-unsafe-swiftshader'],
  });
});

afterAll(() => browser?.close());

/** The page for some files, given as text, as bytes or as data to write, and for more arguments. */
export async function view(files = {}, ...args) {
  const html = readFileSync(await writePage(files, ...args));
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'text/html').end(html),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return visit(`http://127.0.0.1:${server.address().port}/`);
}

/** The path of the file that holds that page. */
export async function writePage(files, ...args) {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = Object.entries(files).map(([name, data]) => {
    writeFileSync(
      join(folder, name),
      typeof data === 'string' || data instanceof Uint8Array ? data : write(name, data).bytes,
    );
    return join(folder, name);
  });
  const output = join(folder, 'page.html');
  const terminal = new Terminal({ write() {} }, process.stderr);
  expect(await run(['view', ...paths, ...args, '-o', output], terminal)).toBe(0);
  return output;
}

/** A page, and ways to use it. The test fails if the page throws or asks for anything else. */
export async function visit(url) {
  const page = await browser.newPage({
    viewport: { width: 1100, height: 700 },
    reducedMotion: 'reduce',
  });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => {
    if (request.url() !== url && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  page.setDefaultTimeout(60_000);
  await page.goto(url);
  const canvas = page.getByRole('application');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const control = (name) =>
    page.locator(`:is(input, select, textarea)[aria-label="${name}"]`).first();
  /** The place at these shares of the canvas's width and height. */
  const spot = async (u, v) => {
    const { x, y, width, height } = await canvas.boundingBox();
    return [x + u * width, y + v * height];
  };
  const frame = () => page.evaluate(() => new Promise(requestAnimationFrame));
  const pull = async ([x, y], [dx, dy]) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + dx, y + dy, { steps: 3 });
    await page.mouse.up();
  };
  return {
    page,
    canvas,
    press,
    control,
    /** An expectation that waits for the words of a named part of the page, or of a message. */
    text(name) {
      const part =
        name === 'alert' || name === 'status'
          ? page.locator(`.message[role=${name}]`)
          : page.locator(`:is(section, aside)[aria-label="${name}"]`);
      return expect.poll(async () => (await part.allInnerTexts()).join(' ').replace(/\s+/g, ' '));
    },
    async enter(name, text) {
      await control(name).fill(text);
      await control(name).press('Enter');
    },
    async example(title) {
      await press('Examples');
      await page.getByRole('button', { name: title }).click();
    },
    async click(u, v) {
      await frame();
      await page.mouse.click(...(await spot(u, v)));
    },
    /** Drags from a place of the canvas, by some pixels. */
    drag: async (from, by) => pull(await spot(...from), by),
    /** Drags a handle by some pixels, from the end of its line or from some way along it. */
    async dragHandle(name, by, share = 1) {
      await frame();
      const line = page.locator(`.handle[aria-label="${name}"] > polyline`).first();
      const points = (await line.getAttribute('points')).split(' ');
      const [u, v] = points[Math.round(share * (points.length - 1))].split(',').map(Number);
      const [x, y] = await spot(0, 0);
      await pull([x + u, y + v], by);
    },
    /** The numbers in a field. */
    numbers: async (name) => (await control(name).inputValue()).split(',').map(Number),
    /** Waits until all work is done and drawn. */
    async settle() {
      await page.waitForSelector('body[aria-busy=false]');
      await frame();
    },
    /** Drops files, given as text or bytes. */
    async drop(files) {
      const entries = Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]]);
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of entries)
          transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      }, entries);
      await page.dispatchEvent('body', 'drop', { dataTransfer });
    },
    async download(button) {
      const [file] = await Promise.all([page.waitForEvent('download'), press(button)]);
      return [file.suggestedFilename(), readFileSync(await file.path())];
    },
    /** A digest of the canvas as it is drawn. */
    async picture() {
      await frame();
      const png = await canvas.screenshot({
        style: '.stage > :not(canvas) { display: none } canvas { outline: none !important }',
      });
      return createHash('sha1').update(png).digest('hex');
    },
  };
}
