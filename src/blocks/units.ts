// Stratigraphic units: each is named for the horizon at its top.
import { minor } from '../base/vectors.js';
import {
  BACK,
  cellsOf,
  FRONT,
  type Options,
  type Refinement,
  type SpatialMap,
} from '../spatial/index.js';
import type { BlocksOptions, NamedSurface, SurfaceInput } from './options.js';
import { areaOfFaces, isDangling, liesOn, operandsAt } from './pieces.js';
import { ANY_HEIGHT, centreOf, firstHit } from './proximity.js';

/** A horizon that covers less than this share of a block's plan only grazes it. */
const GRAZING = 1e-3;
/** How many places of each horizon are compared to tell which way is up. */
const SOUNDINGS = 200;
/** Overshoots dangle too, but not this share of a horizon. */
const LEAKING = 0.05;

/** 1 if z is elevation, and -1 if it is depth: as the options say, or the files, or else the horizons' order. */
export function upOf(
  refinement: Refinement,
  surfaces: readonly SurfaceInput[],
  horizons: NamedSurface[],
  options: BlocksOptions,
): number {
  const declared = surfaces.find(({ axes }) => axes?.zPositive)?.axes?.zPositive;
  const depth = options.depth ?? (declared && declared === 'Depth');
  const byAge = upByAge(refinement, horizons);
  if (depth === undefined) return byAge || 1;
  const up = depth ? -1 : 1;
  if (byAge === -up)
    options.onWarning?.(
      `With z as ${depth ? 'depth' : 'elevation'}, the later horizons lie above the earlier ones. Give the youngest first.`,
    );
  return up;
}

/**
 * For each volume, its unit: the oldest horizon on top of it, or else the one before the youngest under
 * it. A volume that touches no horizon is in the unit of the neighbour that it touches most.
 */
export function unitsOf(
  refinement: Refinement,
  horizons: NamedSurface[],
  up: number,
): (string | undefined)[] {
  const ages = coversOf(refinement, horizons, up).map((cover) => {
    const least = GRAZING * Math.max(...cover.map(Math.abs));
    const [top, floor] = [
      cover.findLastIndex((area) => area > least),
      cover.findIndex((area) => area < -least),
    ];
    if (top >= 0) return top;
    return floor >= 0 ? floor - 1 : undefined;
  });
  if (ages.includes(undefined, 1)) spreadAges(refinement, ages);
  return ages.map((age) => horizons[age ?? -1]?.name);
}

/** Warns of each horizon that has one block on both its sides, since two units are then counted as one. */
export function warnOfLeaks(
  refinement: Refinement,
  horizons: NamedSurface[],
  { onWarning }: Options,
): void {
  const { map } = refinement;
  const live = [...map.liveFaces()];
  for (const { name, operands } of horizons) {
    const faces = live.filter((face) => liesOn(map, face, operands));
    const dangling = faces.filter((face) => isDangling(refinement, face));
    if (areaOfFaces(map, dangling) > LEAKING * areaOfFaces(map, faces))
      onWarning?.(
        `${name} does not part the units above and below it, so their volumes are mixed. Seal its gaps, or choose a box that it crosses.`,
      );
  }
}

/** For each volume, the plan area of each horizon over it, less that under it. */
function coversOf({ map, volumes }: Refinement, horizons: NamedSurface[], up: number): number[][] {
  const ageOf = agesOfOperands(map, horizons);
  const covers = Array.from({ length: volumes.count }, () => horizons.map(() => 0));
  for (const face of map.liveFaces()) {
    const ages = operandsAt(map, face)
      .map((operand) => ageOf[operand])
      .filter((age) => age >= 0);
    if (ages.length === 0 || volumes.beside(face, FRONT) === volumes.beside(face, BACK)) continue;
    const area = up * planArea(map, face);
    const [over, under] = area > 0 ? [FRONT, BACK] : [BACK, FRONT];
    covers[volumes.beside(face, under)][Math.max(...ages)] += Math.abs(area);
    covers[volumes.beside(face, over)][Math.min(...ages)] -= Math.abs(area);
  }
  return covers;
}

/** Gives each volume with no age that of its neighbour, ring by ring. */
function spreadAges({ map, volumes }: Refinement, ages: (number | undefined)[]): void {
  const cells = cellsOf(map, volumes);
  for (let hasSpread = true; hasSpread; ) {
    const known = [...ages];
    hasSpread = false;
    for (const [id, { neighbours }] of cells.entries()) {
      if (known[id + 1] !== undefined) continue;
      const [host] = neighbours
        .filter((one) => known[one.id + 1] !== undefined)
        .sort((a, b) => b.area - a.area);
      if (!host) continue;
      ages[id + 1] = known[host.id + 1];
      hasSpread = true;
    }
  }
}

/** 1 if the older horizons mostly lie at lesser z, -1 if at greater, and 0 if they do not tell. */
function upByAge(refinement: Refinement, horizons: NamedSurface[]): number {
  const { map } = refinement;
  const ageOf = agesOfOperands(map, horizons);
  let votes = 0;
  for (let age = 0; age < horizons.length - 1; age++) {
    const isOlder = (face: number): boolean => ageOf[map.input.operand[face]] > age;
    const faces = map
      .liveFaces()
      .filter((face) => ageOf[map.input.operand[map.origin(face)]] === age);
    const stride = Math.ceil(faces.length / SOUNDINGS);
    for (let i = 0; i < faces.length; i += stride) {
      for (const up of [1, -1]) {
        if (firstHit(refinement, centreOf(map, faces[i]), [0, 0, -up], ANY_HEIGHT, isOlder))
          votes += up * stride * Math.abs(planArea(map, faces[i]));
      }
    }
  }
  return Math.sign(votes);
}

/** For each operand, its place among the horizons, or -1. */
function agesOfOperands(map: SpatialMap, horizons: NamedSurface[]): number[] {
  return map.operands.map((_, operand) =>
    horizons.findIndex(({ operands }) => operands.includes(operand)),
  );
}

function planArea({ points, corners }: SpatialMap, face: number): number {
  const at = 3 * face;
  return minor(points.xyz, 3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2], 0, 1) / 2;
}
