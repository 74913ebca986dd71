import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { missesBox, roundingReach } from '../../../src/exact/planar/clearance.js';
import { turn } from '../../../src/exact/planar/orientation.js';
import { Points } from '../../../src/exact/planar/points.js';
import { cross, integerScale, sign } from '../../planar/support/exact.js';
import { times } from '../../planar/support/shapes.js';

const random = seededRandom(1);
const pick = (...items) => items[Math.floor(random() * items.length)];

/** Points of a small grid, nudged by a few units in the last place, at some scale and offset. */
function nearlyDegenerate(count) {
  const scale = pick(1, 1, 0.1, 1e-300, 1e80, 2 ** -1068, 1e-155);
  const shift = pick(0, 0, -2, 1e6);
  const nudge = pick(0, 2 ** -52, 2 ** -45);
  const coordinate = () => (pick(0, 1, 2, 3, 4) + shift + pick(0, 0, 1, -1, 3) * nudge) * scale;
  return times(count, () => [coordinate(), coordinate()]);
}

function load(positions) {
  const points = new Points();
  for (const [x, y] of positions) points.add(x, y);
  return points;
}

/** The crossing of two segments as [x, y, w] with w > 0, if it is inside both. */
function crossing(a, b, c, d) {
  const isInside = sign(cross(a, b, a, c)) * sign(cross(a, b, a, d)) < 0;
  if (!isInside || sign(cross(c, d, c, a)) * sign(cross(c, d, c, b)) >= 0) return undefined;
  const [t, w] = [cross(a, c, c, d), cross(a, b, c, d)];
  const point = [a[0] * w + t * (b[0] - a[0]), a[1] * w + t * (b[1] - a[1]), w];
  return w > 0n ? point : point.map((n) => -n);
}

/** Every crossing among the segments that join consecutive pairs of positions. */
function crossings(positions) {
  const points = load(positions);
  const toInteger = integerScale([...positions.flat(), Number.MIN_VALUE]);
  const whole = positions.map((p) => p.map(toInteger));
  const made = [];
  for (let a = 0; a < positions.length; a += 2) {
    for (let c = 0; c < a; c += 2) {
      const exact = crossing(whole[a], whole[a + 1], whole[c], whole[c + 1]);
      if (exact) made.push({ exact, id: points.addCrossing(a, a + 1, c, c + 1) });
    }
  }
  return { points, whole, made, toInteger };
}

function nextDouble(x, direction) {
  if (x === 0) return direction * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(x).buffer);
  bits[0] += BigInt(direction * Math.sign(x));
  return new Float64Array(bits.buffer)[0];
}

test('the turn of two directions is that of rational arithmetic', () => {
  const seen = new Set();
  for (let round = 0; round < 5000; round++) {
    const positions = nearlyDegenerate(4);
    const toInteger = integerScale(positions.flat());
    const [a, b, c, d] = positions.map((p) => p.map(toInteger));
    const { xy } = load(positions);
    const expected = [sign(cross(a, b, c, d)), sign(cross(a, b, a, d))];
    expect([turn(xy, 0, 1, 2, 3), turn(xy, 0, 1, 0, 3)]).toEqual(expected);
    seen.add(expected[0]);
  }
  expect(seen.size).toBe(3);
});

test('a turn is exact where the differences of coordinates are not', () => {
  const seen = new Set();
  for (let round = 0; round < 3000; round++) {
    // Points of one line through the origin, at sizes so unlike that their differences round.
    const slope = pick(1, 2, 3, 0.1);
    const positions = times(4, () => {
      const x = (random() - 0.5) * 2 ** pick(-300, -60, -20, 0, 30, 250);
      return [x, slope * x];
    });
    const toInteger = integerScale(positions.flat());
    const expected = sign(cross(...positions.map((p) => p.map(toInteger))));
    expect(turn(load(positions).xy, 0, 1, 2, 3)).toBe(expected);
    seen.add(expected);
  }
  expect(seen.size).toBe(3);
});

test('a crossing stores the nearest doubles, and knows which are exact', () => {
  const seen = new Set();
  for (let round = 0; round < 600; round++) {
    const { points, made, toInteger } = crossings(nearlyDegenerate(8));
    for (const { exact, id } of made) {
      const flags = points.position(id).map((stored, axis) => {
        const miss = (x) => ((n) => (n < 0n ? -n : n))(toInteger(x) * exact[2] - exact[axis]);
        expect([1, -1].every((way) => miss(stored) <= miss(nextDouble(stored, way)))).toBe(true);
        return miss(stored) === 0n ? 0 : 1 << axis;
      });
      expect(points.rounding(id)).toBe(flags[0] + flags[1]);
      seen.add(points.rounding(id));
    }
  }
  expect(seen.size).toBe(4);
});

function expectExactOrder({ points, made }) {
  for (const { exact: p, id } of made) {
    const order = ({ exact: q }) =>
      sign(p[0] * q[2] - q[0] * p[2]) || sign(p[1] * q[2] - q[1] * p[2]);
    expect(made.map((other) => points.compare(id, other.id))).toEqual(made.map(order));
  }
}

test('the order and the side of crossings are those of rational arithmetic', () => {
  for (let round = 0; round < 300; round++) {
    const found = crossings(nearlyDegenerate(10));
    const { points, whole, made } = found;
    expectExactOrder(found);
    for (const { exact, id } of made) {
      const side = (a, b) =>
        sign(
          (b[0] - a[0]) * (exact[1] - a[1] * exact[2]) -
            (b[1] - a[1]) * (exact[0] - a[0] * exact[2]),
        );
      expect(times(9, (a) => points.side(a, a + 1, id))).toEqual(
        times(9, (a) => side(whole[a], whole[a + 1])),
      );
    }
  }
});

test('crossings that repeat or mirror along y are ordered exactly', () => {
  for (let round = 0; round < 200; round++) {
    const pair = [
      [0, 0],
      [1, 1],
      [0, 1],
      [1, 0],
    ].map((p) => p.map((x) => x + random() / 4));
    const moves = [(y) => y, (y) => -y, (y) => y + 2, (y) => y + 4, (y) => y + 6, (y) => -y - 4];
    expectExactOrder(crossings(moves.flatMap((move) => pair.map(([x, y]) => [x, move(y)]))));
  }
});

test('a segment misses a padded box only if it is clear of it', () => {
  const { xy } = load([
    [0, 0],
    [3, 1],
  ]);
  const reach = roundingReach(3);
  const misses = (x, y) =>
    missesBox(xy, 0, 1, Float64Array.of(x - reach, y - reach, x + reach, y + reach), 0);
  expect([misses(1, 1 / 3), misses(3, 1), misses(1, 1 / 3 + 1e-16)]).toEqual([false, false, false]);
  expect([misses(1, 0.34), misses(1, 0.33), misses(6, 2)]).toEqual([true, true, true]);
});
