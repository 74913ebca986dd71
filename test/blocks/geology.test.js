import { describe, expect, test } from 'vitest';
import { blocks } from '../../src/3d.js';
import { refusal } from '../spatial/support/measure.js';
import { tetrahedron } from '../spatial/support/shapes.js';
import { box, danglingArea, fault, horizon, named, shares } from './surfaces.js';

const top = named('top', horizon(70));
const base = named('base', horizon(30));
const bed = named(
  'bed',
  horizon((x) => 40 + 0.5 * x),
);
const wall = named('wall', fault(20));

function warned(surfaces, options) {
  const warnings = [];
  return [
    blocks(surfaces, { box, ...options, onWarning: (text) => warnings.push(text) }),
    warnings,
  ];
}
const unitsOf = (model) =>
  Object.fromEntries(model.units().map(({ name, volume }) => [name, Math.round(volume / 1e4)]));

describe('stop and erode', () => {
  test.each([
    [{}, [61, 26, 9, 4]],
    [{ stop: 'bed:top' }, [61, 30, 9]],
    [{ stop: [[0, 'bed']] }, [65, 26, 9]],
    [{ erode: 'top' }, [61, 30, 9]],
    [{ erode: 'top', depth: true }, [70, 26, 4]],
  ])('%j gives %j', (options, expected) => {
    const [model, warnings] = warned([top, bed], options);
    expect([shares(model), danglingArea(model), warnings]).toEqual([expected, 0, []]);
  });

  test('erosion also removes what does not reach the unconformity', () => {
    const [model] = warned([base, top, fault(50, [80, 90], [40, 60])], { erode: 'base' });
    expect([shares(model), danglingArea(model)]).toEqual([[70, 30], 0]);
  });

  test('a stop warns if a surface goes round the other, and not if it already ends there', () => {
    const half = named('half', horizon(50, undefined, [-5, 50]));
    expect(warned([wall, half], { stop: 'wall:half' })[1]).toEqual([
      expect.stringContaining('half does not cut wall'),
    ]);
    expect(warned([named('wall', fault(20, [30, 105])), base], { stop: 'wall:base' })[1]).toEqual(
      [],
    );
  });
});

describe('units', () => {
  test('are named for the horizon at their top, across a fault', () => {
    const [model] = warned([base, wall, top], { horizons: ['top', 'base'] });
    expect(unitsOf(model)).toEqual({ top: 40, base: 30 });
    const { id, unit, label } = model.volumes()[model.locate([10, 50, 50])];
    expect([unit, label]).toEqual(['top', `block_${id}_top`]);
    expect(model.volumes()[model.locate([10, 50, 90])].unit).toBeUndefined();
  });

  test('take z as depth from the order of the horizons, and warn if the files say otherwise', () => {
    const shallow = named('top', horizon(10));
    expect(unitsOf(warned([shallow, base], { horizons: ['top', 'base'] })[0])).toEqual({
      top: 20,
      base: 70,
    });
    const declared = { ...shallow, axes: { zPositive: 'Elevation' } };
    expect(warned([declared, base], { horizons: ['top', 'base'] })[1]).toEqual([
      expect.stringContaining('youngest first'),
    ]);
  });

  test('take in a block that touches no horizon', () => {
    const corner = fault((_, z) => 10 - z);
    expect(unitsOf(warned([base, corner], { horizons: ['base'] })[0])).toEqual({ base: 30 });
  });

  test('join the panels of a horizon that share a name', () => {
    const panels = [horizon(50, [-5, 20]), horizon(25, [20, 105])].map((panel) =>
      named('chalk', panel),
    );
    expect(unitsOf(warned([wall, ...panels], { horizons: ['chalk'] })[0])).toEqual({ chalk: 30 });
  });

  test('warn of a horizon that leaks', () => {
    const [, warnings] = warned([named('short', horizon(50, [-5, 90]))], { horizons: ['short'] });
    expect(warnings).toEqual([expect.stringContaining('short does not part the units')]);
  });
});

test('a sealed model keeps its regions, and gets no block between its boundary and the box', () => {
  const shell = tetrahedron([0, 0, 0], [60, 0, 0], [0, 60, 0], [0, 0, 60]);
  const regions = { names: ['granite'], front: [-1, -1, -1, -1], back: [0, 0, 0, 0] };
  expect(blocks([{ ...shell, regions }]).volumes()).toMatchObject([
    { name: 'granite', label: 'granite', volume: 36_000 },
  ]);
  expect(
    blocks([{ ...shell, regions }, base], { box })
      .volumes()
      .map(({ label }) => label),
  ).toEqual(['block_0_granite', 'block_1_granite']);
});

test.each([
  [{ horizons: ['top', 'bse'] }, /UNKNOWN_SURFACE.*"bse" for horizons. Did you mean base/],
  [{ stop: 'top:salt dome' }, /UNKNOWN_SURFACE.*There are: top, base/],
  [{ stop: 'top' }, /Give two, as A:B/],
  [{ stop: 'top:top' }, /cannot stop at itself/],
  [{ horizons: ['top', 0] }, /among the horizons twice/],
  [{ erode: 2 }, /no surface 2 for erode/],
  [{ deviation: 1 }, /no size/],
  [{ size: 1e-3 }, /LIMIT_EXCEEDED/],
])('%j is refused', (options, sentence) => {
  expect(refusal(() => blocks([top, base], { box, ...options }))).toMatch(sentence);
});
