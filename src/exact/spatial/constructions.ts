// New points. They are built from input points alone, so numbers do not grow as cuts pile up.
import { equalsQuotient, roundedQuotient } from '../numbers/dyadic.js';
import {
  type Ball,
  ballOf,
  clearBalls,
  component,
  cross,
  dot,
  IN_DOUBT,
  isDouble,
  magnitudeOf,
  product,
  roundQuotient,
  sum,
  vector,
} from './ball-arithmetic.js';
import { evaluate, type Points } from './points.js';

/**
 * The point where the line a, b meets the plane p, q, r, which is not parallel to it. A negative r
 * stands for the direction of axis ~r: that is how two lines of one plane are made to cross.
 */
export function meetLinePlane(
  points: Points,
  a: number,
  b: number,
  p: number,
  q: number,
  r: number,
): number {
  if (a > b) return meetLinePlane(points, b, a, p, q, r);
  // The faces on both sides of an edge ask for the same point, as a rule soon after each other.
  const { recent } = points;
  const hash =
    Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(p + 3 * q + 7 * r, 0xc2b2ae35);
  const at = (hash >>> 14) & (recent.length - 8);
  const isRecent =
    recent[at] === a &&
    recent[at + 1] === b &&
    recent[at + 2] === p &&
    recent[at + 3] === q &&
    recent[at + 4] === r;
  if (isRecent) return recent[at + 5];
  const definition = [a, b, p, q, r];
  for (let i = 0; i < 5; i++) recent[at + i] = definition[i];
  recent[at + 5] = buildLinePlane(points, definition);
  return recent[at + 5];
}

function buildLinePlane(points: Points, definition: number[]): number {
  const { xyz } = points;
  const draft = 3 * points.count;
  const { 0: a, 1: b, 2: p, 3: q, 4: r } = definition;
  clearBalls();
  const normal = normalBall(xyz, p, q, r);
  const s = dot(normal, vector(xyz, p, a));
  const t = dot(normal, vector(xyz, p, b));
  const w = sum(s, t, -1);
  const denominator = denominatorOf(points, definition, s, w);
  let inexact = 0;
  for (let k = 0; k < 3; k++) {
    const from = xyz[3 * a + k];
    const to = xyz[3 * b + k];
    if (from === to) xyz[draft + k] = from;
    else if (isLevel(xyz, k, p, q, r)) xyz[draft + k] = xyz[3 * p + k];
    else {
      const numerator = sum(product(ballOf(to, 0), s), product(ballOf(from, 0), t), -1);
      const verdict = roundQuotient(numerator, w, xyz, draft + k);
      if (verdict === IN_DOUBT) return addExactly(points, definition, denominator);
      inexact |= verdict << k;
    }
  }
  return points.addDraft(inexact, definition, denominator, undefined);
}

/**
 * At least the denominator of the point at s / w of the way along the edge of a definition. It is the least one
 * where the numbers are small, as on voxels.
 */
function denominatorOf({ xyz, lattice }: Points, definition: number[], s: Ball, w: Ball): number {
  const { 0: a, 1: b, 4: r } = definition;
  const scale = lattice * lattice * (r < 0 ? 1 : lattice);
  const whole = magnitudeOf(w) * scale;
  if (!(whole < SMALL && isDouble(s) && isDouble(w))) return whole;
  let steps = 0;
  for (let k = 0; k < 3; k++) {
    const span = Math.abs(xyz[3 * b + k] - xyz[3 * a + k]) * lattice;
    if (!(span < SMALL)) return whole;
    steps = greatestCommonDivisor(span | 0, steps);
  }
  const numerator = magnitudeOf(s) * scale * steps;
  return numerator < SMALL ? whole / greatestCommonDivisor(whole | 0, numerator | 0) : whole;
}

/** Below this, whole numbers are divided as integers. */
const SMALL = 2 ** 30;

function greatestCommonDivisor(first: number, second: number): number {
  let a = first;
  for (let b = second, rest = 0; b !== 0; a = b, b = rest) rest = a % b;
  return a;
}

/** The one point common to three planes, given as three input points each. */
export function meetThreePlanes(points: Points, definition: number[]): number {
  const { xyz } = points;
  const draft = 3 * points.count;
  const origin = definition[0];
  clearBalls();
  const l = normalBall(xyz, origin, definition[1], definition[2]);
  const m = normalBall(xyz, definition[3], definition[4], definition[5]);
  const n = normalBall(xyz, definition[6], definition[7], definition[8]);
  const s = dot(m, vector(xyz, origin, definition[3]));
  const t = dot(n, vector(xyz, origin, definition[6]));
  const u = cross(n, l);
  const v = cross(l, m);
  const w = dot(m, u);
  const cube = points.lattice * points.lattice * points.lattice;
  const denominator = magnitudeOf(w) * cube * cube;
  let inexact = 0;
  for (let k = 0; k < 3; k++) {
    const level = levelPlane(xyz, k, definition);
    if (level >= 0) xyz[draft + k] = xyz[3 * level + k];
    else {
      const offset = sum(product(s, component(u, k)), product(t, component(v, k)), 1);
      const numerator = sum(product(ballOf(xyz[3 * origin + k], 0), w), offset, 1);
      const verdict = roundQuotient(numerator, w, xyz, draft + k);
      if (verdict === IN_DOUBT) return addExactly(points, definition, denominator);
      inexact |= verdict << k;
    }
  }
  return points.addDraft(inexact, definition, denominator, undefined);
}

function addExactly(points: Points, definition: number[], denominator: number): number {
  const exact = evaluate(points.xyz, definition);
  let inexact = 0;
  for (let k = 0; k < 3; k++) {
    const rounded = roundedQuotient(exact[k], exact[3]);
    points.xyz[3 * points.count + k] = rounded;
    if (!equalsQuotient(rounded, exact[k], exact[3])) inexact |= 1 << k;
  }
  return points.addDraft(inexact, definition, denominator, exact);
}

function axisVector(axis: number): Ball {
  const x = ballOf(axis === 0 ? 1 : 0, 0);
  ballOf(axis === 1 ? 1 : 0, 0);
  ballOf(axis === 2 ? 1 : 0, 0);
  return x;
}

function normalBall(xyz: Float64Array, p: number, q: number, r: number): Ball {
  return cross(vector(xyz, p, q), r >= 0 ? vector(xyz, p, r) : axisVector(~r));
}

/** Whether coordinate k is the same all over the plane. */
function isLevel(xyz: Float64Array, k: number, p: number, q: number, r: number): boolean {
  const level = xyz[3 * p + k];
  return xyz[3 * q + k] === level && (r >= 0 ? xyz[3 * r + k] === level : ~r !== k);
}

/** A point of a plane of the definition that is level in coordinate k, or -1. */
function levelPlane(xyz: Float64Array, k: number, definition: number[]): number {
  for (let i = 0; i < 9; i += 3) {
    if (isLevel(xyz, k, definition[i], definition[i + 1], definition[i + 2])) return definition[i];
  }
  return -1;
}
