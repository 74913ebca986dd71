// What `corefine/3d` exports of fault blocks.
export { Blocks, type BlocksOptions, blocks } from './blocks.js';
export type { NearMiss } from './near-misses.js';
