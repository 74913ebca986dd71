import { orientInput } from '../../exact/spatial/orientation.js';
import { Points } from '../../exact/spatial/points.js';
import { areCollinear } from '../../exact/spatial/projection.js';
import { across, type MapMesh, toMesh } from '../../gmap/convert/to-mesh.js';
import { type Body, FACE } from '../naming/body.js';

/** A face on the boundary of an operand. */
export interface OperandFace {
  operand: number;
  body: Body;
  dart: number;
  /** Its corners, as numbers of `OperandFaces.points`. */
  ring: number[];
}

/** The faces of all the operands of a boolean, numbered in turn. */
export class OperandFaces {
  readonly bodies: Body[];
  readonly meshes: MapMesh[];
  readonly faces: OperandFace[] = [];
  readonly points = new Points(0);
  /** The points below this are vertices of the operands. */
  private readonly vertexCount: number;
  private readonly firstFace: number[] = [];
  private readonly faceOfDart: Int32Array[] = [];
  /** The vertices that a rule has put in the middle of an edge. */
  private readonly midpoints = new Set<number>();
  private readonly flush = new Map<number, boolean>();

  constructor(bodies: Body[]) {
    this.bodies = bodies;
    this.meshes = bodies.map(({ map }) => toMesh(map));
    for (const operand of bodies.keys()) this.addFaces(operand);
    this.vertexCount = this.points.count;
  }

  /** The number of a face of an operand's mesh. */
  numberOf(operand: number, face: number): number {
    return this.firstFace[operand] + face;
  }

  /** The face that a dart of an operand lies on, or -1 if that is not on the boundary. */
  at(body: Body, dart: number): number {
    return this.faceOfDart[this.bodies.indexOf(body)][dart];
  }

  /** The face across the edge of a dart on the boundary. */
  beside(body: Body, dart: number): number {
    return this.at(body, across(body.map.store, dart));
  }

  /** The number of a place. Equal places have one number. */
  pointAt([x, y, z]: number[]): number {
    return this.points.add(x, y, z);
  }

  isVertex(point: number): boolean {
    return point < this.vertexCount;
  }

  isMidpoint(point: number): boolean {
    return this.midpoints.has(point);
  }

  /** Whether two faces lie exactly in one plane. */
  areCoplanar(f: number, g: number): boolean {
    const key = f * this.faces.length + g;
    if (!this.flush.has(key)) {
      const { points } = this;
      const corners = [...this.faces[f].ring, ...this.faces[g].ring];
      const [a] = corners;
      const b = corners.find((point) => point !== a) ?? a;
      const c = corners.find((point) => !areCollinear(points, a, b, point)) ?? a;
      this.flush.set(
        key,
        corners.every((point) => orientInput(points, a, b, c, point) === 0),
      );
    }
    return this.flush.get(key) as boolean;
  }

  private addFaces(operand: number): void {
    const body = this.bodies[operand];
    const { store } = body.map;
    const faceOfDart = new Int32Array(store.limit).fill(-1);
    this.firstFace.push(this.faces.length);
    this.faceOfDart.push(faceOfDart);
    for (const dart of this.meshes[operand].darts) {
      const ring = new Set<number>();
      for (const each of store.orbit(dart, FACE).toArray()) {
        const point = this.pointAt(body.map.get('point', each));
        faceOfDart[each] = this.faces.length;
        ring.add(point);
        const round = store.alpha(1, across(store, store.alpha(1, across(store, each))));
        if (round === each) this.midpoints.add(point);
      }
      this.faces.push({ operand, body, dart, ring: [...ring] });
    }
  }
}
