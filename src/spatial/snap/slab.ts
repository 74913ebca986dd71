import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';

/** The space between two parallel planes, at the offsets `low` and `high` from a point. */
export class Slab {
  low = Number.POSITIVE_INFINITY;
  high = Number.NEGATIVE_INFINITY;

  constructor(
    readonly origin: Vector,
    readonly normal: Vector,
  ) {}

  get thickness(): number {
    return this.high - this.low;
  }

  /** Takes in the vertices from `start` up to `end` of a list, unless that makes it thicker than `limit`. */
  admit(
    xyz: Float64Array,
    vertices: ArrayLike<number>,
    start: number,
    end: number,
    limit: number,
  ): boolean {
    let { low, high } = this;
    for (let i = start; i < end; i++) {
      const offset = offsetOf(xyz, vertices[i], this.origin, this.normal);
      low = Math.min(low, offset);
      high = Math.max(high, offset);
      if (high - low > limit) return false;
    }
    this.low = low;
    this.high = high;
    return true;
  }
}

function offsetOf(xyz: Float64Array, vertex: number, origin: Vector, axis: Vector): number {
  const at = 3 * vertex;
  return (
    (xyz[at] - origin[0]) * axis[0] +
    (xyz[at + 1] - origin[1]) * axis[1] +
    (xyz[at + 2] - origin[2]) * axis[2]
  );
}

/** The slab about the least-squares plane of some vertices that lie near a given one, if it is within `limit`. */
export function fitSlab(
  xyz: Float64Array,
  vertices: number[],
  near: Slab,
  limit: number,
): Slab | undefined {
  const { origin, normal } = near;
  const farthest = farthestFrom(xyz, vertices, origin);
  // With one axis along the points, a long and narrow set is still well conditioned.
  const across = unit(cross(normal, farthest));
  const along = cross(across, normal);
  const mean: Vector = [0, 0, 0];
  for (const vertex of vertices) {
    for (let k = 0; k < 3; k++) mean[k] += (xyz[3 * vertex + k] - origin[k]) / vertices.length;
  }
  const [x0, y0, z0] = [dot(mean, along), dot(mean, across), dot(mean, normal)];
  let [xx, xy, yy, xz, yz] = [0, 0, 0, 0, 0];
  for (const vertex of vertices) {
    const x = offsetOf(xyz, vertex, origin, along) - x0;
    const y = offsetOf(xyz, vertex, origin, across) - y0;
    const z = offsetOf(xyz, vertex, origin, normal) - z0;
    xx += x * x;
    xy += x * y;
    yy += y * y;
    xz += x * z;
    yz += y * z;
  }
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 1e-9 * xx * yy)) return undefined;
  const tilted = plus(normal, along, (yz * xy - xz * yy) / determinant);
  const slab = new Slab(origin, unit(plus(tilted, across, (xz * xy - yz * xx) / determinant)));
  return slab.admit(xyz, vertices, 0, vertices.length, limit) ? slab : undefined;
}

function farthestFrom(xyz: Float64Array, vertices: number[], [x, y, z]: Vector): Vector {
  let farthest = 0;
  let greatest = -1;
  for (const vertex of vertices) {
    const at = 3 * vertex;
    const distance = Math.abs(xyz[at] - x) + Math.abs(xyz[at + 1] - y) + Math.abs(xyz[at + 2] - z);
    if (distance <= greatest) continue;
    farthest = at;
    greatest = distance;
  }
  return [xyz[farthest] - x, xyz[farthest + 1] - y, xyz[farthest + 2] - z];
}
