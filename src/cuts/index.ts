// Cuts of solids and surfaces, beside the four booleans.
export { clip, erase } from './clip.js';
export { decompose, split, trim } from './pieces.js';
export type { Plane } from './plane.js';
export { slice } from './slice.js';
