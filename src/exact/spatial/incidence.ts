// What the definitions of implicit points show without evaluating them.
import { orientInput } from './orientation.js';
import type { Points } from './points.js';

/**
 * Whether three points, not all explicit, are shown to be in line by lying in two planes: one that defines the
 * implicit ones, and one that holds their edges. So it is where a flat quadrilateral and its diagonal cut a face.
 */
export function areInLineByDefinition(points: Points, a: number, b: number, c: number): boolean {
  const { inexact } = points;
  const first = points.definition(inexact[a] ? a : inexact[b] ? b : c);
  const { 2: p, 3: q, 4: r } = first;
  if (first.length !== 5 || r < 0) return false;
  const spanning: number[] = [];
  const span = (point: number): boolean => spanning.includes(point) || spanning.push(point) <= 4;
  const isInBoth = (point: number): boolean => {
    if (!inexact[point]) return span(point) && orientInput(points, p, q, r, point) === 0;
    const own = points.definition(point);
    return (
      own.length === 5 &&
      own[2] === p &&
      own[3] === q &&
      own[4] === r &&
      span(own[0]) &&
      span(own[1])
    );
  };
  if (!isInBoth(a) || !isInBoth(b) || !isInBoth(c)) return false;
  return (
    spanning.length < 4 ||
    orientInput(points, spanning[0], spanning[1], spanning[2], spanning[3]) === 0
  );
}
