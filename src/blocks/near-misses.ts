import { findRoot, singletons, unite } from '../base/union-find.js';
import { plus } from '../base/vectors.js';
import { faceOf, type Refinement } from '../spatial/index.js';
import { outwardOf } from './borders.js';
import { firstHit } from './proximity.js';

/** Where a free border stops just short of something. */
export interface Gap {
  /** The surface whose border it is. */
  surface: number;
  /** The surface that it stops short of; `undefined` for the wall of the box. */
  other: number | undefined;
  /** Its greatest width. */
  width: number;
  /** The point of the border where the gap is that wide. */
  point: [number, number, number];
  /** How much of the border stops short of it. */
  length: number;
}

/** A gap through which blocks leak into each other, measured the way that the border would grow. */
export interface NearMiss extends Gap {
  /** A round `extend` that closes the gap. */
  extend: number;
}

/** Where along each free edge the gap is measured. */
export const SAMPLES = [1 / 64, 1 / 2, 63 / 64];

/**
 * The near misses, widest first. A stretch of border between two contacts counts only if all of it is
 * within reach of something: closing a part would stop no leak. An overshoot points away, and so does
 * not count.
 */
export function nearMissesOf(refinement: Refinement, tips: number[], reach: number): NearMiss[] {
  const misses = stretchesOf(refinement, tips).flatMap((stretch) => {
    const gaps: NearMiss[] = [];
    const isNear = stretch.every((dart) =>
      SAMPLES.every((share) => {
        const gap = gapAt(refinement, dart, share, reach);
        return gap && gaps.push(gap);
      }),
    );
    return isNear ? gaps : [];
  });
  return widestByPair(misses);
}

/** One gap for each pair of surfaces, with their summed length, widest first. */
export function widestByPair<T extends Gap>(gaps: readonly T[]): T[] {
  const found = new Map<string, T>();
  for (const gap of gaps) {
    const key = `${gap.surface} ${gap.other}`;
    const old = found.get(key);
    const widest = old && old.width >= gap.width ? old : gap;
    found.set(key, { ...widest, length: gap.length + (old?.length ?? 0) });
  }
  return [...found.values()].sort((a, b) => b.width - a.width);
}

/** Chains of free darts, broken wherever another surface touches them. */
export function stretchesOf({ map }: Refinement, tips: number[]): number[][] {
  const SHARED = -2;
  const owner = new Int32Array(map.points.count).fill(-1);
  for (const face of map.liveFaces()) {
    const operand = map.input.operand[map.origin(face)];
    for (const point of map.corners.subarray(3 * face, 3 * face + 3)) {
      owner[point] = owner[point] === -1 || owner[point] === operand ? operand : SHARED;
    }
  }
  const parents = singletons(tips.length);
  const tipAt = new Map<number, number>();
  for (const [i, dart] of tips.entries()) {
    for (const point of [map.corners[dart], map.head(dart)]) {
      if (owner[point] !== SHARED) unite(parents, i, tipAt.get(point) ?? i);
      tipAt.set(point, i);
    }
  }
  const stretches = tips.map((): number[] => []);
  for (const [i, dart] of tips.entries()) stretches[findRoot(parents, i)].push(dart);
  return stretches;
}

function gapAt(
  refinement: Refinement,
  dart: number,
  share: number,
  reach: number,
): NearMiss | undefined {
  const { map } = refinement;
  const { points, corners, input } = map;
  const surface = input.operand[map.origin(faceOf(dart))];
  const edge = plus(points.at(map.head(dart)), points.at(corners[dart]), -1);
  const point = plus(points.at(corners[dart]), edge, share);
  const isOther = (face: number): boolean => input.operand[face] !== surface;
  const hit = firstHit(refinement, point, outwardOf(map, dart), reach, isOther);
  if (!hit) return undefined;
  const [width, other] = [hit.distance, input.operand[hit.face]];
  const length = Math.hypot(...edge) / SAMPLES.length;
  const isWall = other === map.operands.length - 1;
  return {
    surface,
    other: isWall ? undefined : other,
    width,
    point,
    length,
    extend: roundUp(1.25 * width || reach / 1e6),
  };
}

/** The next number of the series 1, 2, 5, 10, 20, … */
export function roundUp(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return (
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((round) => round >= value) ??
    value
  );
}
