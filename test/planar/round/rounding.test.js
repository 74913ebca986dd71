import { expect, test } from 'vitest';
import { area, difference, intersection, refine, union, xor } from '../../../src/2d.js';
import { seededRandom } from '../../../src/base/random.js';
import { Workspace } from '../../../src/planar/refine.js';
import { roundsSafely } from '../../../src/planar/round/certificate.js';
import { box, mapPoints, ring, times } from '../support/shapes.js';
import { faultOf } from '../support/validity.js';

const turned = (polygon, angle) =>
  mapPoints([polygon], ([x, y]) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ]);

/** Where doubles are whole numbers. */
const coarse = (polygon) => mapPoints([polygon], (p) => p.map((x) => x + 2 ** 52));

function isCertified(...operands) {
  const workspace = new Workspace();
  workspace.load(operands, operands.length, {});
  workspace.refine({});
  workspace.select((windings) => (windings.insideCount === 1 ? 0 : -1));
  expect(workspace.map.points.hasRounded()).toBe(true);
  return roundsSafely(workspace.outline);
}

test('ordinary crossings are certified, even in columns of equal x', () => {
  const column = (dx) =>
    times(50, (i) => [ring(dx, 9 * i + dx, 7 + dx, 9 * i + 1, 3, 9 * i + 5 + dx)]);
  expect(isCertified(turned(box(-1, -1, 1, 1), 0.3), box(-1, -1, 1, 1))).toBe(true);
  expect(isCertified(column(0), column(1))).toBe(true);
});

test('an edge that rounding would drag across a vertex is not certified, and is repaired', () => {
  // The crossing at y = 8001.6 rounds up, and lifts the long edge past the vertex 0.2 above it.
  const operands = [
    coarse([ring(0, 0, 30_000, 0, 30_000, 12_000)]),
    coarse(box(20_004, 5000, 21_000, 11_000)),
    coarse([ring(19_002, 7601, 19_500, 9000, 18_000, 9000)]),
  ];
  expect(isCertified(...operands)).toBe(false);
  expect(faultOf(xor(...operands))).toBeUndefined();
});

test('bundles of edges a few units apart settle, and stay within rounding of the truth', () => {
  const random = seededRandom(4);
  for (let round = 0; round < 15; round++) {
    const corners = times(3, () => [random(), random()]);
    const bundle = times(8, () => [corners.map((p) => p.map((x) => x + 8e-15 * (random() - 0.5)))]);
    const parts = refine(bundle)
      .faces()
      .flatMap(({ pieces }) => pieces);
    for (const part of parts) expect(faultOf([part], { mayBeCollinear: true })).toBeUndefined();
    expect(area(parts)).toBeCloseTo(area(union(bundle[0])), 12);
    expect(faultOf(xor(...bundle))).toBeUndefined();
  }
});

test.each([1e-15, 1e-12, 1e-9, 1e-6])(
  'a result fed back 100 times, with a tool turned by %d, stays right and small',
  (angle) => {
    const square = box(-1, -1, 1, 1);
    let [grown, shrunk, carved] = [[square], [square], [box(0, -2, 3, 2)]];
    for (let step = 1; step <= 100; step++) {
      const tool = turned(square, step * angle);
      [grown, shrunk, carved] = [
        union(grown, tool),
        intersection(shrunk, tool),
        difference(carved, tool),
      ];
    }
    for (const [result, expected] of [
      [grown, 4],
      [shrunk, 4],
      [carved, 10],
    ]) {
      expect(result.flat(2).length).toBeLessThan(900);
      expect(faultOf(result)).toBeUndefined();
      expect(Math.abs(area(result) - expected)).toBeLessThan(500 * angle + 1e-12);
    }
  },
);

test('a grid gives short decimals, and drops what is straight in decimals', () => {
  const result = intersection(
    [ring(0, 0, 1, 0, 0, 3)],
    [ring(0, 0, 1, 0, 1, 1)],
    box(0, 0, 0.8, 2 / 3),
    { grid: '0.001' },
  );
  expect(result).toEqual([[ring(0, 0, 0.8, 0, 0.8, 0.6, 0.778, 0.667, 0.667, 0.667)]]);
  expect(union([ring(0.1, 0.2, 0.2, 0.3, 0.3, 0.4, 0.1, 0.9)], { grid: 0.1 })).toEqual([
    [ring(0.1, 0.2, 0.3, 0.4, 0.1, 0.9)],
  ]);
});

test('on a grid, halves round up, edges bend through hot cells, and slivers vanish', () => {
  expect(union(box(-2.5, -0.5, 2.5, 0.5), { grid: 1 })).toEqual([box(-2, 0, 3, 1)]);
  expect(union(box(0, 0, 9, 0.4), { grid: 1 })).toEqual([]);
  expect(union(box(12, 12, 88, 38), { grid: '25' })).toEqual([box(0, 0, 100, 50)]);
  expect(union([ring(0, 0, 10, 1, 10, 5, 4, 0.45, 0, 5)], { grid: 1 })).toEqual([
    [ring(0, 0, 4, 0, 0, 5)],
    [ring(4, 0, 10, 1, 10, 5)],
  ]);
});
