import { expect, test } from 'vitest';
import { refine } from '../../../src/2d.js';
import { line, times } from '../support/shapes.js';

const lattice = (count) => [
  ...times(count, (i) => line(-1, i, count, i + 0.5)),
  ...times(count, (i) => line(i, -1, i + 0.5, count)),
];

test('20,000 lines across 20,000 are refused early, with the remedy', () => {
  let progress = 0;
  const onProgress = () => progress++;
  expect(() => refine(lattice(20_000), { onProgress })).toThrow(
    expect.objectContaining({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/about [3-5]00 million points.* 16 million.* one tile/),
    }),
  );
  expect(progress).toBeLessThan(100);
});

test('a forecast within the limit refuses nothing', () => {
  expect(refine(lattice(520)).counts.faces).toBe(519 ** 2);
});
