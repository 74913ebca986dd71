import { expect, test } from 'vitest';
import { checkResultSize } from '../../../src/planar/select/result-size.js';

/** Stands in for an outline of gigabytes, in which one vertex of every `stride` is kept. */
function outline(ringCount, dartCount, stride = 1) {
  let asked = 0;
  return {
    ringCount,
    darts: new Uint8Array(dartCount),
    map: { vertex: (dart) => dart },
    ringStart: () => dartCount,
    isKept: () => asked++ % stride === 0,
  };
}

test('a result of too many rings or vertices is refused, with the remedy', () => {
  expect(() => checkResultSize(outline(3e6 + 1, 0))).toThrow(
    /3000001 rings.* 3 million.* one tile/,
  );
  expect(() => checkResultSize(outline(1, 4e7 + 1))).toThrow(/40000001 vertices.* 40 million/);
});

test('vertices that are not written do not count', () => {
  expect(() => checkResultSize(outline(3e6, 4e7 + 1, 2))).not.toThrow();
});
