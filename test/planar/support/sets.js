// Which points a result should hold, by exact winding numbers.
import { expect } from 'vitest';
import { difference, intersection, union, xor } from '../../../src/2d.js';
import { seededRandom } from '../../../src/base/random.js';
import { integerScale, winding } from './exact.js';
import { times } from './shapes.js';

export const BOOLEANS = { union, intersection, difference, xor };

const KEEPS = {
  union: (inside) => inside.includes(true),
  intersection: (inside) => !inside.includes(false),
  difference: ([first, ...rest]) => first && !rest.includes(true),
  xor: (inside) => inside.filter(Boolean).length % 2 === 1,
};
const FILLS = {
  evenodd: (w) => w % 2 !== 0,
  nonzero: (w) => w !== 0,
  positive: (w) => w > 0,
  negative: (w) => w < 0,
};

export function covers(polygons, point, rule) {
  const toInteger = integerScale([...polygons.flat(3), ...point]);
  const turns = (ring) =>
    winding(
      ring.map((p) => p.map(toInteger)),
      point.map(toInteger),
    );
  if (rule) return FILLS[rule](polygons.flat().reduce((sum, ring) => sum + turns(ring), 0));
  return polygons.some((rings) => rings.every((ring, i) => (turns(ring) !== 0) === (i === 0)));
}

/** The box of some operands, and a distance beyond any that rounding moves an edge. */
export function extent(list) {
  const axes = [0, 1].map((axis) => list.flat(3).map((p) => p[axis]));
  const low = axes.map((values) => Math.min(...values));
  const size = axes.map((values, axis) => Math.max(...values) - low[axis]);
  const slack = 2 ** -42 * Math.max(...axes.flat().map(Math.abs)) + 512 * Number.MIN_VALUE;
  return { low, size, slack, areaSlack: 100 * slack * Math.max(...size, slack) };
}

/** Random points that are further than `margin` from the line of every edge. */
export function samples(list, count, margin = extent(list).slack) {
  const { low, size } = extent(list);
  const random = seededRandom(3);
  const isFar = (p, a, b) => {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const [dx, dy] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
    return length === 0 || Math.abs(dx * (p[1] - a[1]) - dy * (p[0] - a[0])) > margin;
  };
  return times(count, () => low.map((from, axis) => from + random() * size[axis])).filter((p) =>
    list.flat(2).every((ring) => ring.every((b, i) => isFar(p, ring.at(i - 1), b))),
  );
}

export function expectSameSet(result, list, name, rule, points) {
  for (const p of points) {
    expect(covers(result, p)).toBe(KEEPS[name](list.map((operand) => covers(operand, p, rule))));
  }
}
