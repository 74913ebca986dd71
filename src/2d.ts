// `corefine/2d`: refinement and booleans of polygons, and the jobs on map layers.
export * from './layers/api.js';
export * from './planar/api/index.js';
