// Convex approximations for an operand: an inner approximation that is surely inside it, and an outer
// approximation that surely holds it.
import { singletons } from '../../base/union-find.js';
import { dot, normalOf, plus, type Vector } from '../../base/vectors.js';
import {
  ballWithin,
  type DualFrame,
  greatestReach,
  innerDual,
  outerDual,
  reachOf,
} from '../../exact/spatial/polar-duals.js';
import { BoxTree, type Finder } from '../../mesh/box-tree.js';
import type { LoadedOperand, SpatialMap } from '../map/spatial-map.js';

/** An outer approximation has the sides of the operand's box, and the directions of at most this many faces. */
const OUTER_FACES = 96;
// biome-ignore format: an axis to a pair
const AXES: Vector[] = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];

/** Up to this many planes are tried one by one. More get a tree of their duals. */
const FEW_PLANES = 32;

/** What is on the centre's side of some planes. */
export class Polytope implements Finder {
  /** After `clips`: where the segment enters and leaves, from 0 to 1. Infinite if that end is inside. */
  entry = 0;
  exit = 0;
  private readonly count: number;
  private readonly tree: BoxTree | undefined;
  /** The squared radius of a ball that is inside every plane. */
  private readonly innerBall: number;
  /** The ends of a segment or the corners of a triangle, less the centre. */
  private readonly ends = new Float64Array(9);
  /** The plane that last shut something out. The next thing is likely to lie near. */
  private latest = 0;

  /** Each dual is given twice, as a box. Nothing beyond the squared radius `outerBall` is looked into. */
  constructor(
    readonly centre: Vector,
    private readonly duals: Float64Array,
    private readonly outerBall: number,
  ) {
    this.count = duals.length / 6;
    this.innerBall = ballWithin(duals);
    this.tree = this.count > FEW_PLANES ? new BoxTree(duals, singletons(this.count)) : undefined;
    this.tree?.addNode(0, this.count);
  }

  /** Whether any of the segment is inside whose ends are at 0 and 3 in `xyz`. */
  clips(xyz: Float64Array): boolean {
    const farthest = Math.max(this.place(0, xyz, 0), this.place(3, xyz, 3));
    return this.clipsPlaced(farthest);
  }

  /** Whether a triangle is wholly inside. */
  holds(xyz: Float64Array): boolean {
    for (let at = 0; at < 9; at += 3) {
      if (this.place(0, xyz, at) > this.outerBall) return false;
      if (!this.clipsPlaced(this.place(3, xyz, at))) return false;
    }
    return true;
  }

  /** Lists the range of a segment that is inside, if there is one. */
  addSpans(xyz: Float64Array, spans: number[]): void {
    if (this.clips(xyz)) spans.push(this.entry, this.exit);
  }

  /** Whether a triangle is wholly beyond one plane. */
  misses(xyz: Float64Array): boolean {
    const { duals, ends, count } = this;
    for (let at = 0; at < 9; at += 3) if (this.place(at, xyz, at) < this.innerBall) return false;
    for (let i = this.latest, end = i + count; i < end; i++) {
      const plane = i < count ? i : i - count;
      if (reachOf(duals, plane, ends, 0) < 1 || reachOf(duals, plane, ends, 3) < 1) continue;
      if (reachOf(duals, plane, ends, 6) < 1) continue;
      this.latest = plane;
      return true;
    }
    return false;
  }

  /** Whether a plane in a box of duals may leave out an end of the segment. */
  reaches(boxes: Float64Array, i: number): boolean {
    return greatestReach(boxes, i, this.ends, 0) >= 1 || greatestReach(boxes, i, this.ends, 3) >= 1;
  }

  /** Cuts the segment by a plane, and says whether nothing is left. */
  takes(plane: number): boolean {
    const start = reachOf(this.duals, plane, this.ends, 0) - 1;
    const end = reachOf(this.duals, plane, this.ends, 3) - 1;
    if (start < 0 && end < 0) return false;
    if (end < 0) this.entry = Math.max(this.entry, start / (start - end));
    if (start < 0) this.exit = Math.min(this.exit, start / (start - end));
    const isShut = (start >= 0 && end >= 0) || this.entry > this.exit;
    if (isShut) this.latest = plane;
    return isShut;
  }

  private clipsPlaced(farthest: number): boolean {
    this.entry = Number.NEGATIVE_INFINITY;
    this.exit = Number.POSITIVE_INFINITY;
    if (farthest < this.innerBall) return true;
    if (this.takes(this.latest)) return false;
    if (this.tree) return !this.tree.some(0, this);
    for (let plane = 0; plane < this.count; plane++) if (this.takes(plane)) return false;
    return true;
  }

  /** Returns the point's squared distance from the centre. */
  private place(at: number, xyz: Float64Array, p: number): number {
    const { ends, centre } = this;
    const x = xyz[p] - centre[0];
    const y = xyz[p + 1] - centre[1];
    const z = xyz[p + 2] - centre[2];
    ends[at] = x;
    ends[at + 1] = y;
    ends[at + 2] = z;
    return x * x + y * y + z * z;
  }
}

/**
 * The points to which all faces of a closed operand turn the same side, if its centre is one. All faces
 * then wind the same way about such a point, so it is inside, even if the operand cuts itself.
 */
export function innerPolytope(
  map: SpatialMap,
  { start, end }: LoadedOperand,
  frame: DualFrame,
): Polytope | null {
  const { points, corners: c } = map;
  const duals = new Float64Array(6 * (end - start));
  const dual: Vector = [0, 0, 0];
  let first = 0;
  let outerBall = 0;
  for (let x = 3 * start, at = 0; x < 3 * end; x += 3, at += 6) {
    const side = innerDual(points.xyz, 3 * c[x], 3 * c[x + 1], 3 * c[x + 2], frame, dual);
    first ||= side;
    if (side === 0 || side !== first) return null;
    for (let k = 0; k < 6; k++) duals[at + k] = dual[k % 3];
    for (let k = 0; k < 3; k++) {
      outerBall = Math.max(outerBall, squaredDistance(points.xyz, 3 * c[x + k], frame.centre));
    }
  }
  return new Polytope(frame.centre, duals, outerBall);
}

/** A polytope round any operand. It fits a convex one of few faces closely. */
export function outerPolytope(
  map: SpatialMap,
  { start, end }: LoadedOperand,
  frame: DualFrame,
): Polytope {
  const { points, corners } = map;
  const offsets: number[] = [];
  for (const point of new Set(corners.subarray(3 * start, 3 * end))) {
    for (let k = 0; k < 3; k++) offsets.push(points.xyz[3 * point + k] - frame.centre[k]);
  }
  const count = Math.min(end - start, OUTER_FACES);
  const normals = Array.from({ length: count }, (_, i) => {
    const face = start + Math.floor(((end - start) * i) / count);
    const [a, b, c] = [0, 1, 2].map((k) => points.at(corners[3 * face + k]));
    const normal = normalOf(a, b, c);
    return dot(normal, plus(a, frame.centre, -1)) < 0 ? normalOf(a, c, b) : normal;
  });
  const duals = [...AXES, ...normals].map((direction) => outerDual(offsets, direction, frame));
  const boxes = Float64Array.from(duals.flatMap((dual) => [...dual, ...dual]));
  return new Polytope(frame.centre, boxes, Number.POSITIVE_INFINITY);
}

function squaredDistance(xyz: Float64Array, at: number, centre: Vector): number {
  return (
    (xyz[at] - centre[0]) ** 2 + (xyz[at + 1] - centre[1]) ** 2 + (xyz[at + 2] - centre[2]) ** 2
  );
}

/**
 * Whether an inner approximation leaves out little of its operand: it holds some corners, once they are drawn
 * in a tenth.
 */
export function fitsWell(inner: Polytope, map: SpatialMap, { start, end }: LoadedOperand): boolean {
  const segment = Float64Array.of(...inner.centre, 0, 0, 0);
  for (let dart = 3 * start; dart < 3 * end; dart += 1 + ((end - start) >> 2)) {
    segment.set(map.points.at(map.corners[dart]), 3);
    if (!inner.clips(segment) || inner.exit < 0.9) return false;
  }
  return true;
}
