import fc from 'fast-check';
import { expect, test } from 'vitest';
import { area } from '../../src/2d.js';
import {
  clip,
  decompose,
  difference,
  erase,
  inspect,
  prepare,
  slice,
  split,
  trim,
  union,
} from '../../src/3d.js';
import { box, extrude, rotate, scale, sphere, torus, translate } from '../../src/shapes/index.js';
import { boundsOf, expectSolid, square } from '../shapes/support.js';

const volumeOf = (mesh) => inspect(mesh).volume;
const areaOf = (mesh) => inspect(mesh).area;
const level = (z) => ({ point: [0, 0, z], normal: [0, 0, 1] });
const sheet = (from, to, z) => ({
  positions: square(from, from, to - from).flatMap(([x, y]) => [x, y, z]),
  indices: [0, 1, 2, 0, 2, 3],
});
const joined = (a, b) => ({
  positions: [...a.positions, ...b.positions],
  indices: [...a.indices, ...b.indices.map((v) => v + a.positions.length / 3)],
});
const tube = extrude([square(0, 0, 4), square(1, 1, 1)], 3);
const turn = (mesh) => rotate(mesh, [17, 31, 53]);
const turnedLevel = (z) => {
  const [point, normal] = [z, 1].map(
    (height) => turn({ positions: [0, 0, height], indices: [] }).positions,
  );
  return { point, normal };
};
const auto = { tolerance: 'auto' };

test('trim keeps what is behind a plane, exactly through corners', () => {
  expectSolid(trim(tube, level(1)), 15);
  expectSolid(trim(tube, { point: [9e9, 0, 1], normal: [0, 0, -1e-200] }), 30);
  expectSolid(trim(tube, level(1e60)), 45);
  expect(trim(tube, level(-1e60)).indices).toHaveLength(0);
  const corner = trim(box(1), { point: [1, 0, 0], normal: [3, 3, 3] }, { mergeCoplanar: true });
  expectSolid(corner, 1 / 6);
  expect(corner.indices).toHaveLength(12);
});

test('the two sides of any plane make up the solid, and the slice is the face between them', () => {
  const solid = translate(torus({ radius: 2, tubeRadius: 1, segments: 8 }), [100, -50, 7]);
  const three = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -3, max: 3 })));
  const holds = (normal, [x, y, z]) => {
    fc.pre(normal.some((value) => value !== 0));
    const plane = { point: [100 + x / 3, y / 3 - 50, 7.01 + z / 4], normal };
    const halves = [trim(solid, plane), trim(solid, { ...plane, normal: normal.map((n) => -n) })];
    const pieces = split(solid, plane);
    const sum = (meshes, measure) => meshes.reduce((total, mesh) => total + measure(mesh), 0);
    expect(sum(halves, volumeOf)).toBeCloseTo(volumeOf(solid), 9);
    expect(sum(pieces, volumeOf)).toBeCloseTo(volumeOf(solid), 9);
    expect(2 * area(slice(solid, plane))).toBeCloseTo(sum(pieces, areaOf) - areaOf(solid), 9);
  };
  fc.assert(fc.property(three, three, holds), { seed: 1, numRuns: 30 });
});

test('split gives connected pieces, in order along the normal', () => {
  expect(split(tube, level(1)).map(volumeOf)).toEqual([15, 30].map((v) => expect.closeTo(v)));
  expect(split(tube, { ...level(1), normal: [0, 0, -1] }).map(volumeOf)[0]).toBeCloseTo(30);
  expect(split(tube, sheet(-1, 5, 1))).toHaveLength(2);
  expect(split(tube, sheet(-1, 3, 1))).toHaveLength(1);
  expect(split(joined(box(2), translate(box(2), [1, 0, 0])), level(1)).map(volumeOf)).toEqual(
    [6, 6].map((v) => expect.closeTo(v)),
  );
});

test('under a tolerance, a cutter that ends flush with the walls cuts through', () => {
  expect(split(turn(tube), turn(sheet(0, 4, 1)), auto)).toHaveLength(2);
  expect(split(tube, sheet(0.001, 3.999, 1), { tolerance: 0.01 })).toHaveLength(2);
});

test('decompose keeps a cavity with its solid, and parts an island in it', () => {
  const hollow = difference(box(6, { center: true }), box(4, { center: true }));
  const all = union(hollow, box(1), translate(box(2), [3, 3, 0]));
  for (const options of [{}, auto]) {
    expect(
      decompose(all, options)
        .map((one) => Math.round(volumeOf(one)))
        .sort(),
    ).toEqual([1, 152, 8]);
  }
});

test('a slice has the faces that lie in its plane, and is seen from the front', () => {
  for (const z of [0, 1, 3]) expect(area(slice(tube, level(z)))).toBe(15);
  expect(slice(tube, level(4))).toEqual([]);
  const [[ring]] = slice(box([1, 2, 3]), { point: [0.5, 0, 0], normal: [1, 0, 0] });
  expect(ring).toEqual([
    [0, 0],
    [2, 0],
    [2, 3],
    [0, 3],
    [0, 0],
  ]);
  expect(area(slice(turn(tube), turnedLevel(3), auto))).toBeCloseTo(15, 9);
  expect(area(slice(scale(tube, -1), level(-1)))).toBe(15);
});

test('a slice closes across a T-junction', () => {
  const positions = [0, 0, 0, 3, 0, 0, 0, 3, 0, 0, 0, 3, 1, 0, 2];
  const indices = [0, 2, 1, 0, 3, 2, 1, 2, 3, 0, 1, 4, 0, 4, 3];
  for (let z = 0.1; z < 3; z += 0.1) {
    expect(area(slice({ positions, indices }, level(z)))).toBeCloseTo((3 - z) ** 2 / 2, 12);
  }
});

test('a prepared mesh slices alike, and a plain one is read afresh', () => {
  const ball = sphere({ radius: 1 });
  const prepared = prepare(ball);
  for (const z of [0.3, 0, -0.9]) expect(slice(prepared, level(z))).toEqual(slice(ball, level(z)));
  ball.positions.set(scale(ball, 2).positions);
  expect(area(slice(ball, level(0)))).toBeCloseTo(4 * area(slice(prepared, level(0))), 12);
});

test('clip and erase share a surface out, and the border is inside', () => {
  for (const z of [1, 3]) {
    expect(areaOf(clip(sheet(-1, 5, z), tube))).toBeCloseTo(15, 12);
    expect(areaOf(erase(sheet(-1, 5, z), tube))).toBeCloseTo(21, 12);
  }
  expect(boundsOf(clip(sheet(-1, 5, 3), tube, auto)).flat()).toEqual([0, 0, 3, 4, 4, 3]);
  expect(areaOf(clip(box(2), translate(box(4), [1, -1, -1])))).toBeCloseTo(12, 12);
});

test('under a tolerance, a flush surface is inside and leaves no sliver', () => {
  expect(areaOf(clip(turn(sheet(-1, 5, 3)), turn(tube), auto))).toBeCloseTo(15, 9);
  expect(erase(turn(sheet(0, 4, 1)), turn(box(4)), auto).indices).toHaveLength(0);
  expect(erase(turn(sheet(0, 4, 4)), turn(box(4)), auto).indices).toHaveLength(0);
});

test.each([
  [() => trim(tube, { point: [0, 0, 0], normal: [0, 0, 0] }), /normal of the plane is zero/],
  [() => split(tube, { normal: [0, 0, 1] }), /point of the plane is undefined/],
  [() => slice(tube, 3), /Give \{ point, normal \}/],
  [() => slice(sheet(0, 1, 0), level(0)), /The solid is not closed/],
  [() => clip(tube, sheet(0, 1, 0)), /The solid is not closed/],
  [() => decompose(sheet(0, 1, 0)), /The solid is not closed/],
  [() => trim(tube, level(1), { tolerence: 1 }), /Did you mean tolerance/],
])('%s is refused', (call, sentence) => expect(call).toThrow(sentence));
