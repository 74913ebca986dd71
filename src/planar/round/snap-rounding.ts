// Snap rounding (Hobby; Guibas and Marimont): each edge is led through the centre of every hot cell
// that it meets. If the cells of all vertices are hot, no two edges cross afterwards.
import { roundingReach } from '../../exact/planar/clearance.js';
import type { Grid } from '../../exact/planar/grid.js';
import { Points } from '../../exact/planar/points.js';
import { edgeOf, leftDart, type PlanarMap, rightDart } from '../map/planar-map.js';
import { BoxTree } from '../search/box-tree.js';
import { PointSorter } from '../search/sort-points.js';
import type { Outline } from '../select/outline.js';
import { LooseRings } from './loose-rings.js';

/** The column and the row of a cell. */
type Cell = [number, number];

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

/** The rings of an outline, snapped. A vertex in no hot cell stays at its nearest doubles. */
export function snappedRings(outline: Outline, snapping: Snapping): LooseRings {
  const { map } = outline;
  const { points } = map;
  const { grid, place } = snapping;
  const cells = hotCells(points, snapping);
  const tree = new BoxTree(cellBoxes(cells, snapping));
  return new LooseRings(outline, (dart, end, rings) => {
    const start = map.vertex(dart);
    const near = tree.along(points.xy, start, end).map((index) => cells[index]);
    if (near.length === 0) return rings.add(...points.position(start));
    const from = cellOf(points, grid, start);
    const to = cellOf(points, grid, end);
    if (!near.some((cell) => isSame(cell, from))) rings.add(...points.position(start));
    const met = near.filter((cell) => !isSame(cell, to) && meets(map, grid, dart, from, to, cell));
    for (const [i, j] of met.sort(byDistanceFrom(from))) rings.add(place(i), place(j));
  });
}

/** Between the cells of its ends, a segment meets just the cells that its line meets. */
function meets(
  map: PlanarMap,
  grid: Grid,
  dart: number,
  from: Cell,
  to: Cell,
  cell: Cell,
): boolean {
  const [i, j] = cell;
  if ((i - from[0]) * (i - to[0]) > 0 || (j - from[1]) * (j - to[1]) > 0) return false;
  if (from[0] === to[0] || from[1] === to[1] || isSame(cell, from)) return true;
  const edge = edgeOf(dart);
  return grid.isOnLine(map.points, map.anchor(leftDart(edge)), map.anchor(rightDart(edge)), i, j);
}

function cellOf(points: Points, grid: Grid, vertex: number): Cell {
  return [grid.cellOf(points, vertex, 0), grid.cellOf(points, vertex, 1)];
}

/** The hot cells, each once. */
function hotCells(points: Points, { grid, hot }: Snapping): Cell[] {
  const all = new Points();
  all.reserve(hot.length);
  const order = new Int32Array(hot.length);
  for (const vertex of hot) order[all.count] = all.add(...cellOf(points, grid, vertex));
  new PointSorter(all).sort(order, order.length);
  const cells: Cell[] = [];
  for (let i = 0; i < order.length; i++) {
    if (i === 0 || !all.equal(order[i - 1], order[i])) cells.push(all.position(order[i]));
  }
  return cells;
}

function cellBoxes(cells: Cell[], { grid, magnitude }: Snapping): Float64Array {
  const reach = grid.size / 2 + roundingReach(magnitude + grid.size);
  const boxes = new Float64Array(4 * cells.length);
  for (let at = 0; at < boxes.length; at++) {
    boxes[at] = cells[at >> 2][at & 1] * grid.size + (at & 2 ? reach : -reach);
  }
  return boxes;
}

function isSame(a: Cell, b: Cell): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** The cells that a segment meets go one way along each axis, so this is their order along it. */
function byDistanceFrom([i, j]: Cell): (a: Cell, b: Cell) => number {
  return (a, b) =>
    Math.abs(a[0] - i) - Math.abs(b[0] - i) || Math.abs(a[1] - j) - Math.abs(b[1] - j);
}
