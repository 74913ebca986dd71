import type { Options, Solid } from '../spatial/index.js';

/** Options of `repair`. */
export interface RepairOptions
  extends Pick<
    Options,
    'names' | 'tolerance' | 'mergeCoplanar' | 'mayMerge' | 'onProgress' | 'onWarning'
  > {
  /** The widest crack that is closed by moving vertices: a hundredth of the mesh's size by default. */
  gapWidth?: number;
  /** The precision in which the solid is valid: by default, that of the mesh. */
  rounding?: 'float64' | 'float32';
}

/** What `repair` did. All is zero or false for a good solid. */
export interface RepairReport {
  /** Triangles that were turned over. */
  turned: number;
  /** Vertices that were joined to another vertex, or to an edge, to close a crack. */
  joined: number;
  /** The furthest that this moved the surface. */
  maxDistance: number;
  /** Holes that were filled. */
  filled: number;
  /** Triangles that were left out: flat, repeated, in a flap, inside the solid, or inside out. */
  dropped: number;
  /** Triangles that were cut where the mesh crossed itself. */
  cut: number;
  /** Edges along which the solid touched itself, and was parted. */
  parted: number;
  /** Whether the surface was made anew on a grid, because its pieces lay too far apart to be joined. */
  remeshed: boolean;
}

/** A solid, and how it was made. The faces that fill a hole are credited to a face at its rim. */
export interface Repaired extends Solid {
  report: RepairReport;
}
