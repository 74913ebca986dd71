// `corefine/3d`: refinement and booleans of solids and surfaces, and the jobs on them.
export * from './blocks/index.js';
export * from './cuts/index.js';
export { type Repaired, type RepairOptions, type RepairReport, repair } from './repair/index.js';
export * from './spatial/api/index.js';
