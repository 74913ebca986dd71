import { expect, test } from 'vitest';
import { checkEmbedding } from '../../../src/planar/search/check.js';
import { handMade, segments } from '../support/shapes.js';

const violated = ({ map }) => [...new Set(checkEmbedding(map).map(({ condition }) => condition))];
const star = (...order) =>
  handMade(
    [
      [0, 0],
      [1, 0],
      [0, 1],
      [-1, -1],
    ],
    order.map((end) => [0, end]),
  );

test.each([
  ['i', 'two vertices at one place', segments([0, 0, 1, 1], [1, 1, 2, 0])],
  ['ii', 'a vertex inside an edge', segments([0, 0, 2, 0], [1, 0, 1, 1])],
  ['iii', 'edges that cross', segments([0, 0, 1, 1], [0, 1, 1, 0])],
  [
    'iii',
    'equal edges',
    handMade(
      [
        [0, 0],
        [1, 0],
      ],
      [
        [0, 1],
        [1, 0],
      ],
    ),
  ],
  ['iv', 'a vertex linked clockwise', star(3, 2, 1)],
  [
    'v',
    'a null edge',
    handMade(
      [
        [0, 0],
        [1, 0],
      ],
      [
        [0, 1],
        [1, 1],
      ],
    ),
  ],
])('condition (%s) alone catches %s', (condition, _, made) => {
  expect(violated(made)).toEqual([condition]);
});

test('a sorted vertex passes, and so does a vertex one unit in the last place off an edge', () => {
  expect(violated(star(1, 2, 3))).toEqual([]);
  expect(violated(segments([0, 0, 2, 2], [1, 1 + Number.EPSILON, 1, 2]))).toEqual([]);
});

test('a point that no double can hold is found on a third edge', () => {
  const { map, darts } = segments([0, 0, 1, 1], [1, 0, -1, 1], [0, 1, 1, -1]);
  map.cutEdge(darts[0], map.points.addCrossing(0, 1, 2, 3));
  expect(violated({ map })).toEqual(['ii', 'iii']);
  expect(checkEmbedding(map).filter(({ condition }) => condition === 'ii')).toHaveLength(4);
  expect(checkEmbedding(map)[0].message).toContain('(0.3333333333333333, 0.3333333333333333)');
});
