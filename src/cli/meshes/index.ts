// What the verbs on meshes are made of.
export { flagsWithout, hasPlane, PLANE_FLAGS, planeOf, SOLID_FLAGS } from './flags.js';
export { type MeshJob, meshJob } from './job.js';
export { REPAIR_FLAGS, repairText } from './repairs.js';
export { piecesReport, solidReport, surfaceReport, withNotes } from './reports.js';
