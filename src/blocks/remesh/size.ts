import { CorefineError } from '../../base/errors.js';

const MAX_TRIANGLES = 50e6;
/** The area of an equilateral triangle with edges of one. */
const UNIT_AREA = Math.sqrt(3) / 4;

/** Refuses a size at which surfaces of some area would have too many triangles. */
export function checkSize(area: number, size: number): void {
  const least = Math.sqrt(area / UNIT_AREA / MAX_TRIANGLES);
  if (size >= least) return;
  const millions = Number((MAX_TRIANGLES * (least / size) ** 2 * 1e-6).toPrecision(2));
  throw new CorefineError(
    'LIMIT_EXCEEDED',
    `A size of ${size} would give ${millions} million triangles or more, and the limit is ${MAX_TRIANGLES / 1e6} million. Give a larger size, in the units of the coordinates, or a smaller box.`,
  );
}
