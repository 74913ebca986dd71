// Geometry as the stages draw it. The worker makes it, so it is plain data.
import type { Position } from '../formats/index.js';

/** The least x, y and z, and then the greatest. */
export type Bounds = number[];

/** Polygons and lines, in their own doubles. */
export interface FlatShape {
  bounds: Bounds;
  polygons: Position[][][];
  lines: Position[][];
}

/**
 * Triangles, segments and dots. A graphics card has single precision, so coordinates are measured
 * from the middle of `bounds`, in radii: survey coordinates lose nothing that could be seen.
 */
export interface SolidShape {
  bounds: Bounds;
  positions?: Float32Array;
  indices?: Uint32Array;
  /** Red, green and blue at each of `positions`. */
  colors?: Float32Array;
  /** The two ends of each segment. */
  edges?: Float32Array;
  dots?: Float32Array;
}

/** A shape of either dimension. */
export type Drawable = FlatShape | SolidShape;

/** Whether the bounds are those of nothing. */
export function isEmpty(bounds: Bounds): boolean {
  return !(bounds[0] <= bounds[3]);
}

/** The middle of some bounds. */
export function middleOf(bounds: Bounds): number[] {
  return [0, 1, 2].map((k) => (isEmpty(bounds) ? 0 : (bounds[k] + bounds[k + 3]) / 2));
}

/** Half the diagonal of some bounds, or 1 if they have none. */
export function radiusOf(bounds: Bounds): number {
  if (isEmpty(bounds)) return 1;
  return Math.hypot(...[0, 1, 2].map((k) => bounds[k + 3] - bounds[k])) / 2 || 1;
}

/** The bounds of several. */
export function enclosing(all: readonly Bounds[]): Bounds {
  return all.reduce(
    (box, next) => box.map((value, k) => (k < 3 ? Math.min : Math.max)(value, next[k])),
    [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity],
  );
}

/** Flat x, y and z as a `SolidShape` with these bounds holds them. */
export function localized(xyz: ArrayLike<number>, bounds: Bounds): Float32Array {
  const [middle, radius] = [middleOf(bounds), radiusOf(bounds)];
  const local = new Float32Array(xyz.length);
  for (let at = 0; at < local.length; at += 3) {
    for (let k = 0; k < 3; k++) local[at + k] = (xyz[at + k] - middle[k]) / radius;
  }
  return local;
}

/** A dot at one point. */
export function dotAt(point: readonly number[]): SolidShape {
  return { bounds: [...point, ...point], dots: new Float32Array(3) };
}

/** A line between two points. */
export function segmentBetween(from: readonly number[], to: readonly number[]): SolidShape {
  const bounds = enclosing([dotAt(from).bounds, dotAt(to).bounds]);
  return { bounds, edges: localized([...from, ...to], bounds) };
}
