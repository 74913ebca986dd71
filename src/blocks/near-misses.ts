import { findRoot, singletons, unite } from '../base/union-find.js';
import { cross, dot, plus, type Vector } from '../base/vectors.js';
import { faceOf } from '../mesh/darts.js';
import type { Refinement } from '../spatial/refine.js';
import { outwardOf } from './outward.js';

/** A free border that stops just short of something, so that blocks leak into each other there. */
export interface NearMiss {
  /** The surface whose border it is. */
  surface: number;
  /** The surface that it stops short of; `undefined` for the wall of the box. */
  other: number | undefined;
  /** The greatest gap, measured the way that the border would grow. */
  width: number;
  /** The point of the border where the gap is that wide. */
  point: [number, number, number];
  /** How much of the border stops short of it. */
  length: number;
  /** A round `extend` that closes the gap. */
  extend: number;
}

/** Where along each free edge the gap is measured. */
const SAMPLES = [1 / 64, 1 / 2, 63 / 64];

/**
 * The near misses, widest first. A stretch of border between two contacts counts only if all of it is
 * within reach of something: closing a part would stop no leak. An overshoot points away, and so does
 * not count.
 */
export function nearMissesOf(refinement: Refinement, tips: number[], reach: number): NearMiss[] {
  const found = new Map<string, NearMiss>();
  for (const stretch of stretchesOf(refinement, tips)) {
    const gaps: NearMiss[] = [];
    const isNear = stretch.every((dart) =>
      SAMPLES.every((share) => {
        const gap = gapAt(refinement, dart, share, reach);
        return gap && gaps.push(gap);
      }),
    );
    for (const gap of isNear ? gaps : []) {
      const key = `${gap.surface} ${gap.other}`;
      const old = found.get(key);
      const widest = old && old.width >= gap.width ? old : gap;
      found.set(key, { ...widest, length: gap.length + (old?.length ?? 0) });
    }
  }
  return [...found.values()].sort((a, b) => b.width - a.width);
}

/** Chains of free darts, broken wherever another surface touches them. */
function stretchesOf({ map }: Refinement, tips: number[]): number[][] {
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
  { map, index }: Refinement,
  dart: number,
  share: number,
  reach: number,
): NearMiss | undefined {
  const { points, corners, input } = map;
  const surface = input.operand[map.origin(faceOf(dart))];
  const edge = plus(points.at(map.head(dart)), points.at(corners[dart]), -1);
  const point = plus(points.at(corners[dart]), edge, share);
  const direction = outwardOf(map, dart);
  const end = plus(point, direction, reach);
  const box = Float64Array.of(
    ...point.map((x, k) => Math.min(x, end[k])),
    ...point.map((x, k) => Math.max(x, end[k])),
  );
  let width = reach;
  let other = -1;
  index.search(box, (face) => {
    const [a, b, c] = [0, 1, 2].map((k) => plus(points.at(corners[3 * face + k]), point, -1));
    const distance = distanceToTriangle(direction, a, b, c);
    if (input.operand[face] === surface || !(distance >= 0 && distance <= width)) return;
    width = distance;
    other = input.operand[face];
  });
  if (other < 0) return undefined;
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

/** Along a ray from the origin; NaN if it misses. */
function distanceToTriangle(direction: Vector, a: Vector, b: Vector, c: Vector): number {
  const weights = [cross(b, c), cross(c, a), cross(a, b)].map((normal) => dot(normal, direction));
  const isHit = weights.every((w) => w >= 0) || weights.every((w) => w <= 0);
  return isHit ? dot(a, cross(b, c)) / (weights[0] + weights[1] + weights[2]) : Number.NaN;
}

/** The next number of the series 1, 2, 5, 10, 20, … */
function roundUp(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return (
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((round) => round >= value) ??
    value
  );
}
