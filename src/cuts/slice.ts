// The section of a solid by a plane: a segment from each triangle that it crosses, chained into rings.
import { checkOptions } from '../base/options.js';
import { cross, dot, unit, type Vector } from '../base/vectors.js';
import { Points } from '../exact/spatial/points.js';
import {
  BoxTree,
  distanceFor,
  type Extent,
  extentOfPoints,
  isSingle,
  loopsOf,
  type MeshInput,
  triangleBoxes,
} from '../mesh/index.js';
import { type MultiPolygon, type Ring, union } from '../planar/index.js';
import {
  isPrepared,
  load,
  type Options,
  requireClosed,
  SPATIAL_OPTIONS,
} from '../spatial/index.js';
import { Heights } from './heights.js';
import { checkPlane, type Plane } from './plane.js';

/** The triangles of a closed mesh, in a tree that finds those near a plane. */
interface SliceIndex {
  xyz: Float64Array;
  corners: Int32Array;
  tree: BoxTree;
  extent: Extent;
  weld: number | undefined;
}

const ROOT = 0;

const indexOfPrepared = new WeakMap<MeshInput, SliceIndex>();

/**
 * The part of a plane that is in a solid, with the faces that lie in the plane. It is seen from the
 * front with z up; for a normal along +z, its coordinates are x and y.
 */
export function slice(solid: MeshInput, plane: Plane, options: Options = {}): MultiPolygon {
  const { fillRule = 'nonzero' } = checkOptions(options, SPATIAL_OPTIONS);
  const checked = checkPlane(plane);
  const index = indexOf(solid, options);
  const tolerance = distanceFor(options.tolerance, [index.extent], isSingle(solid));
  const heights = new Heights(index.xyz, checked, tolerance);
  const corners = cornersNear(index, heights);
  const levels = corners.map((point) => heights.of(point));
  // A vertex in the plane is taken to be below it, and then above: the two sections join.
  const sides = levels.includes(0) ? [-1, 1] : [-1];
  const axes = axesOf(checked.normal);
  const sections = sides.map((side) => ringsOf(index.xyz, corners, levels, side, axes));
  const planarOptions = { fillRule, tolerance };
  return union(...sections, planarOptions);
}

function indexOf(solid: MeshInput, { names = ['The solid'], weld }: Options): SliceIndex {
  const known = indexOfPrepared.get(solid);
  if (known && known.weld === weld) return known;
  const assembly = load([solid], { names, weld });
  requireClosed(assembly, names);
  const { points, corners, input } = assembly.map;
  const boxes = triangleBoxes(points.xyz, corners, input.count);
  const tree = new BoxTree(
    boxes,
    new Int32Array(input.count).map((_, face) => face),
  );
  tree.addNode(0, input.count);
  const index = { xyz: points.xyz, corners, tree, extent: extentOfPoints(solid.positions), weld };
  if (isPrepared(solid)) indexOfPrepared.set(solid, index);
  return index;
}

/** The corners of the triangles whose boxes meet the plane. */
function cornersNear({ tree, corners }: SliceIndex, heights: Heights): number[] {
  const found: number[] = [];
  tree.some(ROOT, {
    reaches: (boxes, i) => heights.mayMeet(boxes, i),
    takes(face) {
      found.push(corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]);
      return false;
    },
  });
  return found;
}

/** The directions that point right and up. A level plane has y as up. */
function axesOf(normal: Vector): [right: Vector, up: Vector] {
  const isLevel = normal[0] === 0 && normal[1] === 0;
  const right = unit(cross(isLevel ? [0, 1, 0] : [0, 0, 1], normal));
  return [right, unit(cross(normal, right))];
}

/** The rings in which the plane cuts some triangles, with the solid on their left. */
function ringsOf(
  xyz: Float64Array,
  corners: number[],
  levels: number[],
  sideOfPlane: number,
  [right, up]: [Vector, Vector],
): Ring[] {
  const points = new Points(corners.length / 3);
  const isAbove = (corner: number): boolean => (levels[corner] || sideOfPlane) > 0;
  // Both triangles of an edge go from its lower end, and so get the same digits.
  const crossing = (below: number, above: number): number => {
    const share = levels[below] / (levels[below] - levels[above]);
    const [from, to] = [3 * corners[share === 1 ? above : below], 3 * corners[above]];
    const mix = (k: number): number => xyz[from + k] + share * (xyz[to + k] - xyz[from + k]);
    const point: Vector = [mix(0), mix(1), mix(2)];
    return points.add(dot(point, right), dot(point, up), 0);
  };
  const ends: number[] = [];
  for (let first = 0; first < corners.length; first += 3) {
    let [start, end] = [-1, -1];
    for (let a = first + 2, b = first; b < first + 3; a = b++) {
      if (isAbove(a) && !isAbove(b)) start = crossing(b, a);
      else if (isAbove(b) && !isAbove(a)) end = crossing(a, b);
    }
    if (start !== end) ends.push(start, end);
  }
  joinLooseEnds(points, ends);
  return loopsOf(ends).map((loop) =>
    loop.map((edge) => [points.xyz[3 * ends[2 * edge]], points.xyz[3 * ends[2 * edge] + 1]]),
  );
}

/** The two sides of a T-junction may round its crossing differently. An edge is added between them. */
function joinLooseEnds(points: Points, ends: number[]): void {
  const surplus = new Int32Array(points.count);
  for (let i = 0; i < ends.length; i++) surplus[ends[i]] += i % 2 === 0 ? 1 : -1;
  const starts = [...surplus.keys()].filter((point) => surplus[point] > 0);
  const { xyz } = points;
  for (let end = 0; end < surplus.length; end++) {
    const gapTo = (start: number): number =>
      surplus[start] > 0
        ? Math.abs(xyz[3 * start] - xyz[3 * end]) + Math.abs(xyz[3 * start + 1] - xyz[3 * end + 1])
        : Number.POSITIVE_INFINITY;
    for (; surplus[end] < 0; surplus[end]++) {
      const nearest = starts.reduce((best, start) => (gapTo(start) < gapTo(best) ? start : best));
      surplus[nearest]--;
      ends.push(end, nearest);
    }
  }
}
