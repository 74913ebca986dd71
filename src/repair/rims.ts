// The borders of holes.
import { findRoot } from '../base/union-find.js';
import { cross, dot, plus, unit, type Vector } from '../base/vectors.js';
import { type Extent, extentOfPoints, loopsOf } from '../mesh/index.js';
import { faceOf, next } from '../spatial/index.js';
import type { Soup } from './soup.js';

/** A closed border that passes no point twice. It runs as the faces that fill it will. */
export interface Rim {
  ring: number[];
  /** Where the points of the ring are. */
  places: Vector[];
  /** For each edge of the ring, the face beside it. */
  faces: number[];
  /** The connected piece of the mesh that it borders. */
  piece: number;
  /** The direction from which it looks largest, and its area as seen from there. */
  normal: Vector;
  area: number;
  extent: Extent;
}

/** The rims of all holes, largest first. */
export function rimsOf(soup: Soup): Rim[] {
  const { corners } = soup;
  const darts = soup.irregularEdges().flatMap((edge) => unmatched(corners, edge));
  if (darts.length === 0) return [];
  const pieces = soup.components();
  const ends = darts.flatMap((dart) => [corners[dart], corners[next(dart)]]);
  const loops = loopsOf(ends, (arrival, exit) => angleOfHole(soup, darts[arrival], darts[exit]));
  const rims = loops.map((loop): Rim => {
    const border = loop.map((edge) => darts[edge]).reverse();
    const places = border.map((dart) => soup.start(next(dart)));
    const doubleArea = doubleAreaOfRing(places);
    return {
      ring: border.map((dart) => corners[next(dart)]),
      places,
      faces: border.map(faceOf),
      piece: findRoot(pieces, faceOf(border[0])),
      normal: unit(doubleArea),
      area: Math.hypot(...doubleArea) / 2,
      extent: extentOfPoints(places.flat()),
    };
  });
  return rims.sort((a, b) => b.area - a.area);
}

/** Twice the area of a ring, as a vector along its normal (Newell). */
export function doubleAreaOfRing(places: readonly Vector[]): Vector {
  let sum: Vector = [0, 0, 0];
  for (let i = 2; i < places.length; i++) {
    sum = plus(sum, cross(plus(places[i - 1], places[0], -1), plus(places[i], places[0], -1)));
  }
  return sum;
}

/** The darts of an edge that no opposite one makes up for. */
function unmatched(corners: Int32Array, darts: number[]): number[] {
  const up = darts.filter((dart) => corners[dart] < corners[next(dart)]);
  const down = darts.filter((dart) => corners[dart] > corners[next(dart)]);
  return [...up.slice(down.length), ...down.slice(up.length)];
}

/** Where holes touch, the angle that one would have between two darts. Its own border has the least. */
function angleOfHole(soup: Soup, arrival: number, exit: number): number {
  const back = unit(plus([0, 0, 0], soup.along(arrival), -1));
  const onward = soup.along(exit);
  return Math.PI + Math.atan2(dot(onward, soup.inward(arrival)), -dot(onward, back));
}
