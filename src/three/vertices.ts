import { BufferAttribute, type BufferGeometry } from 'three';
import { grown } from '../base/arrays.js';
import type { Vector } from '../base/vectors.js';
import type { Solid } from '../spatial/index.js';
import type { Channels } from './channels.js';
import type { Charts } from './charts.js';
import type { DrawnMesh } from './drawn-mesh.js';
import { lacksNormal } from './faces.js';

/** Two faces that meet give a point of their edge values this close, for roundoff alone. */
const ROUNDOFF = 2 ** -20;

/** How far off its source faces a vertex is looked for first, in tolerances. */
const REACH = 4;

/** The vertices of a result: one for each vertex of the solid and each row of attributes there. */
export class Vertices {
  private count = 0;
  private rows: Float32Array;
  private readonly row: Float32Array;
  /** For each vertex: the solid's vertex, and the one made there before, or -1. */
  private origins: Int32Array;
  private earlier: Int32Array;
  private readonly latest: Int32Array;
  /** For each operand, and each side of each of its vertices: the vertex that copies it, or -1. */
  private readonly copies: Int32Array[];

  constructor(
    private readonly solid: Solid,
    private readonly surfaces: readonly DrawnMesh[],
    private readonly channels: Channels,
    private readonly charts: Charts,
  ) {
    const least = solid.positions.length / 3;
    this.rows = new Float32Array(least * channels.width);
    this.row = new Float32Array(channels.width);
    this.origins = new Int32Array(least);
    this.earlier = new Int32Array(least);
    this.latest = new Int32Array(least).fill(-1);
    this.copies = surfaces.map(({ positions }) =>
      new Int32Array((2 * positions.length) / 3).fill(-1),
    );
  }

  /** Writes the three vertices of a triangle of the solid. Most are copies of an operand's. */
  addTriangle(triangle: number, to: Uint32Array, at: number): void {
    const { indices, sourceOperand, sourceFace, sourceReversed } = this.solid;
    const source = this.surfaces[sourceOperand[triangle]].indices;
    const copies = this.copies[sourceOperand[triangle]];
    const first = 3 * sourceFace[triangle];
    const a = copies[2 * source[first] + sourceReversed[triangle]];
    const b = copies[2 * source[first + 1] + sourceReversed[triangle]];
    const c = copies[2 * source[first + 2] + sourceReversed[triangle]];
    for (let k = 0; k < 3; k++) {
      const origin = indices[3 * triangle + k];
      const latest = this.latest[origin];
      const isCopy = latest >= 0 && (latest === a || latest === b || latest === c);
      to[at + k] = isCopy ? latest : this.made(triangle, origin);
    }
  }

  /** Gives a geometry the positions and the other attributes. */
  writeTo(geometry: BufferGeometry): void {
    const { count, origins, rows, channels, solid } = this;
    const positions = new Float32Array(3 * count);
    for (let v = 0; v < count; v++) {
      for (let k = 0; k < 3; k++) positions[3 * v + k] = solid.positions[3 * origins[v] + k];
    }
    geometry.setAttribute('position', new BufferAttribute(positions, 3));
    for (const { name, offset, size } of channels.list) {
      const values = new Float32Array(size * count);
      for (let v = 0; v < count; v++) {
        for (let k = 0; k < size; k++) values[size * v + k] = rows[channels.width * v + offset + k];
      }
      geometry.setAttribute(name, new BufferAttribute(values, size));
    }
  }

  private made(triangle: number, origin: number): number {
    return this.copied(triangle, origin) ?? this.interpolated(triangle, origin);
  }

  /** A corner of the source face keeps its values as they are. */
  private copied(triangle: number, origin: number): number | undefined {
    const { solid, channels, row } = this;
    const operand = solid.sourceOperand[triangle];
    const source = this.cornerAt(this.surfaces[operand], solid.sourceFace[triangle], origin);
    if (source < 0) return undefined;
    const rows = channels.rows[operand];
    for (let k = 0; k < row.length; k++) row[k] = rows[row.length * source + k];
    if (channels.normal >= 0 && lacksNormal(row, channels.normal)) return undefined;
    const vertex = this.withRow(triangle, origin);
    this.copies[operand][2 * source + solid.sourceReversed[triangle]] = vertex;
    return vertex;
  }

  private interpolated(triangle: number, origin: number): number {
    const { positions, sourceOperand, sourceFace, snapped } = this.solid;
    const at = 3 * origin;
    const point: Vector = [positions[at], positions[at + 1], positions[at + 2]];
    const reach = REACH * (snapped?.tolerance ?? 0);
    this.charts.sample(sourceOperand[triangle], sourceFace[triangle], point, reach, this.row);
    return this.withRow(triangle, origin);
  }

  /** The vertex of a source face that is, in single precision, at a vertex of the solid; or -1. */
  private cornerAt({ positions, indices }: DrawnMesh, face: number, origin: number): number {
    const own = this.solid.positions;
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      const at = 3 * indices[corner];
      let k = 0;
      while (k < 3 && Math.fround(positions[at + k]) === Math.fround(own[3 * origin + k])) k++;
      if (k === 3) return indices[corner];
    }
    return -1;
  }

  /** The vertex that has the current row, as the triangle shows it. It is made if there is none. */
  private withRow(triangle: number, origin: number): number {
    const { row } = this;
    if (this.solid.sourceReversed[triangle]) this.channels.reverse(row);
    for (let v = this.latest[origin]; v >= 0; v = this.earlier[v]) if (this.hasRow(v)) return v;
    const vertex = this.count++;
    if (this.count > this.origins.length) {
      this.origins = grown(this.origins, this.count);
      this.earlier = grown(this.earlier, this.count);
      this.rows = grown(this.rows, this.origins.length * row.length);
    }
    for (let k = 0; k < row.length; k++) this.rows[vertex * row.length + k] = row[k];
    this.origins[vertex] = origin;
    this.earlier[vertex] = this.latest[origin];
    this.latest[origin] = vertex;
    return vertex;
  }

  private hasRow(vertex: number): boolean {
    const { row, rows } = this;
    for (let k = 0; k < row.length; k++) {
      if (Math.abs(row[k] - rows[vertex * row.length + k]) > ROUNDOFF) return false;
    }
    return true;
  }
}
