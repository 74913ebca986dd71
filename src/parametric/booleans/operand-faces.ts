import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import { orientInput } from '../../exact/spatial/orientation.js';
import { Points } from '../../exact/spatial/points.js';
import { areCollinear } from '../../exact/spatial/projection.js';
import { across, componentType, type MapMesh } from '../../gmap/kernel.js';
import type { Body, Origin } from '../naming/body.js';
import { best, FACE } from '../naming/cells.js';

/** A corner that turns by less than this many radians is straight but for roundoff. */
const STRAIGHT = 1e-9;

/** A body as an operand of a boolean, or some shells of it. */
export interface BodyMesh {
  body: Body;
  mesh: MapMesh;
  /** What errors and warnings call it. */
  name: string;
}

/** A face on the boundary of an operand. */
export interface OperandFace {
  operand: number;
  body: Body;
  dart: number;
  /** Its corners, as numbers of `OperandFaces.points`. */
  ring: number[];
  origins: Origin[];
}

/** The faces of all the operands of a boolean, numbered in turn. */
export class OperandFaces {
  readonly faces: OperandFace[] = [];
  readonly points = new Points(0);
  /** The points below this are vertices of the operands. */
  private readonly vertexCount: number;
  /** How far a point may be from a plane or a line that it counts as lying on. */
  private readonly tolerance: number;
  private readonly firstFace: number[] = [];
  private readonly faceOfDart = new Map<Body, Int32Array>();
  /** The vertices that a rule has put in the middle of an edge. */
  private readonly midpoints = new Set<number>();
  private readonly flush = new Map<number, boolean>();

  constructor(operands: BodyMesh[], tolerance: number, step: number) {
    this.tolerance = tolerance;
    for (const [operand, each] of operands.entries()) this.addFaces(operand, each, step);
    this.vertexCount = this.points.count;
  }

  /** The number of a face of an operand's mesh. */
  numberOf(operand: number, face: number): number {
    return this.firstFace[operand] + face;
  }

  /** The face that a dart of an operand lies on, or -1 if that is not on the boundary. */
  at(body: Body, dart: number): number {
    return (this.faceOfDart.get(body) as Int32Array)[dart];
  }

  /** The face across the edge of a dart on the boundary. */
  beside(body: Body, dart: number): number {
    return this.at(body, across(body.map.store, dart));
  }

  /** Whether a place that lies between two others, on no third edge, is a corner to keep. */
  isCorner(place: Vector, before: Vector, after: Vector): boolean {
    const [point, p, q] = [place, before, after].map((each) => this.pointAt(each));
    if (point >= this.vertexCount) return false; // A diagonal that the engine drew met a cut here.
    if (this.midpoints.has(point)) return true;
    if (areCollinear(this.points, p, point, q)) return false;
    const offset = cross(plus(place, before, -1), unit(plus(after, before, -1)));
    return this.tolerance === 0 || Math.hypot(...offset) > this.tolerance;
  }

  /** Whether two faces lie in one plane. */
  areCoplanar(f: number, g: number): boolean {
    const key = f * this.faces.length + g;
    if (!this.flush.has(key)) {
      const corners = [...this.faces[f].ring, ...this.faces[g].ring];
      this.flush.set(key, this.tolerance > 0 ? this.isNearlyFlat(corners) : this.isFlat(corners));
    }
    return this.flush.get(key) as boolean;
  }

  private isFlat(corners: number[]): boolean {
    const { points } = this;
    const [a] = corners;
    const b = corners.find((point) => point !== a) ?? a;
    const c = corners.find((point) => !areCollinear(points, a, b, point)) ?? a;
    return corners.every((point) => orientInput(points, a, b, c, point) === 0);
  }

  /** The plane is that of a large triangle of the corners, which roundoff tilts least. */
  private isNearlyFlat(corners: number[]): boolean {
    const places = corners.map((point) => this.points.at(point) as Vector);
    const spokes = places.map((place) => plus(place, places[0], -1));
    const longest = (vectors: Vector[]) => unit(best(vectors, (v) => dot(v, v))[0]);
    const along = longest(spokes);
    const normal = longest(spokes.map((spoke) => cross(along, spoke)));
    return spokes.every((spoke) => Math.abs(dot(spoke, normal)) <= this.tolerance);
  }

  /** Equal places have one number. */
  private pointAt([x, y, z]: number[]): number {
    return this.points.add(x, y, z);
  }

  private addFaces(operand: number, { body, mesh }: BodyMesh, step: number): void {
    const { store } = body.map;
    const faceOfDart = this.faceOfDart.get(body) ?? new Int32Array(store.limit).fill(-1);
    const originOf = componentOrigins(body, step);
    this.firstFace.push(this.faces.length);
    this.faceOfDart.set(body, faceOfDart);
    for (const dart of mesh.darts) {
      const darts = store.orbit(dart, FACE).toArray();
      const ring = new Set<number>();
      for (const each of darts) {
        const point = this.pointAt(body.map.get('point', each));
        faceOfDart[each] = this.faces.length;
        ring.add(point);
        const round = store.alpha(1, across(store, store.alpha(1, across(store, each))));
        if (round === each) this.midpoints.add(point);
      }
      const earlier = body.originsOf(darts);
      const origins = earlier ?? [originOf(dart)];
      if (!earlier) origins[0].hasConvexFaces &&= isConvex(body, dart);
      if (operand > 0) for (const origin of origins) origin.isBase = false;
      this.faces.push({ operand, body, dart, ring: [...ring], origins });
    }
  }
}

/** Whether the face of a dart turns one way at all its corners. */
function isConvex({ map }: Body, start: number): boolean {
  const sides: Vector[] = [];
  let dart = start;
  do {
    const [from, to] = [dart, map.alpha(0, dart)].map((end) => map.get('point', end) as Vector);
    sides.push(unit(plus(to, from, -1)));
    dart = map.alpha(1, map.alpha(0, dart));
  } while (dart !== start);
  const turns = sides.map((side, k) => cross(side, sides[(k + 1) % sides.length]));
  const [sharpest] = best(turns, (turn) => dot(turn, turn));
  return turns.every((turn) => dot(turn, sharpest) > -STRAIGHT);
}

/** A new origin for each connected component of a body, by any of its darts. */
function componentOrigins({ map }: Body, step: number): (dart: number) => Origin {
  const origins: Origin[] = [];
  return (dart) => {
    if (!origins[dart]) {
      const origin = { step, hasConvexFaces: true, isBase: true };
      const { items, size } = map.store.orbit(dart, componentType(map.dimension));
      for (let k = 0; k < size; k++) origins[items[k]] = origin;
    }
    return origins[dart];
  };
}
