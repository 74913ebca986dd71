import type { Vector } from '../../base/vectors.js';
import { faceOf } from '../../spatial/index.js';
import type { Complex } from './mesh/complex.js';
import { forEachEdge, isFeature } from './mesh/features.js';
import { trianglesByPatch } from './mesh/patches.js';
import { Piece } from './mesh/piece.js';

/** The patches and feature lines as they were before remeshing, to measure against and project onto. */
export class Reference {
  readonly xyz: Float64Array;
  readonly patches: Piece[];
  private readonly triangles: number[][];
  /** The feature lines, by the patches that meet on them. */
  private readonly lines = new Map<string, Piece>();

  constructor(private readonly mesh: Complex) {
    const cornersOf = (t: number): number[] => [
      mesh.corners[3 * t],
      mesh.head(3 * t),
      mesh.apex(3 * t),
    ];
    this.xyz = mesh.xyz.slice(0, 3 * mesh.points.count);
    this.triangles = trianglesByPatch(mesh);
    this.patches = this.triangles.map(
      (triangles) => new Piece(this.xyz, triangles.flatMap(cornersOf)),
    );
    const edges = new Map<string, number[]>();
    forEachEdge(mesh, 0, (a, b) => {
      const fan = mesh.cornersOn(a, b);
      if (!isFeature(mesh, fan)) return;
      const line = this.lineOf(fan);
      if (!edges.get(line)?.push(a, b, b)) edges.set(line, [a, b, b]);
    });
    for (const [line, corners] of edges) this.lines.set(line, new Piece(this.xyz, corners));
  }

  /** What a vertex on an edge should lie on: the edge's patch or its line, unless lines have fused there. */
  pieceOn(a: number, b: number): Piece | undefined {
    const fan = this.mesh.cornersOn(a, b);
    return isFeature(this.mesh, fan)
      ? this.lines.get(this.lineOf(fan))
      : this.patches[this.mesh.patch[faceOf(fan[0])]];
  }

  /** The number that the triangle of a patch which is nearest to a point had. Most are within `reach`. */
  nearestTriangle(patch: number, point: Vector, reach: number): number {
    const near = this.patches[patch].nearest(point, reach);
    return this.triangles[patch][
      near >= 0 ? near : this.patches[patch].nearest(point, Number.POSITIVE_INFINITY)
    ];
  }

  private lineOf(fan: number[]): string {
    return fan
      .map((corner) => this.mesh.patch[faceOf(corner)])
      .sort()
      .join();
  }
}
