import fc from 'fast-check';
import { expect } from 'vitest';
import { inspect } from '../../../src/3d.js';
import {
  trianglesMeet,
  uprightProjection,
} from '../../../src/blocks/remesh/guards/triangles-meet.js';
import { Points } from '../../../src/exact/spatial/points.js';
import { property } from '../../property.js';

// On so small a lattice, most pairs share a corner, an edge or a plane.
const point = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(1));

property(
  'two triangles meet just when the engine says so',
  3000,
  fc.array(point, { minLength: 6, maxLength: 6 }),
  (corners) => {
    const points = new Points(6);
    const ids = corners.map((xyz) => points.add(...xyz));
    const views = [ids.slice(0, 3), ids.slice(3)].map((triangle) =>
      uprightProjection(points, ...triangle),
    );
    fc.pre(!views.includes(undefined));
    const { selfIntersections } = inspect({ positions: corners.flat() });
    expect(trianglesMeet(points, views[0], ...ids)).toBe(selfIntersections > 0);
  },
);
