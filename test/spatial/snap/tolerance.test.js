import { describe, expect, test } from 'vitest';
import { difference, inspect, intersection, refine, union, xor } from '../../../src/3d.js';
import { area, normalOf, refusal, solidVolume } from '../support/measure.js';
import {
  box,
  circle,
  cube,
  prism,
  sheet,
  shifted,
  sphere,
  together,
  torus,
  trianglesOf,
  triangulated,
  turned,
} from '../support/shapes.js';

const AUTO = { tolerance: 'auto' };
const tilt = (shape) => turned(shape, 0.4, 0.7);
const rod = (x, y, radius, bottom, top) =>
  triangulated(prism(circle(x, y, radius, 16), bottom, top));
const count = (mesh) => mesh.indices.length / 3;
const single = (shape) => ({ ...shape, positions: Float32Array.from(shape.positions) });
const VALID = { closed: true, selfIntersections: 0, degenerateTriangles: 0 };

describe('flush faces', () => {
  const wall = tilt(box([0, 0, 0], [4, 3, 0.2]));
  const pane = tilt(box([0.5, 0.7, 0], [1.5, 1.7, 0.2]));

  test('leave a lid when exact, and none under a tolerance', () => {
    const meant = 2 * (12 - 1) + 0.2 * (14 + 4);
    expect(area(difference(wall, pane))).toBeGreaterThan(meant + 0.1);
    const result = difference(wall, pane, AUTO);
    expect(area(result)).toBeCloseTo(meant, 10);
    expect(inspect(result)).toMatchObject({ ...VALID, shells: 1, genus: 1 });
    expect(count(result)).toBe(32);
    expect(result.snapped.faces).toBeGreaterThan(0);
  });

  test('meet at the roundoff of singles if an operand is single', () => {
    const result = difference(single(wall), single(pane), AUTO);
    expect(count(result)).toBe(32);
    expect(result.snapped.tolerance).toBeGreaterThan(1e-7);
    expect(result.precision).toBe('float32');
  });

  test('join two solids into one, and have nothing in common', () => {
    const [a, b] = [cube(0, 0, 0), cube(1, 0, 0)].map(tilt);
    expect(count(union(a, b, AUTO))).toBe(12);
    expect(count(xor(a, b, AUTO))).toBe(12);
    expect(count(intersection(a, b, AUTO))).toBe(0);
  });

  test('are snapped in a selection from a subdivision too', () => {
    expect(count(refine([wall, pane]).select('a - b', AUTO))).toBe(32);
  });

  test('keep each triangle on its source face', () => {
    const operands = [wall, pane];
    const result = difference(...operands, AUTO);
    const direction = (triangle) => normalOf(triangle).map((x, _, n) => x / Math.hypot(...n));
    for (const [t, triangle] of trianglesOf(result).entries()) {
      const source = trianglesOf(operands[result.sourceOperand[t]])[result.sourceFace[t]];
      const sign = result.sourceReversed[t] ? -1 : 1;
      for (const [k, x] of direction(triangle).entries())
        expect(x).toBeCloseTo(sign * direction(source)[k], 9);
    }
  });
});

describe('a distance', () => {
  const apart = (gap) => [cube(0, 0, 0), cube(1 + gap, 0, 0)].map(tilt);

  test('closes a narrower gap, and reports the moves', () => {
    const result = union(...apart(0.001), { tolerance: 0.002 });
    expect(inspect(result)).toMatchObject({ ...VALID, shells: 1 });
    expect(result.snapped).toMatchObject({ tolerance: 0.002, vertices: 4, swallowed: [] });
    expect(result.snapped.maxDistance).toBeCloseTo(0.001, 12);
  });

  test('leaves a wider gap, and a thicker wall', () => {
    expect(inspect(union(...apart(0.003), { tolerance: 0.002 })).shells).toBe(2);
    const cup = difference(cube(0, 0, 0), box([0.2, 0.2, 0.003], [0.8, 0.8, 2]), {
      tolerance: 0.002,
    });
    expect(inspect(cup).genus).toBe(0);
    expect(solidVolume(cup)).toBeCloseTo(1 - 0.36 * 0.997, 12);
  });

  test('passes through what no other operand comes near', () => {
    const ring = torus(3, 1, 12);
    const result = difference(ring, cube(3.5, -0.2, -0.2), { tolerance: 0.01 });
    const farSide = (mesh) =>
      trianglesOf(mesh)
        .filter((corners) => corners.every(([x]) => x < 0))
        .map((corners) => corners.map(String).sort().join())
        .sort();
    expect(farSide(result)).toEqual(farSide(ring));
  });

  test('warns of an operand that it swallows', () => {
    const warnings = [];
    const result = union(cube(0, 0, 0), box([3, 0, 0], [4, 1, 0.001]), {
      tolerance: 0.01,
      names: ['block', 'foil'],
      onWarning: (text) => warnings.push(text),
    });
    expect(result.snapped.swallowed).toEqual([1]);
    expect(count(result)).toBe(12);
    expect(warnings).toEqual([expect.stringContaining('foil is nowhere wider than the tolerance')]);
  });

  test.each([-1, Number.NaN, Number.POSITIVE_INFINITY, '0.1'])('is not %s', (tolerance) => {
    expect(refusal(() => union(cube(0, 0, 0), { tolerance }))).toMatch(/BAD_OPTION.*tolerance/);
  });
});

describe('a chain', () => {
  test('of flush holes has the fewest triangles', () => {
    let plate = tilt(box([0, 0, 0], [40, 10, 3]));
    for (let i = 0; i < 8; i++)
      plate = difference(plate, tilt(rod(3 + 4.5 * i, 5, 1.5, 0, 3)), AUTO);
    expect(inspect(plate)).toMatchObject({ ...VALID, genus: 8 });
    expect(count(plate)).toBe(2 * (8 + 8 * 32) + 4 * 7);
  });

  test('of steps smaller than the tolerance does not creep', () => {
    let part = cube(0, 0, 0);
    for (let i = 1; i <= 40; i++)
      part = union(part, shifted(cube(0, 0, 0), [0, 0, (i % 2 ? 0.9 : -0.9) * 1e-3]), {
        tolerance: 1e-3,
      });
    const heights = trianglesOf(part).flatMap((corners) => corners.map(([, , z]) => z));
    for (const z of heights) expect(Math.abs(z - Math.round(z))).toBeLessThan(1e-3);
    expect(count(part)).toBe(12);
  });

  test('of patches on a fine curve stays within four tolerances of it', () => {
    const bar = triangulated(prism(circle(0, 0, 1, 360), 0, 2));
    const tolerance = 0.002;
    let part = bar;
    for (let i = 0; i < 20; i++) {
      const patch = intersection(
        bar,
        turned(cube(0.85, -0.15, 0.8 + 0.07 * (i % 3), 0.3), 0.017 * i),
      );
      part = union(part, patch, { tolerance });
    }
    const walls = trianglesOf(part).filter((corners) =>
      corners.some(([, , z]) => z !== corners[0][2]),
    );
    const radii = walls.map(([a, b, c]) => Math.hypot(a[0] + b[0] + c[0], a[1] + b[1] + c[1]) / 3);
    expect(1 - Math.min(...radii)).toBeLessThan(4 * tolerance);
  });

  test.each([[{}], [AUTO]])('of union(x) stays as it is under %o', (options) => {
    let part = difference(tilt(sphere(1, 6)), turned(rod(0.1, 0, 0.4, -2, 2), 0.2, 0.1), options);
    const before = count(part);
    for (let i = 0; i < 6; i++)
      part = union({ ...part, positions: part.positions.slice() }, options);
    expect(count(part)).toBeLessThanOrEqual(1.1 * before);
  });

  test('does not run away with no tolerance', () => {
    let part = tilt(box([0, 0, 0], [30, 20, 8]));
    for (let i = 0; i < 20; i++) part = difference(part, tilt(rod(4 + 0.11 * i, 10, 3, 5, 15)));
    expect(count(part)).toBeLessThan(1500);
  });
});

describe('a dense flat face', () => {
  const side = (place) => sheet(12, 12, place);
  const dense = together(
    side((u, v) => [u, v, 1]),
    side((u, v) => [v, u, 0]),
    side((u, v) => [1, u, v]),
    side((u, v) => [0, v, u]),
    side((u, v) => [v, 1, u]),
    side((u, v) => [u, 0, v]),
  );
  const hole = rod(0.5, 0.5, 0.2, 0.8, 2);

  test('loses its inner vertices where it is cut', () => {
    const result = difference(dense, hole, AUTO);
    const top = trianglesOf(result).filter((corners) => corners.every(([, , z]) => z === 1));
    expect(top).toHaveLength(4 * 12 + 16);
  });

  test('is kept by one exact cut', () => {
    const result = difference(dense, hole);
    expect(result.snapped).toBeUndefined();
    expect(count(result)).toBeGreaterThan(6 * 288);
  });
});
