import { dot, normalOf, type Vector } from '../base/vectors.js';
import { type Corners, triangleArea } from '../mesh/index.js';
import type { Channels } from './channels.js';
import type { DrawnMesh } from './drawn-mesh.js';

/** A triangle of an operand, with the attributes of its corners. */
export class SourceFace {
  readonly corners: Corners;
  readonly normal: Vector;
  readonly area: number;
  private readonly vertices: Uint32Array;

  constructor(
    private readonly channels: Channels,
    private readonly rows: Float32Array,
    surface: DrawnMesh,
    face: number,
  ) {
    this.corners = surface.corners(face);
    this.normal = normalOf(...this.corners);
    this.area = triangleArea(surface.positions, surface.indices, 3 * face);
    this.vertices = surface.indices.subarray(3 * face, 3 * face + 3);
  }

  /** Writes the row of a point, as seen from the side that another face of its plane is seen from. */
  sample(weights: Vector, front: SourceFace, row: Float32Array): void {
    const { channels, rows, vertices } = this;
    const { width, normal } = channels;
    for (let k = 0; k < width; k++) {
      row[k] =
        weights[0] * rows[width * vertices[0] + k] +
        weights[1] * rows[width * vertices[1] + k] +
        weights[2] * rows[width * vertices[2] + k];
    }
    if (normal >= 0 && lacksNormal(row, normal)) row.set(this.normal, normal);
    else if (!weights.includes(1)) channels.normalize(row);
    if (dot(this.normal, front.normal) < 0) channels.reverse(row);
  }
}

/** Whether the normal that starts at a place is zero, as it is for an operand that has none. */
export function lacksNormal(rows: Float32Array, at: number): boolean {
  return rows[at] === 0 && rows[at + 1] === 0 && rows[at + 2] === 0;
}
