// The plain data that readers give and writers take.
import type { Progress } from '../base/options.js';
import type { Layer } from './planar/model.js';
import type { MeshContents, MeshWriteOptions } from './spatial/model.js';

export type * from './planar/model.js';
export type * from './spatial/model.js';

/** What a reader finds. */
export type Found = { dimension: 2; layers: Layer[] } | MeshContents;

/** What a file holds. */
export type Contents = Found & {
  /** The format that the bytes turned out to have, such as `STL`. */
  format: string;
  /** A sentence for each thing that was guessed or left out. */
  warnings: string[];
};

/** Options of `write`. */
export interface WriteOptions extends MeshWriteOptions {
  /** The format, as an extension such as `stl`, in place of the name's. */
  format?: string;
  /** Called now and then while the features of a layer are taken. */
  onProgress?: (progress: Progress) => void;
}
