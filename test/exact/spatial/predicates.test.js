// Every predicate and construction, against plain rational arithmetic on near-degenerate input.
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { roundedQuotient } from '../../../src/exact/numbers/dyadic.js';
import { IN_DOUBT } from '../../../src/exact/spatial/ball-arithmetic.js';
import { meetLinePlane, meetThreePlanes } from '../../../src/exact/spatial/constructions.js';
import { orient3d } from '../../../src/exact/spatial/orientation.js';
import { Points } from '../../../src/exact/spatial/points.js';
import {
  bestProjection,
  exactlyInCircle,
  orient2d,
  roughlyInCircle,
} from '../../../src/exact/spatial/projection.js';
import { integerScale, sign } from '../../planar/support/exact.js';
import { cross, dot, minus, normalOf } from '../../spatial/support/measure.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Points of a small grid, and points built from them, each with its value as [x, y, z] over w. */
function scene(random, place) {
  const points = new Points(0);
  const coordinates = times(9, () => place(times(3, () => Math.floor(3 * random()))));
  const scale = integerScale([1, ...coordinates.flat()]);
  const inputs = coordinates.map((p) => ({ id: points.add(...p), xyz: p.map(scale), w: 1n }));
  const pick = (count, from) => times(count, () => from[Math.floor(from.length * random())]);
  const built = times(12, (i) =>
    i % 2 ? onThreePlanes(points, pick(9, inputs)) : onLine(points, pick(5, inputs)),
  ).filter(Boolean);
  const all = [...inputs, ...built];
  /** Some points, and their coordinates over one positive denominator. */
  const choose = (count, from = all) => {
    const chosen = pick(count, from);
    const w = chosen.reduce((product, point) => product * point.w ** 2n, 1n);
    return [
      chosen.map(({ id }) => id),
      chosen.map((point) => point.xyz.map((x) => (x * w) / point.w)),
    ];
  };
  return { points, inputs, built, choose, unit: scale(1) };
}

function onLine(points, definition) {
  const [a, b, ...plane] = definition.map(({ xyz }) => xyz);
  const w = dot(normalOf(plane), minus(b, a));
  const t = dot(normalOf(plane), minus(plane[0], a));
  return (
    w !== 0n && {
      id: meetLinePlane(points, ...definition.map(({ id }) => id)),
      xyz: a.map((x, k) => x * w + t * (b[k] - x)),
      w,
    }
  );
}

function onThreePlanes(points, definition) {
  const planes = times(3, (i) => definition.slice(3 * i, 3 * i + 3).map(({ xyz }) => xyz));
  const rows = planes.map(normalOf);
  const determinant = ([l, m, n]) => dot(l, cross(m, n));
  const xyz = times(3, (k) =>
    determinant(rows.map((row, i) => row.with(k, dot(row, planes[i][0])))),
  );
  return (
    determinant(rows) !== 0n && {
      id: meetThreePlanes(
        points,
        definition.map(({ id }) => id),
      ),
      xyz,
      w: determinant(rows),
    }
  );
}

const turn = ([x, y, z]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y + 1e-15 * z, z + 0.1 * x];

describe.each([
  ['a grid', (p) => p],
  [
    'a grid of eighths, nearly flat and far out',
    ([x, y, z]) => [1e6 + 257 * x + y / 8, 129 * x - z / 8, 1e9 + x + y * z],
  ],
  ['a turned grid', turn],
  ['survey coordinates', (p) => turn(p).map((x) => x + 4.1e6)],
  ['tiny numbers', (p) => turn(p).map((x) => x * 1e-300)],
  ['huge numbers', (p) => turn(p).map((x) => x * 1e89)],
  ['mixed magnitudes', (p) => p.map((x) => [1e-60, 1, 1e40][x])],
])('on %s', (_, place) => {
  const random = seededRandom(3);
  const scenes = times(12, () => scene(random, place));
  const often = (check) => () => {
    for (const each of scenes) for (let i = 0; i < 25; i++) check(each);
  };

  test('new points are correctly rounded, and know whether that is exact', () => {
    for (const { points, built, unit } of scenes) {
      for (const { id, xyz, w } of built) {
        expect(points.at(id)).toEqual(xyz.map((x) => roundedQuotient(x, w * unit)));
        if (!points.at(id).every(Number.isFinite)) continue;
        const scale = integerScale([1, ...points.at(id)]);
        const isInexact = points.at(id).map((x, k) => scale(x) * w * unit !== xyz[k] * scale(1));
        expect(times(3, (k) => (points.inexact[id] & (1 << k)) !== 0)).toEqual(isInexact);
      }
    }
  });

  test('on a lattice, a new point has a denominator that is no greater than the one noted', () => {
    const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
    for (const { points, built, unit } of scenes) {
      for (const { id, xyz, w } of Number.isFinite(points.lattice) ? built : []) {
        const divisor = xyz.map((x) => x * BigInt(points.lattice)).reduce(gcd, w * unit);
        // An overflow leaves NaN, which proves nothing zero.
        const noted = Number.isNaN(points.denominators[id]) ? Infinity : points.denominators[id];
        expect(Math.abs(Number((w * unit) / divisor))).toBeLessThanOrEqual(noted);
      }
    }
  });

  test(
    'equal points have one number, and others are in order',
    often(({ points, choose }) => {
      const [[p, q], [a, b]] = choose(2);
      const order = minus(a, b).map(sign).find(Boolean) ?? 0;
      expect([points.compare(p, q), p === q]).toEqual([order, order === 0]);
    }),
  );

  test(
    'orient3d',
    often(({ points, choose, inputs }) => {
      for (const [ids, [a, b, c, d]] of [choose(4), choose(4, inputs)]) {
        expect(orient3d(points, ...ids)).toBe(sign(dot(normalOf([a, b, c]), minus(d, a))));
      }
    }),
  );

  test(
    'orient2d',
    often(({ points, choose }) => {
      const [ids, corners] = choose(3);
      expect(times(6, (projection) => orient2d(points, projection, ...ids))).toEqual(
        normalOf(corners).flatMap((n) => [sign(n), sign(-n)]),
      );
    }),
  );

  test('orient2d where the sides and the diagonal of a quadrilateral pass through one plane', () => {
    for (const { points, inputs, choose } of scenes) {
      for (let i = 0; i < 25; i++) {
        const [a, b, c, d, ...plane] = times(7, () => inputs[Math.floor(9 * random())]);
        const crossings = [
          [a, b],
          [a, c],
          [d, c],
        ].map((edge) => onLine(points, [...edge, ...plane]));
        if (!crossings.every(Boolean)) continue;
        const [ids, corners] = choose(3, [...crossings, ...crossings, d]);
        expect([0, 2, 4].map((projection) => orient2d(points, projection, ...ids))).toEqual(
          normalOf(corners).map(sign),
        );
      }
    }
  });

  test(
    'the circle tests',
    often(({ points, choose }) => {
      const [ids, [a, b, c, d]] = choose(4);
      const [l, m, n] = [a, b, c].map((p) => minus(p, d)).map(([x, y]) => [x, y, x * x + y * y]);
      const expected = sign(dot(l, cross(m, n)));
      expect(exactlyInCircle(points, 4, ...ids)).toBe(expected);
      expect([IN_DOUBT, expected]).toContain(roughlyInCircle(points, 4, ...ids));
    }),
  );

  test(
    'bestProjection',
    often(({ points, choose, inputs }) => {
      const [ids, corners] = choose(3, inputs);
      const areas = normalOf(corners).flatMap((n) => [n, -n]);
      expect(bestProjection(points, ...ids)).toBe(
        areas.findIndex((area) => areas.every((other) => area >= other)),
      );
    }),
  );
});
