import { describe, expect, test } from 'vitest';
import { blocks, refine } from '../../../src/3d.js';
import { area, refusal, solidVolume } from '../support/measure.js';
import { box, cube, sheet, soup, tetrahedron, together } from '../support/shapes.js';

const sizes = (model) =>
  model
    .volumes()
    .map(({ volume }) => +volume.toFixed(9))
    .sort((a, b) => b - a);

describe('refine', () => {
  const model = refine([cube(0, 0, 0, 2), cube(1, 1, 1, 2)], { names: ['part', 'tool'] });
  const at = (point) => model.volumes()[model.locate(point)];

  test('volumes know their operands and their neighbours', () => {
    expect(at([1.5, 1.5, 1.5])).toMatchObject({ volume: expect.closeTo(1), inside: [0, 1] });
    expect(at([0.5, 0.5, 0.5]).neighbours).toEqual([
      { id: at([1.5, 1.5, 1.5]).id, operand: 1, area: expect.closeTo(3) },
    ]);
  });

  test('locate copes with lines through vertices, and with the outside', () => {
    expect(
      [
        [1, 1, 0.5],
        [2, 2, 2.5],
      ].map((point) => at(point).inside),
    ).toEqual([[0], [1]]);
    expect(
      [
        [1, 1, -1],
        [0.5, 0.5, 2.5],
        [1e99, 0, 0],
      ].map((point) => model.locate(point)),
    ).toEqual([undefined, undefined, undefined]);
    expect(refusal(() => model.locate([1, 2]))).toMatch(/BAD_COORDINATE/);
  });

  test('select takes names, or a function', () => {
    expect(
      [model.select('tool - part'), model.select((inside) => inside.length === 1)].map(solidVolume),
    ).toEqual([7, 14]);
  });

  test('facets give each face once, with its sides and its plane', () => {
    const { front, back, plane } = model.facets();
    expect([front.length, back.includes(-1), front.includes(-1)]).toEqual([
      model.counts.faces,
      false,
      true,
    ]);
    expect(new Set(plane).size).toBe(12);
  });

  test('a point that no double can hold is kept exactly', () => {
    const { map } = refine([
      soup(
        [
          [0, 0, 0],
          [4, 0, 0],
          [0, 4, 0],
        ],
        [
          [0, 1, -1],
          [1, 1, 2],
          [0, 1, 2],
        ],
      ),
    ]);
    const { x, w } = map.exactPoint(map.darts().find((dart) => map.point(dart)[0] === 1 / 3));
    expect(3n * x).toBe(w);
  });

  test('shells nest, even where they touch at one vertex', () => {
    const spike = (size) =>
      tetrahedron(
        [0, 0, 0],
        [6, 2 - size, 2 - size].map((x) => x * size),
        [2 - size, 6, 2 - size].map((x) => x * size),
        [2 - size, 2 - size, 6].map((x) => x * size),
      );
    const nested = refine([
      cube(0, 0, 0, 9),
      spike(1),
      spike(0.5),
      cube(-1, -1, -1),
      cube(7, 7, 7),
    ]);
    expect(
      nested
        .volumes()
        .map(({ inside }) => inside.join())
        .sort(),
    ).toEqual(['0', '0,1', '0,1,2', '0,4', '3']);
  });

  test('an open surface cuts, and has no inside', () => {
    const cut = refine([cube(0, 0, 0, 2), sheet(1, 1, (u, v) => [4 * u - 1, 4 * v - 1, 0.5])]);
    expect([sizes(cut), cut.volumes().map(({ inside }) => inside)]).toEqual([
      [6, 2],
      [[0], [0]],
    ]);
    expect(area(cut.dangling())).toBeCloseTo(12);
  });
});

describe('blocks', () => {
  const bounds = [0, 0, 0, 4, 4, 4];
  const floor = sheet(3, 3, (u, v) => [6 * u - 1, 6 * v - 1, 1]);
  const wall = (bottom, x = 1) => sheet(3, 3, (u, v) => [x, 6 * u - 1, bottom + (5 - bottom) * v]);

  test('a fault that ends on a horizon makes three blocks, and nothing outside the box is kept', () => {
    const model = blocks([floor, wall(1)], { box: bounds });
    expect([sizes(model), model.check(), area(model.dangling()), model.nearMisses()]).toEqual([
      [36, 16, 12],
      [],
      0,
      [],
    ]);
    expect(area(model.facets())).toBeCloseTo(96 + 16 + 12);
    expect(model.locate([5, 2, 2])).toBeUndefined();
    const { neighbours } = model.volumes()[model.locate([0.5, 2, 2])];
    expect(neighbours.map(({ operand, area }) => [operand, Math.round(area)]).sort()).toEqual([
      [0, 4],
      [1, 12],
    ]);
  });

  test('a fault that stops short dangles, and the suggested extend closes the gap', () => {
    const model = blocks([floor, wall(1.01)], { box: bounds });
    expect([sizes(model), area(model.dangling())]).toEqual([[48, 16], expect.closeTo(4 * 2.99)]);
    const misses = model.nearMisses();
    expect(misses).toMatchObject([
      {
        surface: 1,
        other: 0,
        width: expect.closeTo(0.01, 9),
        length: expect.closeTo(4),
        extend: 0.02,
      },
    ]);
    expect(sizes(blocks([floor, wall(1.01)], { box: bounds, extend: misses[0].extend }))).toEqual([
      36, 16, 12,
    ]);
  });

  test('an overshoot and a wide gap are no near misses', () => {
    expect(
      [0.99, 2].map((bottom) => blocks([floor, wall(bottom)], { box: bounds }).nearMisses()),
    ).toEqual([[], []]);
  });

  test('extend squares off a sharp tip', () => {
    const model = blocks(
      [
        soup([
          [0, 0, 0],
          [8, -1, 0],
          [8, 1, 0],
        ]),
      ],
      { box: [-9, -9, -9, 20, 9, 9], extend: 1 },
    );
    expect(Math.min(...model.dangling().positions.filter((_, i) => i % 3 === 0))).toBeCloseTo(
      -Math.SQRT2,
    );
    expect(model.counts.volumes).toBe(1);
  });

  test('minVolume joins a sliver to the neighbour that it touches most', () => {
    const surfaces = [floor, wall(1), wall(1, 1.125), wall(1, 1.25)];
    expect(sizes(blocks(surfaces, { box: bounds }))).toEqual([33, 16, 12, 1.5, 1.5]);
    const model = blocks(surfaces, { box: bounds, minVolume: 4 });
    expect([model.counts.volumes, sizes(model)[1], area(model.dangling())]).toEqual([3, 16, 0]);
    expect(
      model.volumes().reduce((total, block) => total + solidVolume(block.mesh()), 0),
    ).toBeCloseTo(64);
  });

  test("the box defaults to the surfaces' bounds, and within may be of overlapping shells", () => {
    expect(sizes(blocks([floor, wall(1)]))).toEqual([96, 48]);
    expect(
      sizes(blocks([floor], { within: together(cube(0, 0, 0, 2), box([1, 0, 0], [4, 2, 2])) })),
    ).toEqual([8, 8]);
  });

  test.each([
    [{}, /enclose no space/],
    [{ box: [0, 0, 0, 1, 1] }, /The box is \[0, 0, 0, 1, 1\]/],
    [{ within: floor }, /OPEN_MESH: The mesh given as within/],
    [{ box: bounds, within: floor }, /Give one of them/],
    [{ box: bounds, extend: -1 }, /extend is -1/],
  ])('bad options %# are refused', (options, sentence) => {
    expect(refusal(() => blocks([floor], options))).toMatch(sentence);
  });
});
