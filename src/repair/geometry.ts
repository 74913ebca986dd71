// Measures in plain doubles. They steer the repair; exact tests decide that its result is valid.
import { singletons } from '../base/union-find.js';
import type { Vector } from '../base/vectors.js';
import { BoxTree } from '../mesh/index.js';

/** The distance between two points. */
export function distance(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** A tree, whose root is node 0, of the items' boxes: each has two opposite corners and a margin. */
export function treeOf<T>(
  items: readonly T[],
  boxOf: (item: T) => [Vector, Vector, margin: number],
): BoxTree {
  const boxes = new Float64Array(6 * items.length);
  for (const [i, item] of items.entries()) {
    const [a, b, margin] = boxOf(item);
    for (let k = 0; k < 3; k++) {
      boxes[6 * i + k] = Math.min(a[k], b[k]) - margin;
      boxes[6 * i + k + 3] = Math.max(a[k], b[k]) + margin;
    }
  }
  const tree = new BoxTree(boxes, singletons(items.length));
  tree.addNode(0, items.length);
  return tree;
}

/**
 * The share of all directions that a triangle fills, as seen from a point: positive from behind. Its
 * corners start at a, b and c. The formula is Van Oosterom and Strackee's.
 */
export function windingOfTriangle(
  xyz: ArrayLike<number>,
  a: number,
  b: number,
  c: number,
  point: Vector,
): number {
  const ax = xyz[a] - point[0];
  const ay = xyz[a + 1] - point[1];
  const az = xyz[a + 2] - point[2];
  const bx = xyz[b] - point[0];
  const by = xyz[b + 1] - point[1];
  const bz = xyz[b + 2] - point[2];
  const cx = xyz[c] - point[0];
  const cy = xyz[c + 1] - point[1];
  const cz = xyz[c + 2] - point[2];
  const toA = Math.sqrt(ax * ax + ay * ay + az * az);
  const toB = Math.sqrt(bx * bx + by * by + bz * bz);
  const toC = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const triple = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const ab = ax * bx + ay * by + az * bz;
  const bc = bx * cx + by * cy + bz * cz;
  const ca = cx * ax + cy * ay + cz * az;
  return Math.atan2(triple, toA * toB * toC + ab * toC + bc * toA + ca * toB) / (2 * Math.PI);
}
