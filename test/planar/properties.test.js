// With COREFINE_LONG=1 in the environment, these run on 201,000 fresh cases.
import fc from 'fast-check';
import { expect } from 'vitest';
import {
  area,
  difference,
  inspect,
  intersection,
  overlay,
  refine,
  union,
  xor,
} from '../../src/2d.js';
import { seededRandom } from '../../src/base/random.js';
import { property } from '../property.js';
import { fillRule, gridOperands, operands, operation } from './support/arbitraries.js';
import { integerScale, winding } from './support/exact.js';
import { layer, times } from './support/shapes.js';
import { faultOf } from './support/validity.js';

const BOOLEANS = { union, intersection, difference, xor };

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

function covers(polygons, point, rule) {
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
function extent(list) {
  const axes = [0, 1].map((axis) => list.flat(3).map((p) => p[axis]));
  const low = axes.map((values) => Math.min(...values));
  const size = axes.map((values, axis) => Math.max(...values) - low[axis]);
  const slack = 2 ** -42 * Math.max(...axes.flat().map(Math.abs)) + 512 * Number.MIN_VALUE;
  return { low, size, slack, areaSlack: 100 * slack * Math.max(...size, slack) };
}

/** Random points that are further than `margin` from the line of every edge. */
function samples(list, count, margin = extent(list).slack) {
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

function expectSameSet(result, list, name, rule, points) {
  for (const p of points) {
    expect(covers(result, p)).toBe(KEEPS[name](list.map((operand) => covers(operand, p, rule))));
  }
}

property(
  'a result is valid, and holds the right points',
  300,
  operands,
  operation,
  fillRule,
  (list, name, rule) => {
    const result = BOOLEANS[name](...list, { fillRule: rule });
    expect(faultOf(result)).toBeUndefined();
    expectSameSet(result, list, name, rule, samples(list, 4));
  },
);

property('a result fed back in comes back the same', 250, operands, operation, (list, name) => {
  const result = BOOLEANS[name](...list);
  expect(union(result)).toEqual(result);
  expect(xor(result, result)).toEqual([]);
  expect(inspect(result).invalid).toEqual([]);
});

property(
  'the order of operands and the form of the call do not matter',
  250,
  operands,
  ([a, b]) => {
    const subdivision = refine([b, a]);
    expect(union(a, b)).toEqual(subdivision.select('a | b'));
    expect(intersection(a, b)).toEqual(subdivision.select('a & b'));
    expect(difference(a, b)).toEqual(subdivision.select('b - a'));
    expect(xor(a, b)).toEqual(xor(b, a));
  },
);

property('areas obey the identities of sets', 250, operands, ([a, b]) => {
  const [both, either] = [intersection(a, b), union(a, b)].map(area);
  const { areaSlack } = extent([a, b]);
  for (const error of [
    area(union(a)) + area(union(b)) - both - either,
    area(difference(a, b)) + both - area(union(a)),
    area(xor(a, b)) + both - either,
  ]) {
    expect(Math.abs(error)).toBeLessThanOrEqual(areaSlack);
  }
});

property('a refinement is well embedded and planar, and locates points', 80, operands, (list) => {
  const subdivision = refine(list);
  expect(subdivision.check()).toEqual([]);
  expect(subdivision.map.genus()).toBe(0);
  const { vertices, edges, faces } = subdivision.counts;
  expect(vertices - edges + faces).toBe(subdivision.map.eulerCharacteristic() / 2);
  for (const p of samples(list, 4)) {
    const face = subdivision.faces()[subdivision.locate(p)];
    expect(face?.inside ?? []).toEqual([...list.keys()].filter((i) => covers(list[i], p)));
    if (face) expect(covers(face.pieces, p)).toBe(true);
  }
});

property(
  'the naive control reaches the normal form of the sweep',
  30,
  operands,
  fc.nat(),
  (list, seed) => {
    const small = list.slice(0, 2).map((polygons) => polygons.slice(0, 1));
    const [fast, naive] = [refine(small), refine(small, { strategy: 'naive', seed })];
    expect(naive.counts).toEqual(fast.counts);
    expect(naive.faces()).toEqual(fast.faces());
  },
);

property('the features of an overlay are valid, and meet edge to edge', 80, operands, (list) => {
  const layers = list.map((polygons) => layer(...polygons.map((rings) => [rings])));
  const parts = overlay(layers).features.map(({ geometry }) => geometry.coordinates);
  for (const part of parts) expect(faultOf(part, { mayBeCollinear: true })).toBeUndefined();
  const cuts = [];
  const subdivision = refine(parts, {
    onStep: ({ rule }) => rule.startsWith('cut') && cuts.push(rule),
  });
  expect(cuts).toEqual([]);
  expect(subdivision.select((inside) => inside.length > 1)).toEqual([]);
  const error = area(parts.flat()) - area(union(...list));
  expect(Math.abs(error)).toBeLessThanOrEqual(extent(list).areaSlack);
});

const grid = fc.constantFrom('2', '1', '0.5', '0.3', '0.1', '0.001', '1e-9', '1e-13');

property(
  'a result on a grid is valid, on the grid, and near',
  100,
  gridOperands,
  operation,
  grid,
  (list, name, size) => {
    const result = BOOLEANS[name](...list, { grid: size });
    expect(faultOf(result)).toBeUndefined();
    const onGrid = (x) => Number((Math.round(x / size) * size).toFixed(13));
    expect(result.flat(3).map(onGrid)).toEqual(result.flat(3));
    expectSameSet(result, list, name, undefined, samples(list, 4, 2 * size + 1e-9));
  },
);
