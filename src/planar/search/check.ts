// The conditions of well embedding, tested without the rules, the sweep or the edges' supports.
import { missesBox, roundingReach } from '../../exact/planar/clearance.js';
import { orientRational } from '../../exact/planar/homogeneous.js';
import { orientation } from '../../exact/planar/orientation.js';
import type { Points } from '../../exact/planar/points.js';
import { liveDarts, orbit } from '../map/orbits.js';
import { alpha0, isLeftDart, type PlanarMap } from '../map/planar-map.js';
import { BoxTree } from './box-tree.js';

/** A condition of well embedding that does not hold, and where. */
export interface Violation {
  /** The condition's number in Cazier and Dufourd. */
  condition: 'i' | 'ii' | 'iii' | 'iv' | 'v';
  message: string;
  /** A vertex at or near the fault. */
  point: [number, number];
  darts: number[];
}

const FAULTS = {
  i: 'two vertices are at one place',
  ii: 'a vertex lies inside an edge',
  iii: 'two edges cross or overlap',
  iv: 'the darts of a vertex do not turn counter-clockwise',
  v: 'an edge has no length',
};

/** The violated conditions: none if the map is well embedded. */
export function checkEmbedding(map: PlanarMap): Violation[] {
  const checker = new Checker(map);
  checker.checkVertices();
  checker.checkEdges();
  return checker.violations;
}

class Checker {
  readonly violations: Violation[] = [];
  private readonly map: PlanarMap;
  private readonly points: Points;
  private readonly darts: number[];
  private readonly reach: number;
  private readonly box = new Float64Array(4);

  constructor(map: PlanarMap) {
    this.map = map;
    this.points = map.points;
    this.darts = liveDarts(map);
    this.reach = roundingReach(map.points.magnitude());
  }

  checkVertices(): void {
    const { map, points } = this;
    const seen = new Uint8Array(2 * map.edgeCount);
    const firsts: number[] = [];
    for (const x of this.darts) {
      if (seen[x]) continue;
      const fan = orbit((dart) => map.alpha1(dart), x);
      for (const dart of fan) seen[dart] = 1;
      if (!this.turnsOnce(fan.filter((dart) => !this.isNull(dart)))) this.report('iv', x);
      firsts.push(x);
    }
    firsts.sort((x, z) => points.compare(map.vertex(x), map.vertex(z)));
    for (let i = 1; i < firsts.length; i++) {
      if (points.equal(map.vertex(firsts[i - 1]), map.vertex(firsts[i]))) {
        this.report('i', firsts[i - 1], firsts[i]);
      }
    }
  }

  checkEdges(): void {
    const { map } = this;
    const all = this.darts.filter(isLeftDart);
    for (const x of all) if (this.isNull(x)) this.report('v', x);
    const edges = all.filter((x) => !this.isNull(x));
    const boxes = new Float64Array(4 * edges.length);
    for (const [i, x] of edges.entries()) this.storeBox(map.vertex(x), this.far(x), boxes, 4 * i);
    const tree = new BoxTree(boxes);
    for (const [i, x] of edges.entries()) {
      for (const j of tree.along(this.points.xy, map.vertex(x), this.far(x))) {
        if (i < j) this.checkPair(x, edges[j]);
      }
    }
  }

  private checkPair(x: number, z: number): void {
    const sidesOfZ = [z, alpha0(z)].map((dart) => this.checkEnd(dart, x));
    const sidesOfX = [x, alpha0(x)].map((dart) => this.checkEnd(dart, z));
    const cross = sidesOfZ[0] * sidesOfZ[1] < 0 && sidesOfX[0] * sidesOfX[1] < 0;
    const overlap =
      sidesOfZ[0] === 0 && sidesOfZ[1] === 0 && this.startsBefore(x, z) && this.startsBefore(z, x);
    if (cross || overlap) this.report('iii', x, z);
  }

  /** The side of the edge of x on which a dart's vertex lies. */
  private checkEnd(dart: number, x: number): number {
    const { map, points } = this;
    const vertex = map.vertex(dart);
    const side = this.orient(map.vertex(x), this.far(x), vertex);
    if (
      side === 0 &&
      points.compare(map.vertex(x), vertex) * points.compare(vertex, this.far(x)) > 0
    ) {
      this.report('ii', dart, x);
    }
    return side;
  }

  /** Whether the edge of the left dart x starts before that of the left dart z ends. */
  private startsBefore(x: number, z: number): boolean {
    return this.points.compare(this.map.vertex(x), this.far(z)) < 0;
  }

  private turnsOnce(fan: number[]): boolean {
    if (fan.length < 3) return true;
    const centre = this.map.vertex(fan[0]);
    const ends = fan.map((dart) => this.far(dart));
    const half = (end: number): number => this.points.compare(centre, end);
    const descends = (end: number, next: number): boolean =>
      half(end) === half(next) ? this.orient(centre, end, next) < 0 : half(end) > half(next);
    return ends.filter((end, i) => descends(end, ends[(i + 1) % ends.length])).length <= 1;
  }

  /** 1 if r is left of the line from p to q, -1 if it is right of it, 0 if it is on it. */
  private orient(p: number, q: number, r: number): number {
    const { points } = this;
    if (r === p || r === q) return 0;
    const areExact = (points.rounding(p) | points.rounding(q) | points.rounding(r)) === 0;
    if (areExact || (this.isOff(p, q, r) && this.isOff(q, r, p) && this.isOff(r, p, q))) {
      return orientation(points.xy, p, q, r);
    }
    return orientRational(points.rational(p), points.rational(q), points.rational(r));
  }

  /** A triangle whose corners are all out of reach of their opposite sides cannot round flat. */
  private isOff(p: number, q: number, r: number): boolean {
    this.storeBox(r, r, this.box, 0);
    return missesBox(this.points.xy, p, q, this.box, 0);
  }

  private storeBox(p: number, q: number, boxes: Float64Array, at: number): void {
    const { xy } = this.points;
    for (let axis = 0; axis < 2; axis++) {
      boxes[at + axis] = Math.min(xy[2 * p + axis], xy[2 * q + axis]) - this.reach;
      boxes[at + 2 + axis] = Math.max(xy[2 * p + axis], xy[2 * q + axis]) + this.reach;
    }
  }

  private far(x: number): number {
    return this.map.vertex(alpha0(x));
  }

  private isNull(x: number): boolean {
    return this.points.equal(this.map.vertex(x), this.far(x));
  }

  private report(condition: Violation['condition'], ...darts: number[]): void {
    const point = this.points.position(this.map.vertex(darts[0]));
    const message = `Condition (${condition}) fails at the dart on (${point.join(', ')}): ${FAULTS[condition]}.`;
    this.violations.push({ condition, message, point, darts });
  }
}
