// Sealing: grow the borders that are near something, refine, and trim the growth to what closes a gap.
import type { CommonOptions } from '../../base/options.js';
import type { Vector } from '../../base/vectors.js';
import { type Assembly, type BorderEdge, FaceIndex, groupFaces } from '../../spatial/index.js';
import { bordersOf } from '../borders.js';
import { type Gap, widestByPair } from '../gaps.js';
import { withGrowth } from '../growth.js';
import type { Partition } from '../regroup.js';
import { sheetsOf } from '../sounding.js';
import { bandsOf, type Growth } from './bands.js';
import { dropSecondCovers } from './covers.js';
import { facesOfHoles } from './holes.js';
import { facesOfBands, type GrownFace } from './strips.js';
import { trimGrowth } from './trim.js';

/** What is sealed, and where. */
export interface Sealing extends Pick<CommonOptions, 'onProgress' | 'onWarning'> {
  /** The widest gap to close. */
  distance: number;
  /** Those of the container. */
  bounds: number[];
  names: string[];
}

/** Two covers of one surface lie within this share of the sealing distance. */
const COVERS_APART = 1 / 4;

/** Divides the box with its gaps closed, and lists those. */
export function sealGaps(
  loaded: Assembly,
  sealing: Sealing,
  divide: (surfaces: Assembly) => Partition,
): [Partition, Gap[]] {
  const { distance, bounds, names, onWarning } = sealing;
  const faces = growthOf(loaded, sealing);
  const [grown, grownAs] = withGrowth(loaded.map, faces);
  const trimmed = divide(grown);
  const left = trimGrowth(trimmed, grownAs, distance);
  // Growth that is taken away still leaves its vertices in the faces that it crossed.
  const partition = left.length === 0 && faces.length > 0 ? divide(loaded) : trimmed;
  for (const surface of dropSecondCovers(partition, COVERS_APART * distance))
    onWarning?.(`${names[surface]} covers itself twice in places. One cover was dropped.`);
  return [partition, widestByPair(left.flatMap((growth) => gapsWithin(growth, bounds)))];
}

function growthOf(loaded: Assembly, { distance, bounds, onProgress }: Sealing): GrownFace[] {
  const { map } = loaded;
  const sheets = sheetsOf({ map, index: new FaceIndex(map, groupFaces(map, true)) });
  const isNearBox = ({ from, to }: BorderEdge): boolean =>
    meetsBox(map.points.at(from), map.points.at(to), bounds, distance);
  const borders = bordersOf(loaded).slice(0, -1);
  return borders.flatMap((whole, done) => {
    onProgress?.({ phase: 'seal', done, total: borders.length });
    const border = whole.filter(isNearBox);
    const bands = bandsOf(sheets, border, distance);
    const banded = new Set(bands.map(({ dart }) => dart));
    const bare = border.filter(({ dart }) => !banded.has(dart));
    return [...facesOfBands(map, bands), ...facesOfHoles(sheets, bare, distance)];
  });
}

/** The gaps that were measured inside the box; or all, if the box holds too little of the edge for one. */
function gapsWithin({ gaps }: Growth, bounds: number[]): Gap[] {
  const inside = gaps.filter(({ point }) => meetsBox(point, point, bounds, 0));
  return inside.length > 0 ? inside : gaps.slice(0, 1);
}

/** Whether the bounds of a segment come within a margin of a box. */
function meetsBox(a: Vector, b: Vector, box: number[], margin: number): boolean {
  return a.every(
    (x, k) => Math.max(x, b[k]) >= box[k] - margin && Math.min(x, b[k]) <= box[k + 3] + margin,
  );
}
