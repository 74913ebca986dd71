import { expect, test } from 'vitest';
import { blocks, inspect } from '../../src/3d.js';
import { folderOf } from '../cli/folder.js';
import { EXTENSIONS, MESHERS } from './meshers.js';
import { box, danglingArea, fault, horizon, shares } from './surfaces.js';

const GRABEN = ['chalk', 'shale', 'main', 'antithetic', 'blind'].map(
  (name) => `fixtures/graben/${name}.ts`,
);

test('remeshed blocks keep their ids, names and neighbours, where surfaces coincide too', () => {
  const surfaces = [horizon(40), horizon(40, [-5, 30]), fault(30), fault(70, [60, 80], [30, 70])];
  const [exact, model] = [undefined, 20].map((size) =>
    blocks(surfaces, { box, size, horizons: [0], tolerance: 'auto' }),
  );
  const described = ({ label, volume, neighbours }) => [
    label,
    Math.round(volume),
    neighbours.map(({ id, operand, area }) => [id, operand, Math.round(area)]),
  ];
  expect(model.volumes().map(described)).toEqual(exact.volumes().map(described));
  expect([model.check(), danglingArea(model), model.locate([9, 9, 9])]).toEqual([
    [],
    800,
    exact.locate([9, 9, 9]),
  ]);
  expect(model.quality().leastAngle).toBeGreaterThan(15);
  const { front, back } = model.facets();
  expect(model.volumes()[0].mesh().indices.length / 3).toBe(
    front.filter((id, t) => (id === 0) !== (back[t] === 0)).length,
  );
});

test('the fins of extend are not remeshed', () => {
  const model = blocks([horizon(40), fault(50, [41, 105])], { box, extend: 10, size: 25 });
  expect([shares(model), danglingArea(model)]).toEqual([[40, 30, 30], 0]);
});

test('a block no thicker than roundoff joins its neighbour', () => {
  const warnings = [];
  const model = blocks([horizon(40), horizon(40 + 1e-9)], {
    box,
    size: 50,
    onWarning: (text) => warnings.push(text),
  });
  expect([shares(model), inspect(model.facets()).selfIntersections]).toEqual([[60, 40], 0]);
  expect(warnings).toEqual([expect.stringContaining('too thin to be meshed')]);
});

test.for(Object.keys(MESHERS))('%s fills the sealed graben', async (program, context) => {
  const folder = folderOf();
  const flags = `--box 0,0,-600,1000,800,0 --seal 5 --size 120 -o @out.${EXTENSIONS[program]}`;
  const { blocks } = await folder.summary(`blocks ${GRABEN.join(' ')} ${flags}`);
  const volumes = MESHERS[program](folder.path('out'), context);
  expect(blocks).toHaveLength(9);
  for (const { id, volume } of blocks) expect(volumes[id + 1] / volume).toBeCloseTo(1, 6);
});
