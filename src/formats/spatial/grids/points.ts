// The surface through points that have one height for each place.
import Delaunator from 'delaunator';
import type { Source } from '../../support/source.js';
import { Faces, Vertices } from '../builder.js';
import type { Part } from '../model.js';
import { type Grid, triangulateGrid } from './grid.js';

/** x, y and z, which is NaN where it is undefined. */
export type Point = [x: number, y: number, z: number];

/** Coordinates are written with few digits, so a lattice's steps differ by up to this share. */
const UNEVENNESS = 0.02;
/** Points that fill less of their lattice than this may be scattered ones with round coordinates. */
const LEAST_FILL = 0.4;

/** A grid if the points are on a lattice along x and y, or else their Delaunay triangulation. */
export function triangulatePoints(source: Source, given: Point[]): Part {
  const points = distinctPlaces(source, given);
  const grid = gridOf(points);
  return grid ? triangulateGrid(source, grid) : delaunay(source, points);
}

function distinctPlaces(source: Source, points: Point[]): Point[] {
  return points
    .toSorted((a, b) => a[0] - b[0] || a[1] - b[1])
    .filter(([x, y, z], i, sorted) => {
      const before = sorted[i - 1];
      if (!before || before[0] !== x || before[1] !== y) return true;
      if (z === before[2] || Object.is(z, before[2])) return false;
      return source.fail(
        `has the heights ${before[2]} and ${z} at (${x}, ${y}), and a horizon has only one. Give a point cloud as a mesh`,
      );
    });
}

function gridOf(points: Point[]): Grid | undefined {
  const [xs, ys] = [0, 1].map((k) => [...new Set(points.map((p) => p[k]))].sort((a, b) => a - b));
  const [columns, rows] = [xs.length, ys.length];
  const fill = points.length / (columns * rows);
  if (columns < 2 || rows < 2 || fill < LEAST_FILL) return undefined;
  if (fill < 1 && !(isEven(xs) && isEven(ys))) return undefined;
  const [columnOf, rowOf] = [xs, ys].map((values) => new Map(values.map((value, i) => [value, i])));
  const nodeAt = (x: number, y: number) => (rowOf.get(y) ?? 0) * columns + (columnOf.get(x) ?? 0);
  const heights = new Float64Array(columns * rows).fill(NaN);
  const isGiven = new Uint8Array(heights.length);
  for (const [x, y, z] of points) [heights[nodeAt(x, y)], isGiven[nodeAt(x, y)]] = [z, 1];
  const hasWholeCell = isGiven.some(
    (_, at) => at % columns > 0 && [0, 1, columns, columns + 1].every((step) => isGiven[at - step]),
  );
  if (!hasWholeCell) return undefined;
  return {
    columns,
    rows,
    place: (column, row) => [xs[column], ys[row]],
    height: (column, row) => heights[row * columns + column],
  };
}

function isEven(values: number[]): boolean {
  const step = values[1] - values[0];
  return values.every((value, i) => i === 0 || isNear(value - values[i - 1], step));
}

function isNear(value: number, usual: number): boolean {
  return Math.abs(value / usual - 1) <= UNEVENNESS;
}

/**
 * If most triangles are alike, the points are a lattice that is turned or sparse, and longer
 * triangles only span its undefined nodes. Other points cover their convex hull.
 */
function delaunay(source: Source, points: Point[]): Part {
  const { triangles } = Delaunator.from(points);
  const spans = Float64Array.from({ length: triangles.length / 3 }, (_, t) =>
    longestEdge([0, 1, 2].map((k) => points[triangles[3 * t + k]])),
  );
  const usual = spans.toSorted()[spans.length >> 1];
  const alike = spans.filter((span) => isNear(span, usual)).length;
  const isLattice = alike >= 8 && alike >= 0.6 * spans.length;
  const [vertices, faces] = [new Vertices(), new Faces()];
  for (const point of points) vertices.add(...point);
  for (const [t, span] of spans.entries()) {
    const [a, b, c] = triangles.subarray(3 * t, 3 * t + 3);
    const isDefined = !Number.isNaN(points[a][2] + points[b][2] + points[c][2]);
    // Delaunator's triangles are clockwise.
    if (isDefined && (!isLattice || span < usual || isNear(span, usual)))
      faces.addTriangle(a, c, b);
  }
  if (faces.count === 0) {
    source.fail(
      'has no surface: it needs three points that have heights and are not in line',
      'NO_GEOMETRY',
    );
  }
  if (!isLattice)
    source.warn('has scattered points, which were triangulated out to their convex hull');
  return vertices.cutOut(source.stem, faces);
}

function longestEdge([a, b, c]: Point[]): number {
  const length = (p: Point, q: Point) => Math.hypot(p[0] - q[0], p[1] - q[1]);
  return Math.max(length(a, b), length(b, c), length(c, a));
}
