// Rings of doubles from an exact outline. They may cross themselves, so they are refined again.
import { roundingReach } from '../../exact/planar/clearance.js';
import type { Grid } from '../../exact/planar/grid.js';
import type { Points } from '../../exact/planar/points.js';
import { BoxTree } from '../map/box-tree.js';
import { edgeOf, leftDart, rightDart } from '../map/planar-map.js';
import type { Polygon, Position, Ring } from '../types.js';
import type { Outline } from './outline.js';

/** Adds to a ring the positions from the start of a dart up to a later vertex, which is left out. */
type Router = (dart: number, end: number, ring: Ring) => void;

/** The rings of each shape, open and in no order. */
function routeRings(outline: Outline, shapeCount: number, route: Router): Polygon[] {
  const shapes = Array.from({ length: shapeCount }, (): Polygon => []);
  for (let index = 0; index < outline.ringCount; index++) {
    const ring: Ring = [];
    const darts = outline.keptDarts(index);
    for (let i = 0; i < darts.length; i++) {
      route(darts[i], outline.map.vertex(darts[(i + 1) % darts.length]), ring);
    }
    shapes[outline.shapeOf(index)].push(ring);
  }
  return shapes;
}

/** The rings of each shape, with each vertex at its nearest doubles. */
export function nearestRings(outline: Outline, shapeCount: number): Polygon[] {
  const { map } = outline;
  return routeRings(outline, shapeCount, (dart, _, ring) => {
    ring.push(map.points.position(map.vertex(dart)));
  });
}

/** The kept vertices of an outline, some of them more than once. */
export function keptVertices(outline: Outline): number[] {
  const vertices: number[] = [];
  for (let ring = 0; ring < outline.ringCount; ring++) {
    for (const dart of outline.keptDarts(ring)) vertices.push(outline.map.vertex(dart));
  }
  return vertices;
}

/** How to snap an outline. */
export interface Snapping {
  grid: Grid;
  /** The vertices whose cells are hot. */
  hot: number[];
  /** The coordinate that stands for a cell. */
  place: (cell: number) => number;
  /** The largest magnitude of a coordinate. */
  magnitude: number;
}

/**
 * Snap rounding (Hobby; Guibas and Marimont): each edge is led through the centre of every hot cell
 * that it meets. If the cells of all vertices are hot, no two edges cross afterwards.
 */
export function snappedRings(outline: Outline, shapeCount: number, snapping: Snapping): Polygon[] {
  const { map } = outline;
  const { points } = map;
  const { grid, place } = snapping;
  const cells = hotCells(points, snapping);
  const tree = new BoxTree(cellBoxes(cells, snapping));
  const cellAt = (vertex: number): Position => cellOf(points, grid, vertex);
  return routeRings(outline, shapeCount, (dart, end, ring) => {
    const start = map.vertex(dart);
    const near = tree.along(points.xy, start, end).map((index) => cells[index]);
    const from = near.length > 0 ? cellAt(start) : undefined;
    if (from === undefined || !near.some((cell) => isSame(cell, from)))
      ring.push(points.position(start));
    if (from === undefined) return;
    const to = cellAt(end);
    const a = map.anchor(leftDart(edgeOf(dart)));
    const b = map.anchor(rightDart(edgeOf(dart)));
    const isMet = (cell: Position): boolean =>
      isBetween(cell, from, to) &&
      (from[0] === to[0] ||
        from[1] === to[1] ||
        isSame(cell, from) ||
        grid.isOnLine(points, a, b, ...cell));
    const met = near.filter((cell) => !isSame(cell, to) && isMet(cell));
    for (const [i, j] of met.sort(byDistanceFrom(from))) ring.push([place(i), place(j)]);
  });
}

function cellOf(points: Points, grid: Grid, vertex: number): Position {
  return [grid.cellOf(points, vertex, 0), grid.cellOf(points, vertex, 1)];
}

function hotCells(points: Points, { grid, hot }: Snapping): Position[] {
  const cells = hot.map((vertex) => cellOf(points, grid, vertex));
  cells.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return cells.filter((cell, i) => i === 0 || !isSame(cell, cells[i - 1]));
}

function cellBoxes(cells: Position[], { grid, magnitude }: Snapping): Float64Array {
  const reach = grid.size / 2 + roundingReach(magnitude + grid.size);
  const boxes = new Float64Array(4 * cells.length);
  for (const [index, [i, j]] of cells.entries()) {
    const x = i * grid.size;
    const y = j * grid.size;
    boxes.set([x - reach, y - reach, x + reach, y + reach], 4 * index);
  }
  return boxes;
}

function isSame(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** Between the cells of its ends, a segment meets just the cells that its line meets. */
function isBetween([i, j]: Position, from: Position, to: Position): boolean {
  return (i - from[0]) * (i - to[0]) <= 0 && (j - from[1]) * (j - to[1]) <= 0;
}

/** The cells that a segment meets go one way along each axis, so this is their order along it. */
function byDistanceFrom([i, j]: Position): (a: Position, b: Position) => number {
  return (a, b) =>
    Math.abs(a[0] - i) - Math.abs(b[0] - i) || Math.abs(a[1] - j) - Math.abs(b[1] - j);
}
