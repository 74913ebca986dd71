// Sealing: fill holes and slits, grow the borders that are near something, refine, and trim the growth to
// what closes a gap.
import type { CommonOptions } from '../../base/options.js';
import type { Vector } from '../../base/vectors.js';
import { type Assembly, FaceIndex, groupFaces } from '../../spatial/index.js';
import { bordersOf } from '../borders.js';
import { freeEdgeOf } from '../chains.js';
import type { Gap } from '../gaps.js';
import { withGrowth } from '../growth.js';
import type { Partition } from '../regroup.js';
import { type Sheets, sheetsOf } from '../sheets.js';
import { bandsOf, type Root } from './bands.js';
import { dropSecondCovers } from './covers.js';
import { doorsOfPockets, overshootsOf } from './dividers.js';
import { removeFins } from './fins.js';
import { Growth } from './growth.js';
import { type Filling, fillHoles } from './holes.js';
import { closedGaps } from './report.js';
import { zipSlits } from './slits.js';
import { facesOfBands } from './strips.js';

/** What is sealed, and where. */
export interface Sealing extends Pick<CommonOptions, 'onProgress' | 'onWarning'> {
  /** The widest gap to close. */
  distance: number;
  /** Those of the container. */
  bounds: number[];
  names: string[];
}

/** Loaded surfaces, made ready for the search: their sheets, and the border of each near the box. */
interface Surfaces {
  loaded: Assembly;
  sheets: Sheets;
  borders: Root[][];
}

/** Two covers of one surface lie within this share of the sealing distance. */
const COVERS_APART = 1 / 4;

/** Divides the box with its gaps closed, and lists those, widest first. */
export function sealGaps(
  given: Assembly,
  sealing: Sealing,
  divide: (surfaces: Assembly) => Partition,
): [Partition, Gap[]] {
  const { distance, names, onProgress, onWarning } = sealing;
  const [{ loaded, sheets, borders }, filled] = fillSheets(surfacesOf(given, sealing), sealing);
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
  for (const surface of dropSecondCovers(partition, COVERS_APART * distance))
    onWarning?.(`${names[surface]} covers itself twice in places. One cover was dropped.`);
  return [partition, gaps.sort((a, b) => b.width - a.width)];
}

function surfacesOf(loaded: Assembly, { bounds, distance }: Sealing): Surfaces {
  const { map } = loaded;
  const borders = bordersOf(loaded)
    .slice(0, -1)
    .map((border) =>
      border
        .filter(({ from, to }) =>
          meetsBox(map.points.at(from), map.points.at(to), bounds, distance),
        )
        .map(({ dart, faces }) => ({ ...freeEdgeOf(map, dart), faces })),
    );
  const sheets = sheetsOf({ map, index: new FaceIndex(map, groupFaces(map, true)) });
  return { loaded, sheets, borders };
}

/** Closes the gaps within each sheet. The mouth of a slit is then a border like any other. */
function fillSheets(surfaces: Surfaces, sealing: Sealing): [Surfaces, Gap[]] {
  const { loaded, sheets, borders } = surfaces;
  const { distance, bounds } = sealing;
  const isInBox = ({ edges }: Filling): boolean =>
    edges.some(({ from, to }) =>
      meetsBox(loaded.map.points.at(from), loaded.map.points.at(to), bounds, 0),
    );
  const fillings = borders.flatMap((border) => {
    const holes = fillHoles(sheets, border, distance);
    const filled = new Set(holes.flatMap(({ edges }) => edges));
    const rest = border.filter((edge) => !filled.has(edge));
    return [...holes, ...zipSlits(sheets, rest, distance)].filter(isInBox);
  });
  if (fillings.length === 0) return [surfaces, []];
  const [filled] = withGrowth(
    loaded.map,
    fillings.flatMap(({ faces }) => faces),
  );
  return [surfacesOf(filled, sealing), fillings.map(({ gap }) => gap)];
}

/** Takes away all growth that closes no gap. */
function trim(growth: Growth, distance: number): void {
  growth.remove(growth.faces().filter((face) => growth.at(face).role === 'cutter'));
  const beyondContact = growth.beyondContact();
  growth.remove(overshootsOf(growth, beyondContact));
  const doors = doorsOfPockets(growth, beyondContact, distance);
  const opened = new Set(doors.map((face) => growth.at(face).band));
  growth.remove(doors);
  removeFins(growth, opened, distance);
}

/** Whether the bounds of a segment come within a margin of a box. */
function meetsBox(a: Vector, b: Vector, box: number[], margin: number): boolean {
  return a.every(
    (x, k) => Math.max(x, b[k]) >= box[k] - margin && Math.min(x, b[k]) <= box[k + 3] + margin,
  );
}
