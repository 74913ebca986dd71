import { CorefineError } from '../../base/errors.js';
import { findRoot, singletons, unite } from '../../base/union-find.js';
import { cross, dot, type Vector } from '../../base/vectors.js';
import { GMap } from '../gmap.js';
import { pointsOf } from '../map/points.js';
import type { Store } from '../map/store.js';
import type { Rules } from '../rules.js';
import { Corners, Edges, NO_SIDE } from './corners.js';
import { Facing } from './facing.js';
import { between, coneVolume6, ringAreaVector } from './ring-geometry.js';
import type { Rings } from './rings.js';

export { pointsOf };

/** A map in the making, from rings of vertices. Corner c has dart 2c, and 2c + 1 at its side's end. */
export class Assembly {
  readonly map: GMap;
  readonly corners: Corners;
  readonly rings: Rings;
  private readonly xyz: ArrayLike<number>;

  /** Lays out the rings as loose faces. */
  constructor(rules: Rules, xyz: ArrayLike<number>, rings: Rings) {
    this.map = new GMap(rules);
    this.corners = new Corners(rings);
    this.xyz = xyz;
    this.rings = rings;
    const { store } = this.map;
    pointsOf(store);
    const { next } = this.corners;
    store.addDarts(2 * next.length);
    for (let corner = 0; corner < next.length; corner++) {
      store.link(0, 2 * corner, 2 * corner + 1);
      store.link(1, 2 * corner + 1, 2 * next[corner]);
      for (let i = 2; i <= store.dimension; i++) {
        store.link(i, 2 * corner, 2 * corner);
        store.link(i, 2 * corner + 1, 2 * corner + 1);
      }
    }
  }

  /** Sews two sides that join the same vertices. */
  sew(i: number, x: number, z: number): void {
    const turned = Number(this.corners.vertex[x] !== this.corners.vertex[z]);
    this.map.store.link(i, 2 * x, 2 * z + turned);
    this.map.store.link(i, 2 * x + 1, 2 * z + 1 - turned);
  }

  /** Sews the rings of each owner along the edges that they share. */
  sewEdges(ownerOf?: ArrayLike<number>): void {
    const edges = new Edges(this.corners, ownerOf);
    for (const side of edges.firsts) {
      const partner = edges.partner(side);
      if (partner !== NO_SIDE) this.sew(2, side, partner);
      else if (edges.sibling[side] !== NO_SIDE) this.sewFan(edges.sides(side));
    }
  }

  /** Fills in the values, and gives the map. `source` may name a dart to copy a value from. */
  finish(source?: (dart: number) => [Store, number]): GMap {
    const { store } = this.map;
    const points = pointsOf(store);
    for (const [e, attribute] of store.attributes.entries()) {
      const { name, orbit, initial } = attribute.embedding;
      const slotFor = (dart: number) => {
        if (attribute === points) return attribute.addSlot(this.xyz, 3 * this.vertexOf(dart));
        if (source) {
          const [other, from] = source(dart);
          return attribute.addSlot(other.attributes[e].values, other.attributes[e].offsetOf(from));
        }
        if (initial) return attribute.addSlot(initial, 0);
        throw new CorefineError(
          'NO_DEFAULT',
          `A mesh has no ${name}. Give that embedding a default.`,
        );
      };
      store.forEachOrbit(orbit, (darts, from, to) => {
        const slot = slotFor(darts[from]);
        for (let k = from; k < to; k++) attribute.slotOf[darts[k]] = slot;
      });
    }
    store.facing = new Uint8Array(store.limit).fill(Facing.forward);
    for (let dart = 1; dart < store.limit; dart += 2) store.facing[dart] = Facing.backward;
    this.noteCavities();
    return this.map;
  }

  /** The coordinates of a dart. */
  pointOf(dart: number): number[] {
    return [0, 1, 2].map((axis) => this.xyz[3 * this.vertexOf(dart) + axis]);
  }

  private vertexOf(dart: number): number {
    return dart & 1 ? this.corners.end(dart >> 1) : this.corners.vertex[dart >> 1];
  }

  /** Where many faces meet at an edge, each is sewn to the next one on its solid side. */
  private sewFan(sides: number[]): void {
    const { vertex, ring } = this.corners;
    const axis = between(this.xyz, vertex[sides[0]], this.corners.end(sides[0]));
    const spokes = sides.map((side) => {
      const forward = vertex[side] === vertex[sides[0]];
      const normal = this.outwardNormal(ring[side]);
      return { side, forward, direction: forward ? cross(normal, axis) : cross(axis, normal) };
    });
    const across = spokes[0].direction;
    const up = cross(axis, across);
    const angle = ({ direction }: (typeof spokes)[number]) =>
      Math.atan2(dot(direction, up) / Math.hypot(...axis) + 0, dot(direction, across));
    spokes.sort((a, b) => angle(a) - angle(b) || Number(b.forward) - Number(a.forward));
    for (const [k, { side, forward }] of spokes.entries()) {
      const behind = spokes.at(k - 1) as (typeof spokes)[number];
      if (forward && !behind.forward) this.sew(2, side, behind.side);
    }
  }

  /** The two sides of one face get normals that are opposite to the last bit, and so tie. */
  private outwardNormal(r: number): Vector {
    const ring = this.rings.at(r);
    const start = ring.indexOf(ring.reduce((a, b) => Math.min(a, b)));
    const turned = [...ring.slice(start + 1), ...ring.slice(0, start)];
    const sign = turned[0] < turned[turned.length - 1] ? 1 : -1;
    const [x, y, z] = ringAreaVector(this.xyz, [
      ring[start],
      ...(sign > 0 ? turned : turned.reverse()),
    ]);
    return [sign * x, sign * y, sign * z];
  }

  /** A closed shell of negative volume has its solid on the outside. */
  private noteCavities(): void {
    const { store } = this.map;
    const { rings, xyz } = this;
    const { ring } = this.corners;
    const shells = singletons(rings.count);
    for (let side = 0; side < ring.length; side++)
      unite(shells, ring[side], ring[store.alpha(2, 2 * side) >> 1]);
    const volumes = new Float64Array(rings.count);
    for (let r = 0; r < rings.count; r++) {
      shells[r] = findRoot(shells, r);
      volumes[shells[r]] += coneVolume6(xyz, rings.vertex[rings.first[shells[r]]], rings, r);
    }
    for (let side = 0; side < ring.length; side++) {
      if (store.alpha(2, 2 * side) === 2 * side) volumes[shells[ring[side]]] = 0;
    }
    for (let dart = 0; dart < store.limit; dart++) {
      if (volumes[shells[ring[dart >> 1]]] < 0) store.facing[dart] |= Facing.inward;
    }
  }
}
