import { expect, test } from 'vitest';
import { box, volumeOf } from '../formats/samples.js';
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
])('%s is bad usage', async (flags, cause) => {
  const { corefine } = folderOf(FILES);
  expect(await corefine(`blocks @both.ts ${flags}`)).toMatchObject({
    status: 2,
    err: expect.stringContaining(cause),
  });
});
