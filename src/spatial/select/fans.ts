import { TripleTable } from '../../base/triple-table.js';
import { next, previous } from '../../mesh/darts.js';
import type { Pairing } from './surface.js';

/** The vertices of a manifold mesh: one for each fan of triangles round a point. */
export class Fans {
  readonly indices: Uint32Array;
  private readonly vertexOf: Int32Array;
  readonly pointOf: Int32Array;
  count = 0;

  constructor(
    private readonly corners: Int32Array,
    private readonly pairing: Pairing,
    anchors: readonly number[] = [],
  ) {
    this.vertexOf = new Int32Array(corners.length).fill(-1);
    // A fan has three triangles or more; under a false promise of `assumeClean`, two.
    this.pointOf = new Int32Array((corners.length >> 1) + anchors.length);
    this.indices = new Uint32Array(this.vertexOf.buffer);
    if (anchors.length > 0) this.addAnchors(anchors);
    for (let dart = 0; dart < corners.length; dart++) if (this.vertexOf[dart] < 0) this.add(dart);
    this.separateEdges();
  }

  /**
   * Two pairs of darts on one edge may still be in the same fan at both ends. Swapping their partners
   * cuts each of those fans in two. No fans are ever joined, so no new such edge can appear.
   */
  private separateEdges(): void {
    const { vertexOf } = this;
    const { partner, touching } = this.pairing;
    if (touching.length === 0) return;
    const seen = new TripleTable();
    for (let swapped = true, pass = 0; swapped; pass++) {
      swapped = false;
      for (const dart of touching) {
        const from = vertexOf[dart];
        const to = vertexOf[next(dart)];
        const other = seen.get(from, to, pass);
        seen.set(from, to, pass, dart);
        if (other < 0 || vertexOf[other] !== from || vertexOf[next(other)] !== to) continue;
        [partner[dart], partner[other]] = [partner[other], partner[dart]];
        partner[partner[dart]] = dart;
        partner[partner[other]] = other;
        this.add(other);
        this.add(next(other));
        swapped = true;
      }
    }
  }

  private addAnchors(anchors: readonly number[]): void {
    const { corners, vertexOf } = this;
    const vertexAt = new Int32Array(
      anchors.reduce((most, point) => Math.max(most, point)) + 1,
    ).fill(-1);
    for (const point of anchors) {
      vertexAt[point] = this.count;
      this.pointOf[this.count++] = point;
    }
    for (let dart = 0; dart < corners.length; dart++) {
      if (corners[dart] < vertexAt.length) vertexOf[dart] = vertexAt[corners[dart]];
    }
  }

  private add(first: number): void {
    const { vertexOf } = this;
    const { partner } = this.pairing;
    const vertex = this.count++;
    this.pointOf[vertex] = this.corners[first];
    for (let dart = first; vertexOf[dart] !== vertex; dart = partner[previous(dart)]) {
      vertexOf[dart] = vertex;
    }
  }
}
