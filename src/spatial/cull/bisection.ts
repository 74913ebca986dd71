/** Longest-edge bisection of the triangle at `at` in a list of coordinates. The second half goes just after it. */
export function bisect(p: Float64Array, at: number): void {
  const ab = span(p, at, at + 3);
  const bc = span(p, at + 3, at + 6);
  const ca = span(p, at + 6, at);
  const from = ab >= bc && ab >= ca ? at : bc >= ca ? at + 3 : at + 6;
  const to = from === at + 6 ? at : from + 3;
  for (let k = 0; k < 9; k++) p[at + 9 + k] = p[at + k];
  for (let k = 0; k < 3; k++) p[from + k] = p[to + 9 + k] = (p[from + k] + p[to + k]) / 2;
}

/** The greatest difference between two points along an axis. */
function span(p: Float64Array, a: number, b: number): number {
  return Math.max(
    Math.abs(p[a] - p[b]),
    Math.abs(p[a + 1] - p[b + 1]),
    Math.abs(p[a + 2] - p[b + 2]),
  );
}
