// Stratigraphic units: each is named for the horizon at its top.
import { minor } from '../base/vectors.js';
import { BACK, FRONT, type Refinement, type SpatialMap } from '../spatial/index.js';
import { operandsOf } from './pieces.js';
import { cornersOf, firstHit } from './proximity.js';

/** A horizon that covers less than this share of a block's plan only grazes it. */
const GRAZING = 1e-3;
/** How many places are compared to tell which way is up. */
const SOUNDINGS = 200;

/**
 * For each volume, the index among the horizons of its unit, or -1. It is the oldest horizon on top of it;
 * if it has none there, the one before the youngest under it. `up` is 1, or -1 if z is depth.
 */
export function unitsOf({ map, volumes }: Refinement, horizons: number[], up: number): number[] {
  // The plan area of each horizon over a volume, less that under it.
  const covers = Array.from({ length: volumes.count }, () => horizons.map(() => 0));
  for (const face of map.liveFaces()) {
    const ages = operandsOf(map, face)
      .map((operand) => horizons.indexOf(operand))
      .filter((age) => age >= 0);
    if (ages.length === 0) continue;
    const area = up * planArea(map, face);
    const [over, under] = area > 0 ? [FRONT, BACK] : [BACK, FRONT];
    covers[volumes.beside(face, under)][Math.max(...ages)] += Math.abs(area);
    covers[volumes.beside(face, over)][Math.min(...ages)] -= Math.abs(area);
  }
  return covers.map((cover) => {
    const least = GRAZING * Math.max(...cover.map(Math.abs));
    const top = cover.findLastIndex((area) => area > least);
    return top >= 0 ? top : Math.max(cover.findIndex((area) => area < -least) - 1, -1);
  });
}

/** 1 if the older horizons mostly lie at lesser z, -1 if at greater, and 0 if they do not tell. */
export function upByAge(refinement: Refinement, horizons: number[], height: number): number {
  const { map } = refinement;
  let votes = 0;
  for (const [age, horizon] of horizons.entries()) {
    const isOlder = (face: number): boolean => horizons.indexOf(map.input.operand[face]) > age;
    const faces = map.liveFaces().filter((face) => map.input.operand[map.origin(face)] === horizon);
    for (let i = 0; i < faces.length; i += Math.ceil(faces.length / SOUNDINGS)) {
      const [a, b, c] = cornersOf(map, faces[i]);
      const middle = (k: number): number => (a[k] + b[k] + c[k]) / 3;
      for (const up of [1, -1]) {
        const hit = firstHit(
          refinement,
          [middle(0), middle(1), middle(2)],
          [0, 0, -up],
          height,
          isOlder,
        );
        if (hit)
          votes += up * Math.abs(planArea(map, faces[i])) * Math.ceil(faces.length / SOUNDINGS);
      }
    }
  }
  return Math.sign(votes);
}

function planArea({ points, corners }: SpatialMap, face: number): number {
  const at = 3 * face;
  return minor(points.xyz, 3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2], 0, 1) / 2;
}
