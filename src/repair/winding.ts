import { minor, type Vector } from '../base/vectors.js';
import { windingOfTriangle } from './geometry.js';
import type { Soup } from './soup.js';

const LEAF_SIZE = 8;

/** From this many radii away, a cluster counts as one dipole. The error is then a few hundredths. */
const FAR = 2.5;

/** A node holds its centre, its radius and its area vector. */
const [RADIUS, AREA, STRIDE] = [3, 4, 7];

/**
 * The generalized winding number of some faces (Jacobson et al.): 1 inside a closed surface, 0 outside,
 * and in between near a hole. Far clusters are summed as dipoles, as Barill et al. do.
 */
export class WindingNumber {
  private readonly xyz: Float64Array;
  /** Three offsets into `xyz` for each face. Node i has children 2i and 2i + 1, with half its faces each. */
  private readonly offsets: Int32Array;
  private readonly nodes: Float64Array;

  constructor({ points, corners }: Soup, faces: readonly number[]) {
    this.xyz = points.xyz;
    this.offsets = new Int32Array(3 * faces.length);
    for (const [i, face] of faces.entries()) {
      for (let k = 0; k < 3; k++) this.offsets[3 * i + k] = 3 * corners[3 * face + k];
    }
    this.nodes = new Float64Array(STRIDE * (2 + 4 * Math.ceil(faces.length / LEAF_SIZE)));
    this.build(1, 0, faces.length);
  }

  at(point: Vector): number {
    return this.offsets.length > 0 ? this.sum(1, 0, this.offsets.length / 3, point) : 0;
  }

  private sum(node: number, start: number, end: number, point: Vector): number {
    const { nodes, offsets, xyz } = this;
    const at = STRIDE * node;
    const x = nodes[at] - point[0];
    const y = nodes[at + 1] - point[1];
    const z = nodes[at + 2] - point[2];
    const range = Math.sqrt(x * x + y * y + z * z);
    if (range > FAR * nodes[at + RADIUS]) {
      const flux = x * nodes[at + AREA] + y * nodes[at + AREA + 1] + z * nodes[at + AREA + 2];
      return flux / (4 * Math.PI * range * range * range);
    }
    if (end - start > LEAF_SIZE) {
      const middle = (start + end) >> 1;
      return this.sum(2 * node, start, middle, point) + this.sum(2 * node + 1, middle, end, point);
    }
    let winding = 0;
    for (let i = 3 * start; i < 3 * end; i += 3) {
      winding += windingOfTriangle(xyz, offsets[i], offsets[i + 1], offsets[i + 2], point);
    }
    return winding;
  }

  private build(node: number, start: number, end: number): void {
    const { nodes, offsets, xyz } = this;
    const at = STRIDE * node;
    const halves = [0, 1, 2].map((k) => {
      let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
      for (let i = 3 * start; i < 3 * end; i++) {
        const value = xyz[offsets[i] + k];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      nodes[at + k] = (low + high) / 2;
      return (high - low) / 2;
    });
    nodes[at + RADIUS] = Math.hypot(...halves);
    if (end - start <= LEAF_SIZE) this.addAreas(at, start, end);
    else {
      const middle = (start + end) >> 1;
      this.partition(start, middle, end, halves.indexOf(Math.max(...halves)));
      this.build(2 * node, start, middle);
      this.build(2 * node + 1, middle, end);
      for (let k = AREA; k < STRIDE; k++)
        nodes[at + k] = nodes[2 * at + k] + nodes[2 * at + STRIDE + k];
    }
  }

  private addAreas(at: number, start: number, end: number): void {
    const { nodes, offsets, xyz } = this;
    for (let i = 3 * start; i < 3 * end; i += 3) {
      for (let k = 0; k < 3; k++) {
        nodes[at + AREA + k] +=
          minor(xyz, offsets[i], offsets[i + 1], offsets[i + 2], (k + 1) % 3, (k + 2) % 3) / 2;
      }
    }
  }

  /** Hoare's selection: the faces before `middle` end up no further along the axis than the rest. */
  private partition(start: number, middle: number, end: number, axis: number): void {
    const { offsets, xyz } = this;
    const keyOf = (face: number): number => xyz[offsets[3 * face] + axis];
    for (let low = start, high = end - 1; low < high; ) {
      const pivot = keyOf(middle);
      let [i, j] = [low, high];
      while (i <= j) {
        while (keyOf(i) < pivot) i++;
        while (keyOf(j) > pivot) j--;
        if (i <= j) this.swap(i++, j--);
      }
      if (j < middle) low = i;
      if (middle < i) high = j;
    }
  }

  private swap(f: number, g: number): void {
    const { offsets } = this;
    for (let k = 0; k < 3; k++) {
      const held = offsets[3 * f + k];
      offsets[3 * f + k] = offsets[3 * g + k];
      offsets[3 * g + k] = held;
    }
  }
}
