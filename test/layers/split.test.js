import { describe, expect, test } from 'vitest';
import { area, split } from '../../src/2d.js';
import { box, layer, line } from '../planar/support/shapes.js';
import { raised, shapes, withIds } from './support.js';

describe('split', () => {
  const halves = [box(0, 0, 1, 2), box(1, 0, 2, 2)];
  const cut = line(1, -1, 1, 3);

  test('takes lines in any form', () => {
    const forms = [
      cut,
      cut.coordinates,
      [cut.coordinates],
      { type: 'Feature', geometry: cut },
      layer([box(1, -1, 5, 5)]),
    ];
    for (const form of forms) expect(split(box(0, 0, 2, 2), form)).toEqual(halves);
  });

  test('cuts along lines alone: not at loose ends, inner borders, or in holes', () => {
    expect(split(halves, line(-1, 1, 0.5, 1))).toEqual([box(0, 0, 2, 2)]);
    expect(split(halves, cut)).toEqual(halves);
    const pieces = split([...box(-2, -2, 4, 4), ...box(0, 0, 2, 2)], line(1, -5, 1, 5));
    expect(pieces.map((piece) => area([piece]))).toEqual([16, 16]);
  });

  test('gives a layer if asked, whose pieces have their ids, properties and heights', () => {
    const plots = withIds(
      layer([raised(box(0, 0, 2, 2)), { n: 1 }], [box(2, 0, 3, 2), { n: 2 }]),
      'p',
    );
    const result = split(plots, cut, { keepProperties: true, keepZ: true });
    expect(result.features.map(({ id, properties }) => [id, properties.n])).toEqual([
      ['p', 1],
      ['p', 1],
      [undefined, 2],
    ]);
    expect(shapes(result)).toEqual([[raised(halves[0])], [raised(halves[1])], [box(2, 0, 3, 2)]]);
  });

  test('a tolerance lets a line that ends just short of the border cut', () => {
    const short = line(1, 0, 1, 2 - 1e-15);
    expect(split(box(0, 0, 2, 2), short)).toHaveLength(1);
    expect(split(box(0, 0, 2, 2), short, { tolerance: 'auto' })).toHaveLength(2);
  });
});
