// Repair beside a plain union, slicing a prepared mesh, and dragging and carving in three.js.
import { BoxGeometry, CylinderGeometry, Mesh, TorusKnotGeometry } from 'three';
import { prepare, repair, slice, union } from '../dist/esm/3d.js';
import { difference } from '../dist/esm/three.js';
import { median, medianTime } from './kernel-timing.mjs';
import { random } from './measure.mjs';
import { sphere, torus } from './shapes.mjs';

const RUNS = 5;
const time = (work) => medianTime(RUNS, () => {}, work);
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const table = (...heads) => {
  console.log();
  row(...heads);
  row(...heads.map(() => '---'));
};
const trianglesOf = ({ indices }) =>
  Array.from({ length: indices.length / 3 }, (_, t) => [...indices.slice(3 * t, 3 * t + 3)]);

/** The mesh with each triangle replaced by what `harm` gives for it and a random number. */
function harmed(mesh, harm, next = random(7)) {
  const indices = trianglesOf(mesh).flatMap((corners) => harm(corners, next()));
  return { positions: mesh.positions, indices: Uint32Array.from(indices) };
}

/** Loose triangles, whose corners are each moved a little. */
function cracked({ positions, indices }, next = random(7)) {
  const corners = Array.from(indices, (v) => [...positions.slice(3 * v, 3 * v + 3)]);
  return { positions: Float64Array.from(corners.flat(), (x) => x + 1e-6 * next()) };
}

const DAMAGES = {
  none: (mesh) => mesh,
  'a fifth flipped, 1% missing, 1% repeated': (mesh) =>
    harmed(mesh, ([a, b, c], lot) => {
      if (lot < 0.2) return [a, c, b];
      return lot < 0.21 ? [] : lot < 0.22 ? [a, b, c, a, b, c] : [a, b, c];
    }),
  'one large hole': (mesh) =>
    harmed(mesh, (corners) => (mesh.positions[3 * corners[0]] > 0.6 ? [] : corners)),
  'every edge cracked': cracked,
};

/** A union refuses an open mesh, so it is timed on the mesh before the damage and after the repair. */
function repairs() {
  table('Repair', 'Damage', 'Repair, ms', 'Over a union of the sound mesh', 'Of the result');
  const meshes = { ball: sphere([0, 0, 0], 1, 224), ring: torus(0.7, 0.3, 224) };
  for (const [name, mesh] of Object.entries(meshes)) {
    for (const [damage, harm] of Object.entries(DAMAGES)) {
      const broken = harm(mesh);
      const plain = broken.indices ? mesh : cracked(mesh, () => 0);
      const [own, result] = [time(() => repair(broken)), repair(broken)];
      // A copy, since the engine knows its own results.
      const copy = { positions: result.positions.slice(), indices: result.indices };
      const ratios = [plain, copy].map((one) => (own / time(() => union(one))).toFixed(1));
      row(`${name} of ${mesh.indices.length / 3} triangles`, damage, own.toFixed(0), ...ratios);
    }
  }
}

function slices() {
  const mesh = torus(0.7, 0.3, 316);
  const planeAt = (i) => ({ point: [i / 100 - 0.995, 0, 0], normal: [1, 0, 0] });
  const one = time(() => slice(mesh, planeAt(50)));
  const all = time(() => {
    const prepared = prepare(mesh);
    for (let i = 0; i < 200; i++) slice(prepared, planeAt(i));
  });
  table('Slicing', 'One slice, ms', 'Prepare and 200 slices, ms', 'Ratio');
  row(
    `${mesh.indices.length / 3} triangles`,
    one.toFixed(0),
    all.toFixed(0),
    (all / one).toFixed(1),
  );
}

/** The time of the first call, and the median of the rest, as a tool moves along a knot. */
function steps(triangles, isChain) {
  const segments = triangles / 100;
  let part = new TorusKnotGeometry(1, 0.3, segments, 50);
  const path = part.attributes.position.clone();
  const tool = new Mesh(
    isChain ? new CylinderGeometry(0.1, 0.1, 0.3, 24) : new BoxGeometry(0.3, 0.3, 0.3),
  );
  const times = Array.from({ length: 40 }, (_, i) => {
    tool.position.fromBufferAttribute(path, 51 * Math.floor((i * segments) / 100));
    const start = performance.now();
    const result = difference(part, tool);
    if (isChain) part = result;
    return performance.now() - start;
  });
  return [times[0], median(times.slice(1))].map((ms) => ms.toFixed(0));
}

function threeJs() {
  table('three.js', 'Triangles', 'First call, ms', 'Each later call, ms');
  for (const triangles of [10_000, 100_000]) {
    row('dragging a box', triangles, ...steps(triangles, false));
    row('drilling, step by step', triangles, ...steps(triangles, true));
  }
}

const PARTS = { repairs, slices, three: threeJs };
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
  PARTS[part]();
