// Where an operand has been put. The page draws by it and the worker computes by it.
import { plus, type Vector } from '../base/vectors.js';
import { rotate } from '../shapes/index.js';

/** An operand is scaled, then turned, both about the middle of its bounds, and then moved. */
export interface Pose {
  readonly offset: readonly number[];
  /** Degrees about x, then y, then z. */
  readonly angles: readonly number[];
  readonly factors: readonly number[];
}

/** Where a linear map takes x, y and z. */
export type Axes = Vector[];

/** The pose of an operand as it was read. */
export const UNMOVED: Pose = { offset: [0, 0, 0], angles: [0, 0, 0], factors: [1, 1, 1] };

/** The three unit vectors. */
export const UNIT_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const DEGREES = 180 / Math.PI;

/** Below this cosine of the turn about y, the turns about x and z cannot be told apart. */
const GIMBAL_LOCK = 1e-9;

/** The linear part of a pose, or undefined if it only moves. */
export function axesOf({ angles, factors }: Pose): Axes | undefined {
  if (angles.every((angle) => angle === 0) && factors.every((factor) => factor === 1)) return;
  return turned(UNIT_AXES, angles).map((axis, k) => plus([0, 0, 0], axis, factors[k]));
}

/** Axes after a turn. Right angles are exact. */
export function turned(axes: Axes, angles: readonly number[]): Axes {
  const { positions } = rotate({ positions: axes.flat() }, angles);
  return [0, 3, 6].map((at) => [positions[at], positions[at + 1], positions[at + 2]]);
}

/** The Euler angles of one turn followed by another about x, y or z. */
export function anglesAfter(angles: readonly number[], axis: number, degrees: number): number[] {
  const [x, y, z] = turned(turned(UNIT_AXES, angles), [0, 0, 0].with(axis, degrees));
  const level = Math.hypot(x[0], x[1]);
  const pitch = Math.atan2(-x[2], level);
  const radians =
    level < GIMBAL_LOCK
      ? [0, pitch, Math.atan2(-y[0], y[1])]
      : [Math.atan2(y[2], z[2]), pitch, Math.atan2(x[1], x[0])];
  return radians.map((angle) => Number((angle * DEGREES).toFixed(3)) + 0);
}

/** The map of points that is linear about a pivot, and then shifts. A mere shift rounds only once. */
export function mapAbout(
  pivot: readonly number[],
  axes: Axes | undefined,
  shift: readonly number[],
) {
  return (x: number, y: number, z: number): Vector => {
    if (!axes) return [x + shift[0], y + shift[1], z + shift[2]];
    const [dx, dy, dz] = [x - pivot[0], y - pivot[1], z - pivot[2]];
    const along = (k: number) =>
      pivot[k] + (axes[0][k] * dx + axes[1][k] * dy + axes[2][k] * dz) + shift[k];
    return [along(0), along(1), along(2)];
  };
}
