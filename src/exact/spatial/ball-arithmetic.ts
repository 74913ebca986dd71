// Double-double arithmetic with a running error bound, which settles nearly every rounding of a
// constructed point. A ball is three cells of one array: high part, low part and radius. Results
// stack up until `clearBalls`. An overflow gives NaN, and so leaves the rounding in doubt.
import { productError, sumError, UNIT } from '../numbers/error-free.js';

/** A real number within a radius of the sum of two doubles. */
export type Ball = number;

const cells = new Float64Array(3 * 192);
const stack = new Int32Array(1);

/** Below this a product may have lost bits to underflow, and all that it lost is less than this. */
const FLOOR = 2 ** -800;
/** With u = `UNIT`: a sum errs by under 4u² of its terms, and a product by under 9u² of itself. */
const ROUNDOFF = 16 * UNIT * UNIT;

/** Forgets every ball. */
export function clearBalls(): void {
  stack[0] = 0;
}

function push(lead: number, rest: number, radius: number): Ball {
  const ball = stack[0];
  const high = lead + rest;
  cells[ball] = high;
  cells[ball + 1] = sumError(lead, rest, high);
  cells[ball + 2] = radius;
  stack[0] = ball + 3;
  return ball;
}

/** Exactly a - b. Three in a row make a vector. */
export function ballOf(a: number, b: number): Ball {
  return push(a, -b, 0);
}

/** Exactly the vector between two points. */
export function vector(xyz: Float64Array, from: number, to: number): Ball {
  const x = ballOf(xyz[3 * to], xyz[3 * from]);
  ballOf(xyz[3 * to + 1], xyz[3 * from + 1]);
  ballOf(xyz[3 * to + 2], xyz[3 * from + 2]);
  return x;
}

/** At least the magnitude of every number in the ball, but for roundoff. */
export function magnitudeOf(a: Ball): number {
  return Math.abs(cells[a]) + cells[a + 2];
}

/** The sign of every number in the ball, or `IN_DOUBT`. */
export function signOfBall(a: Ball): number {
  if (Math.abs(cells[a]) > 2 * cells[a + 2]) return cells[a] > 0 ? 1 : -1;
  return cells[a] === 0 && cells[a + 2] === 0 ? 0 : IN_DOUBT;
}

/** The ball `k` places after this one: a component of a vector. */
export function component(vector: Ball, k: number): Ball {
  return vector + 3 * k;
}

/** a + sign · b. */
export function sum(a: Ball, b: Ball, sign: number): Ball {
  const x = cells[a];
  const y = sign * cells[b];
  const lead = x + y;
  const plain = cells[a + 1] === 0 && cells[b + 1] === 0;
  const roundoff = plain ? 0 : ROUNDOFF * (Math.abs(x) + Math.abs(y));
  const rest = sumError(x, y, lead) + (cells[a + 1] + sign * cells[b + 1]);
  return push(lead, rest, cells[a + 2] + cells[b + 2] + roundoff);
}

/** Whether the ball holds one double, and nothing else. */
export function isDouble(a: Ball): boolean {
  return cells[a + 1] === 0 && cells[a + 2] === 0;
}

/** a · b. */
export function product(a: Ball, b: Ball): Ball {
  const x = cells[a];
  const y = cells[b];
  if ((x === 0 && cells[a + 2] === 0) || (y === 0 && cells[b + 2] === 0)) return push(0, 0, 0);
  const lead = x * y;
  const error = productError(x, y, lead);
  if (isDouble(a) && isDouble(b) && Math.abs(lead) > FLOOR) return push(lead, error, 0);
  const spread = Math.abs(x) * cells[b + 2] + (Math.abs(y) + cells[b + 2]) * cells[a + 2];
  const rest = error + (x * cells[b + 1] + y * cells[a + 1]);
  return push(lead, rest, spread + ROUNDOFF * Math.abs(lead) + FLOOR);
}

/** The dot product of two vectors. */
export function dot(a: Ball, b: Ball): Ball {
  return sum(sum(product(a, b), product(a + 3, b + 3), 1), product(a + 6, b + 6), 1);
}

/** The cross product of two vectors. */
export function cross(a: Ball, b: Ball): Ball {
  const terms = stack[0];
  for (let k = 0; k < 3; k++) {
    const i = 3 * ((k + 1) % 3);
    const j = 3 * ((k + 2) % 3);
    product(a + i, b + j);
    product(a + j, b + i);
  }
  const vector = stack[0];
  for (let k = 0; k < 3; k++) sum(terms + 6 * k, terms + 6 * k + 3, -1);
  return vector;
}

/** What is known of a rounded quotient. */
const EXACT = 0;
const INEXACT = 1;
/** Neither, nor any sign: the ball is too wide to tell. */
export const IN_DOUBT = 2;

/** Writes the double nearest to n / d, unless the answer is `IN_DOUBT`. */
export function roundQuotient(n: Ball, d: Ball, out: Float64Array, at: number): number {
  const divisor = cells[d];
  if (!(Math.abs(divisor) > 4 * cells[d + 2])) return IN_DOUBT;
  const first = cells[n] / divisor;
  out[at] = first + 0;
  if (cells[n] === 0 && cells[n + 2] === 0) return EXACT;
  if (!(Math.abs(first) > FLOOR)) return IN_DOUBT;
  const remainder = sum(n, product(ballOf(first, 0), d), -1);
  if (cells[remainder] === 0 && cells[remainder + 2] === 0) return EXACT;
  // The factors 2 and 8 cover the low parts left out here, and the roundoff of the radii themselves.
  const second = cells[remainder] / divisor;
  const spread = (cells[remainder + 2] + Math.abs(second) * cells[d + 2]) / Math.abs(divisor);
  const radius = 2 * spread + 8 * UNIT * Math.abs(second) + FLOOR;
  const high = first + second;
  const low = sumError(first, second, high);
  out[at] = high;
  const settled = high + (low + radius) === high && high + (low - radius) === high;
  return settled && Math.abs(low) > radius ? INEXACT : IN_DOUBT;
}
