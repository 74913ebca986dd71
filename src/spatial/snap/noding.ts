// Snap noding, as in JTS's SnappingNoder: an edge is bent through each vertex of its plane that is within
// the tolerance, and edges that cross get a vertex, until the borders of no plane touch or cross.
import { singletons } from '../../base/union-find.js';
import { plus } from '../../base/vectors.js';
import { BoxTree } from '../../mesh/box-tree.js';
import type { Borders } from './borders.js';
import { PlaneProjection } from './plane-projection.js';
import type { FlatFace } from './planes.js';
import type { SnapMesh } from './snap-mesh.js';

/** Noding is not known to end. Noise of about the tolerance takes up to a dozen passes. */
const PASSES = 16;

/** Up to this many edges, trying every pair is quicker than a tree. */
const FEW_EDGES = 12;

/**
 * Nodes the unsettled planes, and those that this disturbs. Two planes may undo each other's bends for ever,
 * and stay unsettled.
 */
export function node(mesh: SnapMesh, borders: Borders): void {
  for (let pass = 0; pass < PASSES && borders.unsettled.size > 0 && !borders.isOvergrown; pass++) {
    const planes = [...borders.unsettled];
    borders.unsettled.clear();
    const bends = new Bends(mesh);
    for (const plane of planes) findBends(mesh, borders, plane, bends);
    for (const path of bends.paths()) borders.bend(path);
  }
}

/** Nodes each unsettled plane by itself, and leaves its neighbours as they are. Says whether all settled. */
export function nodeApart(mesh: SnapMesh, borders: Borders): boolean {
  return [...borders.unsettled].every((plane) => {
    for (let pass = 0; pass < PASSES && !borders.isOvergrown; pass++) {
      const bends = new Bends(mesh);
      findBends(mesh, borders, plane, bends);
      if (bends.requests === 0) return true;
      for (const path of bends.paths()) borders.bendIn(plane, path);
    }
    return false;
  });
}

/** The vertices through which edges are to be bent. */
class Bends {
  /** How many have been asked for, repeats included. */
  requests = 0;
  private readonly edges = new Map<number, { a: number; b: number; through: Set<number> }>();

  constructor(private readonly mesh: SnapMesh) {}

  has(a: number, b: number): boolean {
    return this.edges.has(keyOf(a, b));
  }

  add(a: number, b: number, vertex: number): void {
    if (vertex === a || vertex === b) return;
    const edge = this.edges.get(keyOf(a, b)) ?? { a, b, through: new Set<number>() };
    this.edges.set(keyOf(a, b), edge);
    edge.through.add(vertex);
    this.requests++;
  }

  paths(): number[][] {
    const { mesh } = this;
    return Array.from(this.edges.values(), ({ a, b, through }) => {
      for (const vertex of through) {
        const distance = mesh.distanceToEdge(a, b, vertex);
        const toEnd = Math.min(mesh.squaredDistance(a, vertex), mesh.squaredDistance(b, vertex));
        mesh.noteMove('edges', Math.min(distance, Math.sqrt(toEnd)));
      }
      return [a, ...[...through].sort((p, q) => mesh.along(a, b, p) - mesh.along(a, b, q)), b];
    });
  }
}

/** One number for an edge, whose lower end is a. */
export const keyOf = (a: number, b: number): number => a * 2 ** 26 + b;

/** Crossings wait until no vertex is near an edge, since bending does away with most of them. */
function findBends(mesh: SnapMesh, borders: Borders, plane: FlatFace, bends: Bends): void {
  const ends = borders.endsOf(plane);
  const projection = new PlaneProjection(mesh, plane);
  const offer = (a: number, b: number, p: number): void => {
    if (isOnEdge(mesh, projection, a, b, p)) bends.add(a, b, p);
  };
  const before = bends.requests;
  const crossings: Quadruple[] = [];
  forEachNearPair(projection, ends, mesh.tolerance, (i, j) => {
    const a = ends[2 * i];
    const b = ends[2 * i + 1];
    const c = ends[2 * j];
    const d = ends[2 * j + 1];
    if (projection.clears(a, b, c, d) || projection.clears(c, d, a, b)) return;
    offer(a, b, c);
    offer(a, b, d);
    offer(c, d, a);
    offer(c, d, b);
    if (cross(projection, a, b, c, d)) crossings.push([a, b, c, d]);
  });
  if (bends.requests > before) return;
  for (const [a, b, c, d] of crossings) {
    if (bends.has(a, b) || bends.has(c, d)) continue;
    const vertex = crossingOf(mesh, projection, [a, b, c, d]);
    bends.add(a, b, vertex);
    bends.add(c, d, vertex);
  }
}

type Quadruple = [number, number, number, number];

function forEachNearPair(
  projection: PlaneProjection,
  ends: number[],
  margin: number,
  visit: (i: number, j: number) => void,
): void {
  const count = ends.length / 2;
  if (count <= FEW_EDGES) {
    for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) visit(i, j);
    return;
  }
  const tree = new BoxTree(projection.boxes(ends, 2, margin), singletons(count));
  tree.pairsWithin(tree.addNode(0, count), visit);
}

/** Both new edges must be shorter than the old one, or two edges could bend through each other's ends for ever. */
function isOnEdge(
  mesh: SnapMesh,
  projection: PlaneProjection,
  a: number,
  b: number,
  p: number,
): boolean {
  if (p === a || p === b) return false;
  // Of two vertices that are seen at one place, the later leaves the plane: its edges go by way of the earlier.
  if (projection.coincide(p, a)) return p < a;
  if (projection.coincide(p, b)) return p < b;
  if (projection.isOn(a, b, p)) return true;
  if (mesh.distanceToEdge(a, b, p) > mesh.tolerance) return false;
  return shortens(mesh, a, b, p) && shortens(projection, a, b, p);
}

function shortens(space: SnapMesh | PlaneProjection, a: number, b: number, p: number): boolean {
  const length = space.squaredDistance(a, b);
  return space.squaredDistance(a, p) < length && space.squaredDistance(b, p) < length;
}

function cross(projection: PlaneProjection, a: number, b: number, c: number, d: number): boolean {
  if (a === c || a === d || b === c || b === d) return false;
  return (
    Math.sign(projection.area(a, b, c)) * Math.sign(projection.area(a, b, d)) < 0 &&
    Math.sign(projection.area(c, d, a)) * Math.sign(projection.area(c, d, b)) < 0
  );
}

/** A new vertex at the crossing, unless an end of either edge is within the tolerance of it. */
function crossingOf(mesh: SnapMesh, projection: PlaneProjection, ends: Quadruple): number {
  const [a, b, c, d] = ends;
  const [s, t] = [projection.area(c, d, a), projection.area(c, d, b)];
  const vertex = mesh.addVertex(plus(mesh.at(a), plus(mesh.at(b), mesh.at(a), -1), s / (s - t)));
  return ends.find((end) => mesh.squaredDistance(end, vertex) <= mesh.tolerance ** 2) ?? vertex;
}
