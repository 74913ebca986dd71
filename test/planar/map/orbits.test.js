import { describe, expect, test } from 'vitest';
import {
  countOrbits,
  eulerCharacteristic,
  genus,
  orbit,
  phi,
} from '../../../src/planar/map/orbits.js';
import { alpha0 } from '../../../src/planar/map/planar-map.js';
import { checkEmbedding } from '../../../src/planar/search/check.js';
import { handMade } from '../support/shapes.js';

describe('the map of Examples 1 and 2 in Cazier and Dufourd', () => {
  // α1 = (1, 2) (-2, 3) (4, -6) (-3, -4, 7) (-7, 6, 5, -1) (-5). Edges go in so as to give those cycles.
  const positions = [
    [0, 0],
    [0, 2],
    [4, 1],
    [2, 2],
    [2, 0],
    [2, -1],
  ].map(([x, y]) => [x, -y]);
  const ends = { 3: [1, 3], 4: [2, 3], 7: [3, 4], 6: [4, 2], 5: [4, 5], 1: [0, 4], 2: [0, 1] };
  const order = [3, 4, 7, 6, 5, 1, 2];
  const { map, darts } = handMade(
    positions,
    order.map((edge) => ends[edge]),
  );
  const dart = (name) => (name > 0 ? darts[order.indexOf(name)] : alpha0(dart(-name)));
  const nameOf = (x) => order.flatMap((edge) => [edge, -edge]).find((name) => dart(name) === x);
  const cell = (permutation, name) => orbit(permutation, dart(name)).map(nameOf);

  test('has the edges and vertices of Example 1', () => {
    expect(cell(alpha0, 1)).toEqual([1, -1]);
    expect(cell((x) => map.alpha1(x), 6)).toEqual([6, 5, -1, -7]);
    expect(cell((x) => map.alpha1(x), -3)).toEqual([-3, -4, 7]);
    expect(cell((x) => map.alpha1(x), -5)).toEqual([-5]);
  });

  test('has the square, the triangle and the outer face of Example 2', () => {
    const face = (name) => cell((x) => phi(map, x), name);
    expect(face(-7)).toEqual([-7, -3, -2, 1]);
    expect(face(4)).toEqual([4, 7, 6]);
    expect(face(-4)).toEqual([-4, -6, 5, -5, -1, 2, 3]);
  });

  test('is planar and well embedded', () => {
    expect(countOrbits(map, (x) => map.alpha1(x))).toBe(6);
    expect([eulerCharacteristic(map), genus(map)]).toEqual([2, 0]);
    expect(checkEmbedding(map)).toEqual([]);
  });
});

test('three edges linked in the same order at both ends have genus 1', () => {
  const { map } = handMade(
    [
      [0, 0],
      [1, 0],
    ],
    [
      [0, 1],
      [0, 1],
      [0, 1],
    ],
  );
  expect([eulerCharacteristic(map), genus(map)]).toEqual([0, 1]);
});
