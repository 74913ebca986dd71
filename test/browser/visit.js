// Opens the pages that `corefine view` writes, in headless Chromium.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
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

/** The page for some files, given as text or as data to write, and for more arguments. */
export async function view(files = {}, ...args) {
  const folder = mkdtempSync(join(tmpdir(), 'corefine-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = Object.entries(files).map(([name, data]) => {
    writeFileSync(join(folder, name), typeof data === 'string' ? data : write(name, data).bytes);
    return join(folder, name);
  });
  const output = join(folder, 'page.html');
  const terminal = new Terminal({ write() {} }, process.stderr);
  expect(await run(['view', ...paths, ...args, '-o', output], terminal)).toBe(0);
  return visit(pathToFileURL(output).href);
}

/** A page, and ways to use it. The test fails if the page throws or asks for anything else. */
export async function visit(url) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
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
  page.setDefaultTimeout(20_000);
  await page.goto(url);
  const canvas = page.getByRole('application');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const control = (name) => page.locator(`:is(input, select, textarea)[aria-label="${name}"]`);
  /** The place at these shares of the canvas's width and height. */
  const spot = async (u, v) => {
    const { x, y, width, height } = await canvas.boundingBox();
    return [x + u * width, y + v * height];
  };
  return {
    page,
    canvas,
    press,
    control,
    /** An expectation that waits for the words of a named part of the page, or of the alert. */
    text(name) {
      const part =
        name === 'alert'
          ? page.getByRole('alert', { includeHidden: true })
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
    click: async (u, v) => page.mouse.click(...(await spot(u, v))),
    async drag(from, to) {
      await page.mouse.move(...(await spot(...from)));
      await page.mouse.down();
      await page.mouse.move(...(await spot(...to)), { steps: 4 });
      await page.mouse.up();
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
      const png = await canvas.screenshot({
        style: '.stage > :not(canvas) { display: none } canvas { outline: none !important }',
      });
      return createHash('sha1').update(png).digest('hex');
    },
  };
}
