import { describe, expect, test } from 'vitest';
import * as planar from '../../src/2d.js';
import * as spatial from '../../src/3d.js';
import { checkOptions, FLAG, SIZE } from '../../src/base/options.js';
import * as formats from '../../src/formats/api.js';
import * as gmap from '../../src/gmap/index.js';
import * as root from '../../src/index.js';
import * as shapes from '../../src/shapes/index.js';
import * as three from '../../src/three/index.js';
import { refusal } from '../spatial/support/measure.js';

const TABLE = { fillRule: FLAG, mergeCoplanar: FLAG, grid: SIZE };
const square = [
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
];
const cube = shapes.box([1, 1, 1]);

describe('an unknown key', () => {
  test.each([
    ['fillrule', 'fillRule'],
    ['fill_rule', 'fillRule'],
    ['mergeCoplaner', 'mergeCoplanar'],
    ['gird', 'grid'],
  ])('such as %s is refused for %s', (key, meant) => {
    expect(refusal(() => checkOptions({ [key]: true }, TABLE))).toContain(`Did you mean ${meant}?`);
  });

  test('that is like no real one is ignored, unless the check is strict', () => {
    const options = { colour: 'red', id: 3 };
    expect(checkOptions(options, TABLE)).toBe(options);
    expect(refusal(() => checkOptions(options, TABLE, true))).toContain('There are: fillRule');
  });
});

test('a malformed value is refused with the value and what is wanted', () => {
  expect(refusal(() => checkOptions({ grid: -1 }, TABLE))).toBe(
    'CorefineError BAD_OPTION: The value of grid is -1. Give a finite number, zero or more.',
  );
});

test.each([
  ['corefine', () => root.union(square, { fillrule: 'evenodd' })],
  ['corefine/2d', () => planar.refine([square], { fillrule: 'evenodd' })],
  ['corefine/2d, on layers', () => planar.offset(square, 1, { miterlimit: 2 })],
  ['corefine/3d', () => spatial.union(cube, { mergeCoplaner: true })],
  ['corefine/3d, in a selection', () => spatial.refine([cube]).select('a', { roundng: 'float32' })],
  ['corefine/3d, on blocks', () => spatial.blocks([cube], { horizon: ['a'] })],
  ['corefine/shapes', () => shapes.sphere({ radius: 1, segment: 8 })],
])('%s refuses a near miss', (_, call) => {
  expect(refusal(call)).toMatch(/BAD_OPTION.*Did you mean/);
});

const NONSENSE = [
  undefined,
  null,
  7,
  'text',
  true,
  [],
  [[]],
  [null],
  {},
  { positions: 3 },
  { type: 'Feature' },
  square,
  cube,
];
const ENTRIES = { root, planar, spatial, shapes, three, formats, gmap };

describe.each(Object.entries(ENTRIES))('every refusal of %s is a CorefineError', (_, entry) => {
  const calls = Object.entries(entry).filter(
    ([name, value]) => typeof value === 'function' && /^[a-z]/.test(name),
  );
  test.each(calls)('%s', async (_, call) => {
    const others = new Set();
    for (const values of NONSENSE.flatMap((a) =>
      NONSENSE.flatMap((b) => [
        [a, b],
        [a, b, b],
        [[a], b],
      ]),
    )) {
      try {
        await call(...values);
      } catch (error) {
        if (!(error instanceof entry.CorefineError)) others.add(error.stack.split('\n', 2).join());
      }
    }
    root.setPrecision();
    expect([...others]).toEqual([]);
  });
});
