import { expect } from 'vitest';
import { inspect } from '../../src/3d.js';

/** How many directed edges are not matched by exactly one opposite, on vertices named by `key`. */
export function unpairedEdges({ indices }, key = (v) => v) {
  const counts = new Map();
  const edges = Array.from(indices, (v, i) => [key(v), key(indices[i % 3 === 2 ? i - 2 : i + 1])]);
  for (const [a, b] of edges) counts.set(`${a}>${b}`, (counts.get(`${a}>${b}`) ?? 0) + 1);
  return edges.filter(([a, b]) => counts.get(`${a}>${b}`) !== 1 || counts.get(`${b}>${a}`) !== 1)
    .length;
}

/** Expects a closed manifold of that volume, with no flat triangle and no self-intersection. */
export function expectSolid(mesh, volume, share = 1e-12) {
  const facts = inspect(mesh);
  expect(facts).toMatchObject({ closed: true, degenerateTriangles: 0, selfIntersections: 0 });
  expect(unpairedEdges(mesh)).toBe(0);
  expect(Math.abs(facts.volume / volume - 1)).toBeLessThanOrEqual(share);
}

/** The least and the greatest coordinates. */
export const boundsOf = ({ positions }) =>
  [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((k) => pick(...positions.filter((_, i) => i % 3 === k))),
  );

/** A counter-clockwise ring. */
export const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
