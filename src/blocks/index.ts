// What `corefine/3d` exports of fault blocks.
export { blocks } from './blocks.js';
export type { Conforming } from './conforming.js';
export type { Gap } from './gaps.js';
export { type Block, Blocks } from './model.js';
export type { NearMiss } from './near-misses.js';
export type { BlocksOptions, SurfaceId, SurfaceInput } from './options.js';
export type { Fins, Quality, SharpJunction } from './remesh/index.js';
