// Puts vertices into a triangulation: each is found by a walk from the one before.
import { acrossOf, upOf } from '../../../exact/spatial/projection.js';
import { next, previous } from '../../../mesh/darts.js';
import { type Triangulation, UNCUT } from './triangulation.js';

/** Up to this many vertices, any order is quick. */
const FEW = 48;

/** Inserts every vertex after the three corners. There must be no cut yet. */
export function insertVertices(mesh: Triangulation): void {
  const count = mesh.vertexCount - 3;
  const order = count > FEW ? insertionOrder(mesh) : undefined;
  for (let i = 0, last = 0; i < count; i++) {
    const v = order ? order[i] : i + 3;
    insertFrom(mesh, v, mesh.dartAt[last]);
    last = v;
  }
}

/** Leaves each triangle by an edge picked at random, since a fixed choice may go round in circles. */
function insertFrom(mesh: Triangulation, v: number, start: number): void {
  const { vertex, twin } = mesh;
  let entry = start;
  let entrySide = mesh.orient(vertex[entry], vertex[next(entry)], v);
  if (entrySide < 0) {
    entry = twin[entry];
    entrySide = 1;
  }
  for (let coin = v; ; entrySide = 1) {
    coin = (Math.imul(coin, 1664525) + 1013904223) | 0;
    const first = coin < 0 ? next(entry) : previous(entry);
    const firstSide = mesh.orient(vertex[first], vertex[next(first)], v);
    if (firstSide < 0) {
      entry = twin[first];
      continue;
    }
    const second = coin < 0 ? previous(entry) : next(entry);
    const secondSide = mesh.orient(vertex[second], vertex[next(second)], v);
    if (secondSide < 0) {
      entry = twin[second];
      continue;
    }
    const under =
      entrySide === 0 ? entry : firstSide === 0 ? first : secondSide === 0 ? second : -1;
    if (under < 0) splitTriangle(mesh, entry, v);
    else splitEdge(mesh, under, v);
    return;
  }
}

function splitTriangle(mesh: Triangulation, ab: number, v: number): void {
  const bv = next(ab);
  const va = previous(ab);
  const c = mesh.vertex[va];
  const bc = mesh.addTriangle(mesh.vertex[bv], c, v);
  const ca = mesh.addTriangle(c, mesh.vertex[ab], v);
  mesh.inherit(bc, bv);
  mesh.inherit(ca, va);
  mesh.start(va, v);
  mesh.link(bv, bc + 2, UNCUT);
  mesh.link(bc + 1, ca + 2, UNCUT);
  mesh.link(ca + 1, va, UNCUT);
  mesh.suspect(ab);
  mesh.suspect(bc);
  mesh.suspect(ca);
  mesh.restore(true);
}

/** Inserts a vertex that lies inside an edge. Both halves keep the edge's support. */
export function splitEdge(mesh: Triangulation, dart: number, v: number): void {
  const twin = mesh.twin[dart];
  const support = mesh.support[dart];
  const rest = splitSide(mesh, dart, v);
  if (twin >= 0) {
    mesh.link(dart, splitSide(mesh, twin, v), support);
    mesh.link(twin, rest, support);
  }
  mesh.restore(true);
}

/** Shortens the dart a, b to a, v, and returns the dart v, b of a new triangle. */
function splitSide(mesh: Triangulation, ab: number, v: number): number {
  const bc = next(ab);
  const vb = mesh.addTriangle(v, mesh.vertex[bc], mesh.vertex[previous(ab)]);
  mesh.inherit(vb + 1, bc);
  mesh.start(bc, v);
  mesh.link(bc, vb + 2, UNCUT);
  mesh.suspect(previous(ab));
  mesh.suspect(vb + 1);
  return vb;
}

/**
 * Random rounds, each eight times the one before, keep the flips few; a space-filling curve within
 * each round keeps the walks short. A key is the round, the place on the curve, and the vertex.
 */
function insertionOrder(mesh: Triangulation): Int32Array {
  const count = mesh.vertexCount - 3;
  const digits = 32 - Math.clz32(count);
  const bits = Math.min(15, digits, (49 - digits) >> 1);
  const xs = gridCells(mesh, acrossOf(mesh.projection), bits);
  const ys = gridCells(mesh, upOf(mesh.projection), bits);
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const hash = Math.imul((i + 1) ^ ((i + 1) >>> 3), 0x9e3779b1);
    const round = 10 - ((Math.clz32(Math.imul(hash ^ (hash >>> 15), 0x85ebca6b)) / 3) | 0);
    keys[i] = (round * (1 << (2 * bits)) + hilbertIndex(xs[i], ys[i], bits)) * count + i;
  }
  keys.sort();
  for (let i = 0; i < count; i++) xs[i] = keys[i] - Math.floor(keys[i] / count) * count + 3;
  return xs;
}

function gridCells(
  { points, point, vertexCount }: Triangulation,
  axis: number,
  bits: number,
): Int32Array {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let v = 3; v < vertexCount; v++) {
    low = Math.min(low, points.xyz[3 * point[v] + axis]);
    high = Math.max(high, points.xyz[3 * point[v] + axis]);
  }
  const cells = new Int32Array(vertexCount - 3);
  for (let v = 3; v < vertexCount; v++) {
    cells[v - 3] = ((points.xyz[3 * point[v] + axis] - low) / (high - low)) * ((1 << bits) - 1);
  }
  return cells;
}

function hilbertIndex(column: number, row: number, bits: number): number {
  let index = 0;
  for (let bit = bits - 1, x = column, y = row; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const top = (y >> bit) & 1;
    index = (index << 2) | ((3 * right) ^ top);
    // The two lower quarters hold the curve turned over a diagonal.
    const turn = (x ^ y ^ -right) & (top - 1);
    x ^= turn;
    y ^= turn;
  }
  return index;
}
