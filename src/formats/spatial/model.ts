// The plain data of mesh files.
import type { MeshInput } from '../../mesh/types.js';

/** What a GOCAD file says of its axes. */
export interface Axes {
  zPositive?: 'Elevation' | 'Depth';
  /** The units of x, y and z. */
  units?: string[];
}

/** The regions of a GOCAD Model3d on the two sides of each face. */
export interface Regions {
  names: string[];
  /** For each face, the region that its normal points into, or -1 outside the model. */
  front: Int32Array;
  back: Int32Array;
}

/** A named mesh: an operand of `corefine/3d` as it is. */
export interface Part {
  name: string;
  positions: Float64Array;
  indices: Uint32Array;
  /** The number of corners of each face. Absent: three. */
  faceSizes?: Uint32Array;
  axes?: Axes;
  regions?: Regions;
}

/** A mesh to write. */
export interface PartInput extends MeshInput {
  readonly name?: string;
  readonly axes?: Axes;
  /** Whole numbers, one a face, by name. VTK and PLY files keep them. */
  readonly faceIds?: Readonly<Record<string, ArrayLike<number>>>;
}

/** What a mesh file holds. */
export interface MeshContents {
  dimension: 3;
  parts: Part[];
}

/** The options of `read` that concern meshes. */
export type MeshReadOptions = Record<never, never>;

/** The options of `write` that concern meshes. */
export interface MeshWriteOptions {
  /** Writes STL and PLY as text. */
  ascii?: boolean;
  /** For each kind of `faceIds`, the name of each id. VTK and PLY files keep them. */
  idNames?: Readonly<Record<string, readonly string[]>>;
}
