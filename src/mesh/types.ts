/** A polygonal surface as plain arrays. */
export interface MeshInput {
  /** x, y and z of each vertex. */
  readonly positions: ArrayLike<number>;
  /** The vertices of each face in turn. Absent: the vertices are taken in order. */
  readonly indices?: ArrayLike<number>;
  /** The number of corners of each face. Absent: three. */
  readonly faceSizes?: ArrayLike<number>;
  /** What the positions were rounded to, for `tolerance: 'auto'`. Absent: what their array holds. */
  readonly precision?: 'float32' | 'float64';
}

/** Triangles in typed arrays. */
export interface IndexedMesh {
  positions: Float64Array;
  indices: Uint32Array;
}

/** A triangle mesh made by the engine. */
export interface Mesh extends IndexedMesh {
  /** For each triangle, the operand that it lies on. */
  sourceOperand: Uint32Array;
  /** For each triangle, the face of that operand that it lies on. */
  sourceFace: Uint32Array;
}

/** Triangles as they were read: three points each, and where each came from. */
export interface Triangles {
  count: number;
  corners: Int32Array;
  operand: Int32Array;
  sourceFace: Int32Array;
}
