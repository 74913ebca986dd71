import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { GMap, surfaceRules, toMesh } from '../../src/gmap/index.js';
import { addBox, workshop } from '../parametric/models.js';
import { folderOf } from './folder.js';

const model = (name) =>
  readFileSync(new URL(`../../fixtures/models/${name}.json`, import.meta.url), 'utf8');

function files() {
  const cube = new GMap(surfaceRules);
  cube.apply('createSquare');
  const square = toMesh(cube);
  cube.apply('extrudeFace', [0]);
  return folderOf({
    'square.obj': square,
    'cube.stl': toMesh(cube),
    'good.rules': `rule halve match hook a<0,2> rewrite a<_,2> -0- b<1,2>
      when length(a.point - a@0.point) > 0.3 set b.point = mean(point<0>(a))`,
    'bad.rules': 'dimension 2\nrule r match hook a!2, hook b!2\n  rewrite a -2- b',
    'slot.json': model('slot'),
    'square.json': model('square'),
    'edited.json': model('square-edited'),
    'broken.json': model('slot').replace('growPrism', 'growPrisms'),
  });
}

describe('corefine rules', () => {
  test('maps are read and written, and an open mesh is reported', async () => {
    const { corefine } = files();
    expect(await corefine('rules convert @cube.stl --library volume -o @cube.moka')).toMatchObject({
      status: 0,
      err: '',
    });
    const wall = await corefine(
      'rules apply thickenAlongNormals @cube.moka --set depth=0.5 -o @wall.jba',
    );
    expect(wall.out).toContain('6 volumes; volume 7');
    expect((await corefine('rules convert @wall.jba -o @wall.gmap')).out).toContain('volume 7');
    expect((await corefine('rules convert @square.obj -o @out.obj')).err).toContain('open mesh');
  });

  test('check passes sound rules, and shows the place of a fault', async () => {
    const { corefine } = files();
    expect(await corefine('rules check @good.rules')).toMatchObject({
      status: 0,
      out: 'good.rules: 1 rule, and none can break a map\n',
    });
    const { status, out } = await corefine('rules check @bad.rules');
    expect([status, out]).toEqual([
      1,
      expect.stringMatching(/^bad.rules: line 3, rule r, node a \[cycles\].*\n.*\n.* \^\n$/),
    ]);
  });

  test('list shows rules and their texts', async () => {
    const { corefine } = files();
    expect((await corefine('rules list --library volume')).out).toMatch(/sew3 +<0,1> <0,1>/);
    expect((await corefine('rules list paint')).out).toContain('set     a.color = tint');
  });

  test('events prints the bulletin board', async () => {
    const { out } = await files().corefine('rules events unsew2 --orbit 0,2');
    expect(out.split('\n')[1].trim().split(/ +/)).toEqual([
      '<0,2>',
      'a',
      '<0>',
      '-',
      '-',
      'yes',
      '-',
      '-',
      '-',
    ]);
  });

  test.each([
    ['triangulate @cube.stl', { applied: 6, cells: [14, 36, 24] }],
    ['triangulate @cube.stl --faces keep', { applied: 12 }],
    ['triangulate @cube.stl --at 0.5,0.5,1 --at 0.5,0.5,0', { applied: 2, cells: [10, 20, 12] }],
    ['subdivideQuad @cube.stl --times 2', { cells: [98, 192, 96] }],
    ['roundVertex @cube.stl --at 0,0,0 --set t=1/2', { volume: expect.closeTo(47 / 48, 9) }],
    ['insertEdge @cube.stl --at 0.12,0.06,0 --at 0.94,0.88,0', { cells: [8, 13, 7] }],
    ['menger @cube.stl --library volume', { volume: expect.closeTo(20 / 27, 9) }],
    ['halve @cube.stl --rules @good.rules --normalize', { applied: 36 }],
    ['coneFace @square.obj --set by=0,0,lerp(1,5,1/2)', { volume: 1 }],
    ['createSquare --set at=1,2,3', { cells: [4, 4, 1] }],
  ])('apply %s', async (line, summary) => {
    expect(await files().summary(`rules apply ${line}`)).toMatchObject(summary);
  });

  test('apply writes polygons as they are', async () => {
    const { summary, contents } = files();
    await summary('rules apply roundAll @cube.stl -o @round.obj');
    expect(contents('round.obj').parts[0].faceSizes).toHaveLength(26);
  });

  test('apply repairs a solid that passes through itself, and says so', async () => {
    const { summary, contents } = files();
    const { warnings } = await summary(
      'rules apply moveVertex @cube.stl --at 1,1,1 --set by=-0.7,-0.6,-3 -o @bent.stl',
    );
    expect(warnings).toEqual([expect.stringContaining('intersects itself')]);
    expect(inspect(contents('bent.stl').parts[0])).toMatchObject({
      closed: true,
      selfIntersections: 0,
    });
  });

  test.each([
    ['rules', 2, 'After rules comes list, check, events, apply or convert'],
    ['rules aply', 2, 'Did you mean apply?'],
    ['rules list -o @out.obj', 2, 'rules list takes no --output'],
    ['rules apply paint @cube.stl --max-steps 3', 2, 'the limit of --normalize'],
    ['rules apply paint @cube.stl --set tint=1,2', 2, 'one value, or three'],
    ['rules apply paint', 2, 'Give a mesh'],
    ['rules apply sew2 @cube.stl', 2, 'needs an --at for each'],
    ['rules apply paint @cube.stl --at 1,2', 2, '--at needs 3 numbers'],
    ['rules apply paint @cube.stl --set tint', 2, 'NAME=VALUE'],
    ['rules apply paint @cube.stl --set hue=1', 1, 'no parameter "hue"'],
    ['rules apply loop @cube.stl -o @out.obj', 1, 'Rule loop does not apply'],
    ['rules apply triangulate @cube.stl --normalize --max-steps 9', 1, 'after 9 steps'],
    ['rules events r --rules @bad.rules', 1, 'bad.rules: line 3'],
    ['model run @broken.json -o @out.obj', 1, 'broken.json: Step 6 (growPrisms)'],
    ['model run @cube.stl', 1, 'A model is JSON'],
    ['model run @slot.json --body slot', 1, 'There is no body "slot"'],
  ])('%s fails with a sentence, and writes nothing', async (line, status, words) => {
    const { corefine, names } = files();
    expect(await corefine(line)).toMatchObject({ status, err: expect.stringContaining(words) });
    expect(names()).not.toContain('out.obj');
  });
});

describe('corefine model run', () => {
  test('a face with a hole can be extruded, and is written with no inner walls', async () => {
    const drilled = workshop();
    addBox(drilled, 'main', [0, 0, 0], [3, 3, 1]);
    addBox(drilled, 'drill', [1, 1, 0], [1, 1, 1]);
    drilled.add({ boolean: 'difference', with: ['drill'] });
    const map = drilled.map();
    const top = map
      .cells(2)
      .find((face) => map.cell(2, face).every((d) => map.get('point', d)[2] === 1));
    drilled.add({ rule: 'growPrism', on: [top] });
    const { summary, contents } = folderOf({ 'drilled.json': drilled.save() });
    expect(await summary('model run @drilled.json -o @out.stl')).toMatchObject({ volume: 16 });
    expect(inspect(contents('out.stl').parts[0])).toMatchObject({
      selfIntersections: 0,
      area: expect.closeTo(48, 9),
    });
  });

  test.each([
    ['@square.json', { cells: [9, 16, 8], skipped: [] }],
    [
      '@edited.json',
      {
        cells: [9, 18, 10],
        skipped: [4],
        warnings: [expect.stringContaining('Step 4 (insertVertex) was skipped')],
      },
    ],
    ['@slot.json', { volume: 252, skipped: [] }],
    ['@slot.json --set length=3', { volume: 288, parameters: { length: 3 } }],
  ])('%s', async (line, summary) => {
    expect(await files().summary(`model run ${line}`)).toMatchObject(summary);
  });

  test('writes a closed solid, and explains its matches', async () => {
    const { corefine, contents } = files();
    const { out } = await corefine('model run @slot.json --set length=3 --explain -o @slot.stl');
    expect(out).toContain('a<0,1> has 1 match: step 5 no longer splits its face');
    expect(inspect(contents('slot.stl').parts[0])).toMatchObject({
      closed: true,
      selfIntersections: 0,
      volume: expect.closeTo(288, 9),
    });
  });
});
