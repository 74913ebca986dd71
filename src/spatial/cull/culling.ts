import type { FaceIndex, Groups } from '../search/face-index.js';
import type { Volumes } from '../select/volumes.js';

/** A shortcut that leaves out what cannot reach the result. The pipeline is correct without one. */
export interface Culling {
  /** Whether anything was left out. Volumes are then not nested, and `select` has to choose them. */
  isPartial: boolean;
  /** Before the search: takes faces out of the map, and indexes the rest. */
  faces(groups: Groups): FaceIndex;
  /** After the search: takes cuts off their faces. */
  cuts(): void;
  /** 1 for each volume of a partial map that the operation keeps. */
  select(volumes: Volumes): Uint8Array;
}
