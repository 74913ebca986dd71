// Polygons that are indexed once, and then cropped to many small boxes.

import type { PathInput } from '../planar/index.js';
import { type Box, BoxIndex, boxOfPath, encloseBox } from './box.js';
import type { Point } from './segments.js';

/** A run of no more edges than this is not divided. */
const LEAF_EDGES = 8;

/** Polygons, with a tree over their rings and one over the edges of each ring. */
export class IndexedPolygons {
  private readonly rings: IndexedRing[] = [];
  private readonly index: BoxIndex;

  constructor(polygons: readonly (readonly PathInput[])[]) {
    for (const [polygon, rings] of polygons.entries())
      for (const [place, ring] of rings.entries())
        if (ring.length > 0) this.rings.push(new IndexedRing(ring, polygon, place === 0));
    this.index = new BoxIndex(this.rings.length, (ring) => this.rings[ring].box());
  }

  /**
   * Small polygons with the same edges and the same winding numbers within a box. Rings that are
   * far from it are left out, and runs of edges that are far from it become chords.
   */
  crop(box: Box): PathInput[][] {
    const polygons: PathInput[][] = [];
    let current = -1;
    for (const found of this.index.search(box)) {
      const ring = this.rings[found];
      if (ring.polygon !== current) polygons.push(ring.isShell ? [] : [[]]);
      current = ring.polygon;
      polygons[polygons.length - 1].push(ring.crop(box));
    }
    return polygons;
  }
}

/**
 * A strip tree. A run and its chord lie in the run's box, so they wind alike about all outside it.
 * Run 0 is the whole ring, and the halves of run r are 2r + 1 and 2r + 2.
 */
class IndexedRing {
  /** The box of each run. As objects they would keep the garbage collector busy for the whole job. */
  private readonly boxes: number[];

  constructor(
    private readonly ring: PathInput,
    readonly polygon: number,
    readonly isShell: boolean,
  ) {
    let runs = 1;
    for (let edges = ring.length - 1; edges > LEAF_EDGES; edges /= 2) runs = 2 * runs + 1;
    this.boxes = new Array(4 * runs).fill(Number.NaN);
    this.build(0, 0, ring.length - 1);
  }

  box(): Box {
    return this.boxes.slice(0, 4) as Box;
  }

  crop(box: Box): PathInput {
    if (this.ring.length - 1 <= LEAF_EDGES) return this.ring;
    const kept = [this.ring[0]];
    this.gather(0, 0, this.ring.length - 1, box, kept);
    return kept;
  }

  private build(run: number, from: number, to: number): Box {
    const middle = (from + to) >> 1;
    const isLeaf = to - from <= LEAF_EDGES;
    const box = isLeaf ? boxOfPath(this.ring, from, to + 1) : this.build(2 * run + 1, from, middle);
    if (!isLeaf) encloseBox(box, this.build(2 * run + 2, middle, to));
    for (let side = 0; side < 4; side++) this.boxes[4 * run + side] = box[side];
    return box;
  }

  private gather(run: number, from: number, to: number, box: Box, kept: Point[]): void {
    if (!this.meets(run, box)) {
      kept.push(this.ring[to]);
    } else if (to - from <= LEAF_EDGES) {
      for (let i = from + 1; i <= to; i++) kept.push(this.ring[i]);
    } else {
      const middle = (from + to) >> 1;
      this.gather(2 * run + 1, from, middle, box, kept);
      this.gather(2 * run + 2, middle, to, box, kept);
    }
  }

  private meets(run: number, box: Box): boolean {
    const { boxes } = this;
    const at = 4 * run;
    return (
      boxes[at] <= box[2] &&
      box[0] <= boxes[at + 2] &&
      boxes[at + 1] <= box[3] &&
      box[1] <= boxes[at + 3]
    );
  }
}
