import { expect, test } from 'vitest';
import { box, volumeOf } from '../formats/samples.js';
import { folderOf } from './folder.js';

const a = box([0, 0, 0], [2, 2, 2]);
const b = box([1, 1, 1], [3, 3, 3]);
const wall = { positions: [1, -1, -1, 1, 3, -1, 1, 3, 3, 1, -1, 3], faceSizes: [4] };
const FILES = {
  'a.stl': a,
  'b.obj': b,
  'c.3mf': box([2, 0, 0], [4, 2, 2]),
  'wall.off': wall,
  'both.glb': [
    { ...a, name: 'x' },
    { ...b, name: 'y' },
  ],
};
const partsIn = (folder, name) =>
  folder.contents(name).parts.map((part) => [part.name, Number(volumeOf(part).toFixed(9))]);

test.each([
  ['union @a.stl @b.obj', 15, 'stl'],
  ['intersection @a.stl @b.obj', 1, 'obj'],
  ['difference @a.stl @b.obj', 7, 'ply'],
  ['xor @a.stl @b.obj', 14, 'off'],
  ['intersection @a.stl @c.3mf', 0, 'stl'],
  ['eval (a|b)-c @a.stl @b.obj @c.3mf', 14, '3mf'],
  ['union @both.glb', 15, 'glb'],
  ['union @both.glb --fill-rule evenodd', 14, 'ts'],
  ['difference @both.glb#x @both.glb#y --assume-clean --strategy naive --seed 3', 7, 'stl'],
])('%s has the volume %d, in the summary and in a .%s file', async (line, size, extension) => {
  const { summary } = folderOf(FILES);
  const volume = expect.closeTo(size, 6);
  const result = await summary(`${line} -o @out.${extension}`);
  expect(result).toMatchObject({ volume, settled: true });
  expect(await summary(`info @out.${extension}`)).toMatchObject({
    volume,
    triangles: result.triangles,
    closed: true,
    selfIntersections: 0,
  });
});

test('--merge-coplanar makes one box of two, and --ascii writes text', async () => {
  const folder = folderOf(FILES);
  expect(
    (await folder.summary('union @a.stl @c.3mf --merge-coplanar --ascii -o @out.stl')).triangles,
  ).toBe(12);
  expect(folder.text('out.stl').match(/endfacet/g)).toHaveLength(12);
});

test('--weld closes a gap, as the refusal suggests', async () => {
  const positions = a.indices.flatMap((vertex) => a.positions.slice(3 * vertex, 3 * vertex + 3));
  positions[0] = 0.001;
  const folder = folderOf({ 'leaky.obj': { positions, faceSizes: a.faceSizes } });
  expect((await folder.corefine('union @leaky.obj')).err).toMatch(
    /leaky.obj is not closed.*--weld/,
  );
  expect((await folder.summary('union @leaky.obj --weld 0.01')).volume).toBeCloseTo(8, 2);
});

test('STL at survey coordinates is sound, and comes with a warning', async () => {
  const far = (shift) =>
    box(
      [500_000 + shift, 4_100_000 + shift, shift],
      [500_010 + shift, 4_100_010 + shift, 10 + shift],
    );
  const { summary } = folderOf({ 'a.obj': far(0), 'b.obj': far(0.07) });
  expect((await summary('xor @a.obj @b.obj -o @out.stl')).warnings).toEqual([
    expect.stringContaining('steps of 0.25'),
  ]);
  expect(await summary('info @out.stl')).toMatchObject({
    closed: true,
    selfIntersections: 0,
    degenerateTriangles: 0,
  });
});

test('refine writes named volumes, or a file for each', async () => {
  const folder = folderOf(FILES);
  const { counts, danglingArea } = await folder.summary('refine @a.stl @b.obj -o @out.3mf');
  expect([counts.volumes, danglingArea]).toEqual([3, 0]);
  const insides = partsIn(folder, 'out.3mf').map(([name, size]) => [
    name.replace(/^volume_\d_/, ''),
    size,
  ]);
  expect(insides.sort()).toEqual([
    ['in_a', 7],
    ['in_a_b', 1],
    ['in_b', 7],
  ]);
  const halves = await folder.summary('refine @a.stl @wall.off --dangling -o @half-{id}.stl');
  expect(halves).toMatchObject({
    danglingArea: expect.closeTo(12, 9),
    written: ['half-0.stl', 'half-1.stl', 'half-dangling.stl'],
  });
  expect(partsIn(folder, 'half-1.stl')).toEqual([['half-1', 4]]);
  expect((await folder.summary('refine @a.stl @b.obj -o @out.stl')).warnings).toEqual([
    expect.stringContaining('out-{id}.stl'),
  ]);
});

test('info finds open edges and self-intersections, in the whole and in each part', async () => {
  const { summary } = folderOf(FILES);
  expect(await summary('info @wall.off')).toMatchObject({
    triangles: 2,
    area: 16,
    volume: 16 / 3,
    closed: false,
    openEdges: 4,
  });
  const both = await summary('info @both.glb');
  expect(both.selfIntersections).toBeGreaterThan(0);
  expect(both.parts).toMatchObject([
    { name: 'x', selfIntersections: 0 },
    { name: 'y', area: 24 },
  ]);
});

test('info measures a concave face without overlap, and a warped one as a fan', async () => {
  const quad = (...positions) => ({ positions, faceSizes: [4] });
  const { summary } = folderOf({
    'dart.obj': quad(0, 0, 6, 2, 1, 6, 4, 0, 6, 2, 3, 6),
    'fold.obj': quad(0, 0, 0, 0, 0, 2, 2, 0, 0, 0, 2, 0),
  });
  expect(await summary('info @dart.obj')).toMatchObject({ area: 4, volume: 8 });
  expect(await summary('info @fold.obj')).toMatchObject({ area: 4, volume: 0 });
});
