// The plain data of mesh files.
import type { MeshInput } from '../../mesh/index.js';

/** A unit of length. */
export type LengthUnit = 'mm' | 'cm' | 'm' | 'in';

/** The unit of a mesh's coordinates, and the axis that points up. */
export interface Frame {
  unit: LengthUnit;
  up: 'y' | 'z';
}

/** What a file says of its axes. */
export interface Axes {
  /** That of glTF or 3MF, or the one that the option `units` gave. */
  frame?: Frame;
  /** GOCAD's direction of z. */
  zPositive?: 'Elevation' | 'Depth';
  /** GOCAD's units of x, y and z. They are compared, and never converted. */
  units?: string[];
}

/** Red, green, blue and opacity, from 0 to 1. */
export type Color = [number, number, number, number];

/** What faces are made of. A face's own colour is a material with no name. */
export interface Material {
  name?: string;
  /** In sRGB. */
  color?: Color;
  /** The material as a glTF file had it, less its textures. */
  gltf?: Record<string, unknown>;
  /** Its other statements in an MTL file, less its textures. */
  mtl?: string[];
}

/** The colours and materials of a mesh. */
export interface Appearance {
  materials: Material[];
  /** For each face, the index of its material, or -1. */
  faceMaterials?: Int32Array;
  /** Four numbers for each corner of each face, or NaN. They multiply the material's colour. */
  colors?: Float32Array;
  /** Whether `colors` are in linear light, as glTF has them, rather than sRGB. */
  linear?: boolean;
  /** What the file had that is not held here, in words. `write` warns of it. */
  lost?: string[];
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
  /** Set if the file had single precision, which the tolerance `'auto'` then follows. */
  precision?: 'float32';
  appearance?: Appearance;
  regions?: Regions;
}

/** A mesh to write. */
export interface PartInput extends MeshInput {
  readonly name?: string;
  readonly axes?: Axes;
  readonly appearance?: Appearance;
  /** Whole numbers, one a face, by name. VTK and PLY files keep them. */
  readonly faceIds?: Readonly<Record<string, ArrayLike<number>>>;
}

/** What a mesh file holds. */
export interface MeshContents {
  dimension: 3;
  parts: Part[];
}

/** The options of `read` that concern meshes. */
export interface MeshReadOptions {
  /** The unit of a format that has none. glTF and 3MF are converted to it, with z up. */
  units?: LengthUnit;
}

/** The options of `write` that concern meshes. */
export interface MeshWriteOptions {
  /** Writes STL and PLY as text. */
  ascii?: boolean;
  /** The unit of meshes that have no frame, and of a format that has none. */
  units?: LengthUnit;
  /** For each kind of `faceIds`, the name of each id. VTK and PLY files keep them. */
  idNames?: Readonly<Record<string, readonly string[]>>;
}
