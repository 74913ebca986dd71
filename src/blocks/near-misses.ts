// The gaps through which blocks leak into each other.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { dot, plus, unit } from '../base/vectors.js';
import { faceOf, type Refinement, type SpatialMap } from '../spatial/index.js';
import { BorderRay } from './border-ray.js';
import { tipsOf } from './borders.js';
import { boundsOf, diagonalOf } from './container.js';
import { type Gap, gapTo, widestByPair } from './gaps.js';
import { danglingPieces, isOvershoot, surfaceOf } from './pieces.js';
import { closestOnFace, distanceBetween, type FaceHit, lengthOf } from './proximity.js';
import { isWall, type Sheets, sheetsOf } from './sheets.js';

/** A gap that is still open, measured the way that the border would grow, or else across to a parallel sheet. */
export interface NearMiss extends Gap {
  /** A round `extend` that closes the gap; 0 where the sheets are parallel, and only `seal` does. */
  extend: number;
  /** A round `seal` that closes it. */
  seal: number;
}

/** Near misses count up to this share of the box's diagonal. */
const REACH = 1 / 200;
/** A grid that surfaces are contoured on has at least this many cells along a side. */
const COARSEST_GRID = 8;
/** Where along each free edge the gap is measured. */
const SAMPLES = [1 / 64, 1 / 2, 63 / 64];
/** A border that leaves a parallel sheet at more than 1° has come through it, or is on its way elsewhere. */
const DIVERGING = Math.sin(Math.PI / 180);

/**
 * The widest gap that counts by default. A surface that stops short of the walls on four sides was probably
 * contoured on a grid. It then ends half a cell from them, and may have to grow three cells to meet another.
 */
export function reachOf({ operands, points, corners }: SpatialMap, box: number[]): number {
  let reach = REACH * diagonalOf(box);
  for (const { start, end } of operands.slice(0, -1)) {
    const own = boundsOf([
      { positions: points.xyz, indices: corners.subarray(3 * start, 3 * end) },
    ]);
    const pairs = [0, 1, 2]
      .map((k) => [own[k] - box[k], box[k + 3] - own[k + 3]])
      .filter((gaps, k) =>
        gaps.every((gap) => gap > 0 && gap <= (box[k + 3] - box[k]) / COARSEST_GRID),
      );
    if (pairs.length >= 2)
      reach = Math.max(
        reach,
        6 * Math.min(...pairs.map((gaps) => Math.max(...gaps))),
        2 * Math.max(...pairs.flat()),
      );
  }
  return reach;
}

/**
 * The near misses, widest first. A stretch of border between two contacts counts only if all of it is
 * within reach of something: closing a part would stop no leak. An overshoot does not count.
 */
export function nearMissesOf(refinement: Refinement, reach: number): NearMiss[] {
  const { map } = refinement;
  const tips = tipsOf(map);
  if (tips.length === 0) return [];
  const sheets = sheetsOf(refinement);
  const fins = finsOf(refinement, reach);
  const misses = stretchesOf(map, tips)
    .filter((stretch) => !stretch.every((dart) => fins.has(faceOf(dart))))
    .flatMap((stretch) => missesAlong(sheets, stretch, reach));
  return widestByPair(misses, (wider, other) => ({
    ...wider,
    extend: Math.max(wider.extend, other.extend),
    seal: Math.max(wider.seal, other.seal),
  }));
}

/** A round distance, of the series 1, 2, 5, 10, 20, …, that covers a gap that was measured at a few points. */
function distanceToClose(width: number, reach: number): number {
  const least = 1.25 * width || reach / 1e6;
  const exponent = Math.floor(Math.log10(least));
  return (
    [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((round) => round >= least) ??
    least
  );
}

/**
 * The gap at each sample of a stretch, or nothing unless all have one. Most must face theirs: the rest may
 * run towards it, as the risers of a stepped border do.
 */
function missesAlong(sheets: Sheets, stretch: number[], reach: number): NearMiss[] {
  const { map } = sheets;
  const misses: NearMiss[] = [];
  let hasOvershot = true;
  let sideways = stretch.reduce((sum, dart) => sum + lengthOf(map, dart), 0) / 2;
  for (const dart of stretch) {
    const length = lengthOf(map, dart) / SAMPLES.length;
    for (const share of SAMPLES) {
      const ray = new BorderRay(sheets, dart, share);
      const faced = missAt(map, ray, reach, length);
      const miss = faced ?? missAcross(map, ray, ray.nearest(reach), reach, length);
      if (!faced) sideways -= length;
      if (!miss || sideways < 0) return [];
      misses.push(miss);
      hasOvershot &&= !faced || isLeft(map, ray.behind(miss.width));
    }
  }
  return hasOvershot ? [] : misses;
}

function missAt(
  map: SpatialMap,
  ray: BorderRay,
  reach: number,
  length: number,
): NearMiss | undefined {
  const { face, point, outward } = ray;
  const ahead = ray.ahead(reach);
  if (ahead && isLeft(map, ahead)) {
    const { distance } = ray.across(ahead, ahead.distance) ?? ahead;
    const [extend, seal] = [ahead.distance, distance].map((width) => distanceToClose(width, reach));
    return { ...gapTo(map, face, point, ahead, length), extend, seal };
  }
  const beside = ray.beside(reach);
  const diverges = beside && dot(outward, unit(plus(point, beside.point, -1))) > DIVERGING;
  if (diverges && !ray.isEndToEnd(beside, reach)) return undefined;
  return missAcross(map, ray, beside, reach, length);
}

/** A gap that no growth of the border would close. */
function missAcross(
  map: SpatialMap,
  { face, point }: BorderRay,
  hit: FaceHit | undefined,
  reach: number,
  length: number,
): NearMiss | undefined {
  if (!hit || !isLeft(map, hit)) return undefined;
  return {
    ...gapTo(map, face, point, hit, length),
    extend: 0,
    seal: distanceToClose(hit.distance, reach),
  };
}

/** The dangling faces by which a surface that parts two blocks overshoots, by less than some width. */
function finsOf(refinement: Refinement, width: number): Set<number> {
  const pieces = danglingPieces(refinement);
  return new Set(pieces.filter((piece) => isOvershoot(refinement, piece, width)).flat());
}

/** Whether an input face is still there where it was hit, and was not trimmed, stopped or eroded. */
function isLeft(map: SpatialMap, hit: FaceHit | undefined): boolean {
  if (!hit) return false;
  const { face, point } = hit;
  if (isWall(map, face) || !map.gone[face]) return true;
  const roundoff = 2 ** -40 * Math.hypot(...point, lengthOf(map, 3 * face));
  let isOnPiece = false;
  map.forEachPiece(face, (piece) => {
    isOnPiece ||= distanceBetween(point, closestOnFace(map, piece, point)) <= roundoff;
  });
  return isOnPiece;
}

/** Chains of free darts, broken wherever another surface touches them. */
function stretchesOf(map: SpatialMap, tips: number[]): number[][] {
  const SHARED = -2;
  const owner = new Int32Array(map.points.count).fill(-1);
  for (const face of map.liveFaces()) {
    const operand = surfaceOf(map, face);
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
