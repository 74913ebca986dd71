import { CorefineError } from '../../base/errors.js';
import type { Outline } from './outline.js';

/** The largest result. As plain arrays, either amount takes most of Node's default heap of 4 GB. */
const MAX_VERTICES = 40_000_000;
const MAX_RINGS = 3_000_000;

/** Refuses an outline that is too large to be written out all at once. */
export function checkResultSize(outline: Outline): void {
  if (outline.ringCount > MAX_RINGS) refuseSize(outline.ringCount, 'rings', MAX_RINGS);
  const dartCount = outline.ringStart(outline.ringCount);
  if (dartCount <= MAX_VERTICES) return;
  let kept = 0;
  for (let at = 0; at < dartCount; at++)
    if (outline.isKept(outline.map.vertex(outline.darts[at]))) kept++;
  if (kept > MAX_VERTICES) refuseSize(kept, 'vertices', MAX_VERTICES);
}

function refuseSize(count: number, items: string, limit: number): never {
  throw new CorefineError(
    'LIMIT_EXCEEDED',
    `The result has ${count} ${items}, and the limit for one call is ${limit / 1e6} million. ` +
      'Work on one tile of the area at a time, or select less.',
  );
}
