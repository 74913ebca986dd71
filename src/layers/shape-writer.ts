import {
  checkResultSize,
  type MultiPolygon,
  NONE,
  roundOutline,
  type Workspace,
} from '../planar/index.js';
import type { Job } from './job.js';

/**
 * The shapes of a refined map, rounded together, so that neighbours have the same vertices along
 * their common border. They keep the input's vertices. Each is written when it is asked for, since
 * nested arrays take more memory than the map does.
 */
export class ShapeWriter {
  /** The rings of each shape are a linked list. */
  private readonly firstRing: Int32Array;
  private readonly nextRing: Int32Array;

  /**
   * `shapes` has the shape of each region. The workspace must stay as it is until the last is
   * written.
   */
  constructor(
    { grid, options }: Job,
    private readonly workspace: Workspace,
    shapes: Int32Array,
    shapeCount: number,
  ) {
    workspace.outline.trace(shapes, true);
    const { outline } = roundOutline(workspace, workspace, { shapeCount, sharesNodes: true, grid });
    if (!options.mapFeature) checkResultSize(outline);
    this.firstRing = new Int32Array(shapeCount).fill(NONE);
    this.nextRing = new Int32Array(outline.ringCount);
    for (let ring = outline.ringCount - 1; ring >= 0; ring--) {
      const shape = outline.shapeOf(ring);
      this.nextRing[ring] = this.firstRing[shape];
      this.firstRing[shape] = ring;
    }
  }

  /** Whether rounding has left anything of a shape. */
  has(shape: number): boolean {
    return this.firstRing[shape] !== NONE;
  }

  /** New arrays for the polygons of a shape. */
  write(shape: number): MultiPolygon {
    const rings: number[] = [];
    for (let ring = this.firstRing[shape]; ring !== NONE; ring = this.nextRing[ring])
      rings.push(ring);
    return this.workspace.writer.writeShape(this.workspace.outline, rings, true);
  }
}
