import { describe, expect, test } from 'vitest';
import { blocks } from '../../../src/3d.js';
import { write } from '../../../src/formats/index.js';
import { EXTENSIONS, MESHERS } from '../../blocks/meshers.js';
import { folderOf } from '../../cli/folder.js';
import { refusal } from '../../spatial/support/measure.js';

const quad = (name, ...positions) => ({ name, positions, faceSizes: [4] });
const cube = (low, high, name) => ({
  name,
  positions: [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) =>
    [1, 2, 4].map((bit) => (i & bit ? high : low)),
  ),
  indices: [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5],
  faceSizes: [4, 4, 4, 4, 4, 4],
});
const floor = quad('floor', -1, -1, 1, 5, -1, 1, 5, 5, 1, -1, 5, 1);
const blind = quad('blind', 1, 1, 0.5, 1, 3, 0.5, 1, 3, 3, 1, 1, 3);
const box = [0, 0, 0, 4, 4, 4];
const textOf = (name, model) => {
  const { mesh, idNames } = model.conforming();
  return new TextDecoder().decode(write(name, mesh, { idNames }).bytes);
};
const rounded = (volumes) => Object.values(volumes).map((volume) => +volume.toFixed(9));

describe.for(Object.keys(MESHERS))('%s', (program) => {
  const out = `-o @out.${EXTENSIONS[program]}`;

  test('fills each block under its own number, round a blind fault and a salt body', async (context) => {
    const folder = folderOf({ 'model.obj': [floor, blind, cube(2, 3, 'salt')] });
    const { blocks } = await folder.summary(`blocks @model.obj --box ${box} ${out}`);
    const volumes = MESHERS[program](folder.path('out'), context);
    expect(rounded(volumes).toSorted((a, b) => a - b)).toEqual([1, 16, 47]);
    for (const { id, volume } of blocks) expect(volumes[id + 1]).toBeCloseTo(volume, 9);
  });

  test('leaves a cavity empty', async (context) => {
    const folder = folderOf({ 'outer.obj': cube(0, 4), 'inner.obj': cube(1, 3) });
    await folder.summary(`difference @outer.obj @inner.obj ${out}`);
    expect(rounded(MESHERS[program](folder.path('out'), context))).toEqual([56]);
  });

  test('fills the volumes of refine', async (context) => {
    const folder = folderOf({ 'a.obj': cube(0, 2), 'b.obj': cube(1, 3) });
    await folder.summary(`refine @a.obj @b.obj ${out}`);
    expect(rounded(MESHERS[program](folder.path('out'), context)).sort()).toEqual([1, 7, 7]);
  });
});

test('a .geo file names its groups, embeds tips, and merges a file that Gmsh will not overwrite', () => {
  const model = blocks([floor, blind], { box, horizons: ['floor'] });
  const geo = textOf('a b.geo', model);
  expect(Array.from(geo.matchAll(/Physical \w+\("(.*)"/g), ([, name]) => name).sort()).toEqual(
    [
      ...model.volumes().map(({ label }) => label),
      'blind',
      'floor',
      'xmax',
      'xmin',
      'ymax',
      'ymin',
      'zmax',
      'zmin',
    ].sort(),
  );
  expect(geo.match(/In Volume/g)).toHaveLength(2);
  expect(geo).toContain('Merge "a b.surface.msh";');
  expect(write('a b.geo', model.conforming().mesh).siblings[0].name).toBe('a b.surface.msh');
});

test('names stay text, and stay distinct', () => {
  const names = ['a") = {1};\nPrintf("b\\', `${'é'.repeat(2000)}`, 'xmin'];
  const model = blocks([floor, blind, cube(2, 3)], { box, names });
  const groups = textOf('out.geo', model)
    .split('\n')
    .filter((line) => line.startsWith('Physical Surface'));
  expect(
    groups.map((line) => /^Physical Surface\("([^"\\]*)", \d+\) = \{[\d, ]+\};$/.exec(line)[1]),
  ).toEqual([
    'a_) = {1};_Printf(_b_',
    'é'.repeat(55),
    'xmin',
    'zmin',
    'zmax',
    'ymin',
    'ymax',
    'xmin 2',
    'xmax',
  ]);
  expect(textOf('out.smesh', model)).toMatch(/^(#.{1,130}\n){12}[-\d. \n]+$/);
});

test('an open block is refused', () => {
  expect(refusal(() => write('out.smesh', floor))).toMatch(/OPEN_MESH.*floor is open at/);
});

test('an .edge file lists the slight folds that TetGen will not flip away', () => {
  const edgesOf = (width, lift) => {
    const positions = [0, 0, 0, 0, 4, 0, -width, 2, lift, width, 2, 0];
    const faceIds = { surface: [0, 0], front: [0, 0], back: [0, 0] };
    const { siblings, outdated } = write('a.smesh', {
      positions,
      indices: [0, 1, 2, 1, 0, 3],
      faceIds,
    });
    return siblings?.length ? new TextDecoder().decode(siblings[0].bytes) : outdated;
  };
  expect(edgesOf(3, 0.01)).toBe('1 0\n1 1 2\n');
  for (const [width, lift] of [
    [3, 0],
    [3, 1],
    [1, 0.01],
  ])
    expect(edgesOf(width, lift)).toEqual(['a.edge']);
});
