// Sizes for summaries. They decide nothing.

import type { Part } from '../formats/index.js';
import { areaNormal, facesOf } from '../formats/index.js';
import { coneVolume, triangleArea } from '../mesh/index.js';

type Faces = Pick<Part, 'positions' | 'indices' | 'faceSizes'>;

/** A fan whose triangles lean from its plane by about 2.5° on average has this cosine. */
const FLAT = 0.999;

/** The sum of a measure over some items. */
export function total<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0);
}

/** The area of a mesh. A warped face is the fan from its first corner, as viewers draw it. */
export function areaOf(mesh: Faces): number {
  const { positions } = mesh;
  let sum = 0;
  for (const corners of facesOf(mesh)) {
    sum += corners.length === 3 ? triangleArea(positions, corners, 0) : fanArea(positions, corners);
  }
  return sum;
}

/** The signed volume of a mesh about a point: by default its first vertex, which loses fewest digits. */
export function volumeOf(mesh: Faces, apex = [...mesh.positions.subarray(0, 3)]): number {
  let sum = 0;
  for (const corners of facesOf(mesh)) {
    for (let i = 2; i < corners.length; i++) {
      sum += coneVolume(mesh.positions, [corners[0], corners[i - 1], corners[i]], 0, apex);
    }
  }
  return sum;
}

/** The fan of a flat, concave face folds back over itself, and what folds back is taken away. */
function fanArea(positions: Float64Array, corners: Uint32Array): number {
  const normals = Array.from(corners.subarray(2), (c, i) =>
    areaNormal(positions, corners[0], corners[i + 1], c),
  );
  const mean = [0, 1, 2].map((k) => total(normals, (normal) => normal[k]));
  const length = Math.hypot(...mean) || 1;
  const along = (normal: number[]) => total([0, 1, 2], (k) => normal[k] * (mean[k] / length));
  const whole = total(normals, (normal) => Math.hypot(...normal));
  if (total(normals, (normal) => Math.abs(along(normal))) < FLAT * whole) return whole / 2;
  return total(normals, (normal) => Math.sign(along(normal)) * Math.hypot(...normal)) / 2;
}
