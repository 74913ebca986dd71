// The vertex attributes of a call, side by side: one row of numbers for each vertex of each operand.
import { Matrix3 } from 'three';
import { instancesPerItem, itemOf, numbersOf, WIDEST } from './attributes.js';
import type { Drawing } from './drawings.js';
import { type DrawnMesh, vertexCount } from './drawn-mesh.js';

/** One attribute, as a range of a row. */
export interface Channel {
  name: string;
  offset: number;
  size: number;
}

/** A result has no skeleton, and the numbers of bones cannot be mixed. */
const LEFT_OUT = ['position', 'skinIndex', 'skinWeight'];

const UNTURNED = new Matrix3();

/** Every attribute that some operand has. What an operand lacks is white if a colour, and else zero. */
export class Channels {
  readonly list: Channel[] = [];
  /** The length of a row. */
  readonly width: number;
  /** Where the normal and the tangent start in a row, or -1. */
  readonly normal: number;
  readonly tangent: number;
  /** The rows of each operand, with directions in the result's coordinates. */
  readonly rows: Float32Array[];

  constructor(surfaces: readonly DrawnMesh[]) {
    let offset = 0;
    for (const [name, size] of sizesOf(surfaces.flatMap(({ drawings }) => drawings))) {
      this.list.push({ name, offset, size });
      offset += size;
    }
    this.width = offset;
    this.normal = this.offsetOf('normal', 3);
    this.tangent = this.offsetOf('tangent', 4);
    this.rows = surfaces.map((surface) => this.rowsOf(surface));
  }

  /** Makes a row that of the face's other side. */
  reverse(row: Float32Array): void {
    const { normal, tangent } = this;
    if (normal >= 0) for (let k = normal; k < normal + 3; k++) row[k] = 0 - row[k];
    if (tangent >= 0) row[tangent + 3] *= -1;
  }

  /** Gives the directions of a row a length of one. */
  normalize(row: Float32Array): void {
    if (this.normal >= 0) normalize(row, this.normal);
    if (this.tangent >= 0) normalize(row, this.tangent);
  }

  /** Whether a place in a row is part of a direction. */
  isDirection(k: number): boolean {
    const isIn = (start: number): boolean => start >= 0 && k >= start && k < start + 3;
    return isIn(this.normal) || isIn(this.tangent);
  }

  private offsetOf(name: string, size: number): number {
    return this.list.find((one) => one.name === name && one.size === size)?.offset ?? -1;
  }

  private rowsOf({ drawings, positions }: DrawnMesh): Float32Array {
    const all = new Float32Array((this.width * positions.length) / 3);
    let start = 0;
    for (const drawing of drawings) {
      const rows = all.subarray(start, start + this.width * vertexCount(drawing.geometry));
      for (const channel of this.list) this.fill(rows, channel, drawing);
      this.turn(rows, drawing);
      start += rows.length;
    }
    return all;
  }

  private fill(rows: Float32Array, { name, offset, size }: Channel, drawing: Drawing): void {
    const { width } = this;
    const [numbers, given, step] = valuesOf(drawing, name);
    const tint = name === 'color' ? tintOf(drawing) : [];
    for (let k = 0; k < size; k++) {
      const [factor, absent] = [tint[k] ?? 1, +(name === 'color')];
      for (let at = offset + k, from = k; at < rows.length; at += width, from += step)
        rows[at] = factor * (k < given && from < numbers.length ? numbers[from] : absent);
    }
  }

  private turn(rows: Float32Array, { matrix }: Drawing): void {
    const { normal, tangent, width } = this;
    const linear = new Matrix3().setFromMatrix4(matrix);
    if (linear.equals(UNTURNED)) return;
    if (normal >= 0) turnAll(rows, normal, width, new Matrix3().getNormalMatrix(matrix));
    if (tangent < 0) return;
    turnAll(rows, tangent, width, linear);
    if (linear.determinant() < 0)
      for (let at = tangent + 3; at < rows.length; at += width) rows[at] *= -1;
  }
}

/** Each attribute has room for its widest form. */
function sizesOf(drawings: Drawing[]): Map<string, number> {
  const sizes = new Map<string, number>();
  const add = (name: string, size: number): void => {
    if (!LEFT_OUT.includes(name) && size <= WIDEST)
      sizes.set(name, Math.max(size, sizes.get(name) ?? 0));
  };
  for (const { geometry, instance } of drawings) {
    for (const [name, { itemSize }] of Object.entries(geometry.attributes)) add(name, itemSize);
    if (instance?.of.instanceColor) add('color', 3);
  }
  return sizes;
}

/** The numbers of an attribute, how many a vertex has, and how far apart those of two vertices are. */
function valuesOf(
  { geometry, instance }: Drawing,
  name: string,
): [numbers: ArrayLike<number>, size: number, step: number] {
  const attribute = geometry.attributes[name];
  if (!attribute || attribute.itemSize > WIDEST) return [[], 0, 0];
  const [size, sharers] = [attribute.itemSize, instancesPerItem(attribute)];
  if (!sharers) return [numbersOf(attribute), size, size];
  const item = Math.floor((instance?.index ?? 0) / sharers);
  return [item < attribute.count ? itemOf(attribute, item) : [], size, 0];
}

function tintOf({ instance }: Drawing): number[] {
  return instance?.of.instanceColor ? itemOf(instance.of.instanceColor, instance.index) : [];
}

function turnAll(
  rows: Float32Array,
  offset: number,
  width: number,
  { elements: m }: Matrix3,
): void {
  for (let at = offset; at < rows.length; at += width) {
    const x = rows[at];
    const y = rows[at + 1];
    const z = rows[at + 2];
    for (let k = 0; k < 3; k++) rows[at + k] = m[k] * x + m[3 + k] * y + m[6 + k] * z;
    normalize(rows, at);
  }
}

function normalize(rows: Float32Array, at: number): void {
  const length = Math.sqrt(rows[at] ** 2 + rows[at + 1] ** 2 + rows[at + 2] ** 2) || 1;
  for (let k = at; k < at + 3; k++) rows[k] /= length;
}
