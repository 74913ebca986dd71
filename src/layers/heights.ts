// Heights for the vertices of a result, from the features that it came from.

import type { MultiPolygon, PathInput } from '../planar/index.js';
import { BoxIndex, boxOfPath, padded } from './box.js';
import type { InputLayer } from './input-layer.js';
import { distanceToSegment, nearestShare, type Point } from './segments.js';

/** The height at a place, and how far that place is from the edge that gave it. */
interface Estimate {
  height: number;
  distance: number;
}

/** The height at the point of the segment ab that is nearest to p. */
export function heightAlong(p: Point, a: Point, b: Point): number {
  const share = nearestShare(p, a, b);
  return share === 1 ? b[2] : a[2] + share * (b[2] - a[2]);
}

/**
 * The heights over some polygons. On an edge they are linear. Elsewhere they go on from the nearest
 * edge with the slope of the polygon's least-squares plane, so a flat roof stays flat.
 */
export class Heights {
  private readonly edges: { ends: [Point, Point]; slope: Slope }[] = [];
  private readonly index: BoxIndex;

  constructor(polygons: readonly (readonly PathInput[])[]) {
    for (const rings of polygons) {
      const known = rings.map((ring) => ring.filter((point) => Number.isFinite(point[2])));
      const slope = fitSlope(known.flat());
      for (const ring of known)
        for (const [i, point] of ring.entries())
          this.edges.push({ ends: [point, ring[(i + 1) % ring.length]], slope });
    }
    this.index = new BoxIndex(this.edges.length, (edge) => boxOfPath(this.edges[edge].ends));
  }

  /** Undefined if the polygons have no heights. */
  at(p: Point): Estimate | undefined {
    if (this.edges.length === 0) return undefined;
    let nearest = this.edges[this.index.near(p[0], p[1])];
    let distance = distanceToSegment(p, ...nearest.ends);
    for (const edge of this.index.search(padded(boxOfPath([p]), distance))) {
      const other = distanceToSegment(p, ...this.edges[edge].ends);
      if (other < distance) [nearest, distance] = [this.edges[edge], other];
    }
    const [a, b] = nearest.ends;
    const height = heightAlong(p, a, b);
    if (distance <= ON_EDGE * Math.max(Math.abs(p[0]), Math.abs(p[1])))
      return { height, distance: 0 };
    const share = nearestShare(p, a, b);
    const rise = (axis: number): number =>
      nearest.slope[axis] * (p[axis] - a[axis] - share * (b[axis] - a[axis]));
    return { height: height + rise(0) + rise(1), distance };
  }
}

/** A rounded crossing is within this share of its coordinates of the edges that made it. */
const ON_EDGE = 2 ** -50;

/** The heights of the features of a layer. Those of a large one are indexed only once. */
export function heightsOf(layer: InputLayer): (feature: number) => Heights {
  const large = new Map<number, Heights>();
  return (feature) => {
    const known = large.get(feature);
    if (known) return known;
    const shapes = layer.shapesOf(feature);
    const heights = new Heights(shapes.polygons);
    if (shapes.isLarge) large.set(feature, heights);
    return heights;
  };
}

/** Gives each vertex the height of the source whose border is nearest: the first, in a tie. */
export function addHeights(polygons: MultiPolygon, sources: readonly Heights[]): void {
  for (const position of polygons.flat(2)) {
    let best: Estimate | undefined;
    for (const source of sources) {
      const estimate = source.at(position);
      if (estimate && estimate.distance < (best?.distance ?? Infinity)) best = estimate;
    }
    if (best) position.push(best.height);
  }
}

/** The rise for a unit of x, and of y. */
type Slope = [number, number];

function fitSlope(points: Point[]): Slope {
  const sum = (term: (point: Point) => number): number =>
    points.reduce((total, point) => total + term(point), 0);
  // Measured from a vertex, so that equal heights have no slope at all.
  const from = (point: Point, axis: number): number => point[axis] - points[0][axis];
  const mean = [0, 1, 2].map((axis) => sum((point) => from(point, axis)) / points.length);
  const moment = (i: number, j: number): number =>
    sum((point) => (from(point, i) - mean[i]) * (from(point, j) - mean[j]));
  const [xx, xy, yy, xz, yz] = [
    moment(0, 0),
    moment(0, 1),
    moment(1, 1),
    moment(0, 2),
    moment(1, 2),
  ];
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 0 && determinant < Infinity)) return [0, 0];
  return [(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant];
}
