// A subdivision as the items of a stage.
import { dotAt, enclosing, middleOf, segmentBetween } from '../shapes.js';
import { between, type Pixel } from '../stage/pixels.js';
import type { Item, Stage } from '../stage/stage.js';
import { ACCENT, ALERT, INK, MENDED, mix, nthColor } from '../ui/colors.js';
import type { Cells, Geology, Miss } from '../worker/jobs.js';

const DOT_SIZE = 13;

/** How cells are shown. */
export interface CellLook {
  colors: string[];
  hidden: ReadonlySet<number>;
  /** The operands that are switched off. */
  hiddenSurfaces: ReadonlySet<number>;
  chosen: number | undefined;
  /** The near miss that was flown to. The surfaces that have no part in it fade. */
  miss: Miss | undefined;
  /** Each cell moves away from the middle by this share of its distance. */
  explosion: number;
  /** Whether dangling faces and near misses are drawn. */
  showsFaults: boolean;
  /** Whether only the far walls of blocks are drawn, with the surfaces before them. */
  isBoxOpen: boolean;
}

/** The cells that are not hidden, and what lies in them. */
export function itemsOfCells(result: Cells, look: CellLook): Item[] {
  const shifts = shiftsOf(result, look);
  return [
    ...(look.isBoxOpen ? openBox(result, look) : wholeCells(result, look, shifts)),
    ...(look.showsFaults ? [...danglingFaces(result, look, shifts), ...gaps(result, shifts)] : []),
  ];
}

/** The gap whose dot is at a place, if any. */
export function missAt(result: Cells, look: CellLook, stage: Stage, at: Pixel): Miss | undefined {
  if (!result.geology || !look.showsFaults) return undefined;
  const shifts = shiftsOf(result, look);
  return [...result.geology.nearMisses, ...result.geology.sealed].find(({ point, cell }) => {
    const drawn = stage.pixelOf(point.map((value, k) => value + (shifts[cell]?.[k] ?? 0)));
    return Math.hypot(...between(drawn, at)) < DOT_SIZE;
  });
}

/** What a gap has become in a new result: the nearest that is between the same surfaces. */
export function sameGapIn({ nearMisses, sealed }: Geology, old: Miss): Miss | undefined {
  const distanceTo = ({ point }: Miss) => Math.hypot(...point.map((x, k) => x - old.point[k]));
  return [...nearMisses, ...sealed]
    .filter(({ surface, other }) => surface === old.surface && other === old.other)
    .sort((a, b) => distanceTo(a) - distanceTo(b))[0];
}

/** How far each cell is moved by the explosion. */
function shiftsOf({ cells }: Cells, look: CellLook): number[][] {
  const explosion = look.isBoxOpen ? 0 : look.explosion;
  const middle = middleOf(enclosing(cells.map(({ shape }) => shape.bounds)));
  return cells.map(({ shape }) =>
    middleOf(shape.bounds).map((value, k) => explosion * (value - middle[k])),
  );
}

function wholeCells(
  { cells }: Cells,
  { colors, hidden, chosen }: CellLook,
  shifts: number[][],
): Item[] {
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
  return items.sort((a, b) => Number(a.id === chosen) - Number(b.id === chosen));
}

function openBox({ cells, geology }: Cells, look: CellLook): Item[] {
  const { colors, hidden, hiddenSurfaces, chosen, miss } = look;
  const walls = (geology?.walls ?? [])
    .filter(({ cell, operand }) => !hidden.has(cell) && !hiddenSurfaces.has(operand))
    .map(
      ({ cell: id, shape }): Item => ({
        id,
        shape,
        isOpen: true,
        fill: colors[id],
        line: mix(colors[id], INK, 0.45),
      }),
    );
  const inside = (geology?.surfaces ?? [])
    .filter(({ operand }) => !hiddenSurfaces.has(operand))
    .map(({ operand, shape }): Item => {
      const isFaint = miss && operand !== miss.surface && operand !== miss.other;
      const fill = nthColor(operand);
      return {
        shape,
        fill,
        opacity: isFaint ? 0.08 : 1,
        line: mix(fill, INK, isFaint ? 0.1 : 0.7),
      };
    });
  const outline = cells[chosen ?? -1] && {
    shape: cells[chosen as number].shape,
    isOnTop: true,
    fill: ACCENT,
    opacity: 0.1,
    line: ACCENT,
    lineWidth: 2,
  };
  return [...walls, ...inside, ...(outline ? [outline] : [])];
}

/** They show through whatever hides them. In an open box their surfaces are there already. */
function danglingFaces({ dangling }: Cells, look: CellLook, shifts: number[][]): Item[] {
  return dangling
    .filter(({ operand }) => !look.hiddenSurfaces.has(operand))
    .map(({ cell, operand, shape }) => ({
      shape,
      shift: shifts[cell],
      isOnTop: cell >= 0 && !look.hidden.has(cell),
      fill: look.isBoxOpen ? undefined : nthColor(operand),
      opacity: cell < 0 ? 1 : 0.55,
      line: mix(nthColor(operand), INK, 0.45),
      lineWidth: 1.5,
    }));
}

/** A dot on the border at each gap, and a line across it. */
function gaps({ geology }: Cells, shifts: number[][]): Item[] {
  const drawn =
    (line: string) =>
    ({ point, target, cell }: Miss): Item[] => {
      const look = { shift: shifts[cell], isOnTop: true, line };
      return [
        { ...look, shape: dotAt(point), dotSize: DOT_SIZE },
        { ...look, shape: segmentBetween(point, target), lineWidth: 3 },
      ];
    };
  const { sealed = [], nearMisses = [] } = geology ?? {};
  return [...sealed.flatMap(drawn(MENDED)), ...nearMisses.flatMap(drawn(ALERT))];
}
