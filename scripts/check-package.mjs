// Checks the package as users get it: packed or from git, by import, require and npx, and through Vite.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkApps, SQUARES } from './check-apps.mjs';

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

/** The packages that are loaded on first use: SQLite, and the registry of coordinate systems. */
function checkLazyPackages(project) {
  const use = (load) => `(async () => {
    const { crsNamed, readAsync, writeAsync } = ${load}('corefine/formats');
    const { bytes } = await writeAsync('a.gpkg', { features: [], crs: crsNamed('EPSG:2263') });
    console.log((await readAsync('a.gpkg', bytes)).layers[0].crs.properties.wkt);
  })()`;
  for (const load of ['await import', 'require'])
    assert.match(run(project, 'node', '-e', use(load)), /Long_Island/);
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
  checkLazyPackages(packed);
  await checkApps(packed);
  // Here three.js, which is optional, is left out.
  checkUse(
    install('git', `git+${pathToFileURL(root)}`),
    entries.filter((entry) => !entry.endsWith('three')),
  );
  console.log('The package works from a tarball and from git.');
} finally {
  rmSync(scratch, { recursive: true });
}
