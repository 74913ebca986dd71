// Distances between points of a flat array of x and y. They choose what to snap and decide nothing
// on the map, so floating point serves. No length is squared, since tiny ones would underflow.

/** The distance between p and q. */
export function pointDistance(xy: Float64Array, p: number, q: number): number {
  return Math.hypot(xy[2 * q] - xy[2 * p], xy[2 * q + 1] - xy[2 * p + 1]);
}

/** Where p projects on the line from a to b: 0 at a, and 1 at b. */
export function shareAlong(xy: Float64Array, a: number, b: number, p: number): number {
  const dx = xy[2 * b] - xy[2 * a];
  const dy = xy[2 * b + 1] - xy[2 * a + 1];
  const size = Math.max(Math.abs(dx), Math.abs(dy));
  const along =
    (dx / size) * (xy[2 * p] - xy[2 * a]) + (dy / size) * (xy[2 * p + 1] - xy[2 * a + 1]);
  return along / ((dx / size) * dx + (dy / size) * dy);
}

/** The distance from p to the line through a and b. */
export function distanceToLine(xy: Float64Array, a: number, b: number, p: number): number {
  const length = pointDistance(xy, a, b);
  const x = (xy[2 * b] - xy[2 * a]) / length;
  const y = (xy[2 * b + 1] - xy[2 * a + 1]) / length;
  return Math.abs(x * (xy[2 * p + 1] - xy[2 * a + 1]) - y * (xy[2 * p] - xy[2 * a]));
}

/** Whether (px, py) may be within a distance of the segment ab. Only a no is sure. */
export function mayBeNear(
  xy: Float64Array,
  a: number,
  b: number,
  px: number,
  py: number,
  distance: number,
): boolean {
  const dx = xy[2 * b] - xy[2 * a];
  const dy = xy[2 * b + 1] - xy[2 * a + 1];
  const x = px - xy[2 * a];
  const y = py - xy[2 * a + 1];
  if (Math.abs(dx * y - dy * x) > distance * (Math.abs(dx) + Math.abs(dy))) return false;
  return (
    Math.abs(2 * x - dx) <= Math.abs(dx) + 2 * distance &&
    Math.abs(2 * y - dy) <= Math.abs(dy) + 2 * distance
  );
}

/** Whether p projects inside the segment ab, and is within a distance of it. */
export function isBeside(
  xy: Float64Array,
  a: number,
  b: number,
  p: number,
  distance: number,
): boolean {
  const share = shareAlong(xy, a, b, p);
  return share > 0 && share < 1 && distanceToLine(xy, a, b, p) <= distance;
}
