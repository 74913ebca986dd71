import { CorefineError } from '../../base/errors.js';
import { GMap } from '../gmap.js';
import type { Attribute } from '../map/attribute.js';
import type { Store } from '../map/store.js';
import type { Rules } from '../rules.js';
import { Corners } from './corners.js';
import { Facing } from './facing.js';
import { between, coneVolume, cross, dot, normalOf, type Vector } from './vectors.js';

const SHELL = 0b111;

/** The embedding that holds a map's geometry. */
export function pointsOf({ dimension, attributes }: Store): Attribute {
  const found = attributes.find(
    ({ embedding }) => embedding.name === 'point' && embedding.type === 'vec3',
  );
  if (found && (dimension === 2 || dimension === 3)) return found;
  const needs = 'To have a shape, a map needs dimension 2 or 3 and a vec3 embedding named point';
  throw new CorefineError(
    'NO_GEOMETRY',
    `${needs}. This one has ${found ? `dimension ${dimension}` : 'no such embedding'}.`,
  );
}

/** A map in the making, from rings of vertices. Corner c has dart 2c, and 2c + 1 at its side's end. */
export class Assembly {
  readonly map: GMap;
  readonly corners: Corners;
  private readonly xyz: ArrayLike<number>;
  private readonly rings: number[][];

  /** Lays out the rings as loose faces. */
  constructor(rules: Rules, xyz: ArrayLike<number>, rings: number[][]) {
    this.map = new GMap(rules);
    this.corners = new Corners(rings);
    this.xyz = xyz;
    this.rings = rings;
    const { store } = this.map;
    pointsOf(store);
    store.addDarts(2 * this.corners.next.length);
    for (const [corner, next] of this.corners.next.entries()) {
      store.link(0, 2 * corner, 2 * corner + 1);
      store.link(1, 2 * corner + 1, 2 * next);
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
  sewEdges(ownerOf?: (ring: number) => number): void {
    for (const sides of this.corners.edges(ownerOf)) {
      if (sides.length === 2) this.sew(2, sides[0], sides[1]);
      else if (sides.length > 2) this.sewFan(sides);
    }
  }

  /** Fills in the values, and gives the map. `source` may name a dart to copy a value from. */
  finish(source?: (dart: number) => [Store, number]): GMap {
    const { store } = this.map;
    const darts = store.darts();
    const points = pointsOf(store);
    for (const [e, attribute] of store.attributes.entries()) {
      const { name, orbit, initial } = attribute.embedding;
      const slotFor = (dart: number) => {
        if (attribute === points) return attribute.addSlot(this.xyz, 3 * this.vertexOf(dart));
        const [other, from] = source?.(dart) ?? [];
        const old = other?.attributes[e];
        if (old) return attribute.addSlot(old.values, old.offsetOf(from as number));
        if (initial) return attribute.addSlot(initial, 0);
        throw new CorefineError(
          'NO_DEFAULT',
          `A mesh has no ${name}. Give that embedding a default.`,
        );
      };
      for (const dart of store.onePerOrbit(darts, orbit))
        store.assign(attribute, dart, slotFor(dart));
    }
    store.facing = new Uint8Array(darts.length).fill(Facing.forward);
    for (let dart = 1; dart < darts.length; dart += 2) store.facing[dart] = Facing.backward;
    for (const dart of store.onePerOrbit(darts, SHELL)) this.noteCavity(dart);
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
      const normal = this.normalOfRing(ring[side]);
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
  private normalOfRing(r: number): Vector {
    const ring = this.rings[r];
    const start = ring.indexOf(ring.reduce((a, b) => Math.min(a, b)));
    const turned = [...ring.slice(start + 1), ...ring.slice(0, start)];
    const sign = turned[0] < turned[turned.length - 1] ? 1 : -1;
    const [x, y, z] = normalOf(this.xyz, [ring[start], ...(sign > 0 ? turned : turned.reverse())]);
    return [sign * x, sign * y, sign * z];
  }

  private noteCavity(start: number): void {
    const { store } = this.map;
    const shell = store.orbit(start, SHELL).toArray();
    if (shell.some((dart) => store.alpha(2, dart) === dart)) return;
    const { ring, first } = this.corners;
    const starts = shell.filter((dart) => dart === 2 * first[ring[dart >> 1]]);
    const rings = starts.map((dart) => this.rings[ring[dart >> 1]]);
    if (coneVolume(this.xyz, rings[0][0], rings) >= 0) return;
    for (const dart of shell) store.facing[dart] |= Facing.inward;
  }
}
