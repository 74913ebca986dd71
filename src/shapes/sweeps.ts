// Solids made by moving a profile: along z, or round it.
import { describeValue } from '../base/errors.js';
import { FLAG, type OptionTable } from '../base/options.js';
import { cosSin } from './angles.js';
import {
  checkDimensions,
  checkTriangleCount,
  DEFAULT_SEGMENTS,
  LENGTH,
  refuseArgument,
  SEGMENTS,
} from './arguments.js';
import { type Profile, profileOf } from './profile.js';
import type { Outline, Placement, Shape } from './types.js';

/** Options of `revolve`. */
export interface RevolveOptions {
  /** Edges in a full turn: 32 by default. A part of a turn gets its share, rounded up. */
  segments?: number;
  /** Degrees from +x towards +y, or the other way if negative: 360 by default. */
  angle?: number;
}

const REVOLVE_OPTIONS: OptionTable<RevolveOptions> = {
  segments: SEGMENTS,
  angle: [
    (value) => typeof value === 'number' && value !== 0 && Math.abs(value) <= 360,
    'degrees between -360 and 360, other than zero',
  ],
};

/** The solid over an outline, from z = 0 up to the height. `center` centres it along z. */
export function extrude(outline: Outline, height: number, options: Placement = {}): Shape {
  const { center } = checkDimensions(options, { center: FLAG });
  if (!LENGTH[0](height)) refuseArgument('height', describeValue(height), LENGTH[1]);
  return prism(profileOf(outline), ...spanOf(height, center));
}

/** The solid that an outline sweeps about its y axis, which becomes z. No x may be negative. */
export function revolve(outline: Outline, options: RevolveOptions = {}): Shape {
  const { segments = DEFAULT_SEGMENTS, angle = 360 } = checkDimensions(options, REVOLVE_OPTIONS);
  const profile = profileOf(outline);
  const least = profile.xy.reduce((x, value, i) => (i % 2 === 0 ? Math.min(x, value) : x), 0);
  if (least < 0) {
    refuseArgument('least x of the outline', `${least}`, 'an outline that does not cross x = 0');
  }
  return lathe(profile, segments, angle);
}

/** Where a length starts and ends. */
export function spanOf(length: number, center = false): [low: number, high: number] {
  return center ? [-length / 2, length / 2] : [0, length];
}

/** The solid over a profile, between two heights. */
export function prism({ xy, edges, triangles }: Profile, bottom: number, top: number): Shape {
  const positions: number[] = [];
  for (let i = 0; i < xy.length; i += 2) {
    positions.push(xy[i], xy[i + 1], bottom, xy[i], xy[i + 1], top);
  }
  const [below, above] = [(v: number) => 2 * v, (v: number) => 2 * v + 1];
  const indices = [...triangles.map(below).reverse(), ...triangles.map(above)];
  for (let i = 0; i < edges.length; i += 2) {
    const [a, b] = [edges[i], edges[i + 1]];
    addQuad(indices, below(a), below(b), above(b), above(a));
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}

/** The solid that a profile sweeps about z. */
export function lathe({ xy, edges, triangles }: Profile, segments: number, angle = 360): Shape {
  const sweep = Math.abs(angle);
  const steps = Math.ceil((segments * sweep) / 360);
  const isFull = sweep === 360;
  checkTriangleCount(steps * edges.length);
  const start = isFull ? 0 : Math.min(0, angle);
  const spokes = Array.from({ length: isFull ? steps : steps + 1 }, (_, step) =>
    cosSin(start + (sweep * step) / steps),
  );

  const positions: number[] = [];
  const firstOf: number[] = [];
  const isOnAxis = (v: number): boolean => xy[2 * v] === 0;
  const addCircle = (v: number): number => {
    const first = positions.length / 3;
    for (const [cos, sin] of isOnAxis(v) ? [[0, 0]] : spokes) {
      positions.push(xy[2 * v] * cos, xy[2 * v] * sin, xy[2 * v + 1]);
    }
    return first;
  };
  // Two cones that meet tip to tip get an apex each, so that the solid is manifold.
  const circleOf = (v: number): ((step: number) => number) => {
    if (firstOf[v] === undefined || (isFull && isOnAxis(v))) firstOf[v] = addCircle(v);
    const first = firstOf[v];
    return (step) => (isOnAxis(v) ? first : first + (step % spokes.length));
  };

  const indices: number[] = [];
  for (let i = 0; i < edges.length; i += 2) {
    if (isOnAxis(edges[i]) && isOnAxis(edges[i + 1])) continue;
    const [a, b] = [circleOf(edges[i]), circleOf(edges[i + 1])];
    for (let step = 0; step < steps; step++) {
      addQuad(indices, a(step), a(step + 1), b(step + 1), b(step));
    }
  }
  const capAt = (step: number): number[] => triangles.map((v) => circleOf(v)(step));
  const caps = isFull ? [] : [...capAt(0), ...capAt(steps).reverse()];
  return {
    positions: Float64Array.from(positions),
    indices: Uint32Array.from(indices.concat(caps)),
  };
}

/** A side of the quadrilateral may have shrunk to a point on the axis. */
function addQuad(indices: number[], a: number, b: number, c: number, d: number): void {
  if (a !== b) indices.push(a, b, c);
  if (c !== d) indices.push(a, c, d);
}
