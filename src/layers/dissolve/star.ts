import { grown } from '../../base/arrays.js';
import { orientation } from '../../exact/planar/orientation.js';
import type { PathInput } from '../../planar/index.js';

let xy = new Float64Array(0);

/**
 * 1 if a ring provably winds about no point clockwise, -1 if about none counter-clockwise, and
 * otherwise 0. The proof is a fan whose triangles all turn one way: from the first vertex or the
 * second, which serves every simple quadrilateral, or from the mean of the vertices.
 */
export function windingSign(ring: PathInput): number {
  const count = ring.length;
  if (count < 3) return 0;
  xy = grown(xy, 2 * count + 2);
  let [x, y] = [0, 0];
  for (let i = 0; i < count; i++) {
    xy[2 * i] = ring[i][0];
    xy[2 * i + 1] = ring[i][1];
    x += xy[2 * i];
    y += xy[2 * i + 1];
  }
  xy[2 * count] = x / count;
  xy[2 * count + 1] = y / count;
  return fanSign(count, 0) || fanSign(count, 1) || fanSign(count, count);
}

function fanSign(count: number, apex: number): number {
  let sign = 0;
  for (let p = count - 1, q = 0; q < count; p = q++) {
    const turn = p === apex || q === apex ? 0 : orientation(xy, apex, p, q);
    if (turn * sign < 0) return 0;
    sign ||= turn;
  }
  return sign;
}
