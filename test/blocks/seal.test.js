import { describe, expect, test } from 'vitest';
import { blocks, clip, inspect } from '../../src/3d.js';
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

describe('seal, where only a part of a border has a gap', () => {
  /** A fault at x = 50, from a line of [y, z] up to a height. */
  const standingOn = (line, top = 105) => ({
    positions: line.slice(1).flatMap(([y, z], i) => {
      const [y0, z0] = line[i];
      return [50, y0, z0, 50, y, z, 50, y, top, 50, y0, top];
    }),
    faceSizes: line.slice(1).map(() => 4),
  });
  const along = (...pairs) =>
    Array.from({ length: pairs.length / 2 }, (_, i) => pairs.slice(2 * i, 2 * i + 2));

  test('reports each gap by itself, with its place and width', () => {
    const line = along(-5, 40, 10, 40, 20, 41, 30, 40, 60, 40, 70, 42, 80, 40, 105, 40);
    const model = sealed([floor, standingOn(line)], 5);
    expect(shares(model)).toEqual([40, 30, 30]);
    expect(
      model.sealed.map(({ width, point, length }) => [width, point, Math.round(length)]),
    ).toEqual([
      [2, [50, 70, 42], 20],
      [1, [50, 20, 41], 20],
    ]);
  });

  test('closes one long edge as far as its gap is narrow enough', () => {
    const blind = standingOn(along(10, 40, 90, 48), 80);
    const model = sealed([floor, blind], 4);
    expect(danglingArea(model) - danglingArea(sealed([floor, blind], 0))).toBeCloseTo(80, -1);
    expect(model.sealed).toMatchObject([
      { width: expect.closeTo(4, 1), length: expect.closeTo(40, 0) },
    ]);
  });

  test('closes the gap of a blind fault that overshoots elsewhere', () => {
    const blind = standingOn(along(10, 39, 90, 41), 80);
    const model = sealed([floor, blind], 4);
    expect(danglingArea(model) - danglingArea(sealed([floor, blind], 0))).toBeCloseTo(20, 1);
  });

  test('leaves a border open if it cuts a corner by more than the distance', () => {
    const clipped = standingOn(along(-5, -5, 85, -5, 105, 15));
    expect([4, 6].map((seal) => sealed([clipped], seal).counts.volumes)).toEqual([1, 2]);
  });

  test('does not grow the tip lines that climb from a contact', () => {
    const blind = standingOn(along(10, 60, 30, 40, 70, 40, 90, 60), 80);
    expect(sealed([floor, blind], 5).sealed).toEqual([]);
  });

  test('does not grow an overshoot on to the next surface', () => {
    const teeth = along(-5, 39, 20, 41, 40, 39, 60, 41, 80, 39, 105, 41);
    const model = sealed([floor, horizon(30), standingOn(teeth)], 20);
    expect(shares(model)).toEqual([30, 30, 30, 10]);
  });
});

describe('seal, within one sheet', () => {
  /** A horizon of 11 by 11 cells, 10 wide, without those that pass a test. */
  const without = (isMissing, z = 40) => {
    const { positions, indices } = horizon(z, [-5, 105], [-5, 105], 11);
    const at = (i, k) => positions[3 * indices[6 * Math.floor(i / 6)] + k] + 5;
    return {
      positions,
      indices: [...indices].filter(
        (_, i) => !isMissing(Math.round(at(i, 0)), Math.round(at(i, 1))),
      ),
    };
  };

  test('closes a slit that is open to the border, if it is narrow enough', () => {
    const slit = without(
      (x, y) => x === 50 && y < 65,
      (x, y) => 40 + (x * y) / 1e3,
    );
    expect([9, 12].map((seal) => sealed([slit], seal).counts.volumes)).toEqual([1, 2]);
    expect(sealed([slit], 12).sealed).toMatchObject([
      { surface: 0, other: 0, width: expect.closeTo(10, 0) },
    ]);
  });

  test('fills a hole that a fault crosses, and advises it', () => {
    const surfaces = [without((x, y) => x === 50 && y === 50), fault((y) => 0.2 * y + 40)];
    const model = sealed(surfaces, sealed(surfaces, 0).suggestedSeal(12));
    expect([shares(model), danglingArea(model)]).toEqual([[30, 30, 20, 20], 0]);
  });

  test('fills two holes that touch at a corner', () => {
    expect(shares(sealed([without((x, y) => x === y && (x === 50 || x === 60))], 11))).toEqual([
      60, 40,
    ]);
  });

  test('joins the banks of a tear to its fault, and not to each other', () => {
    const thrown = (x, y) => 40 + (x > 50 ? Math.max(0, 65 - y) / 5 : 0);
    const model = sealed([without((x, y) => x === 50 && y < 65, thrown), fault(50)], 20);
    const others = model.sealed.map(({ other }) => other);
    expect([model.counts.volumes, others.includes(1), others.includes(0)]).toEqual([
      4,
      true,
      false,
    ]);
  });

  test('extend fills a hole in a curved surface', () => {
    const dome = (x, y) => 60 - ((x - 50) ** 2 + (y - 50) ** 2) / 150;
    expect(
      blocks([without((x, y) => x === 50 && y === 50, dome)], { box, extend: 30 }).counts.volumes,
    ).toBe(2);
  });
});

test('seal leaves no fold on a flat surface where a hooked border grows back over itself', () => {
  const [xs, ys] = [
    [-5, 105, 105, 50, 60, 35, 48, -5],
    [-5, -5, 95, 95, 80, 80, 90, 90],
  ];
  const positions = xs.flatMap((x, i) => [x, ys[i], 30 + 0.1 * x + 0.23 * ys[i]]);
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const model = sealed([{ positions, faceSizes: [8] }], 25, { size: 25, onWarning });
  expect([model.counts.volumes, warnings]).toEqual([2, []]);
});

test('seal joins two faults that both stop short of their corner', () => {
  const across = {
    positions: [51, 50, -5, 105, 50, -5, 105, 50, 105, 51, 50, 105],
    faceSizes: [4],
  };
  const surfaces = [fault(50, undefined, [-5, 49]), across];
  const model = sealed(surfaces, sealed(surfaces, 0).suggestedSeal(3));
  expect([shares(model), danglingArea(model)]).toEqual([[75, 25], 0]);
});

describe.each([0.7, 0.25])(
  'a contoured bed that meets an unconformity at a slope of %d',
  (slope) => {
    const top = (_x, y, z) => z - 72 - 0.05 * (y - 50);
    const bed = (x, y, z) => z - 72 - slope * (x - 50) - 0.15 * (y - 50);
    const surfaces = [contoured(top, 12), contoured(bed, 12, (...point) => top(...point) < 0)];

    test.each([sealed(surfaces, 0).suggestedSeal(), 25])('is sealed by %d with no fin', (seal) => {
      const model = sealed(surfaces, seal);
      expect([model.counts.volumes, model.suggestedSeal()]).toEqual([3, undefined]);
      const overshoot = clip(surfaces[1], model.volumes()[model.locate([50, 50, 99])].mesh());
      expect(danglingArea(model)).toBeCloseTo(inspect(overshoot).area, 3);
    });
  },
);
