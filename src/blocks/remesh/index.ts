// Remeshing of all surfaces of a model together, for a tetrahedral mesher.
export { qualityOf } from './quality.js';
export { remesh } from './remesh.js';
export { checkSize } from './size.js';
export type * from './types.js';
