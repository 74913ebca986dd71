// From a mesh as it comes to a valid solid.
export { repair } from './repair.js';
export { partTouchingEdges } from './solidify.js';
export type { Repaired, RepairOptions, RepairReport } from './types.js';
