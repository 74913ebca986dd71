import fc from 'fast-check';
import { expect, test } from 'vitest';
import { area, union } from '../../src/2d.js';
import { inspect } from '../../src/3d.js';
import * as shapes from '../../src/shapes/index.js';
import { boundsOf, expectSolid, square, unpairedEdges } from './support.js';

const {
  box,
  cone,
  cylinder,
  extrude,
  revolve,
  rotate,
  scale,
  sphere,
  torus,
  transform,
  translate,
} = shapes;
const polygonArea = (n) => (n / 2) * Math.sin((2 * Math.PI) / n);

test('primitives are valid solids of the right size', () => {
  expectSolid(box([1, 2, 3]), 6);
  expectSolid(cylinder({ radius: 2, height: 3, segments: 7 }), 12 * polygonArea(7));
  expectSolid(cone({ radius: 1, height: 3 }), polygonArea(32));
  expectSolid(cone({ radius: 0, topRadius: 1, height: 3 }), polygonArea(32));
  expectSolid(cone({ radius: 2, topRadius: 1, height: 3, segments: 4 }), 14);
  expectSolid(sphere({ radius: 1, segments: 4 }), 4 / 3);
  expectSolid(
    torus({ radius: 3, tubeRadius: 1, segments: 8, tubeSegments: 4 }),
    12 * polygonArea(8),
  );
  expect(boundsOf(box(2, { center: true })).flat()).toEqual([-1, -1, -1, 1, 1, 1]);
  expect(boundsOf(cylinder({ radius: 1, height: 4 })).flat()).toEqual([-1, -1, 0, 1, 1, 4]);
});

test('an extrusion of any rings has their area, and is manifold where they touch', () => {
  expectSolid(extrude([square(0, 0, 4), square(1, 1, 1)], 3), 45);
  expectSolid(extrude(square(0, 0, 2).reverse(), 1), 4);
  const ring = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 3, maxLength: 9 });
  const holds = (rings) => {
    fc.pre(area(rings) > 0);
    const solid = extrude(rings, 2);
    expect(unpairedEdges(solid)).toBe(0);
    expect(inspect(solid).volume).toBeCloseTo(2 * area(rings), 9);
  };
  const outlines = fc.array(ring, { minLength: 1, maxLength: 3 }).map((rings) => union(rings));
  fc.assert(fc.property(outlines, holds), { seed: 1, numRuns: 200 });
});

test('a revolution may be partial, hollow, or touch the axis', () => {
  const hollow = [square(1, 0, 3), square(2, 1, 1)];
  expectSolid(revolve(hollow, { segments: 4 }), 80);
  expectSolid(revolve(hollow, { segments: 4, angle: 270 }), 60);
  expectSolid(revolve(square(0, 0, 1), { segments: 4, angle: 180 }), 1);
  const quarter = revolve(square(0, 0, 1), { segments: 4, angle: -90 });
  expectSolid(quarter, 0.5);
  expect(boundsOf(quarter)[0][1]).toBe(-1);
});

test('rotations go about x, then y, then z, and right angles are exact', () => {
  expect(boundsOf(rotate(box([1, 2, 3]), [90, 0, -270])).flat()).toEqual([0, 0, 0, 3, 1, 2]);
  for (let degrees = -400; degrees < 400; degrees += 15) {
    const [x, y] = rotate({ positions: [1, 0, 0], indices: [] }, [0, 0, degrees]).positions;
    expect(x).toBeCloseTo(Math.cos((degrees * Math.PI) / 180), 14);
    expect(y).toBeCloseTo(Math.sin((degrees * Math.PI) / 180), 14);
  }
});

test('a mirrored mesh faces outward, and a single one stays single', () => {
  expectSolid(scale(box([1, 2, 3]), [-1, 1, 2]), 12);
  const swapped = transform(box([1, 2, 3]), [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1]);
  expectSolid(swapped, 6);
  expect(boundsOf(swapped).flat()).toEqual([5, 0, 0, 7, 1, 3]);
  expect(translate({ positions: new Float32Array(9) }, [1, 0, 0]).precision).toBe('float32');
});

test.each([
  [() => box([1, 0, 1]), /above zero/],
  [() => box([1, 2]), /three numbers/],
  [() => cylinder({ radius: 1 }), /height is undefined/],
  [() => cylinder({ radius: 1, height: 1, segment: 9 }), /Did you mean segments/],
  [() => sphere({ radius: 1, segments: 1e6 }), /fewer segments/],
  [() => torus({ radius: 1, tubeRadius: 1 }), /less than the radius/],
  [() => extrude([], 1), /no area/],
  [() => extrude(square(0, 0, 1), -1), /height is -1/],
  [() => revolve(square(-1, 0, 2)), /cross x = 0/],
  [() => scale(box(1), [1, 0, 1]), /other than zero/],
  [() => transform(box(1), [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]), /column by column/],
])('%s is refused', (call, sentence) => {
  expect(call).toThrow(sentence);
  expect(call).toThrow(shapes.CorefineError);
});
