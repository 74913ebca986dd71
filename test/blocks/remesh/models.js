// Fault models to remesh, and plain measurements of the results.
import { blocks } from '../../../src/3d.js';
import { seededRandom } from '../../../src/base/random.js';
import { cross, dot, plus, unit } from '../../../src/base/vectors.js';

export const BOX = [0, 0, 0, 100, 100, 100];
/** A corner in survey coordinates, where a double has nine digits left. */
const SURVEY = [452000.37, 3938000.11, -8000];

/** A grid of n by n cells over the box and a little beyond it. */
export function sheet(n, at) {
  const positions = [];
  const indices = [];
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j <= n; j++) {
      const v = positions.push(...at((110 * i) / n - 5, (110 * j) / n - 5)) / 3 - 1;
      if (i < n && j < n) indices.push(v, v + n + 1, v + n + 2, v, v + n + 2, v + 1);
    }
  }
  return { positions, indices };
}

export const quad = (...corners) => ({ positions: corners.flat(), faceSizes: [4] });

/** The conforming mesh of a model. The walls are labelled after the surfaces. */
export function conforming(surfaces, options = {}) {
  const facets = blocks(surfaces, { box: BOX, ...options }).facets();
  const { sourceOperand, sourceFace } = facets;
  const labelOf = (operand, t) => (operand < surfaces.length ? operand : operand + sourceFace[t]);
  return { ...facets, surface: sourceOperand.map(labelOf) };
}

/** Two wavy faults and a pair of some hard kind, as `[surfaces, options]`. Odd seeds lie far from the origin. */
export function network(kind, seed) {
  const random = seededRandom(seed);
  const origin = seed % 2 ? SURVEY : [0, 0, 0];
  const direction = () => unit([random() - 0.5, random() - 0.5, random() - 0.5]);
  const centre = () => origin.map((low) => low + 30 + 40 * random());
  const fault = (middle, u, v, { wave = 0, from = -120, to = 120 } = {}) =>
    sheet(wave ? 14 : 2, (s, t) => {
      const along = plus(plus(middle, u, from + ((to - from) * (s + 5)) / 110), v, 2.4 * (t - 50));
      return plus(along, cross(u, v), wave * Math.sin(s / 15) * Math.cos(t / 20));
    });
  const frame = () => {
    const u = direction();
    return [u, unit(cross(u, direction()))];
  };
  const [middle, [u, v]] = [centre(), frame()];
  const turned = (angle) => plus(plus(u, u, Math.cos(angle) - 1), cross(u, v), Math.sin(angle));
  const near = () => plus(middle, direction(), 10 ** (-1 - 8 * random()));
  const kinds = {
    'a shallow crossing': () => [0, 0.02 + 0.05 * random()].map((a) => fault(middle, turned(a), v)),
    'nearly coincident junctions': () => [0, 1, 2].map((a) => fault(near(), turned(a), v)),
    'a sealing flange': () => [
      fault(middle, u, v, { to: 0 }),
      fault(plus(middle, cross(u, v), 0.02 + 0.5 * random()), u, v, { from: 0 }),
    ],
  };
  const surfaces = [0, 1].map(() => fault(centre(), ...frame(), { wave: 3 })).concat(kinds[kind]());
  const box = [...origin, ...plus(origin, [100, 100, 100])];
  return [surfaces, { box, minVolume: 10, seal: kind === 'a sealing flange' ? 1 : 0 }];
}

/** The three corners of each triangle, of one surface or of all. */
export function trianglesOf({ positions, indices, surface }, label) {
  const at = (dart) => [...positions.subarray(3 * indices[dart], 3 * indices[dart] + 3)];
  return [...surface.keys()]
    .filter((t) => label === undefined || surface[t] === label)
    .map((t) => [at(3 * t), at(3 * t + 1), at(3 * t + 2)]);
}

const normalOf = ([a, b, c]) => cross(plus(b, a, -1), plus(c, a, -1));
export const distance = (p, q) => Math.hypot(...plus(p, q, -1));
export const areaOf = (triangles) =>
  triangles.reduce((sum, one) => sum + Math.hypot(...normalOf(one)) / 2, 0);

/** The volume of each block, from the labels of its faces. */
export function volumesOf(mesh) {
  const triangles = trianglesOf(mesh);
  const volumes = [];
  for (const [t, corners] of triangles.entries()) {
    const cone = dot(plus(corners[0], triangles[0][0], -1), normalOf(corners)) / 6;
    for (const [block, part] of [
      [mesh.back[t], cone],
      [mesh.front[t], -cone],
    ])
      if (block >= 0) volumes[block] = (volumes[block] ?? 0) + part;
  }
  return volumes;
}
