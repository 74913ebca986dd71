// Gaps, as they are reported.
import type { Vector } from '../base/vectors.js';
import type { SpatialMap } from '../spatial/index.js';
import type { FaceHit } from './proximity.js';
import { isWall } from './sheets.js';

/** Where a free border stops just short of something. */
export interface Gap {
  /** The surface whose border it is. */
  surface: number;
  /** The surface that it stops short of; `undefined` for the wall of the box. */
  other: number | undefined;
  /** Its greatest width. */
  width: number;
  /** The point of the border where the gap is that wide. */
  point: Vector;
  /** The point across the gap from there. */
  target: Vector;
  /** How much of the border stops short of it. */
  length: number;
}

/** The gap between a point on the border of an input face and what was hit from there. */
export function gapTo(
  map: SpatialMap,
  face: number,
  point: Vector,
  hit: FaceHit,
  length: number,
): Gap {
  const { operand } = map.input;
  const other = isWall(map, hit.face) ? undefined : operand[hit.face];
  return { surface: operand[face], other, width: hit.distance, point, target: hit.point, length };
}

/** One gap for each pair of surfaces, with their summed length, widest first. */
export function widestByPair<T extends Gap>(
  gaps: readonly T[],
  join = (wider: T, _other: T): T => wider,
): T[] {
  const found = new Map<string, T>();
  for (const gap of gaps) {
    const key = `${gap.surface} ${gap.other}`;
    const old = found.get(key);
    const widest = old && old.width >= gap.width ? join(old, gap) : join(gap, old ?? gap);
    found.set(key, { ...widest, length: gap.length + (old?.length ?? 0) });
  }
  return [...found.values()].sort((a, b) => b.width - a.width);
}
