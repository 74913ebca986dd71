/** Closed rings that a job has made and checked, as an operand. Their winding numbers are summed. */
export class FlatRings {
  /** x and y of each vertex. A ring does not repeat its first. */
  readonly xy: Float64Array;
  /** For each ring, the vertex after its last. */
  readonly ends: ArrayLike<number>;

  constructor(xy: Float64Array, ends: ArrayLike<number>) {
    this.xy = xy;
    this.ends = ends;
  }
}
