// Many nearly equal tools cross each other everywhere, and the exact map of all of them is quadratic.
import { sampleMean } from '../../base/sample.js';
import { cross, dot, normalOf, plus, type Vector } from '../../base/vectors.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { OperandIndex } from './operands.js';

/** Bars that cross, or bricks, are flush with one or two others. Joining them in pairs would only be slower. */
const LEAST_DEPTH = 3;

/** Whether the middle of a face lies, on average, on several other operands to within the tolerance. */
export function isStacked(map: SpatialMap, tolerance: number): boolean {
  if (map.operands.length <= LEAST_DEPTH || map.input.count === 0) return false;
  const index = new OperandIndex(map);
  const cornersOf = (face: number): Vector[] =>
    [0, 1, 2].map((k) => map.points.at(map.corners[3 * face + k]));
  const depthAt = (face: number): number => {
    const [a, b, c] = cornersOf(face);
    const middle = plus(a, plus(plus(b, a, -1), plus(c, a, -1)), 1 / 3);
    const box = Float64Array.of(
      ...middle.map((x) => x - tolerance),
      ...middle.map((x) => x + tolerance),
    );
    const operands = new Set([map.input.operand[face]]);
    index.search(box, (other) => {
      if (liesOn(middle, cornersOf(other), tolerance)) operands.add(map.input.operand[other]);
    });
    return operands.size - 1;
  };
  return sampleMean(map.input.count, depthAt, 24) >= LEAST_DEPTH;
}

function liesOn(point: Vector, corners: Vector[], tolerance: number): boolean {
  const normal = normalOf(corners[0], corners[1], corners[2]);
  const [a, b, c] = corners.map((corner) => plus(corner, point, -1));
  const isLeft = (p: Vector, q: Vector): boolean => dot(normal, cross(p, q)) >= 0;
  return Math.abs(dot(normal, a)) <= tolerance && isLeft(a, b) && isLeft(b, c) && isLeft(c, a);
}
