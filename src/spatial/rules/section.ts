// A plane, or a line of a triangle's own plane, meets the triangle in one segment: its section. The
// sides on which the three corners lie say where that segment starts and ends.
import { sidesOfPlane } from '../../exact/spatial/orientation.js';
import { atCorner, type BorderMask } from '../map/cuts.js';
import type { SpatialMap } from '../map/spatial-map.js';

/** Two bits for each corner, from the lowest: its side (-1, 0 or 1) plus one. */
export type Sides = number;

/** All three corners are in the plane. */
export const COPLANAR: Sides = 0b010101;

/** An end of a section. It lies on the edge from corner `above` down to corner `below`. */
export interface End {
  readonly above: number;
  readonly below: number;
  /** The corner that it is, or -1 if it is inside that edge. */
  readonly corner: number;
  readonly borders: BorderMask;
}

/** Going round the triangle, the border passes down through one end and up through the other. */
export interface Section {
  readonly down: End;
  readonly up: End;
  /** The dart of the triangle along which it runs, or -1. */
  readonly along: number;
  /** Of the points between its ends. */
  readonly borders: BorderMask;
  readonly isPoint: boolean;
}

/** The side of corner k. */
export const sideOf = (sides: Sides, k: number): number => ((sides >> (2 * k)) & 3) - 1;

/**
 * The sides of the plane of input face g on which the corners of input face f lie. The control, the
 * condition and the action all ask this of one pair in turn, and it is computed for the first.
 */
export function sidesOf(
  { points, corners: c, latestSides }: SpatialMap,
  f: number,
  g: number,
): Sides {
  const at = f < g ? 0 : 3;
  if (latestSides[at] !== f || latestSides[at + 1] !== g) {
    const x = 3 * f;
    const z = 3 * g;
    latestSides[at] = f;
    latestSides[at + 1] = g;
    latestSides[at + 2] = sidesOfPlane(points, c[z], c[z + 1], c[z + 2], c[x], c[x + 1], c[x + 2]);
  }
  return latestSides[at + 2];
}

function endOf(sides: Sides, direction: number): End | undefined {
  for (let k = 0; k < 3; k++) {
    const [above, below] = direction < 0 ? [k, (k + 1) % 3] : [(k + 1) % 3, k];
    const [high, low] = [sideOf(sides, above), sideOf(sides, below)];
    if (high < 0 || low > 0 || high === low) continue;
    const corner = high === 0 ? above : low === 0 ? below : -1;
    return { above, below, corner, borders: corner < 0 ? 1 << k : atCorner(corner) };
  }
  return undefined;
}

function sectionFor(sides: Sides): Section | undefined {
  const [down, up] = [endOf(sides, -1), endOf(sides, 1)];
  if (!down || !up) return undefined;
  const along = [0, 1, 2].findIndex((k) => !sideOf(sides, k) && !sideOf(sides, (k + 1) % 3));
  const isPoint = down.corner >= 0 && down.corner === up.corner;
  return { down, up, along, borders: along < 0 ? 0 : 1 << along, isPoint };
}

const SECTIONS = /* @__PURE__ */ Array.from({ length: 43 }, (_, sides) => sectionFor(sides));

/** The section, unless all three corners are on one side or all are in the plane. */
export const sectionOf = (sides: Sides): Section | undefined => SECTIONS[sides];

/** Whether the sides of f's corners show that it meets g in shared corners and edges at most. */
export function staysClear({ corners }: SpatialMap, f: number, g: number, sides: Sides): boolean {
  const section = SECTIONS[sides];
  if (!section) return true;
  if (section.down.corner < 0 || section.up.corner < 0) return false;
  return (
    hasCorner(corners, g, corners[3 * f + section.down.corner]) &&
    hasCorner(corners, g, corners[3 * f + section.up.corner])
  );
}

/** Whether a point is a corner of a face. */
export function hasCorner(corners: Int32Array, face: number, point: number): boolean {
  const dart = 3 * face;
  return corners[dart] === point || corners[dart + 1] === point || corners[dart + 2] === point;
}
