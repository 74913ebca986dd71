// From an exact outline to polygons that are valid as doubles.
import { CorefineError } from '../../base/errors.js';
import { binaryGrid, decimalGrid, type Grid, MAX_CELL } from '../../exact/planar/grid.js';
import type { Windings } from '../../labels/windings.js';
import { NONE } from '../map/planar-map.js';
import type { Workspace } from '../refine.js';
import type { MultiPolygon, Options } from '../types.js';
import { roundsSafely } from './certificate.js';
import { type LooseRings, nearestRings } from './loose-rings.js';
import { keptVertices, snappedRings } from './snap-rounding.js';

/**
 * The rounds of plain rounding, and then of snapping the crossings alone, before all is snapped.
 */
const NEAREST_ROUNDS = 3;
const LOCAL_ROUNDS = 6;
/** The passes that may be spent on a decimal grid. One is enough unless the grid is very fine. */
const GRID_ROUNDS = 4;

/** What is to be written. */
export interface Output {
  shapeCount: number;
  /** Whether neighbouring shapes must have the same vertices along their common border. */
  sharesNodes: boolean;
  grid: Grid | undefined;
}

/** The grid that the options ask for, if any. */
export function gridOf(options: Options): Grid | undefined {
  return options.grid === undefined ? undefined : decimalGrid(options.grid);
}

/** The polygons of each shape in the outline of `source`, as `roundOutline` leaves it. */
export function roundShapes(source: Workspace, spare: Workspace, output: Output): MultiPolygon[] {
  const { writer, outline } = roundOutline(source, spare, output);
  return writer.write(outline, output.shapeCount, output.sharesNodes);
}

/**
 * The workspace whose outline is that of `source`, and valid as doubles. Most are certified as they stand.
 * Any other is rounded and refined again, in `spare`, which may be `source` itself, until it is.
 * The last resort is snap rounding on a grid of doubles, which makes no crossing, so the loop ends.
 */
export function roundOutline(source: Workspace, spare: Workspace, output: Output): Workspace {
  const { shapeCount, grid } = output;
  const { keepsAll } = source.outline;
  let current = source;
  for (let round = 0; grid && round < GRID_ROUNDS; round++) {
    if (round > 0 && !spare.map.points.hasRounded()) break;
    snapToGrid(current, spare, shapeCount, grid);
    current = spare;
  }
  for (let round = 0; !roundsSafely(current.outline); round++) {
    refineRings(spare, roundedRings(current, round), shapeCount, keepsAll);
    current = spare;
  }
  return current;
}

function roundedRings({ outline, map: { points } }: Workspace, round: number): LooseRings {
  if (round < NEAREST_ROUNDS) return nearestRings(outline);
  const isLocal = round < NEAREST_ROUNDS + LOCAL_ROUNDS;
  const magnitude = points.magnitude();
  const grid = binaryGrid(magnitude, isLocal ? round - NEAREST_ROUNDS : 0);
  const hot = keptVertices(outline).filter((vertex) => !isLocal || points.rounding(vertex) !== 0);
  return snappedRings(outline, { grid, hot, magnitude, place: (cell) => grid.centre(cell) });
}

/** Cleans the snapped rings up in whole cells, where what is straight in decimals is straight. */
function snapToGrid(source: Workspace, spare: Workspace, shapeCount: number, grid: Grid): void {
  const { outline } = source;
  const { keepsAll } = outline;
  const hot = keptVertices(outline);
  const { xy } = outline.map.points;
  const magnitude = hot.reduce(
    (most, p) => Math.max(most, Math.abs(xy[2 * p]), Math.abs(xy[2 * p + 1])),
    0,
  );
  if (magnitude > MAX_CELL * grid.size) {
    const finest = `1e${Math.ceil(Math.log10(magnitude / MAX_CELL))}`;
    throw new CorefineError(
      'BAD_OPTION',
      `The grid ${grid.size} is finer than doubles can hold at ${magnitude}. ` +
        `Use a grid of at least ${finest}, or none.`,
    );
  }
  refineRings(
    spare,
    snappedRings(outline, { grid, hot, magnitude, place: (cell) => cell }),
    shapeCount,
    keepsAll,
  );
  const decimals = nearestRings(spare.outline).transform((cell) => grid.centre(cell));
  refineRings(spare, decimals, shapeCount, keepsAll);
}

/**
 * Replaces the map by rounded rings, with an operand for each shape. A ring that rounding has turned
 * over winds backwards, and so adds nothing. Where shapes have come to overlap, the first takes the face.
 */
function refineRings(
  workspace: Workspace,
  rings: LooseRings,
  shapeCount: number,
  keepsAll: boolean,
): void {
  const { map, windings } = workspace;
  map.clear();
  windings.clear(shapeCount, 'positive');
  for (let shape = 0; shape < shapeCount; shape++) windings.addShell(shape);
  workspace.reserve(shapeCount > 1 ? rings.count >> 1 : rings.count);
  rings.insertInto(map);
  workspace.normalize({});
  workspace.select(firstShape, keepsAll);
}

function firstShape(windings: Windings): number {
  return windings.insideCount > 0 ? windings.inside()[0] : NONE;
}
