// Sealing: grow the borders that are near something, refine, and trim the growth to what closes a gap.
import {
  type Assembly,
  type BorderEdge,
  FaceIndex,
  groupFaces,
  type Refinement,
} from '../../spatial/index.js';
import { bordersOf } from '../borders.js';
import { withGrowth } from '../growth.js';
import { type Gap, roundUp, SAMPLES, stretchesOf, widestByPair } from '../near-misses.js';
import type { Hit } from '../proximity.js';
import type { Partition } from '../regroup.js';
import { bandsOf } from './bands.js';
import { isWall, sheetsOf, sound } from './sounding.js';
import { facesOfBands } from './strips.js';
import { trimGrowth } from './trim.js';

/** Contouring a grid stops half a cell short of the walls, so gaps there count up to this many reaches. */
const WALL_REACHES = 10;

/** Divides the box with the gaps of up to `distance` closed, and lists those. */
export function sealGaps(
  loaded: Assembly,
  distance: number,
  bounds: number[],
  divide: (surfaces: Assembly) => Partition,
): [Partition, Gap[]] {
  const { map } = loaded;
  const sheets = sheetsOf({ map, index: new FaceIndex(map, groupFaces(map, true)) });
  const isNearBox = ({ from, to }: BorderEdge): boolean => {
    const [a, b] = [map.points.at(from), map.points.at(to)];
    return a.every(
      (x, k) =>
        Math.max(x, b[k]) >= bounds[k] - distance && Math.min(x, b[k]) <= bounds[k + 3] + distance,
    );
  };
  const growth = bordersOf(loaded)
    .slice(0, -1)
    .flatMap((border) => facesOfBands(map, bandsOf(sheets, border.filter(isNearBox), distance)));
  const [grown, grownAs] = withGrowth(map, growth);
  const partition = divide(grown);
  const bands = trimGrowth(partition, grownAs, distance);
  return [partition, widestByPair(bands.map((band) => band.gap))];
}

/** A round distance that closes each stretch of free border that is all at a gap, if there is one. */
export function suggestSeal(
  refinement: Refinement,
  tips: number[],
  reach: number,
): number | undefined {
  const sheets = sheetsOf(refinement);
  let widest = -1;
  for (const stretch of stretchesOf(refinement, tips)) {
    const gaps: Hit[] = [];
    const isAtGap = stretch.every((dart) =>
      SAMPLES.every((share) => {
        const { gap } = sound(sheets, dart, share, WALL_REACHES * reach);
        return gap && gaps.push(gap);
      }),
    );
    const width = gaps.reduce((most, gap) => Math.max(most, gap.distance), -1);
    const counts = width <= reach || gaps.some((gap) => isWall(refinement.map, gap.face));
    if (isAtGap && counts) widest = Math.max(widest, width);
  }
  return widest < 0 ? undefined : roundUp(Math.max(1.1 * widest, reach / 1e6));
}
