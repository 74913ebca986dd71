import { expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { box, volumeOf } from '../formats/samples.js';
import { trianglesOf } from '../spatial/support/shapes.js';
import { folderOf } from './folder.js';

const sheet = (name, zPositive, ...positions) => ({
  name,
  positions,
  faceSizes: [4],
  axes: { zPositive },
});
const floor = sheet('Top Chalk', 'Elevation', -1, -1, 1, 5, -1, 1, 5, 5, 1, -1, 5, 1);
const wall = (way, low, high) => sheet('F1', way, 1, -1, low, 1, 5, low, 1, 5, high, 1, -1, high);
const FILES = {
  'floor.ts': floor,
  'wall.ts': wall('Elevation', 1, 5),
  'deep.ts': wall('Depth', -1, -5),
  'short.ts': wall('Elevation', 1.01, 5),
  'both.ts': [floor, wall('Elevation', 1, 5)],
  'cube.stl': box([0, 0, 0], [4, 4, 4]),
};
const BOX = '--box 0,0,0,4,4,4';
const sizes = (volumes) => volumes.map((size) => Number(size.toFixed(9))).sort((a, b) => b - a);

test.each([
  [`@floor.ts @wall.ts ${BOX}`, [36, 16, 12]],
  [`@both.ts ${BOX}`, [36, 16, 12]],
  [`@both.ts --layer F1 ${BOX}`, [64]],
  [`@floor.ts @deep.ts ${BOX}`, [36, 16, 12]],
  ['@both.ts --within @cube.stl', [36, 16, 12]],
  ['@both.ts', [96, 48]],
  [`@both.ts ${BOX} --min-volume 13`, [48, 16]],
  [`@floor.ts @short.ts ${BOX}`, [48, 16]],
])('blocks %s gives %j, in the summary and in the file', async (line, expected) => {
  const folder = folderOf(FILES);
  const { blocks } = await folder.summary(`blocks ${line} -o @out.ts`);
  const { parts } = folder.contents('out.ts');
  expect([sizes(blocks.map(({ volume }) => volume)), sizes(parts.map(volumeOf))]).toEqual([
    expected,
    expected,
  ]);
  expect([parts[0].name, parts[0].axes.zPositive]).toEqual(['block_0', 'Elevation']);
});

test('neighbours are listed by named surface and contact area', async () => {
  const { summary } = folderOf(FILES);
  const { blocks } = await summary(`blocks @both.ts ${BOX}`);
  const { neighbours } = blocks.find(({ volume }) => Math.round(volume) === 12);
  expect(neighbours.map(({ surface, area }) => `${surface} ${area.toFixed(6)}`).sort()).toEqual([
    'F1 12.000000',
    'Top Chalk 4.000000',
  ]);
  expect((await summary(`blocks @wall.ts @short.ts ${BOX}`)).surfaces).toEqual([
    'wall',
    'short',
    'box',
  ]);
});

test('a near miss is reported with an --extend that closes it', async () => {
  const { summary, corefine } = folderOf(FILES);
  const line = `blocks @floor.ts @short.ts ${BOX}`;
  const { nearMisses, suggestedExtend, suggestedSeal, danglingArea } = await summary(line);
  expect(nearMisses).toMatchObject([
    { surface: 'F1', other: 'Top Chalk', width: expect.closeTo(0.01, 9) },
  ]);
  expect(danglingArea).toBeCloseTo(11.96, 9);
  expect((await corefine(line)).out).toContain(`try --seal ${suggestedSeal}`);
  const closed = await summary(`${line} --extend ${suggestedExtend}`);
  expect([closed.blocks.length, closed.nearMisses]).toEqual([3, []]);
});

test('VTK output has the block and the surface of each face, fault tips included', async () => {
  const folder = folderOf(FILES);
  await folder.summary(`blocks @floor.ts @short.ts ${BOX} -o @out.vtu`);
  const vtu = folder.text('out.vtu');
  const idsOf = (name) =>
    new Set(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(vtu)[1].trim().split(/\s+/));
  expect([idsOf('block'), idsOf('surface')]).toEqual([
    new Set(['0', '1', '-1']),
    new Set(['0', '1', '2']),
  ]);
  expect(vtu).toContain('Name="surface 0: Top Chalk"');
});

test.each([
  ['--box 0,0,0,4,4', 'needs 6 numbers'],
  ['--box -1,4,0,4,-4,4', 'needs Y0 below Y1'],
  [`${BOX} --within @cube.stl`, 'not both'],
  ['--size 0', 'above 0'],
  ['--deviation 1', 'Give --size too'],
])('%s is bad usage', async (flags, cause) => {
  const { corefine } = folderOf(FILES);
  expect(await corefine(`blocks @both.ts ${flags}`)).toMatchObject({
    status: 2,
    err: expect.stringContaining(cause),
  });
});

test('--seal reports what it closed, and --horizons takes the name of a part or of its file', async () => {
  const { summary, corefine } = folderOf(FILES);
  const line = `blocks @floor.ts @short.ts ${BOX} --seal 0.02 --horizons floor`;
  expect(await summary(line)).toMatchObject({
    sealed: [{ surface: 'F1', other: 'Top Chalk', width: expect.closeTo(0.01, 9) }],
    units: [{ name: 'floor', volume: expect.closeTo(16) }],
    suggestedSeal: null,
  });
  expect((await corefine(line)).out).toMatch(/0\.01 +F1 now meets Top Chalk at \(1, /);
});

test('--size gives a histogram, and says where surfaces meet sharply', async () => {
  const wedge = sheet('wedge', 'Elevation', -1, -1, 0.9, 5, -1, 1.1, 5, 5, 1.1, -1, 5, 0.9);
  const { summary, corefine } = folderOf({ ...FILES, 'wedge.ts': wedge });
  const line = `blocks @floor.ts @wedge.ts ${BOX} --size 1 --deviation 0.001`;
  const { histogram, triangles, sharpJunctions } = (await summary(line)).quality;
  expect(histogram.reduce((sum, { count }) => sum + count, 0)).toBe(triangles);
  expect(sharpJunctions).toMatchObject([
    { surfaces: ['Top Chalk', 'wedge'], angle: expect.closeTo(1.9, 0) },
  ]);
  expect((await corefine(line)).out).toMatch(/40° to 60° .*#.*1\.\d+° +Top Chalk and wedge at \(/s);
});

test.each(['vtu', 'ts'])(
  '--conforming writes each face once in .%s, by its surface',
  async (extension) => {
    const folder = folderOf(FILES);
    const { warnings = [] } = await folder.summary(
      `blocks @both.ts ${BOX} --conforming -o @out.${extension}`,
    );
    const areas = folder
      .contents(`out.${extension}`)
      .parts.map((part) => `${part.name} ${Math.round(inspect(part).area)}`);
    const walls = ['xmax', 'xmin', 'ymax', 'ymin', 'zmax', 'zmin'].map((name) => `${name} 16`);
    expect([areas.sort(), warnings.length]).toEqual([
      ['F1 12', 'Top Chalk 16', ...walls],
      extension === 'ts' ? 1 : 0,
    ]);
  },
);

test('refine snaps no written volume unless it is asked to', async () => {
  const folder = folderOf();
  const written = async (flags) => {
    await folder.summary(
      `refine fixtures/solids/slab.obj fixtures/solids/cylinder.obj -o @out.obj${flags}`,
    );
    return folder.contents('out.obj').parts.flatMap(trianglesOf);
  };
  const plain = await written('');
  expect(plain).toEqual(await written(' --tolerance 0'));
  expect((await written(' --tolerance auto')).length).toBeLessThan(plain.length);
});

test('written blocks share their triangles', async () => {
  const folder = folderOf();
  const files = ['upper-horizon', 'west-fault', 'east-fault'].map(
    (name) => `fixtures/faults/${name}.ts`,
  );
  const line = `blocks ${files.join(' ')} --box 0,0,-600,1000,800,0`;
  const { blocks } = await folder.summary(`${line} -o @out.obj`);
  const keyOf = (corners) => corners.map(String).sort().join();
  const all = folder.contents('out.obj').parts.flatMap(trianglesOf);
  const distinct = [...new Map(all.map((corners) => [keyOf(corners), corners])).values()];
  const between = blocks
    .flatMap(({ neighbours }) => neighbours)
    .reduce((sum, { area }) => sum + area / 2, 0);
  expect(inspect({ positions: distinct.flat(2) }).area - between).toBeCloseTo(3_760_000, 3);
});
