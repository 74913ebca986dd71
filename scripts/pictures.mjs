// Takes the pictures of docs/images from the viewer: `npm run pictures`. Needs Chromium and pngquant.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { buildViewer } from './viewer.mjs';

const PANEL_WIDTH = 300;
const HEADER_HEIGHT = 48;
const SETTLE_MS = 1000;
/** Without a graphics card, one large picture can take a long time. */
const PATIENCE_MS = 120_000;

await buildViewer();
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--enable-unsafe-swiftshader'],
});

/** An example, on a stage of this size, once `arrange` has had its way with it. */
async function open(title, [width, height], arrange) {
  const viewport = { width: width + PANEL_WIDTH, height: height + HEADER_HEIGHT };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 2 });
  const settle = async () => {
    await page.waitForTimeout(SETTLE_MS);
    await page.waitForSelector('body[aria-busy=false]');
  };
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(pathToFileURL('dist/viewer.html').href);
  await page.getByRole('button', { name: title }).click();
  await settle();
  await arrange?.(page);
  await settle();
  return page;
}

async function stage(title, arrange, size = [560, 500]) {
  const page = await open(title, size, arrange);
  await page.getByRole('application').press('f');
  const style = '.stage > :not(canvas) { display: none } canvas { outline: none !important }';
  const png = await page.getByRole('application').screenshot({ style });
  await page.close();
  return png;
}

async function sideBySide(pictures, width) {
  const page = await browser.newPage({ viewport: { width, height: 100 } });
  const images = pictures.map(
    (png) => `<img src="data:image/png;base64,${png.toString('base64')}">`,
  );
  const style =
    'body { margin: 0; display: flex; background: #f7f8fa } img { flex: 1; min-width: 0; align-self: center }';
  await page.setContent(`<!doctype html><style>${style}</style>${images.join('')}`);
  return page.locator('body').screenshot();
}

function save(name, png) {
  mkdirSync('docs/images', { recursive: true });
  writeFileSync(
    `docs/images/${name}.png`,
    execFileSync('pngquant', ['--strip', '--nofs', '-'], { input: png }),
  );
}

const bare = (page) => page.getByLabel('Show the operands').uncheck();
const operands = (page) =>
  page
    .getByRole('button', { name: 'union' })
    .click()
    .then(() => bare(page));

const exploded = async (page) => {
  await page.getByRole('button', { name: 'solid blocks' }).click();
  await page.getByLabel('Dangling faces').uncheck();
  await page.getByLabel('Explode').fill('0.5');
};

const die = await stage('A drilled die', bare);
const blocks = await stage('Fault blocks', exploded);
save('hero', await sideBySide([await stage('Parcels and zones'), die, blocks], 1680));
save('cad', await sideBySide([await stage('A drilled die', operands), die], 1200));
save('faults', await sideBySide([await stage('Fault blocks'), blocks], 1300));
for (const [name, title, arrange] of [
  ['viewer', 'A fault that stops short'],
  ['modeller', 'A bracket', (page) => page.getByRole('button', { name: /^14 chamfer/ }).click()],
]) {
  const page = await open(title, [1000, 700], arrange);
  save(name, await sideBySide([await page.screenshot()], 1300));
}
await browser.close();
