// Sealing: fill holes and slits, grow the borders that are near something, refine, and trim the growth to
// what closes a gap.
import type { CommonOptions } from '../../base/options.js';
import type { Assembly } from '../../spatial/index.js';
import type { Gap } from '../gaps.js';
import { withGrowth } from '../growth.js';
import { centreOf } from '../proximity.js';
import type { Partition } from '../regroup.js';
import { bandsOf } from './bands.js';
import { dropSecondCovers, forksAsGiven } from './covers.js';
import { doorsOfPockets, overshootsOf } from './dividers.js';
import { fillSheets } from './fillings.js';
import { removeFins } from './fins.js';
import { Growth } from './growth.js';
import { closedGaps } from './report.js';
import { facesOfBands, isInSpans } from './strips.js';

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

/** Divides the box with its gaps closed, and lists those, widest first. */
export function sealGaps(
  given: Assembly,
  sealing: Sealing,
  divide: (surfaces: Assembly) => Partition,
): [Partition, Gap[]] {
  const { distance, bounds, names, onProgress, onWarning } = sealing;
  const [{ loaded, sheets, borders }, filled] = fillSheets(given, bounds, distance);
  const faces = borders.flatMap((border, done) => {
    onProgress?.({ phase: 'seal', done, total: borders.length });
    return facesOfBands(loaded.map, bandsOf(sheets, border, distance));
  });
  const [grown, grownAs] = withGrowth(loaded.map, faces);
  const growth = new Growth(divide(grown), grownAs);
  trim(growth, distance);
  const gaps = [...filled, ...closedGaps(growth, sheets, distance)];
  // Growth that is taken away still leaves its vertices in the faces that it crossed.
  const partition = growth.count === 0 && faces.length > 0 ? divide(loaded) : growth.partition;
  const doubled = dropSecondCovers(partition, COVERS_APART * distance);
  for (const surface of doubled.filter((one) => forksAsGiven(given.map, one)))
    onWarning?.(`${names[surface]} covers itself twice in places. One cover was dropped.`);
  return [partition, gaps.sort((a, b) => b.width - a.width)];
}

/** Takes away all growth that closes no gap. */
function trim(growth: Growth, distance: number): void {
  const { map } = growth;
  const isUnwanted = (face: number): boolean => {
    const { band, role } = growth.at(face);
    return role === 'cutter' || !isInSpans(map, band, band.near, centreOf(map, face));
  };
  growth.remove(growth.faces().filter(isUnwanted));
  const beyondContact = growth.beyondContact();
  growth.remove(overshootsOf(growth, beyondContact));
  const doors = doorsOfPockets(growth, beyondContact, distance);
  const opened = new Set(doors.map((face) => growth.at(face).band));
  growth.remove(doors);
  removeFins(growth, opened, distance);
}
