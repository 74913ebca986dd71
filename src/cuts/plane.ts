// Planes as users give them, and the meshes that stand for them in a refinement.
import { CorefineError, describeValue } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import { dot, plus, unit, type Vector } from '../base/vectors.js';
import { timesPowerOfTwo } from '../exact/numbers/dyadic.js';
import type { Extent, MeshInput } from '../mesh/index.js';

/** A plane through a point. Its normal points to its front, and may have any length. */
export interface Plane {
  point: ArrayLike<number>;
  normal: ArrayLike<number>;
}

/** A plane that has been checked. The largest component of its normal is between 1/2 and 2. */
export interface CheckedPlane {
  point: Vector;
  normal: Vector;
}

/** Whether a cutter is meant as a plane, and not as a mesh. */
export function isPlane(cutter: unknown): cutter is Plane {
  const has = (key: string): boolean => key in Object(cutter);
  return !has('positions') && (has('normal') || has('point'));
}

/** Refuses anything but a plane. */
export function checkPlane(plane: Plane): CheckedPlane {
  if (!isPlane(plane)) refuse(`The plane is ${describeValue(plane)}. Give { point, normal }.`);
  const [point, normal] = [checkVector(plane, 'point'), checkVector(plane, 'normal')];
  const largest = Math.max(...normal.map(Math.abs));
  if (largest === 0)
    refuse('The normal of the plane is zero. Give a direction, such as [0, 0, 1].');
  const exponent = -Math.floor(Math.log2(largest));
  return { point, normal: normal.map((value) => timesPowerOfTwo(value, exponent)) as Vector };
}

function checkVector(plane: Plane, key: keyof Plane): Vector {
  const values = Array.from(plane[key] ?? []);
  const isCoordinate = (value: number): boolean =>
    Number.isFinite(value) && Math.abs(value) <= MAX_COORDINATE;
  if (values.length === 3 && values.every(isCoordinate)) return values as Vector;
  const given = values.length > 0 ? `[${values.slice(0, 9)}]` : describeValue(plane[key]);
  refuse(`The ${key} of the plane is ${given}. Give three finite numbers, as [x, y, z].`);
}

function refuse(sentence: string): never {
  throw new CorefineError('BAD_ARGUMENT', sentence);
}

/** One triangle of a plane, which reaches past an extent all round. */
export function sheetOf(plane: CheckedPlane, extent: Extent): MeshInput {
  return { positions: cornersOn(plane, extent).flat() };
}

/** A prism under that triangle, which holds all of the extent that is behind the plane. */
export function halfSpaceOf(plane: CheckedPlane, extent: Extent): MeshInput {
  const top = cornersOn(plane, extent);
  const axis = mainAxis(plane.normal);
  const sign = Math.sign(plane.normal[axis]);
  const heights = [...top, extent.low, extent.high].map((corner) => sign * corner[axis]);
  const floor = sign * (Math.min(...heights) - reachOf(extent));
  const bottom = top.map((corner) => corner.map((value, k) => (k === axis ? floor : value)));
  return {
    positions: [...top, ...bottom].flat(),
    indices: [0, 1, 2, 5, 4, 3, 0, 3, 4, 0, 4, 1, 1, 4, 5, 1, 5, 2, 2, 5, 3, 2, 3, 0],
  };
}

/**
 * The corners are whole steps from the plane's point, along two directions that are exactly square to
 * its normal. So they lie exactly in a plane along the axes, or in one given by short numbers.
 */
function cornersOn({ point, normal }: CheckedPlane, extent: Extent): Vector[] {
  const k = mainAxis(normal);
  const [i, j] = [(k + 1) % 3, (k + 2) % 3];
  const reach = reachOf(extent);
  const middle = plus(extent.low, plus(extent.high, extent.low, -1), 0.5);
  const direction = unit(normal);
  const height = dot(plus(point, middle, -1), direction);
  // A plane that misses by far is brought nearer, which changes nothing and keeps the numbers small.
  const start =
    Math.abs(height) > 2 * reach ? plus(middle, direction, 2 * reach * Math.sign(height)) : point;
  const sign = Math.sign(normal[k]);
  const stepAlong = (axis: number): Vector => {
    const step: Vector = [0, 0, 0];
    step[axis] = reach * sign * normal[k];
    step[k] = -reach * sign * normal[axis];
    return step;
  };
  const [u, v] = [stepAlong(i), stepAlong(j)];
  const [a, b] = [(middle[i] - start[i]) / u[i], (middle[j] - start[j]) / v[j]].map(Math.round);
  const cornerAt = (across: number, up: number): Vector =>
    plus(start, plus(plus([0, 0, 0], u, a + sign * across), v, b + up));
  return [cornerAt(-2, -2), cornerAt(6, -2), cornerAt(-2, 6)];
}

function mainAxis(normal: Vector): number {
  const sizes = normal.map(Math.abs);
  return sizes.indexOf(Math.max(...sizes));
}

/** A power of two that is no less than the size. */
function reachOf({ size }: Extent): number {
  return 2 ** Math.ceil(Math.log2(size || 1));
}
