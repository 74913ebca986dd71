import { setImmediate } from 'node:timers/promises';
import { afterEach, describe, expect, test } from 'vitest';
import { inspect } from '../../../src/3d.js';
import { plus } from '../../../src/base/vectors.js';
import { qualityOf, remesh } from '../../../src/blocks/remesh/index.js';
import {
  areaOf,
  conforming,
  distance,
  network,
  quad,
  sheet,
  trianglesOf,
  volumesOf,
} from './models.js';

// The runner must get a turn between these long, synchronous tests.
afterEach(() => setImmediate());

const floor = sheet(1, (x, y) => [x, y, 40]);
const wave = (x, y) => 50 + 6 * Math.sin(x / 12) * Math.cos(y / 17);
const upright = (x, top) => quad([x, -5, -5], [x, 105, -5], [x, 105, top], [x, -5, top]);

/** Remeshes, and checks all that is promised of any result. */
function checked(input, options) {
  const warnings = [];
  const result = remesh(input, { ...options, onWarning: (one) => warnings.push(one) });
  expect(warnings).toEqual([]);
  expect(inspect(result)).toMatchObject({ selfIntersections: 0, degenerateTriangles: 0 });
  const { triangles, histogram } = qualityOf(result);
  expect(histogram[0].count).toBeLessThanOrEqual(0.001 * triangles);
  expect(histogram[0].count + histogram[1].count).toBeLessThanOrEqual(0.01 * triangles);
  const [before, after] = [input, result].map(volumesOf);
  expect(after).toHaveLength(before.length);
  for (const [id, volume] of before.entries())
    expect(Math.abs(after[id] / volume - 1)).toBeLessThan(0.01);
  return result;
}

test.for([1, 40])('edges come near the size, from a grid of %i cells', (n) => {
  const result = checked(conforming([sheet(n, (x, y) => [x, y, 30 + 0.3 * x])]), { size: 12 });
  const lengths = trianglesOf(result).map(([a, b]) => distance(a, b) / 12);
  const mean = lengths.reduce((sum, length) => sum + length) / lengths.length;
  expect(mean).toBeGreaterThan(0.85);
  expect(mean).toBeLessThan(1.15);
  expect(Math.max(...lengths)).toBeLessThan(1.7);
  expect(qualityOf(result).leastAngle).toBeGreaterThan(20);
});

test('a curved surface stays within the deviation, and a smaller one costs triangles', () => {
  const input = conforming([sheet(70, (x, y) => [x, y, wave(x, y)])]);
  const counts = [1, 0.2].map((deviation) => {
    const triangles = trianglesOf(checked(input, { size: 30, deviation }), 0);
    const samples = triangles.flatMap(([a, b, c]) =>
      [
        [0.5, 0],
        [0, 0.5],
        [0.5, 0.5],
        [0.33, 0.33],
      ].map(([s, t]) => plus(plus(a, plus(b, a, -1), s), plus(c, a, -1), t)),
    );
    // Heights overstate distances on a slope, and the grid is itself a little off the wave.
    const heights = samples.map(([x, y, z]) => Math.abs(z - wave(x, y)));
    expect(Math.max(...heights)).toBeLessThan(1.2 * deviation + 0.03);
    return triangles.length;
  });
  expect(counts[1]).toBeGreaterThan(1.5 * counts[0]);
});

test('a thin block keeps its volume, however large the deviation', () => {
  const dome = sheet(40, (x, y) => [x, y, 44 - ((x - 50) ** 2 + (y - 50) ** 2) / 200]);
  expect(volumesOf(checked(conforming([floor, dome]), { size: 40, deviation: 10 }))).toHaveLength(
    4,
  );
});

test('walls stay exactly flat, and each triangle names a source of its own kind', () => {
  const grazing = sheet(1, (y, z) => [49.99 + z / 2, y, z]);
  const input = conforming([sheet(20, (x, y) => [x, y, wave(x, y)]), grazing]);
  const result = checked(input, { size: 20, deviation: 1 });
  for (let wall = 2; wall < 8; wall++) {
    const corners = trianglesOf(result, wall).flat();
    expect([0, 1, 2].some((k) => corners.every((p) => p[k] === corners[0][k]))).toBe(true);
  }
  for (const label of ['surface', 'front', 'back'])
    expect(Array.from(result.source, (t) => input[label][t])).toEqual([...result[label]]);
});

test('a blind fault keeps its corners and its area, however finely it was given', () => {
  const at = (s, t) => [20 + (s + 5) / 2, 45 + t / 10, 10 + (t + 5) / 2];
  const input = conforming([sheet(30, at), floor]);
  const fault = trianglesOf(checked(input, { size: 15, deviation: 2 }), 0);
  expect(areaOf(fault)).toBeCloseTo(areaOf(trianglesOf(input, 0)), 6);
  expect(fault.length).toBeLessThan(80);
  for (const corner of [at(-5, -5), at(-5, 105), at(105, -5), at(105, 105)])
    expect(fault.flat()).toContainEqual(corner);
});

test('an overshoot within the deviation is dropped as a fin, and a longer one stays', () => {
  const input = conforming([floor, upright(30, 40.2), upright(70, 43)]);
  const result = checked(input, { size: 20, deviation: 0.5 });
  expect(result.fins.count).toBe(1);
  expect(result.fins.area).toBeCloseTo(20, 9);
  expect(areaOf(trianglesOf(result, 1))).toBeCloseTo(4000, 6);
  expect(areaOf(trianglesOf(result, 2))).toBeCloseTo(4300, 6);
});

test('junctions fuse if they are within the deviation, and else the strip between them is graded', () => {
  const below = upright(50, 40);
  const above = quad([50.3, -5, 40], [50.3, 105, 40], [50.3, 105, 105], [50.3, -5, 105]);
  const input = conforming([floor, below, above]);
  const [fused, graded] = [1, 0.05].map((deviation) => checked(input, { size: 25, deviation }));
  const stripOf = (mesh) =>
    trianglesOf(mesh, 0).filter((one) => one.every(([x]) => x > 49.9 && x < 50.4));
  expect(stripOf(fused)).toEqual([]);
  expect(areaOf(stripOf(graded))).toBeGreaterThan(20);
});

test('a wedge of a fiftieth of a degree is opened for the meshers, and reported', () => {
  const flap = quad([50, 30, 40], [70, 30, 40.007], [70, 70, 40.007], [50, 70, 40]);
  const input = conforming([floor, flap]);
  expect(qualityOf(input).sharpJunctions[0].angle).toBeCloseTo(0.02, 3);
  const [{ surfaces, angle, at }] = qualityOf(checked(input, { size: 20 })).sharpJunctions;
  expect(surfaces).toEqual([0, 1]);
  expect(angle).toBeGreaterThan(0.1);
  expect(at[0]).toBeCloseTo(50, 0);
});

test('a surface is not carried over a small blind fault under its crest', () => {
  const bump = (x, y) => 40 + Math.max(0, 1.5 - Math.hypot(x - 50, y - 50) / 4);
  const blind = quad(
    [49.8, 49.8, 41.2],
    [50.2, 49.8, 41.2],
    [50.2, 50.2, 41.2],
    [49.8, 50.2, 41.2],
  );
  const result = checked(conforming([sheet(22, (x, y) => [x, y, bump(x, y)]), blind]), {
    size: 40,
    deviation: 5,
  });
  expect(
    Math.max(...trianglesOf(result, 0).flatMap((one) => one.map((p) => p[2]))),
  ).toBeGreaterThan(41.2);
});

test('slivers that must stay get a warning with their place', () => {
  const warnings = [];
  const input = conforming([floor, sheet(1, (x, y) => [x, y, 40.001])]);
  remesh(input, { size: 30, onWarning: (one) => warnings.push(one) });
  expect(warnings).toEqual([expect.stringMatching(/under 1°, the worst at \(.*, 40(\.001)?\)/)]);
});

test('progress runs up to its total', () => {
  const calls = [];
  remesh(conforming([floor]), { size: 50, onProgress: (one) => calls.push(one) });
  const total = calls.length - 1;
  expect(total).toBeGreaterThan(10);
  expect(calls).toEqual(calls.map((_, done) => ({ phase: 'remesh', done, total })));
});

test('a size that gives over 50 million triangles is refused', () => {
  expect(() => remesh(conforming([floor]), { size: 0.05 })).toThrow(
    expect.objectContaining({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('65 million'),
    }),
  );
});

describe.for(['a shallow crossing', 'nearly coincident junctions', 'a sealing flange'])(
  '%s',
  (kind) => {
    test.for([1, 2])('in random network %i', { timeout: 60_000 }, (seed) => {
      checked(conforming(...network(kind, seed)), { size: 12, deviation: 0.3 });
    });
  },
);
