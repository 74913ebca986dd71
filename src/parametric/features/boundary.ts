import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import type { GMap } from '../../gmap/kernel.js';
import { across, type MapMesh } from '../../gmap/kernel.js';

/** Faces that meet at less than this many radians differ by roundoff, in single precision too. */
const FLAT = 1e-5;

/**
 * The boundary of a closed body as half-edges. Each is the dart at the start of an edge, going
 * counter-clockwise round its face.
 */
export class Boundary {
  /** Whether every half-edge has a twin. Nothing else here holds without that. */
  readonly isClosed: boolean;
  private readonly map: GMap;
  /** By half-edge, the unit normal of its face. */
  private readonly normals: (Vector | undefined)[] = [];

  constructor(map: GMap, { darts }: MapMesh) {
    this.map = map;
    for (const start of darts) {
      const ring = [start];
      for (let edge = this.next(start); edge !== start; edge = this.next(edge)) ring.push(edge);
      const spokes = ring.map((edge) => plus(this.start(edge), this.start(start), -1));
      const areas = spokes.slice(1).map((spoke, k) => cross(spokes[k], spoke));
      const normal = unit(areas.reduce((a, b) => plus(a, b)));
      for (const edge of ring) this.normals[edge] = normal;
    }
    this.isClosed = this.normals.every((_, edge) => this.normals[this.twin(edge)]);
  }

  /** The half-edge that a dart lies on, if it is on the boundary. */
  halfEdgeAt(dart: number): number | undefined {
    return [dart, this.map.alpha(0, dart)].find((each) => this.normals[each]);
  }

  start(edge: number): Vector {
    return this.map.get('point', edge) as Vector;
  }

  end(edge: number): Vector {
    return this.start(this.map.alpha(0, edge));
  }

  direction(edge: number): Vector {
    return unit(plus(this.end(edge), this.start(edge), -1));
  }

  normal(edge: number): Vector {
    return this.normals[edge] ?? [0, 0, 0];
  }

  /** Square to a half-edge, into its face. */
  inward(edge: number): Vector {
    return unit(cross(this.normal(edge), this.direction(edge)));
  }

  /** The other half of its edge. */
  twin(edge: number): number {
    return this.map.alpha(0, across(this.map.store, edge));
  }

  /** 1 for a convex edge, -1 for a concave one, and 0 for one within a plane, such as a bridge. */
  convexity(edge: number): number {
    const sine = -dot(this.inward(this.twin(edge)), this.normal(edge));
    return Math.abs(sine) < FLAT ? 0 : Math.sign(sine);
  }

  /** The other edges that leave the end of a half-edge and are not flat, from its face round to its twin's. */
  branches(edge: number): number[] {
    const found: number[] = [];
    const last = this.twin(edge);
    for (let other = this.next(edge); other !== last; other = this.next(this.twin(other))) {
      if (this.convexity(other) !== 0) found.push(other);
    }
    return found;
  }

  private next(edge: number): number {
    return this.map.alpha(1, this.map.alpha(0, edge));
  }
}
