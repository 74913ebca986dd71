// What `corefine/formats` offers for meshes, beside `read` and `write`.
export { reconcileAxes } from './gocad.js';
export { joinParts } from './parts.js';
