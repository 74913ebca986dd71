import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';

/** Three unit axes, a centre and three half widths, in a row. */
export type OrientedBox = number[];

const CENTRE = 9;
const HALVES = 12;

/**
 * Every box is widened by this share of its size: thousands of times what roundoff, and axes that are
 * not quite square, can take from it. So boxes that are apart hold triangles that are, and a wider
 * margin would only cost time. An overflow gives NaN, which parts nothing.
 */
export const MARGIN = 2 ** -40;

const UPRIGHT = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Axes along the longest edges, square to the faces, and across: from a sample of the triangles. */
export function frameOf(xyz: Float64Array, corners: number[]): number[] {
  const at = (i: number): Vector => [
    xyz[3 * corners[i]],
    xyz[3 * corners[i] + 1],
    xyz[3 * corners[i] + 2],
  ];
  const gather = (total: Vector, v: Vector): Vector => plus(total, v, dot(total, v) < 0 ? -1 : 1);
  const longer = (e: Vector, f: Vector): Vector => (dot(e, e) > dot(f, f) ? e : f);
  let along: Vector = [0, 0, 0];
  let normal: Vector = [0, 0, 0];
  for (let i = 0; i < corners.length; i += 3 * Math.ceil(corners.length / 24)) {
    const ab = plus(at(i + 1), at(i), -1);
    const ac = plus(at(i + 2), at(i), -1);
    along = gather(along, longer(longer(ab, ac), plus(ab, ac, -1)));
    normal = gather(normal, cross(ab, ac));
  }
  const first = unit(along);
  const second = unit(cross(first, unit(cross(first, unit(normal)))));
  const third = cross(first, second);
  const isSquare = Math.abs(dot(third, third) - 1) + Math.abs(dot(first, second)) < MARGIN / 256;
  return isSquare ? first.concat(second, third) : UPRIGHT;
}

/** The box of some points, on given axes, and widened by `reach`. */
export function boxAround(
  xyz: Float64Array,
  points: number[],
  axes: number[],
  reach = 0,
): OrientedBox {
  const x = xyz[3 * points[0]];
  const y = xyz[3 * points[0] + 1];
  const z = xyz[3 * points[0] + 2];
  const box = axes.concat(x, y, z, 0.5, 0.5, 0.5);
  for (let k = 0; k < 3; k++) {
    let low = 0;
    let high = 0;
    for (let i = 1; i < points.length; i++) {
      const at = 3 * points[i];
      const depth = along(box, 3 * k, xyz[at] - x, xyz[at + 1] - y, xyz[at + 2] - z);
      low = Math.min(low, depth);
      high = Math.max(high, depth);
    }
    for (let j = 0; j < 3; j++) box[CENTRE + j] += (axes[3 * k + j] * (low + high)) / 2;
    box[HALVES + k] = (high - low) / 2;
  }
  const offset = Math.abs(box[CENTRE]) + Math.abs(box[CENTRE + 1]) + Math.abs(box[CENTRE + 2]);
  const margin = MARGIN * (halfExtentOf(box) + offset / 256) + 1e-300;
  for (let k = 0; k < 3; k++) box[HALVES + k] += margin + reach;
  return box;
}

/** The centre. */
export const centreOf = (box: OrientedBox): Vector => [
  box[CENTRE],
  box[CENTRE + 1],
  box[CENTRE + 2],
];

/** The axis that is square to the faces. */
export const faceAxisOf = (box: OrientedBox): Vector => [box[3], box[4], box[5]];

/** The sum of the half widths. */
export const halfExtentOf = (box: OrientedBox): number =>
  box[HALVES] + box[HALVES + 1] + box[HALVES + 2];

/** An eighth of the surface area. */
export function surfaceAreaOf(box: OrientedBox): number {
  return box[HALVES] * box[HALVES + 1] + (box[HALVES] + box[HALVES + 1]) * box[HALVES + 2];
}

/** How far the box reaches from its centre in a direction. */
export function radiusAlong(box: OrientedBox, x: number, y: number, z: number): number {
  return (
    box[HALVES] * Math.abs(along(box, 0, x, y, z)) +
    box[HALVES + 1] * Math.abs(along(box, 3, x, y, z)) +
    box[HALVES + 2] * Math.abs(along(box, 6, x, y, z))
  );
}

/** Whether an axis of either box parts the two, or the direction square to their long axes does. */
export function areSeparate(a: OrientedBox, b: OrientedBox): boolean {
  for (let i = 0; i < 18; i += 3) {
    const box = i < 9 ? a : b;
    const at = (i + 3) % 9;
    if (isParting(a, b, box[at], box[at + 1], box[at + 2])) return true;
  }
  return isParting(
    a,
    b,
    a[1] * b[2] - a[2] * b[1],
    a[2] * b[0] - a[0] * b[2],
    a[0] * b[1] - a[1] * b[0],
  );
}

/** Whether the box is clear of the line along an axis through a point. */
export function missesLine(box: OrientedBox, point: Vector, axis: number): boolean {
  const i = (axis + 1) % 3;
  const j = (axis + 2) % 3;
  const u = point[i] - box[CENTRE + i];
  const v = point[j] - box[CENTRE + j];
  const direction: Vector = [0, 0, 0];
  for (let at = 0; at < 9; at += 3) {
    direction[i] = box[at + j];
    direction[j] = -box[at + i];
    const gap = Math.abs(u * direction[i] + v * direction[j]);
    if (gap > radiusAlong(box, direction[0], direction[1], direction[2]) + 1e-300) return true;
  }
  return false;
}

/** A bit for each of the six sides of a box. */
export const ALL_SIDES = 0b111111;

/** Those of some sides of the box that a point is beyond. */
export function sidesBeyond(
  box: OrientedBox,
  xyz: Float64Array,
  point: number,
  among: number,
): number {
  const x = xyz[3 * point] - box[CENTRE];
  const y = xyz[3 * point + 1] - box[CENTRE + 1];
  const z = xyz[3 * point + 2] - box[CENTRE + 2];
  const margin = MARGIN * (Math.abs(x) + Math.abs(y) + Math.abs(z));
  let sides = 0;
  for (let k = 0; k < 3; k++) {
    if ((among & (0b1001 << k)) === 0) continue;
    const depth = along(box, 3 * k, x, y, z);
    if (Math.abs(depth) > box[HALVES + k] + margin) sides |= (depth > 0 ? 1 : 8) << k;
  }
  return sides & among;
}

function isParting(a: OrientedBox, b: OrientedBox, x: number, y: number, z: number): boolean {
  const gap =
    (a[CENTRE] - b[CENTRE]) * x +
    (a[CENTRE + 1] - b[CENTRE + 1]) * y +
    (a[CENTRE + 2] - b[CENTRE + 2]) * z;
  return Math.abs(gap) > radiusAlong(a, x, y, z) + radiusAlong(b, x, y, z) + 1e-300;
}

function along(box: OrientedBox, axis: number, x: number, y: number, z: number): number {
  return box[axis] * x + box[axis + 1] * y + box[axis + 2] * z;
}
