// Finds the flat faces of a mesh by region growing. Which way a triangle faces does not matter, so the
// two sides of a lid, and the two walls of a crack, come to lie in one plane.

import { TripleTable } from '../../base/triple-table.js';
import { dot } from '../../base/vectors.js';
import { next } from '../../mesh/darts.js';
import { PARALLEL, type Proximity } from './proximity.js';
import { fitSlab, Slab } from './slab.js';
import type { SnapMesh } from './snap-mesh.js';

/** Triangles that all lie in a slab no thicker than the tolerance. */
export interface FlatFace {
  readonly id: number;
  slab: Slab;
  triangles: number[];
  /** Their corners. Two planes that were joined may repeat some. */
  vertices: number[];
  /** Its edges among the `Borders`. */
  edges: number[];
  /** Whether its triangles no longer fill its borders. */
  isChanged: boolean;
}

/** A joint fit is tried if the smaller plane is no more than this many tolerances out of the larger. */
const WORTH_A_FIT = 4096;

/** The planes of the triangles that are rebuilt. Other triangles have none. */
export class Planes {
  /** One that was joined to another has no triangles left. */
  readonly all: FlatFace[] = [];
  private readonly idOf: Int32Array;
  private readonly latestAt: Int32Array;

  constructor(private readonly mesh: SnapMesh) {
    this.idOf = new Int32Array(mesh.triangleCount).fill(-1);
    this.latestAt = new Int32Array(mesh.vertexCount).fill(-1);
  }

  of(triangle: number): FlatFace | undefined {
    return this.idOf[triangle] < 0 ? undefined : this.all[this.idOf[triangle]];
  }

  /** Makes a plane of one triangle. */
  open(triangle: number): FlatFace {
    const { mesh } = this;
    const slab = new Slab(mesh.at(mesh.corners[3 * triangle]), mesh.normal(triangle));
    slab.admit(mesh.xyz, mesh.corners, 3 * triangle, 3 * triangle + 3, Number.POSITIVE_INFINITY);
    const plane = {
      id: this.all.length,
      slab,
      triangles: [],
      vertices: [],
      edges: [],
      isChanged: false,
    };
    this.all.push(plane);
    this.take(plane, triangle);
    return plane;
  }

  /**
   * Takes in neighbours that fit, across the darts that `mayCross`, and fits the plane again for as long as
   * that lets more in.
   */
  grow(plane: FlatFace, mayCross: (dart: number) => boolean): void {
    const { mesh } = this;
    const { triangles } = plane;
    let refused: number[] = [];
    const offer = (t: number): void => {
      if (this.idOf[t] >= 0) return;
      if (plane.slab.admit(mesh.xyz, mesh.corners, 3 * t, 3 * t + 3, mesh.tolerance))
        this.take(plane, t);
      else refused.push(t);
    };
    for (let done = 0; done < triangles.length; ) {
      for (; done < triangles.length; done++) {
        for (let dart = 3 * triangles[done], last = dart + 2; dart <= last; dart++)
          if (mayCross(dart)) offer(mesh.neighbour(dart));
      }
      if (
        triangles.length === 1 ||
        !refused.some((t) => this.isAlmostIn(plane, mesh.corners, 3 * t, 3 * t + 3))
      )
        return;
      plane.slab =
        fitSlab(mesh.xyz, plane.vertices, plane.slab, plane.slab.thickness) ?? plane.slab;
      const again = refused;
      refused = [];
      again.forEach(offer);
    }
  }

  /** Makes one plane of two, if one slab holds both. */
  join(p: FlatFace, q: FlatFace): boolean {
    if (p.id > q.id) return this.join(q, p);
    const { xyz, tolerance } = this.mesh;
    if (!p.slab.admit(xyz, q.vertices, 0, q.vertices.length, tolerance)) {
      if (!this.isAlmostIn(p, q.vertices, 0, q.vertices.length)) return false;
      const slab = fitSlab(xyz, p.vertices.concat(q.vertices), p.slab, tolerance);
      if (!slab) return false;
      p.slab = slab;
    }
    for (const triangle of q.triangles.splice(0)) this.take(p, triangle);
    p.isChanged = true;
    return true;
  }

  private isAlmostIn(
    { slab }: FlatFace,
    vertices: ArrayLike<number>,
    start: number,
    end: number,
  ): boolean {
    const { xyz, tolerance } = this.mesh;
    return new Slab(slab.origin, slab.normal).admit(
      xyz,
      vertices,
      start,
      end,
      WORTH_A_FIT * tolerance,
    );
  }

  private take(plane: FlatFace, triangle: number): void {
    this.idOf[triangle] = plane.id;
    plane.triangles.push(triangle);
    for (let dart = 3 * triangle; dart < 3 * triangle + 3; dart++) {
      const vertex = this.mesh.corners[dart];
      if (this.latestAt[vertex] !== plane.id) plane.vertices.push(vertex);
      this.latestAt[vertex] = plane.id;
    }
  }
}

/** Grows a plane from each seed, the highest first since its normal is the surest, and joins those that fit. */
export function findPlanes(mesh: SnapMesh, { isSeed, pairs }: Proximity): Planes {
  const planes = new Planes(mesh);
  const seeds = seedsOf(mesh, isSeed);
  const mayCross = reachOf(mesh, seeds);
  for (const seed of highestFirst(mesh, seeds)) {
    if (planes.of(seed)) continue;
    const plane = planes.open(seed);
    if (mesh.height(seed) > mesh.tolerance) planes.grow(plane, mayCross);
  }
  joinPlanes(planes, pairs.concat(parallelNeighbours(mesh, planes)));
  return planes;
}

/** A sliver's own plane is too unsure to find the face that it is part of, so that face is a seed too. */
function seedsOf(mesh: SnapMesh, isSeed: Uint8Array): number[] {
  const seeds: number[] = [];
  for (let t = 0; t < isSeed.length; t++) {
    if (!isSeed[t]) continue;
    seeds.push(t);
    for (let dart = 3 * t; dart < 3 * t + 3; dart++) {
      const other = mesh.neighbour(dart);
      if (!isSeed[other] && mesh.liesInPlaneOf(t, other)) seeds.push(other);
    }
  }
  return seeds;
}

/**
 * A plane grows round the corners of seeds, and round needless vertices. So a dense face is rebuilt whole,
 * and a face that has no vertex to lose is rebuilt only near the cut.
 */
function reachOf(mesh: SnapMesh, seeds: number[]): (dart: number) => boolean {
  const [UNKNOWN, OPEN, SHUT] = [0, 1, 2];
  const states = new Uint8Array(mesh.vertexCount);
  for (const vertex of mesh.cornersOf(seeds)) states[vertex] = OPEN;
  const isOpen = (dart: number): boolean => {
    const vertex = mesh.corners[dart];
    if (states[vertex] === UNKNOWN) states[vertex] = mesh.isNeedless(dart) ? OPEN : SHUT;
    return states[vertex] === OPEN;
  };
  return (dart) => isOpen(dart) || isOpen(next(dart));
}

/** A bucket sort by the binary exponent, which is near enough. */
function highestFirst(mesh: SnapMesh, triangles: number[]): number[] {
  const buckets = Array.from({ length: 64 }, (): number[] => []);
  for (const t of triangles)
    buckets[Math.min(63, Math.max(0, Math.floor(3 - Math.log2(mesh.height(t)))))].push(t);
  return ([] as number[]).concat(...buckets);
}

function parallelNeighbours(mesh: SnapMesh, planes: Planes): number[] {
  const pairs: number[] = [];
  for (const { id, slab, triangles } of planes.all) {
    for (const t of triangles) {
      for (let dart = 3 * t; dart < 3 * t + 3; dart++) {
        const other = planes.of(mesh.neighbour(dart));
        if (!other || other.id >= id || Math.abs(dot(slab.normal, other.slab.normal)) < PARALLEL)
          continue;
        pairs.push(t, mesh.neighbour(dart));
      }
    }
  }
  return pairs;
}

function joinPlanes(planes: Planes, pairs: number[]): void {
  const refused = new TripleTable();
  for (let i = 0; i < pairs.length; i += 2) {
    const p = planes.of(pairs[i]) as FlatFace;
    const q = planes.of(pairs[i + 1]) as FlatFace;
    if (p === q || refused.get(p.id, q.id, 0) >= 0) continue;
    if (!planes.join(p, q)) refused.set(p.id, q.id, 0, 0);
  }
}
