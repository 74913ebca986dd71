// Joins coplanar neighbours into regions, and triangulates each again without its needless vertices.
import { CorefineError } from '../../base/errors.js';
import { findRoot, singletons, unite } from '../../base/union-find.js';
import type { Points } from '../../exact/spatial/points.js';
import { acrossOf, areCollinear, type Projection, upOf } from '../../exact/spatial/projection.js';
import { normalize } from '../../rewrite/normalize.js';
import { proposeEqualEdges } from '../control/boxes.js';
import { areCoplanar } from '../map/angles.js';
import { faceOf, next, previous } from '../map/darts.js';
import { SpatialMap } from '../map/spatial-map.js';
import { findEdge, insertSegment } from '../rules/triangulation/segments.js';
import { Triangulation, UNCUT } from '../rules/triangulation/triangulation.js';
import { insertVertices } from '../rules/triangulation/vertices.js';
import { cornersOf, pairDarts, type Surface, sourceOf } from '../select/surface.js';

/** The same solid, with as few vertices as its shape allows. */
export function mergeCoplanar(surface: Surface): Surface {
  const outline = new Outline(surface);
  const frame = [0, 1, 2].map(() => surface.map.points.addSpare());
  const pieces: number[] = [];
  const sources: number[] = [];
  for (const region of outline.regions()) {
    const corners = region.flatMap((t) => [...outline.corners.subarray(3 * t, 3 * t + 3)]);
    const isMinimal = corners.every((point) => outline.isNeeded(point));
    const kept = isMinimal ? corners : retriangulate(outline, region, corners, frame);
    for (const point of kept) pieces.push(point);
    for (let i = 0; i < kept.length / 3; i++) sources.push(region[isMinimal ? i : 0]);
  }
  return sew(surface, pieces, sources);
}

/** The creases of a surface: its edges where it bends, or touches itself. */
class Outline {
  readonly corners: Int32Array;
  readonly isCrease: Uint8Array;
  private readonly parents: Int32Array;
  /** For each point on a crease, the far ends of up to three creases. */
  private readonly ends = new Map<number, number[]>();
  private readonly needed = new Set<number>();

  constructor(readonly surface: Surface) {
    const { map, sides } = surface;
    const corners = cornersOf(surface);
    const { partner, touching } = pairDarts(surface, corners);
    this.corners = corners;
    this.isCrease = new Uint8Array(corners.length);
    this.parents = singletons(sides.length);
    for (const dart of touching) this.isCrease[dart] = 1;
    const origin = (dart: number): number => map.origin(sides[faceOf(dart)] >> 1);
    for (let dart = 0; dart < corners.length; dart++) {
      const other = partner[dart];
      if (corners[dart] < corners[other]) continue;
      if (!this.isCrease[dart] && areCoplanar(map, origin(dart), origin(other))) {
        unite(this.parents, faceOf(dart), faceOf(other));
      } else {
        this.addCrease(dart, other);
        this.addCrease(other, dart);
      }
    }
    for (const [point, [a, b, c]] of this.ends) {
      const isBetween =
        b !== undefined && map.points.compare(a, point) === map.points.compare(point, b);
      if (!isBetween || c !== undefined || !areCollinear(map.points, a, point, b))
        this.needed.add(point);
    }
  }

  /** A point is needless inside a region, and part way along a straight crease. */
  isNeeded(point: number): boolean {
    return this.needed.has(point);
  }

  /** The needed point at which the straight crease that a dart begins comes to an end. */
  endOfCrease(dart: number): number {
    let from = this.corners[dart];
    let to = this.corners[next(dart)];
    while (!this.isNeeded(to)) {
      const [a, b] = this.ends.get(to) as number[];
      [from, to] = [to, a === from ? b : a];
    }
    return to;
  }

  /** The triangles of each region. */
  regions(): number[][] {
    const regions: number[][] = [];
    const regionOf = new Int32Array(this.parents.length);
    for (let t = 0; t < regionOf.length; t++) {
      const root = findRoot(this.parents, t);
      if (root === t) regionOf[t] = regions.push([]) - 1;
      regions[regionOf[root]].push(t);
    }
    return regions;
  }

  private addCrease(dart: number, other: number): void {
    this.isCrease[dart] = 1;
    const ends = this.ends.get(this.corners[dart]) ?? [];
    if (ends.length < 3 && !ends.includes(this.corners[other])) ends.push(this.corners[other]);
    this.ends.set(this.corners[dart], ends);
  }
}

/** The corners of new triangles for a region. */
function retriangulate(
  outline: Outline,
  region: number[],
  corners: number[],
  frame: number[],
): number[] {
  const { map, sides } = outline.surface;
  const side = sides[region[0]];
  const projection = map.projection(map.origin(side >> 1)) ^ (side & 1);
  const mesh = new Triangulation();
  placeFrame(map.points, projection, corners, frame);
  mesh.reset(map.points, projection, false, frame[0], frame[1], frame[2]);
  for (const point of corners) if (outline.isNeeded(point)) mesh.include(point, 0);
  insertVertices(mesh);
  const creases = region
    .flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])
    .filter((dart) => outline.isCrease[dart] && outline.isNeeded(outline.corners[dart]))
    .map((dart) => [
      mesh.vertexAt(outline.corners[dart]),
      mesh.vertexAt(outline.endOfCrease(dart)),
    ]);
  if (creases.some(([, b]) => b < 0)) throw falsePromise();
  for (const [line, [a, b]] of creases.entries()) insertSegment(mesh, a, b, line, NO_CROSSINGS);
  return flood(
    mesh,
    creases.map(([a, b]) => findEdge(mesh, a, b)),
  );
}

/** Moves three spare points to a triangle that holds the given ones well inside. */
function placeFrame(
  points: Points,
  projection: Projection,
  inner: number[],
  frame: number[],
): void {
  const [u, v] = [acrossOf(projection), upOf(projection)];
  const { xyz } = points;
  const reach = inner.reduce(
    (r, p) => Math.max(r, Math.abs(xyz[3 * p + u]), Math.abs(xyz[3 * p + v])),
    Number.MIN_VALUE,
  );
  for (const [i, [x, y]] of [
    [-4, -2],
    [4, -2],
    [0, 8],
  ].entries()) {
    const corner: [number, number, number] = [0, 0, 0];
    corner[u] = x * reach;
    corner[v] = y * reach;
    points.write(frame[i], ...corner);
  }
}

/** The corners of the triangles that can be reached from the given darts without crossing a cut. */
function flood(mesh: Triangulation, seeds: number[]): number[] {
  const { point, vertex, twin, support } = mesh;
  const corners: number[] = [];
  const seen = new Uint8Array(mesh.dartCount / 3);
  for (const dart of seeds) {
    if (dart < 0) throw falsePromise();
    if (seen[faceOf(dart)]) continue;
    seen[faceOf(dart)] = 1;
    for (const side of [dart, next(dart), previous(dart)]) {
      corners.push(point[vertex[side]]);
      if (support[side] === UNCUT) seeds.push(twin[side]);
    }
  }
  return corners;
}

function falsePromise(): CorefineError {
  return new CorefineError('NOT_CLEAN', 'An operand intersects itself. Leave out assumeClean.');
}

const NO_CROSSINGS = {
  crossing(): never {
    throw falsePromise();
  },
};

/** A new map of the pieces, each on the plane of a triangle of the old surface. */
function sew({ map: old, sides }: Surface, pieces: number[], triangles: number[]): Surface {
  const count = triangles.length;
  const sources = Int32Array.from(triangles, (t) => sourceOf(old, sides[t]));
  const input = {
    count,
    corners: cornersOf({ map: old, sides: sources.map((side) => side & ~1) }),
    operand: sources.map((side) => old.input.operand[side >> 1]),
    sourceFace: sources.map((side) => old.input.sourceFace[side >> 1]),
  };
  const map = new SpatialMap(old.points, input, singletons(3 * count));
  map.gone.fill(1);
  const outward = sources.map((side, i) => {
    const isBack = side & 1;
    return (
      2 * map.addPiece(i, pieces[3 * i], pieces[3 * i + 1 + isBack], pieces[3 * i + 2 - isBack]) +
      isBack
    );
  });
  normalize(map, proposeEqualEdges);
  // Round each edge of a solid, faces look one way and the other in turn.
  const looksAhead = (dart: number): boolean =>
    map.isForward(dart) === (outward[faceOf(dart) - count] % 2 === 0);
  for (let dart = 3 * count; dart < 6 * count; dart++) {
    if (looksAhead(dart) === looksAhead(map.radial[dart])) throw falsePromise();
  }
  return { map, sides: outward };
}
