import type { CommonOptions } from '../../base/options.js';
import type { Vector } from '../../base/vectors.js';
import type { IndexedMesh } from '../../mesh/index.js';

/** Surfaces that share their vertices where they meet. Each label has an entry for each triangle. */
export interface ConformingMesh extends IndexedMesh {
  surface: ArrayLike<number>;
  /** The block that the triangle faces, or -1 for the outside. */
  front: ArrayLike<number>;
  back: ArrayLike<number>;
}

/** Options of `remesh`. */
export interface RemeshOptions extends Pick<CommonOptions, 'onProgress' | 'onWarning'> {
  /** The length of edge to aim for. */
  size: number;
  /** How far a surface may move: by default, a fiftieth of `size`. */
  deviation?: number;
}

/** Overshoots that were dropped, since they reach less than the deviation beyond a junction. */
export interface Fins {
  count: number;
  area: number;
}

/** What `remesh` makes. */
export interface Remeshed extends ConformingMesh {
  surface: Int32Array;
  front: Int32Array;
  back: Int32Array;
  /** For each triangle, the nearest input triangle of its surface between the same blocks. */
  source: Uint32Array;
  fins: Fins;
}

/** A place where two surfaces, or their traces on a third, meet at less than 5°. */
export interface SharpJunction {
  surfaces: [number, number];
  /** In degrees. */
  angle: number;
  at: Vector;
}

/** How fit a mesh is for a tetrahedral mesher. Angles are in degrees. */
export interface Quality {
  triangles: number;
  leastAngle: number;
  /** The triangles, counted by their least angle. */
  histogram: { from: number; to: number; count: number }[];
  /** The sharpest place for each pair of surfaces, sharpest first. */
  sharpJunctions: SharpJunction[];
}
