import { describe, expect, test } from 'vitest';
import * as planar from '../../src/2d.js';
import { difference, inspect, refine, union } from '../../src/3d.js';
import { seededRandom } from '../../src/base/random.js';
import {
  fromMesh,
  fromSubdivision,
  GMap,
  parseRules,
  surfaceRules,
  toMesh,
  toPolygons,
  volumeOf,
  volumeRules,
} from '../../src/gmap/index.js';
import { cellNear } from './picking.js';

function cube(at = [0, 0, 0], size = 1, rules = surfaceRules) {
  const map = new GMap(rules);
  map.apply('createSquare', [], { at, size });
  map.apply('extrudeFace', [0], { by: [0, 0, size] });
  return map;
}

const box = (at, size) => toMesh(cube(at, size), { triangles: true });
const sheared = (mesh) => ({
  ...mesh,
  positions: mesh.positions.map(
    (x, k, all) => x + (k % 3 === 2 ? 3 * all[k - 2] + 7 * all[k - 1] : 0),
  ),
});
const square = (x, y, size) => [
  [
    [x, y],
    [x + size, y],
    [x + size, y + size],
    [x, y + size],
  ],
];

describe('meshes', () => {
  test.each([
    [() => toMesh(box([0, 0, 0], 1)), /A GMap is needed/],
    [() => toMesh(cube(), { triangle: true }), /no option "triangle"/],
    [() => fromMesh(box([0, 0, 0], 1), surfaceRules, { merge: true }), /no option "merge"/],
    [() => cube().apply('triangulate', [0], {}, { event: [[0]] }), /no option "event"/],
    [
      () => fromMesh(box([0, 0, 0], 1), parseRules('dimension 2 embedding point <0,1> : vec3')),
      /no such embedding on vertices/,
    ],
  ])('a slip gets a sentence: %#', (slip, message) => {
    expect(slip).toThrow(message);
  });

  test('a map with an open face has no volume', () => {
    const map = cube();
    map.apply('createDart');
    expect([volumeOf(map), volumeOf(map, { around: 0 })]).toEqual([undefined, 1]);
  });

  test.each([surfaceRules, volumeRules])('a cube of twelve triangles has six faces', (rules) => {
    const map = fromMesh(box(), rules);
    expect(map.cellCounts().slice(0, 3)).toEqual([8, 12, 6]);
    expect([map.check(), map.isOrientable(), volumeOf(map)]).toEqual([[], true, 1]);
    expect(fromMesh(box(), rules, { mergeCoplanar: false }).cells(2)).toHaveLength(12);
  });

  test('the faces of a polygon mesh are kept, unless merging is asked for', () => {
    const map = cube();
    map.apply('subdivideQuad', [0]);
    expect(fromMesh(toMesh(map)).cellCounts()).toEqual([26, 48, 24]);
    expect(fromMesh(toMesh(map), surfaceRules, { mergeCoplanar: true }).cellCounts()).toEqual([
      8, 12, 6,
    ]);
  });

  test('a triangle soup is welded', () => {
    const { positions, indices } = box();
    const soup = [...indices].flatMap((vertex) => [
      ...positions.subarray(3 * vertex, 3 * vertex + 3),
    ]);
    expect(fromMesh({ positions: soup }).cellCounts()).toEqual([8, 12, 6]);
  });

  test('a solid faces outward whichever way it was extruded', () => {
    const map = new GMap(surfaceRules);
    map.apply('createSquare');
    map.apply('extrudeFace', [0], { by: [0, 0, -2] });
    expect(inspect(toMesh(map)).volume).toBeCloseTo(2, 12);
  });

  test.each([
    [0, 1, 2],
    [0, 2, 1],
  ])('an open surface keeps its side', (...indices) => {
    const map = fromMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], indices });
    map.apply('triangulate', [3]);
    const counterClockwise = planar.union(toPolygons(map), { fillRule: 'positive' });
    expect([counterClockwise.length, volumeOf(map)]).toEqual([indices[1] === 1 ? 1 : 0, undefined]);
  });

  test('a cavity stays a cavity, through rules too', () => {
    const map = fromMesh(difference(box([0, 0, 0], 3), box([1, 1, 1])));
    for (const face of map.cells(2)) map.apply('triangulate', [face]);
    expect(volumeOf(map)).toBeCloseTo(26, 12);
  });

  test('the inner wall of a thickened surface is a cavity', () => {
    const map = cube([-0.5, -0.5, -0.5], 1, volumeRules);
    map.apply('thicken', [0], { by: [0, 0, 0], scale: 2 });
    expect(volumeOf(map)).toBeCloseTo(7, 12);
    expect([toMesh(map).darts.length, toMesh(map, { inner: true }).darts.length]).toEqual([12, 24]);
  });

  test('a face with a hole is one face, with a bridge', () => {
    const map = fromMesh(difference(box([0, 0, 0], 3), box([1, 1, 2.5])));
    expect([map.cellCounts(), map.check()]).toEqual([[16, 25, 11], []]);
    expect(inspect(toMesh(map))).toMatchObject({
      closed: true,
      selfIntersections: 0,
      volume: expect.closeTo(26.5, 9),
    });
  });

  test('solids that touch along an edge stay two shells', () => {
    const map = fromMesh(union(box(), box([1, 1, 0])));
    expect([map.cellCounts(), map.orbits([0, 1, 2]).length, volumeOf(map)]).toEqual([
      [16, 24, 12],
      2,
      2,
    ]);
  });

  test('a rounded cube goes into a boolean', () => {
    const rounded = cube();
    rounded.apply('roundAll', [0]);
    const half = difference(toMesh(rounded), box([0.5, -1, -1], 3));
    expect(inspect(half).volume).toBeCloseTo(volumeOf(rounded) / 2, 12);
  });

  test('faces that are open are left out, and counted', () => {
    const map = cube();
    map.apply('unsew1', [0]);
    expect(toMesh(map)).toMatchObject({ omitted: 1, faceSizes: { length: 5 } });
  });

  test('a map with no points, or an embedding that a mesh cannot fill, is refused', () => {
    expect(() => toMesh(new GMap(parseRules('dimension 2')))).toThrow('named point');
    const weighted = parseRules(
      'dimension 2 embedding point <1,2>: vec3 embedding mass <0,1>: number',
    );
    expect(() => fromMesh(box(), weighted)).toThrow('A mesh has no mass');
  });
});

describe('subdivisions', () => {
  test.each([(mesh) => mesh, sheared])('the blocks of a refinement are sewn volumes', (place) => {
    const subdivision = refine([box([0, 0, 0], 3), box([1, 1, 1], 3)].map(place));
    const { map, darts } = fromSubdivision(subdivision);
    expect([map.cellCounts(), map.check()]).toEqual([[22, 36, 18, 3], []]);
    for (const { id, volume } of subdivision.volumes())
      expect(volumeOf(map, { around: darts[id] })).toBeCloseTo(volume, 9);
    const again = refine([toMesh(map, { inner: true })]);
    expect(
      again
        .volumes()
        .map(({ volume }) => Math.round(volume))
        .sort(),
    ).toEqual([19, 19, 8]);
  });

  test('blocks can be edited by rules', () => {
    const { map } = fromSubdivision(refine([box(), box([1, 0, 0])]));
    map.apply('removeFace', [cellNear(map, 2, [1, 0.5, 0.5])]);
    expect([map.cellCounts(), volumeOf(map)]).toEqual([[12, 20, 10, 1], 2]);
  });

  test('a surface that ends inside a volume is a face with that volume on both sides', () => {
    const fault = { positions: [1, -1, 1, 1, 4, 1, 1, 4, 5, 1, -1, 5], faceSizes: [4] };
    const { map } = fromSubdivision(refine([box([0, 0, 0], 3), fault]));
    expect([map.cells(3).length, map.check(), volumeOf(map)]).toEqual([1, [], 27]);
    expect(map.darts().filter((dart) => map.alpha(3, dart) !== dart)).toHaveLength(16);
  });

  test('random boxes give valid maps with the right volumes', () => {
    const random = seededRandom(5);
    const digit = () => Math.floor(random() * 4);
    for (let run = 0; run < 12; run++) {
      const subdivision = refine(
        [0, 1, 2, 3].map(() => box([digit(), digit(), digit()], 1 + digit())),
      );
      const { map } = fromSubdivision(subdivision);
      const total = subdivision.volumes().reduce((sum, { volume }) => sum + volume, 0);
      expect([map.check(), map.isOrientable()]).toEqual([[], true]);
      expect(map.darts().filter((dart) => map.alpha(2, dart) === dart)).toEqual([]);
      expect(volumeOf(map)).toBeCloseTo(total, 9);
    }
  });

  test('the faces of a planar subdivision are sewn, and holes are bridged', () => {
    const { map, darts } = fromSubdivision(
      planar.refine([square(0, 0, 9), square(1, 1, 2), square(4, 1, 2)]),
    );
    expect([map.cellCounts(), map.check()]).toEqual([[12, 14, 3], []]);
    expect(darts.map((dart) => map.cell(2, dart).length)).toEqual([32, 8, 8]);
  });

  test('random polygons come back as the same faces', () => {
    const random = seededRandom(9);
    const digit = (n) => Math.floor(random() * n);
    const areas = (subdivision) =>
      subdivision
        .faces()
        .map(({ area }) => area)
        .sort();
    for (let run = 0; run < 50; run++) {
      const squares = Array.from({ length: 8 }, () => square(digit(12), digit(12), 1 + digit(3)));
      const subdivision = planar.refine([square(0, 0, 13), ...squares]);
      const { map } = fromSubdivision(subdivision);
      const [vertices, edges, faces] = map.cellCounts();
      expect([map.check(), faces, vertices - edges + faces]).toEqual([
        [],
        subdivision.counts.faces,
        1,
      ]);
      expect(
        toPolygons(map)
          .map((polygon) => planar.area(planar.union(polygon)))
          .sort(),
      ).toEqual(areas(subdivision));
    }
  });
});
