import { autoTolerance } from '../../base/tolerance.js';
import {
  type MultiPolygon,
  NONE,
  type PathInput,
  roundShapes,
  withWorkspace,
} from '../../planar/index.js';
import { type Box, boxOfPath, padded } from '../box.js';
import { IndexedPolygons } from '../indexed-polygons.js';
import type { InputLayer } from '../input-layer.js';
import type { Job } from '../job.js';
import { distanceToSegment, type Point, sideOf } from '../segments.js';

/** A tolerance may move both a vertex and the edge that it meets, and each more than once. */
const REACH = 4;

/** The union of a layer, made and indexed once for all the features that it cuts. */
export class Mask {
  /** The distance within which a line or a point is on the border. */
  readonly tolerance: number;
  private readonly polygons: IndexedPolygons;

  constructor(job: Job, layer: InputLayer) {
    const polygons = unite(job, layer);
    // The features' fill rule is applied to the mask again, and must find it filled.
    if (job.options.fillRule === 'negative') for (const ring of polygons.flat()) ring.reverse();
    this.polygons = new IndexedPolygons(polygons);
    this.tolerance = polygons.length > 0 ? toleranceFor(job, layer.box) : 0;
  }

  /** Small polygons that agree with the mask in and about a box. */
  near(box: Box): PathInput[][] {
    return this.polygons.crop(this.about(box));
  }

  /**
   * Whether all of a box is inside the mask, or all outside; undefined if the border may pass
   * through.
   */
  holds(box: Box, near = this.near(box)): boolean | undefined {
    const [west, south, east, north] = this.about(box);
    const meets = (c: Point, d: Point): boolean =>
      (c[0] >= west || d[0] >= west) &&
      (c[0] <= east || d[0] <= east) &&
      (c[1] >= south || d[1] >= south) &&
      (c[1] <= north || d[1] <= north);
    return someEdge(near, meets) ? undefined : encloses(near, box);
  }

  /** Whether a point is inside the mask, or on its border. */
  covers(point: Point): boolean {
    const near = this.near(boxOfPath([point]));
    const isOn = (c: Point, d: Point): boolean =>
      isOnSegment(point, c, d) ||
      (this.tolerance > 0 && distanceToSegment(point, c, d) <= this.tolerance);
    return someEdge(near, isOn) || encloses(near, point);
  }

  private about(box: Box): Box {
    return padded(box, REACH * this.tolerance);
  }
}

function unite(job: Job, layer: InputLayer): MultiPolygon {
  const operands = layer.readOperands();
  return withWorkspace((workspace) => {
    workspace.load(operands, operands.length, { fillRule: job.options.fillRule });
    for (const feature of job.refine(workspace)?.swallowed ?? [])
      job.losses.addFaceless(layer, feature);
    workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE));
    const output = { shapeCount: 1, sharesNodes: true, grid: undefined };
    return roundShapes(workspace, workspace, output)[0];
  });
}

function toleranceFor({ options: { tolerance = 0 } }: Job, box: Box): number {
  if (tolerance !== 'auto') return tolerance;
  const size = Math.max(box[2] - box[0], box[3] - box[1]);
  return autoTolerance(Math.max(...box.map(Math.abs)), size, false);
}

function someEdge(polygons: PathInput[][], test: (c: Point, d: Point) => boolean): boolean {
  for (const rings of polygons)
    for (const ring of rings)
      for (let i = 1; i < ring.length; i++) if (test(ring[i - 1], ring[i])) return true;
  return false;
}

function isOnSegment(p: Point, c: Point, d: Point): boolean {
  const isBetween = (axis: number): boolean =>
    Math.min(c[axis], d[axis]) <= p[axis] && p[axis] <= Math.max(c[axis], d[axis]);
  return isBetween(0) && isBetween(1) && sideOf(c, d, p) === 0;
}

/** The even-odd rule, by a ray to the right of a point that is on no edge. */
function encloses(polygons: PathInput[][], p: Point): boolean {
  let isInside = false;
  someEdge(polygons, (c, d) => {
    const rises = d[1] > p[1];
    if (c[1] > p[1] !== rises && sideOf(c, d, p) > 0 === rises) isInside = !isInside;
    return false;
  });
  return isInside;
}
