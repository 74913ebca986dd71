// Polygons that are indexed once, and then cropped to many small boxes.

import type { PathInput } from '../planar/index.js';
import { type Box, BoxIndex, boxesMeet, boxOfPath, encloseBox } from './box.js';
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
    this.index = new BoxIndex(this.rings.length, (ring) => this.rings[ring].root.box);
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

/** The edges between two vertices of a ring, and their box. */
interface Run {
  from: number;
  to: number;
  box: Box;
  halves?: [Run, Run];
}

/**
 * A strip tree. A run and its chord lie in the run's box, so they wind alike about all outside it.
 */
class IndexedRing {
  readonly root: Run;

  constructor(
    private readonly ring: PathInput,
    readonly polygon: number,
    readonly isShell: boolean,
  ) {
    this.root = this.build(0, ring.length - 1);
  }

  crop(box: Box): PathInput {
    if (!this.root.halves) return this.ring;
    const kept = [this.ring[0]];
    this.gather(this.root, box, kept);
    return kept;
  }

  private build(from: number, to: number): Run {
    if (to - from <= LEAF_EDGES)
      return { from, to, box: boxOfPath(this.ring, from, to + 1), halves: undefined };
    const middle = (from + to) >> 1;
    const halves: [Run, Run] = [this.build(from, middle), this.build(middle, to)];
    const box: Box = [...halves[0].box];
    encloseBox(box, halves[1].box);
    return { from, to, box, halves };
  }

  private gather(run: Run, box: Box, kept: Point[]): void {
    if (!boxesMeet(run.box, box)) kept.push(this.ring[run.to]);
    else if (run.halves) for (const half of run.halves) this.gather(half, box, kept);
    else for (let i = run.from + 1; i <= run.to; i++) kept.push(this.ring[i]);
  }
}
