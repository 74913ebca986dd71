// What `corefine/formats` offers for meshes, beside `read` and `write`.
export { sameAppearance, soleMaterial, transferAppearance } from './appearance/transfer.js';
export { reconcileAxes } from './axes.js';
export { joinParts } from './parts.js';
