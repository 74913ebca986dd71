import {
  BufferAttribute,
  BufferGeometry,
  type Material,
  MeshStandardMaterial,
  Triangle,
  Vector3,
} from 'three';
import type { Solid } from '../spatial/api/index.js';
import { type Channel, channelsOf, interpolate, type Sample } from './channels.js';
import type { Placed } from './operand.js';

/** A geometry in world coordinates, with a group for each material that shows. */
export interface Result extends BufferGeometry {
  /**
   * What the groups' indices stand for: the operands' materials in order, each once. A bare geometry
   * gets a new default material for each of its material indices.
   */
  materials: Material[];
}

/** Dresses a solid in the attributes and materials of the operands that it came from. */
export function toGeometry(solid: Solid, operands: Placed[]): Result {
  const { materials, triangles } = byMaterial(solid, operands);
  const vertices = new Vertices(solid, operands);
  const geometry = Object.assign(new BufferGeometry(), { materials });
  const indices = new Uint32Array(solid.indices.length);
  let end = 0;
  for (const [material, list] of triangles.entries()) {
    if (list.length > 0) geometry.addGroup(end, 3 * list.length, material);
    for (const t of list) {
      vertices.addTriangle(t, indices, end);
      end += 3;
    }
  }
  geometry.setIndex(new BufferAttribute(indices, 1));
  vertices.writeTo(geometry);
  return geometry;
}

function byMaterial(
  solid: Solid,
  operands: Placed[],
): { materials: Material[]; triangles: number[][] } {
  const slots = new Map<Material, number>();
  const slotsOf = operands.map((operand) =>
    operand.materials.map((material = new MeshStandardMaterial()) => {
      if (!slots.has(material)) slots.set(material, slots.size);
      return slots.get(material) as number;
    }),
  );
  const triangles = Array.from(slots, (): number[] => []);
  for (const [t, operand] of solid.sourceOperand.entries()) {
    triangles[slotsOf[operand][operands[operand].materialOf[solid.sourceFace[t]]]].push(t);
  }
  return { materials: [...slots.keys()], triangles };
}

/** The vertices of the geometry: one for each vertex of the solid and each set of values there. */
class Vertices {
  private readonly channels: Channel[];
  private readonly draft: Float32Array;
  private readonly values: number[] = [];
  /** For each vertex: the solid's vertex, and the one made there before, or -1. */
  private readonly origins: number[] = [];
  private readonly earlier: number[] = [];
  private readonly latest: Int32Array;
  private readonly source = new Triangle();
  private readonly point = new Vector3();
  private readonly weights = new Vector3();
  private readonly faceNormal = new Vector3();

  constructor(
    private readonly solid: Solid,
    private readonly operands: Placed[],
  ) {
    this.channels = channelsOf(operands);
    this.draft = new Float32Array(this.channels.reduce((sum, { size }) => sum + size, 0));
    this.latest = new Int32Array(solid.positions.length / 3).fill(-1);
  }

  addTriangle(t: number, indices: Uint32Array, at: number): void {
    const { solid, source, weights, faceNormal } = this;
    const operand = this.operands[solid.sourceOperand[t]];
    const corners = operand.indices.subarray(3 * solid.sourceFace[t], 3 * solid.sourceFace[t] + 3);
    source.a.fromArray(operand.positions, 3 * corners[0]);
    source.b.fromArray(operand.positions, 3 * corners[1]);
    source.c.fromArray(operand.positions, 3 * corners[2]);
    source.getNormal(faceNormal);
    const sample: Sample = {
      operand,
      corners,
      weights,
      faceNormal,
      isReversed: solid.sourceReversed[t] === 1,
    };
    for (let k = 0; k < 3; k++) {
      const origin = solid.indices[3 * t + k];
      this.weigh(this.point.fromArray(solid.positions, 3 * origin));
      for (const channel of this.channels) interpolate(channel, sample, this.draft);
      indices[at + k] = this.vertexAt(origin);
    }
  }

  writeTo(geometry: BufferGeometry): void {
    const { origins, values, draft, solid } = this;
    const attribute = (size: number, read: (v: number, k: number) => number): BufferAttribute =>
      new BufferAttribute(
        new Float32Array(size * origins.length).map((_, i) => read(Math.floor(i / size), i % size)),
        size,
      );
    geometry.setAttribute(
      'position',
      attribute(3, (v, k) => solid.positions[3 * origins[v] + k]),
    );
    for (const { name, offset, size } of this.channels) {
      geometry.setAttribute(
        name,
        attribute(size, (v, k) => values[v * draft.length + offset + k]),
      );
    }
  }

  /** A corner of the source keeps its values as they are. */
  private weigh(point: Vector3): void {
    const { a, b, c } = this.source;
    const { weights } = this;
    weights.set(+point.equals(a), +point.equals(b), +point.equals(c));
    if (weights.lengthSq() === 1) return;
    this.source.getBarycoord(point, weights);
    if (!(Math.round(weights.x + weights.y + weights.z) === 1)) weights.set(1, 0, 0);
  }

  private vertexAt(origin: number): number {
    const { draft, values } = this;
    for (let v = this.latest[origin]; v >= 0; v = this.earlier[v]) {
      if (draft.every((value, i) => value === values[v * draft.length + i])) return v;
    }
    for (const value of draft) values.push(value);
    this.earlier.push(this.latest[origin]);
    this.latest[origin] = this.origins.push(origin) - 1;
    return this.latest[origin];
  }
}
