// With COREFINE_LONG=1 in the environment, these run on 150 times as many cases, all fresh.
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
import { property } from '../property.js';
import { fillRule, gridOperands, operands, operation } from './support/arbitraries.js';
import { BOOLEANS, covers, expectSameSet, extent, samples } from './support/sets.js';
import { layer } from './support/shapes.js';
import { faultOf } from './support/validity.js';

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
