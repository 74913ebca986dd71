import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { joinParts } from '../../src/formats/index.js';
import { box, collection, feature, polygon, square, volumeOf } from '../formats/samples.js';
import { folderOf } from './folder.js';

const cube = box([0, 0, 0], [2, 2, 2]);
const sheet = { positions: [-1, -1, 1, 3, -1, 1, 3, 3, 1, -1, 3, 1], faceSizes: [4] };
const FILES = {
  'cube.obj': cube,
  'sheet.off': sheet,
  'lidless.obj': { ...cube, indices: cube.indices.slice(4), faceSizes: [4, 4, 4, 4, 4] },
  'two.obj': [cube, box([5, 0, 0], [6, 1, 1], 'small')],
  'diagonal.obj': box([2, 2, 0], [3, 3, 2]),
  'map.geojson': collection(feature(polygon(square(0, 0, 1)))),
};
const meshIn = (folder, name) => joinParts(folder.contents(name).parts);

test.each([
  ['trim @cube.obj --point 0,0,0.5', { volume: 2 }],
  ['trim @cube.obj --point 0.5,0,0 --normal -1,0,0', { volume: 6 }],
  ['split @cube.obj --point 0,0,0.5', { pieces: [{ volume: 2 }, { volume: 6 }] }],
  ['split @lidless.obj @sheet.off --repair', { pieces: [{ volume: 4 }, { volume: 4 }] }],
  ['decompose @two.obj', { pieces: [{ volume: 8 }, { volume: 1 }] }],
  ['slice @two.obj --point 0,0,0.5 -o @section.svg', { area: 5, polygons: 2 }],
  ['clip @sheet.off @lidless.obj --repair -o @inside.stl', { area: 4 }],
  ['erase @sheet.off @cube.obj', { area: 12 }],
  ['repair @lidless.obj -o @mended.stl', { volume: 8, report: { filled: 1, turned: 0 } }],
  ['eval a&b @cube.obj @lidless.obj --repair', { volume: 8, repairs: [{}, { filled: 1 }] }],
])('%s', async (line, summary) => {
  const { out } = await folderOf(FILES).corefine(`${line} --json`);
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(9)) : value);
  expect(JSON.parse(out, rounded)).toMatchObject(summary);
});

test.each([
  ['union @lidless.obj', 1, '--repair'],
  ['repair @sheet.off', 1, 'thickness'],
  ['trim @cube.obj', 2, '--point'],
  ['trim @cube.obj --normal 0,0,0', 2, 'direction'],
  ['slice @cube.obj --point 0,0,1 -o @a.stl', 2, 'cannot hold polygons'],
  ['split @map.geojson --point 0,0,1', 1, 'works on meshes'],
  ['union @map.geojson --repair', 2, 'is for meshes'],
  ['union @cube.obj --gap-width 1', 2, 'is for --repair'],
  ['union @cube.obj --units ft', 2, 'mm, cm, m or in'],
])('%s is refused', async (line, status, cause) => {
  expect(await folderOf(FILES).corefine(line)).toMatchObject({
    status,
    err: expect.stringContaining(cause),
  });
});

test('pieces go to a file each', async () => {
  const folder = folderOf(FILES);
  await folder.summary('decompose @two.obj -o @part-{id}.stl');
  expect([0, 1].map((id) => volumeOf(meshIn(folder, `part-${id}.stl`)))).toEqual([8, 1]);
});

test('a solid that touches itself along an edge is parted in its file, unless it is to be exact', async () => {
  const folder = folderOf(FILES);
  const mostAtAnEdge = async (flags) => {
    await folder.summary(`union @cube.obj @diagonal.obj -o @out.stl${flags}`);
    const { positions, indices } = meshIn(folder, 'out.stl');
    const placeOf = (v) => positions.slice(3 * v, 3 * v + 3).join();
    const edges = Array.from(
      indices,
      (v, i) => placeOf(v) + placeOf(indices[i % 3 ? i - 1 : i + 2]),
    );
    return Math.max(...edges.map((edge) => edges.filter((other) => other === edge).length));
  };
  expect([await mostAtAnEdge(''), await mostAtAnEdge(' --tolerance 0')]).toEqual([1, 2]);
});

test('an STL is snapped at single precision, and the summary says so', async () => {
  const folder = folderOf({
    'wall.stl': box([0, 0, 0], [4, 0.3, 3]),
    'door.obj': box([4, 0, 0], [5, 0.3, 3]),
    'pane.obj': box([1, 0, 1], [2, 0.3, 2]),
  });
  const line = 'difference @wall.stl @pane.obj';
  const { area, snapped } = await folder.summary(line);
  expect(area).toBeCloseTo(27.4, 5);
  expect(snapped.tolerance).toBe(4 * 2 ** -21);
  expect((await folder.corefine('union @wall.stl @door.obj')).out).toContain('Snapped');
  expect((await folder.summary(`${line} --tolerance 0`)).area).toBeGreaterThan(29);
});

test('a result is summed up in the unit of its operands, and is valid in that of its file', async () => {
  const folder = folderOf(FILES);
  const summary = await folder.summary('trim @cube.obj --point 0,0,0.5 --units cm -o @out.glb');
  expect(summary).toMatchObject({ unit: 'cm', volume: expect.closeTo(2, 5), warnings: [] });
  const { bounds } = await folder.summary('info @out.glb');
  expect(bounds).toEqual([0, 0, -0.02, 0.02, 0.005, 0].map((x) => expect.closeTo(x, 8)));
});

describe('colours', () => {
  const [RED, BLUE] = [
    [1, 0, 0, 1],
    [0, 0, 1, 1],
  ];
  const painted = (mesh, color) => ({
    ...mesh,
    appearance: { materials: [{ name: `${color}`, color }], faceMaterials: new Int32Array(6) },
  });
  /** The area that shows each colour. */
  function areasIn(folder, name) {
    const { positions, indices, appearance } = meshIn(folder, name);
    const areas = {};
    for (let t = 0; 3 * t < indices.length; t++) {
      const { color = appearance.colors.slice(12 * t, 12 * t + 4) } =
        appearance.materials[appearance.faceMaterials?.[t]] ?? {};
      const key = Array.from(color, (value) => Number(value.toFixed(2))).join();
      areas[key] =
        (areas[key] ?? 0) + inspect({ positions, indices: indices.slice(3 * t, 3 * t + 3) }).area;
    }
    return areas;
  }
  const FORMATS = ['3mf', 'glb', 'obj', 'ply'];

  test.each(FORMATS.flatMap((from) => FORMATS.map((to) => [from, to])))(
    'go from %s to %s, with the seam between flush faces',
    async (from, to) => {
      const folder = folderOf({
        [`a.${from}`]: painted(cube, RED),
        [`b.${from}`]: painted(box([2, 0, 0], [3, 2, 2]), BLUE),
      });
      await folder.summary(`union @a.${from} @b.${from} --merge-coplanar -o @out.${to}`);
      const areas = areasIn(folder, `out.${to}`);
      expect(Object.keys(areas).sort()).toEqual([`${BLUE}`, `${RED}`]);
      expect(areas[RED] / areas[BLUE]).toBeCloseTo(20 / 12, 5);
    },
  );

  test('a plain tool or a plane leaves a part of one material all of that material', async () => {
    const folder = folderOf({ 'a.3mf': painted(cube, RED), 'b.stl': box([1, 1, 1], [3, 3, 3]) });
    await folder.summary('difference @a.3mf @b.stl -o @cut.3mf');
    await folder.summary('trim @a.3mf --point 0,0,1 -o @half.3mf');
    expect(['cut.3mf', 'half.3mf'].map((name) => areasIn(folder, name))).toEqual([
      { [RED]: 24 },
      { [RED]: 16 },
    ]);
  });

  test('that a format cannot hold get a word', async () => {
    const folder = folderOf({ 'a.3mf': painted(cube, RED) });
    const { warnings } = await folder.summary('repair @a.3mf -o @out.stl');
    expect(warnings).toEqual([expect.stringContaining('cannot hold colours')]);
  });
});
