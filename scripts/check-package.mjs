// Checks the package as users get it: packed or from git, by import, require and npx, and through Vite.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const root = resolve('.');
const scratch = mkdtempSync(join(tmpdir(), 'corefine-package-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim();
const entries = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => `corefine${entry.slice(1)}`);

const SQUARES = '[[[0, 0], [2, 0], [2, 2], [0, 2]]], [[[1, 1], [3, 1], [3, 3], [1, 3]]]';
const TETRAHEDRON =
  '{ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], indices: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2] }';
const APPS = [
  ['corefine/2d', 25_000, `api.union(${SQUARES})[0][0].length`, '9'],
  ['corefine/3d', 45_000, `api.union(${TETRAHEDRON}).indices.length`, '12'],
];

function install(name, ...packages) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(
    project,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    '--loglevel=error',
    ...packages,
  );
  return project;
}

function checkUse(project, names) {
  const use = (load) => `${names.map((name) => `${load}('${name}');`).join('')}
    console.log((${load}('corefine')).union(${SQUARES})[0][0].length);`;
  assert.equal(run(project, 'node', '--input-type=module', '-e', use('await import')), '9');
  assert.equal(run(project, 'node', '--no-warnings', '-e', use('require')), '9');
  const cone = join(root, 'fixtures/cones/upright.stl');
  const corefine = (...args) => run(project, 'npx', '--no', '--', 'corefine', ...args);
  assert.equal(JSON.parse(corefine('info', cone, '--json')).closed, true);
  corefine('view', cone, '-o', 'page.html');
  assert.match(readFileSync(join(project, 'page.html'), 'utf8'), /upright/);
}

/** The gzipped size of an app that holds on to some names of an entry, after checking that it runs. */
async function bundleSize(project, [entry, , call, answer], names) {
  const input = join(project, 'app.mjs');
  const imports = names
    ? `import { ${names} } from '${entry}'; const api = { ${names} };`
    : `import * as api from '${entry}';`;
  writeFileSync(input, `${imports} globalThis.api = api; console.log(${call});`);
  const options = { write: false, modulePreload: false, rollupOptions: { input } };
  const [{ code }] = (await build({ root: project, logLevel: 'error', build: options })).output;
  writeFileSync(join(project, 'bundle.mjs'), code);
  assert.equal(run(project, 'node', 'bundle.mjs'), answer);
  return gzipSync(code).length;
}

async function checkBundle(project, app) {
  const [entry, limit] = app;
  const booleans = await bundleSize(project, app, 'union, intersection, difference, xor');
  const whole = await bundleSize(project, app);
  console.log(
    `${entry}, gzipped: ${booleans} bytes for the four operations, of ${limit} allowed; ${whole} for every export`,
  );
  assert.ok(booleans <= limit);
}

try {
  const tarball = join(
    scratch,
    run(root, 'npm', 'pack', '--ignore-scripts', '--loglevel=error', '--pack-destination', scratch)
      .split('\n')
      .at(-1),
  );
  console.log(run(root, 'npx', '--no', '--', 'publint', '--strict', tarball));
  console.log(
    run(root, 'npx', '--no', '--', 'attw', '--format', 'ascii', tarball)
      .split('\n')
      .find((line) => /problem/i.test(line)),
  );
  const packed = install('packed', tarball, 'three');
  checkUse(packed, entries);
  for (const app of APPS) await checkBundle(packed, app);
  // Here three.js, which is optional, is left out.
  checkUse(
    install('git', `git+${pathToFileURL(root)}`),
    entries.filter((entry) => !entry.endsWith('three')),
  );
  console.log('The package works from a tarball and from git.');
} finally {
  rmSync(scratch, { recursive: true });
}
