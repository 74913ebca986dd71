import { describe, expect, test } from 'vitest';
import { blocks } from '../../src/3d.js';
import { together, turned } from '../spatial/support/shapes.js';
import { box, contoured, danglingArea, fault, horizon, shares } from './surfaces.js';

const floor = horizon(40);
const sealed = (surfaces, seal, options) => blocks(surfaces, { box, seal, ...options });

describe('seal', () => {
  test('closes a gap with no fin, and reports it from within the box', () => {
    const model = sealed([floor, fault(50, [41, 105])], 5);
    expect([shares(model), danglingArea(model), model.nearMisses()]).toEqual([[40, 30, 30], 0, []]);
    expect(model.sealed).toMatchObject([{ surface: 1, other: 0, width: expect.closeTo(1) }]);
    const [{ point, target }] = model.sealed;
    expect([point[1] >= 0 && point[1] <= 100, point[2], target[2]]).toEqual([true, 41, 40]);
  });

  test('leaves a wider gap open', () => {
    const model = sealed([floor, fault(50, [46, 105])], 5);
    expect([shares(model), danglingArea(model), model.sealed]).toEqual([[60, 40], 5400, []]);
  });

  test.each([
    ['a blind fault', [floor, fault(50, [60, 80], [30, 70])]],
    ['a blind fault through a horizon', [floor, fault(50, [20, 60], [30, 70])]],
    ['an overshoot', [floor, fault(50, [38, 105])]],
    ['a contact', [floor, fault(50, [40, 105])]],
    [
      'two horizons that end on a fault with a small throw',
      [fault(50), horizon(40, [-5, 50]), horizon(42, [50, 105])],
    ],
  ])('changes nothing at %s', (_, surfaces) => {
    const [before, after] = [0, 5].map((seal) => sealed(surfaces, seal));
    expect([after.facets(), after.sealed]).toEqual([before.facets(), []]);
  });

  test('joins a blind fault to the horizon that it stops short of, and grows none of its other sides', () => {
    const model = sealed([floor, fault(50, [41, 80], [30, 70])], 5);
    expect([shares(model), danglingArea(model)]).toEqual([[60, 40], 1600]);
  });

  test.each([
    ['butt', 50, 50],
    ['overlap', 55, 45],
    ['fall short', 49.5, 50.5],
  ])('bridges two parallel segments that %s', (_, end, start) => {
    const segments = [fault(50, undefined, [-5, end]), fault(50.2, undefined, [start, 105])];
    const leaky = sealed(segments, 0);
    expect([shares(leaky), leaky.nearMisses(2)[0].extend]).toEqual([[100], 0]);
    expect(shares(sealed(segments, leaky.suggestedSeal(2)), 0)).toEqual([50, 50]);
  });

  test.each([1, 2, 3, 4])('joins two segments that weave through each other, %i', (k) => {
    const wavy = (phase) => (y, z) =>
      50 + 0.02 * Math.sin(k * z + phase) + 0.02 * Math.cos(k * y + 2 * phase);
    const segments = [
      fault(wavy(0), undefined, [-5, 51], 7),
      fault(wavy(k), undefined, [49, 105], 9),
    ];
    expect(shares(sealed(segments, 1, { minVolume: 100 }), 0)).toEqual([50, 50]);
  });

  test('keeps the wedge of a splay that merges at a low angle, however large the distance', () => {
    const splay = fault((_, z) => 50.3 + 0.1 * (z - 40), [40, 105]);
    for (const seal of [0.5, 20])
      expect(shares(sealed([fault(50), splay], seal), 0)).toEqual([50, 48, 2]);
  });

  test('keeps a bed that is thinner than the distance', () => {
    const beds = [40, 41].map((z) => horizon(z, [3, 97], [3, 97]));
    expect(shares(sealed(beds, 5))).toEqual([59, 40, 1]);
  });

  test('fills a hole, if it is narrow enough', () => {
    const { positions, indices } = horizon(40, [-5, 105], [-5, 105], 11);
    const holed = { positions, indices: [...indices].toSpliced(6 * 60, 6) };
    expect([9, 11].map((seal) => shares(sealed([holed], seal)))).toEqual([[100], [60, 40]]);
    expect(sealed([holed], 11).sealed).toMatchObject([
      { surface: 0, other: 0, width: expect.closeTo(10) },
    ]);
  });

  test('closes the gaps to a turned container', () => {
    const turn = (mesh) => turned(mesh, 0.4, 0.3);
    const { mesh } = blocks([], { box }).conforming();
    const model = blocks([turn(horizon(40, [2, 98], [2, 98]))], { within: turn(mesh), seal: 3 });
    expect([shares(model), danglingArea(model)]).toEqual([[60, 40], 0]);
  });
});

describe('a surface that covers a row of its cells twice', () => {
  const row = (z0, z1, x0 = 50, x1 = 50) =>
    fault((_, z) => (z === z0 ? x0 : x1), [z0, z1], [3, 97], 1);
  const doubled = together(
    row(3, 40),
    row(40, 50),
    row(50, 60),
    row(40, 50, 50, 50.01),
    row(50, 60, 50.01, 50),
    row(60, 97),
  );

  test('is sealed with one cover', () => {
    const warnings = [];
    const model = sealed([doubled], 5, { names: ['F'], onWarning: (text) => warnings.push(text) });
    expect([shares(model, 2), danglingArea(model)]).toEqual([[50, 50], 0]);
    expect(warnings).toEqual(['F covers itself twice in places. One cover was dropped.']);
  });

  test('is extended with no leak', () => {
    expect(shares(blocks([doubled], { box, extend: 5 }), 1).slice(0, 2)).toEqual([50, 50]);
  });
});

test('the suggested seal closes contoured surfaces, with a stepped border under an unconformity', () => {
  const top = (_x, y, z) => z - 72 - 0.05 * (y - 50);
  const bed = (x, y, z) => z - 72 - 0.7 * (x - 50) - 0.15 * (y - 50);
  const surfaces = [contoured(top, 12), contoured(bed, 12, (...point) => top(...point) < 0)];
  const model = sealed(surfaces, sealed(surfaces, 0).suggestedSeal());
  expect([shares(model, 0), model.suggestedSeal()]).toEqual([[63, 28, 9], undefined]);
  expect(danglingArea(model)).toBeLessThan(200);
});
