// The gaps within one sheet.
import type { Vector } from '../../base/vectors.js';
import { type Assembly, FaceIndex, groupFaces } from '../../spatial/index.js';
import { bordersOf } from '../borders.js';
import { type FreeEdge, freeEdgeOf } from '../chains.js';
import type { Gap } from '../gaps.js';
import { withGrowth } from '../growth.js';
import { type Sheets, sheetsOf } from '../sheets.js';
import type { Root } from './bands.js';
import { type Filling, fillHoles } from './holes.js';
import { zipSlits } from './slits.js';

/** Loaded surfaces, made ready for the search: their sheets, and the border of each near the box. */
interface Surfaces {
  loaded: Assembly;
  sheets: Sheets;
  borders: Root[][];
}

/** Closes the gaps within each sheet. The mouth of a slit is then a border like any other. */
export function fillSheets(given: Assembly, bounds: number[], distance: number): [Surfaces, Gap[]] {
  const surfaces = surfacesOf(given, bounds, distance);
  const { loaded, sheets, borders } = surfaces;
  const isInBox = ({ edges }: Filling): boolean =>
    edges.some(({ from, to }) =>
      meetsBox(loaded.map.points.at(from), loaded.map.points.at(to), bounds, 0),
    );
  const fillings = borders.flatMap((one) => fillingsOf(sheets, one, distance)).filter(isInBox);
  if (fillings.length === 0) return [surfaces, []];
  const [filled] = withGrowth(
    loaded.map,
    fillings.flatMap(({ faces }) => faces),
  );
  return [surfacesOf(filled, bounds, distance), fillings.map(({ gap }) => gap)];
}

/** What closes the holes and the slits of up to some width in a border. */
export function fillingsOf(sheets: Sheets, border: FreeEdge[], distance: number): Filling[] {
  const holes = fillHoles(sheets, border, distance);
  const filled = new Set(holes.flatMap(({ edges }) => edges));
  const rest = border.filter((edge) => !filled.has(edge));
  return [...holes, ...zipSlits(sheets, rest, distance)];
}

function surfacesOf(loaded: Assembly, bounds: number[], distance: number): Surfaces {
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

/** Whether the bounds of a segment come within a margin of a box. */
function meetsBox(a: Vector, b: Vector, box: number[], margin: number): boolean {
  return a.every(
    (x, k) => Math.max(x, b[k]) >= box[k] - margin && Math.min(x, b[k]) <= box[k + 3] + margin,
  );
}
