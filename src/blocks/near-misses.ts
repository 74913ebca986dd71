// The gaps through which blocks leak into each other.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { dot, plus, unit } from '../base/vectors.js';
import { faceOf, type Refinement, type SpatialMap } from '../spatial/index.js';
import { BorderRay } from './border-ray.js';
import { tipsOf } from './borders.js';
import { type FreeEdge, freeEdgeOf } from './chains.js';
import { type Gap, gapTo, widestByPair } from './gaps.js';
import { danglingSheets, isDangling, isOvershoot, surfaceOf } from './pieces.js';
import { closestOnFace, distanceBetween, type FaceHit, lengthOf } from './proximity.js';
import { fillingsOf } from './seal/fillings.js';
import { LONGEST_GROWTH } from './seal/samples.js';
import { isWall, type Sheets, sheetsOf } from './sheets.js';

/** A gap that is still open, measured the way that the border would grow, or else across to a parallel sheet. */
export interface NearMiss extends Gap {
  /** A round `extend` that closes the gap; 0 where only `seal` is sure to, as between parallel sheets. */
  extend: number;
  /** A round `seal` that closes it. */
  seal: number;
}

/** The leading digits of round distances. A seal that is too wide closes what should stay open, so its steps are finer. */
const DIGITS = { extend: [1, 2, 5, 10], seal: [1, 1.5, 2, 3, 4, 5, 6, 8, 10] };
/** A gap is taken to be at most this many times as wide as the way to the nearest surface across the border's. */
const WIDEST = 2;
/** An edge has this many samples for each length of the reach, and at most so many spaces between them. */
const SAMPLES = { perReach: 2, mostSpaces: 32 };
/** A border that leaves a parallel sheet at more than 1° has come through it, or is on its way elsewhere. */
const DIVERGING = Math.sin(Math.PI / 180);

/**
 * The near misses, widest first. A stretch of border between two contacts counts only if all of it is
 * within reach of something: closing a part would stop no leak. An overshoot does not count.
 */
export function nearMissesOf(refinement: Refinement, reach: number): NearMiss[] {
  const { map } = refinement;
  const tips = tipsOf(map).filter((dart) => isDangling(refinement, faceOf(dart)));
  if (tips.length === 0) return [];
  const sheets = sheetsOf(refinement);
  const fins = finsOf(refinement, reach);
  const stretches = stretchesOf(map, tips)
    .filter((stretch) => !stretch.every((dart) => fins.has(faceOf(dart))))
    .map((stretch) => stretch.map((dart) => freeEdgeOf(map, dart)));
  const misses = missesOf(sheets, stretches, reach);
  return widestByPair(misses, (wider, other) => ({
    ...wider,
    extend: Math.max(wider.extend, other.extend),
    seal: Math.max(wider.seal, other.seal),
  }));
}

/** A round value of an option that covers a gap, which was measured at a few points only. */
function toClose(option: keyof typeof DIGITS, width: number, reach: number): number {
  const least = 1.25 * width || reach / 1e6;
  const exponent = Math.floor(Math.log10(least));
  const round = DIGITS[option].map((digit) => Number(`${digit}e${exponent}`));
  return round.find((value) => value >= least) ?? least;
}

/** The gaps along each stretch that is near something all along, but for its holes and slits; and those too. */
function missesOf(sheets: Sheets, stretches: FreeEdge[][], reach: number): NearMiss[] {
  const fillings = fillingsOf(sheets, stretches.flat(), reach);
  const fillingAt = new Map(fillings.flatMap(({ edges, gap }) => edges.map((edge) => [edge, gap])));
  const own = new Set<Gap>();
  const misses = stretches.flatMap((stretch) => {
    const along = missesAlong(
      sheets,
      stretch.filter((edge) => !fillingAt.has(edge)),
      reach,
    );
    for (const gap of along ? stretch.flatMap((edge) => fillingAt.get(edge) ?? []) : [])
      own.add(gap);
    return along ?? [];
  });
  const missOf = (gap: Gap): NearMiss => ({
    ...gap,
    extend: 0,
    seal: toClose('seal', gap.width, reach),
  });
  return [...misses, ...Array.from(own, missOf)];
}

/**
 * The gap at each sample of a stretch, or nothing unless all have one. Most must face theirs: the rest may
 * run towards it, as the risers of a stepped border do.
 */
function missesAlong(sheets: Sheets, stretch: FreeEdge[], reach: number): NearMiss[] | undefined {
  const { map } = sheets;
  const misses: NearMiss[] = [];
  let hasOvershot = true;
  let sideways = stretch.reduce((sum, { length }) => sum + length, 0) / 2;
  for (const edge of stretch) {
    const shares = sharesOf(edge, reach);
    const length = edge.length / shares.length;
    for (const share of shares) {
      const ray = new BorderRay(sheets, edge.dart, share);
      const faced = missAt(map, ray, reach, length);
      const miss = faced ?? missAcross(map, ray, ray.nearest(reach), reach, length);
      if (!faced) sideways -= length;
      if (!miss || sideways < 0) return undefined;
      misses.push(miss);
      hasOvershot &&= !faced || isLeft(map, ray.behind(miss.width));
    }
  }
  return hasOvershot ? [] : misses;
}

/** Where along an edge its gap is measured. Not quite at its ends, which may be contacts. */
function sharesOf({ length }: FreeEdge, reach: number): number[] {
  const spaces = Math.max(
    2,
    Math.min(Math.ceil((SAMPLES.perReach * length) / reach), SAMPLES.mostSpaces),
  );
  return Array.from({ length: spaces + 1 }, (_, i) => (1 + (62 * i) / spaces) / 64);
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
    const extend = toClose('extend', ahead.distance, reach);
    const seal = toClose('seal', widthToSeal(ray, ahead), reach);
    return { ...gapTo(map, face, point, ahead, length), extend, seal };
  }
  const beside = ray.beside(reach);
  const [, across] = (!beside && ray.corner(reach, LONGEST_GROWTH * reach)) || [];
  if (across) return missAcross(map, ray, across, reach, length);
  const diverges = beside && dot(outward, unit(plus(point, beside.point, -1))) > DIVERGING;
  if (diverges && !ray.isEndToEnd(beside, reach)) return undefined;
  return missAcross(map, ray, beside, reach, length);
}

/** The riser of a step may look along its gap at something far off. That is not what its neighbours close. */
function widthToSeal(ray: BorderRay, ahead: FaceHit): number {
  const { distance } = ray.across(ahead, ahead.distance) ?? ahead;
  const near = ray.behind(distance) ? ray.nearest(distance) : ray.transverse(distance);
  return Math.min(distance, WIDEST * (near?.distance ?? distance));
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
    seal: toClose('seal', hit.distance, reach),
  };
}

/** The dangling faces by which a surface that parts two blocks overshoots, by less than some width. */
function finsOf(refinement: Refinement, width: number): Set<number> {
  const pieces = danglingSheets(refinement);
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
