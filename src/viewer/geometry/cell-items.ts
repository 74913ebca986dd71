// A subdivision as the items of a stage.
import { dotAt, enclosing, middleOf } from '../shapes.js';
import type { Item } from '../stage/stage.js';
import { ACCENT, ALERT, INK, mix, NEUTRAL } from '../ui/colors.js';
import type { Cells } from '../worker/jobs.js';

/** How cells are shown. */
export interface CellLook {
  colors: string[];
  hidden: ReadonlySet<number>;
  chosen: number | undefined;
  /** Each cell moves away from the middle by this share of its distance. */
  explosion: number;
  /** Whether dangling faces and near misses are drawn. */
  showsFaults: boolean;
}

/** The cells that are not hidden, and what dangles in them. */
export function itemsOfCells({ cells, dangling, nearMisses }: Cells, look: CellLook): Item[] {
  const { colors, hidden, chosen, explosion } = look;
  const middle = middleOf(enclosing(cells.map(({ shape }) => shape.bounds)));
  const shifts = cells.map(({ shape }) =>
    middleOf(shape.bounds).map((value, k) => explosion * (value - middle[k])),
  );
  const items = cells
    .filter(({ id }) => !hidden.has(id))
    .map(
      ({ id, shape }): Item => ({
        id,
        shape,
        shift: shifts[id],
        fill: colors[id],
        opacity: 'polygons' in shape ? 0.7 : 1,
        ...(id === chosen ? { line: ACCENT, lineWidth: 3 } : { line: mix(colors[id], INK, 0.7) }),
      }),
    );
  // The chosen cell comes last, so that no neighbour paints over its outline.
  items.sort((a, b) => Number(a.id === chosen) - Number(b.id === chosen));
  if (!look.showsFaults) return items;
  const sheets = dangling.map(({ cell, shape }): Item => {
    if (cell < 0) return { shape, fill: NEUTRAL, line: INK };
    return {
      shape,
      shift: shifts[cell],
      isOnTop: !hidden.has(cell),
      fill: ALERT,
      opacity: 0.22,
      line: ALERT,
    };
  });
  const dots = nearMisses.map(
    ({ cell, point }): Item => ({
      shape: dotAt(point),
      shift: shifts[cell],
      isOnTop: true,
      line: ALERT,
      dotSize: 13,
    }),
  );
  return [...items, ...sheets, ...dots];
}
