// Where a segment is inside closed rings, exactly.

import { Points } from '../../exact/planar/points.js';
import type { PathInput } from '../../planar/index.js';
import { type Point, sideOf } from '../segments.js';

/** A stretch of a segment, all inside or all outside. It starts where the one before it ends. */
export interface Stretch {
  end: Point;
  isInside: boolean;
}

/** A place on the segment: a crossing of the border, or an end of an edge that lies along it. */
interface Event {
  point: number;
  /** 0 for a crossing; 1 where an edge starts to lie along the segment, and -1 where it stops. */
  along: number;
}

const [START, END] = [0, 1];
const points = new Points();

/**
 * Divides the segment ab where it enters and leaves some rings, whose border is inside them. The
 * line is taken as moved a little to its left, so that each edge either crosses it or does not; the
 * edges that lie along it are then added.
 */
export function stretchesOf(a: Point, b: Point, rings: readonly PathInput[]): Stretch[] {
  points.clear();
  points.add(a[0], a[1]);
  points.add(b[0], b[1]);
  const direction = points.compare(END, START);
  const order = (p: number, q: number): number => direction * points.compare(p, q);
  const events = rings.flatMap((ring) => eventsOf(a, b, ring, order));
  events.push({ point: END, along: 0 });
  events.sort((e, f) => order(e.point, f.point));
  const stretches: Stretch[] = [];
  let [reached, isOdd, edgesAlong] = [START, false, 0];
  for (const { point, along } of events) {
    if (order(reached, point) < 0) {
      const isInside = isOdd || edgesAlong > 0;
      if (stretches.at(-1)?.isInside === isInside) stretches.pop();
      stretches.push({ end: order(point, END) === 0 ? b : points.position(point), isInside });
      reached = point;
    }
    if (along === 0) isOdd = !isOdd;
    edgesAlong += along;
  }
  return stretches;
}

function eventsOf(
  a: Point,
  b: Point,
  ring: PathInput,
  order: (p: number, q: number) => number,
): Event[] {
  const clamped = (vertex: Point): number => {
    const point = points.add(vertex[0], vertex[1]);
    return order(point, START) < 0 ? START : order(point, END) > 0 ? END : point;
  };
  const events: Event[] = [];
  const sides = ring.map((vertex) => sideOf(a, b, vertex));
  for (let i = 1; i < ring.length; i++) {
    if (sides[i - 1] === 0 && sides[i] === 0) {
      const [from, to] = [clamped(ring[i - 1]), clamped(ring[i])].sort(order);
      events.push({ point: from, along: 1 }, { point: to, along: -1 });
    } else if (sides[i - 1] > 0 !== sides[i] > 0) {
      const [right, left] = sides[i] > 0 ? [i - 1, i] : [i, i - 1];
      const point =
        sides[right] === 0 ? clamped(ring[right]) : crossing(a, b, ring[right], ring[left]);
      events.push({ point, along: 0 });
    }
  }
  return events;
}

/**
 * Where an edge crosses the line ab from its right to its left, or the end of ab nearest to that.
 */
function crossing(a: Point, b: Point, right: Point, left: Point): number {
  if (sideOf(right, left, a) <= 0) return START;
  if (sideOf(right, left, b) >= 0) return END;
  const [c, d] = [points.add(right[0], right[1]), points.add(left[0], left[1])];
  return points.addCrossing(START, END, c, d);
}
