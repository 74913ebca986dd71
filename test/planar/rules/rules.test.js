import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { Sweep } from '../../../src/planar/control/sweep.js';
import { FaceStructure } from '../../../src/planar/map/face-structure.js';
import { liveDarts, orbit } from '../../../src/planar/map/orbits.js';
import { alpha0, isLeftDart } from '../../../src/planar/map/planar-map.js';
import {
  cutCrossingEdges,
  cutEdgeAtVertex,
  deleteNullEdge,
  mergeEqualEdges,
} from '../../../src/planar/rules/edges.js';
import { planarRules } from '../../../src/planar/rules/system.js';
import { detachUnsortedDart, mergeEqualVertices } from '../../../src/planar/rules/vertices.js';
import { checkEmbedding } from '../../../src/planar/search/check.js';
import { naiveControl } from '../../../src/rewrite/naive.js';
import { normalize } from '../../../src/rewrite/normalize.js';
import { handMade, segments, times } from '../support/shapes.js';

const place = (map, x) => String(map.points.position(map.vertex(x)));
const edgeName = (map, x) => `${place(map, x)} ${place(map, alpha0(x))}`;
const edges = (map) =>
  liveDarts(map)
    .filter(isLeftDart)
    .map((x) => edgeName(map, x))
    .sort();
const fan = (map, x) =>
  orbit((dart) => map.alpha1(dart), x).map((dart) => place(map, alpha0(dart)));

test('R1 deletes a null edge, and no other', () => {
  const { map, darts } = segments([1, 1, 1, 1], [0, 0, 5e-324, 0]);
  expect(darts.map((x) => deleteNullEdge.when(map, x))).toEqual([true, false]);
  deleteNullEdge.apply(map, darts[0]);
  expect(edges(map)).toEqual(['0,0 5e-324,0']);
});

test('R2 leaves one of two equal edges, with the steps of both', () => {
  const { map, darts } = segments([0, 0, 2, 1], [2, 1, 0, 0], [0, 0, 4, 2]);
  const matches = [darts[1], darts[2], alpha0(darts[0])].map((z) =>
    mergeEqualEdges.when(map, darts[0], z),
  );
  expect(matches).toEqual([true, false, false]);
  mergeEqualEdges.apply(map, darts[0], darts[1]);
  expect(edges(map)).toEqual(['0,0 2,1', '0,0 4,2']);
  expect(map.deltas.weight(map.delta(0))).toBe(2);
});

test('R3 cuts an edge at a vertex inside it, but not at an end, beyond it, or at a null edge', () => {
  const { map, darts } = segments(
    [0, 0, 4, 2],
    [2, 1, 2, 3],
    [4, 2, 5, 0],
    [6, 3, 7, 0],
    [2, 1, 2, 1],
  );
  expect(darts.slice(1).map((z) => cutEdgeAtVertex.when(map, darts[0], z))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  cutEdgeAtVertex.apply(map, darts[0], darts[1]);
  expect(edges(map)).toEqual(expect.arrayContaining(['0,0 2,1', '2,1 4,2', '2,1 2,3']));
  expect(fan(map, darts[1])).toEqual(['2,3']);
});

test('R4 cuts two edges that cross, but not two that touch or overlap', () => {
  const { map, darts } = segments([0, 0, 4, 2], [0, 2, 4, 0], [2, 1, 2, 3], [2, 1, 6, 3]);
  expect(darts.slice(1).map((z) => cutCrossingEdges.when(map, darts[0], z))).toEqual([
    true,
    false,
    false,
  ]);
  cutCrossingEdges.apply(map, darts[0], darts[1]);
  expect(edges(map)).toEqual(['0,0 2,1', '0,2 2,1', '2,1 2,3', '2,1 4,0', '2,1 4,2', '2,1 6,3']);
  expect(fan(map, alpha0(darts[0]))).toEqual(['0,0', '4,0', '4,2', '0,2']);
});

test('R5 merges two vertices at one place, counter-clockwise', () => {
  const positions = [
    [0, 0],
    [0, 0],
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ];
  const { map, darts } = handMade(positions, [
    [0, 2],
    [0, 3],
    [1, 4],
    [1, 5],
  ]);
  const matches = [darts[1], darts[2], alpha0(darts[2])].map((z) =>
    mergeEqualVertices.when(map, darts[0], z),
  );
  expect(matches).toEqual([false, true, false]);
  mergeEqualVertices.apply(map, darts[0], darts[2]);
  expect(fan(map, darts[0])).toEqual(['1,0', '0,1', '-1,0', '0,-1']);
});

test('R6 takes a dart out of an unsorted vertex, which R5 can only then merge', () => {
  const positions = [
    [0, 0],
    [0, 0],
    [1, 0],
    [0, -1],
    [-1, 1],
    [1, 1],
  ];
  const { map, darts } = handMade(positions, [
    [0, 2],
    [0, 3],
    [0, 4],
    [1, 5],
  ]);
  const state = () => [
    detachUnsortedDart.when(map, darts[0]),
    mergeEqualVertices.when(map, darts[0], darts[3]),
  ];
  expect(state()).toEqual([true, false]);
  detachUnsortedDart.apply(map, darts[1]);
  expect(state()).toEqual([false, true]);
  expect([fan(map, darts[0]), fan(map, darts[1])]).toEqual([['1,0', '-1,1'], ['0,-1']]);
});

test('from any map, the sweep and every naive order end in one well-embedded normal form', () => {
  const random = seededRandom(1);
  const below = (n) => Math.floor(n * random());
  const sweep = (rewriter) => {
    const control = new Sweep(rewriter.map, new FaceStructure());
    control.start(rewriter);
    control.advance(Number.POSITIVE_INFINITY);
  };
  const controls = [sweep, ...times(3, (seed) => naiveControl(planarRules, seed))];
  const fired = controls.map(() => new Set());
  for (let round = 0; round < 100; round++) {
    const positions = times(7, () => [below(4), below(4)]);
    const pairs = times(9, () => [below(7), below(7)]);
    const forms = controls.map((control, i) => {
      const { map } = handMade(positions, pairs);
      normalize(map, control, { maxSteps: 1000, onStep: ({ rule }) => fired[i].add(rule) });
      expect(checkEmbedding(map)).toEqual([]);
      return liveDarts(map)
        .map((x) => `${edgeName(map, x)} ${edgeName(map, map.alpha1(x))}`)
        .sort()
        .join();
    });
    expect(new Set(forms).size).toBe(1);
  }
  expect(fired.map((rules) => rules.size)).toEqual([6, 6, 6, 6]);
});
