// Picking a cell by its place, as a user of the viewer does with a pointer.
import { CorefineError, describeValue } from '../base/errors.js';
import { cross, dot, normalOf, plus, type Vector } from '../base/vectors.js';
import { isValue, mismatch, pointsOf, toMesh } from '../gmap/kernel.js';
import type { Body } from './naming/body.js';
import { best } from './naming/cells.js';

/** A dart, and the corners of a point, a segment or a triangle of its cell. */
type Simplex = [dart: number, corners: Vector[]];

/** A dart of the vertex (0), edge (1) or boundary face (2) that is nearest a point. A bridge is no edge. */
export function cellNear(body: Body, dimension: number, point: ArrayLike<number>): number {
  if (![0, 1, 2].includes(dimension)) {
    const wanted = 'Give 0 for a vertex, 1 for an edge or 2 for a face';
    throw new CorefineError('BAD_ARGUMENT', `${wanted}, not ${describeValue(dimension)}.`);
  }
  if (!isValue('vec3', point))
    throw new CorefineError('BAD_ARGUMENT', `The point ${mismatch('vec3', point)}.`);
  pointsOf(body.map.store);
  const simplices = dimension === 2 ? trianglesOf(body) : cellsOf(body, dimension);
  if (simplices.length === 0) throw new CorefineError('NO_GEOMETRY', 'The body has no such cell.');
  const place = Array.from(point) as Vector;
  return best(simplices, ([, corners]) => -distanceTo(corners, place))[0][0];
}

function cellsOf(body: Body, dimension: number): Simplex[] {
  const { map } = body;
  const bridges = body.bridgeDarts.bridgesAmong(dimension === 1 ? map.darts() : []);
  const endsOf = (dart: number) => (dimension === 1 ? [dart, map.alpha(0, dart)] : [dart]);
  return map
    .cells(dimension)
    .filter((dart) => !bridges.has(dart))
    .map((dart) => [dart, endsOf(dart).map((end) => map.get('point', end) as Vector)]);
}

function trianglesOf({ map }: Body): Simplex[] {
  const { positions, indices, darts } = toMesh(map, { triangles: true });
  const at = (vertex: number) =>
    Array.from(positions.subarray(3 * vertex, 3 * vertex + 3)) as Vector;
  return Array.from(darts, (dart, t) => [dart, Array.from(indices.subarray(3 * t, 3 * t + 3), at)]);
}

function distanceTo(corners: Vector[], point: Vector): number {
  const sides = corners.map((from, k) => ({
    along: plus(corners[(k + 1) % corners.length], from, -1),
    offset: plus(point, from, -1),
  }));
  if (corners.length === 3) {
    const normal = normalOf(corners[0], corners[1], corners[2]);
    if (sides.every(({ along, offset }) => dot(cross(along, offset), normal) > 0))
      return Math.abs(dot(sides[0].offset, normal));
  }
  const distances = sides.map(({ along, offset }) => {
    const t = Math.min(Math.max(dot(offset, along) / dot(along, along) || 0, 0), 1);
    return Math.hypot(...plus(offset, along, -t));
  });
  return Math.min(...distances);
}
