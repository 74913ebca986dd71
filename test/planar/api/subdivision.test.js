import { expect, test } from 'vitest';
import { area, refine, trace } from '../../../src/2d.js';
import { box, line, ring, times } from '../support/shapes.js';

const squares = [box(0, 0, 2, 2), box(1, 1, 3, 3)];

test('faces know their polygons, areas, operands and neighbours', () => {
  const subdivision = refine([...squares, box(5, 0, 9, 4), box(6, 1, 7, 2)]);
  expect(subdivision.counts).toEqual({ vertices: 18, edges: 20, faces: 5 });
  expect(subdivision.faces()).toMatchObject([
    { id: 0, area: 3, inside: [0], adjacent: [1] },
    { id: 1, area: 1, inside: [0, 1], adjacent: [0, 2], polygon: box(1, 1, 2, 2) },
    { id: 2, area: 3, inside: [1], adjacent: [1] },
    { id: 3, area: 15, inside: [2], adjacent: [4] },
    { id: 4, area: 1, inside: [2, 3], adjacent: [3] },
  ]);
});

test('lines close faces that are inside nothing, and loose ends leave no trace in them', () => {
  const subdivision = refine([line(-1, 0, 4, 0, 0, 4, 0, -1), line(0, 0, 1, 1)]);
  expect(subdivision.faces()).toMatchObject([{ inside: [], polygon: [ring(0, 0, 4, 0, 0, 4)] }]);
  expect(area(subdivision.select((inside) => inside.length === 0))).toBe(8);
});

test('a face too thin for doubles is counted, and has no polygon', () => {
  const subdivision = refine([line(0, 0, 1, 1), line(1, 0, -1, 1), line(5e-324, 1, 1, -1)]);
  expect(subdivision.faces()).toMatchObject([{ polygon: [], pieces: [], area: 0 }]);
});

test('one refinement serves many selections, by letter, name or function, even nested or failed ones', () => {
  const subdivision = refine(squares, { names: ['park', 'flood'] });
  expect(() => subdivision.select('park & c')).toThrow('the operands are park, flood');
  expect(() => subdivision.select(() => JSON.parse(''))).toThrow(SyntaxError);
  const nested = (inside) => area(subdivision.select('park - flood')) === 3 && inside.length === 2;
  expect(subdivision.select(nested)).toEqual([box(1, 1, 2, 2)]);
  expect(subdivision.select('park', { grid: 3 })).toEqual([box(0, 0, 3, 3)]);
  expect(area(subdivision.select('park ^ flood'))).toBe(6);
});

test('locate finds faces, and gives a point on an edge to the face above it or on its left', () => {
  const subdivision = refine(squares);
  const found = [
    [0.5, 0.5],
    [1.5, 1.5],
    [2.5, 2.5],
    [1.5, 1],
    [2, 1.5],
    [2.5, 0.5],
    [-1, 0],
    [1, 1e300],
  ];
  expect(found.map((p) => subdivision.locate(p))).toEqual([
    0,
    1,
    2,
    1,
    1,
    undefined,
    undefined,
    undefined,
  ]);
  expect(() => subdivision.locate([0, Number.NaN])).toThrow('Cannot locate [0,NaN]');
  expect(refine([]).locate([0, 0])).toBeUndefined();
});

test('locate agrees with the faces of a large arrangement', () => {
  const subdivision = refine(times(25, (i) => line(-1, -2 * i - i * i, 31, 62 * i - i * i)));
  const middle = (points) =>
    [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / points.length);
  expect(subdivision.faces().map(({ polygon }) => subdivision.locate(middle(polygon[0])))).toEqual(
    times(276, (id) => id),
  );
});

test('the map shows links and exact coordinates', () => {
  const { map } = refine([line(0, 0, 1, 1), line(1, 0, -1, 1)]);
  const centre = map.darts().find((dart) => map.orbit(dart, 'vertex').length === 4);
  const third = { numerator: 1n, denominator: 3n };
  expect(map.point(centre)).toEqual([1 / 3, 1 / 3]);
  expect(map.rationalPoint(centre)).toEqual([third, third]);
  expect(map.decimalPoint(centre, 20)[0]).toBe('0.33333333333333333333');
  for (const places of [-1, 0.5, 1e9, '3'])
    expect(() => map.decimalPoint(centre, places)).toThrow(/The value of places/);
  expect(map.phi(centre)).toBe(map.alpha1(map.alpha0(centre)));
  expect(map.orbit(centre, 'face')).toHaveLength(8);
  expect(() => map.alpha1(99)).toThrow('no dart 99');
});

test('a trace shows the sweep at each rule that a refinement fires', () => {
  const lines = [line(0, 0, 4, 2), line(0, 2, 4, 0)];
  const fired = [];
  refine(lines, { onStep: (step) => fired.push(step) });
  const { frames, complete } = trace(lines);
  expect(frames.filter(({ darts }) => darts.length > 0)).toMatchObject(fired);
  expect(frames[1]).toEqual({
    rule: 'cutCrossingEdges',
    darts: [0, 2],
    edges: [
      { id: 0, from: [0, 0], to: [4, 2] },
      { id: 1, from: [0, 2], to: [4, 0] },
    ],
    position: [0, 2],
    x: [
      [4, 0],
      [4, 2],
    ],
    y: [0, 1],
  });
  expect([complete, frames.at(-1).rule, frames.at(-1).edges.length]).toEqual([true, 'done', 4]);
  expect(trace(lines, { strategy: 'naive' }).frames.map(({ rule }) => rule)).toEqual([
    ...fired.map(({ rule }) => rule),
    'done',
  ]);
  expect(trace(lines, { budget: 1 })).toMatchObject({
    complete: false,
    frames: [{}, frames.at(-1)],
  });
});
