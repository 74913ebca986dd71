// Builds small Vite apps on the installed package, runs them, and weighs them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

export const SQUARES = '[[[0, 0], [2, 0], [2, 2], [0, 2]]], [[[1, 1], [3, 1], [3, 3], [1, 3]]]';
const TETRAHEDRON =
  '{ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], indices: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2] }';
const BOOLEANS = 'union, intersection, difference, xor';
const LAYERS = `${BOOLEANS}, overlay, dissolve, split, area`;

const UNION = [`api.union(${SQUARES}, { grid: '0.5' })[0][0].length`, '9'];
const OVERLAY = [`api.overlay([${SQUARES}]).features.length`, '3'];
const LOCATE = [
  `((rows) => rows.filter((i) => api.refine(rows.map((y) => [[[y % 7, y], [9 + y % 5, y], [8, y + 0.5]]]))
    .locate([8, i + 0.25]) !== undefined).length)([...Array(40).keys()])`,
  '40',
];
const THIRD = [
  `((map) => map.darts().some((dart) => map.decimalPoint(dart, 3)[1] === '0.333'))(
    api.refine([[[[0, 0], [3, 1], [3, 0]]], [[[1, -1], [1, 2], [-1, 2]]]]).map)`,
  'true',
];

const SOLID = [`api.union(${TETRAHEDRON}).indices.length`, '12'];

/**
 * The entry, the names that the app keeps, its limit in gzipped bytes, and what it must print. The
 * limits are twice the sizes aimed at: they are there to catch a heavy package that leaks in.
 */
const APPS = [
  ['corefine/2d', BOOLEANS, 50_000, UNION],
  ['corefine/2d', 'refine', 50_000, LOCATE, THIRD],
  ['corefine/2d', LAYERS, 100_000, OVERLAY],
  ['corefine/2d', '*', 100_000, UNION, OVERLAY, LOCATE, THIRD],
  ['corefine/3d', BOOLEANS, 100_000, SOLID],
  ['corefine/3d', '*', 150_000, SOLID],
];

/** Checks each app in a project that has the package installed. */
export async function checkApps(project) {
  for (const [entry, names, limit, ...calls] of APPS) {
    const code = await bundleOf(project, entry, names);
    for (const [call, answer] of calls) {
      writeFileSync(join(project, 'bundle.mjs'), `${code}\nconsole.log(${call});`);
      assert.equal(String(execFileSync('node', ['bundle.mjs'], { cwd: project })).trim(), answer);
    }
    const size = gzipSync(code).length;
    console.log(`${names} from ${entry}: ${size} bytes gzipped, of ${limit} allowed`);
    assert.ok(size <= limit, `The app of ${names} from ${entry} is over its limit.`);
  }
}

async function bundleOf(project, entry, names) {
  const input = join(project, 'app.mjs');
  const [imported, kept] = names === '*' ? ['* as all', 'all'] : [`{ ${names} }`, `{ ${names} }`];
  writeFileSync(input, `import ${imported} from '${entry}'; globalThis.api = ${kept};`);
  const options = { write: false, modulePreload: false, rollupOptions: { input } };
  return (await build({ root: project, logLevel: 'error', build: options })).output[0].code;
}
