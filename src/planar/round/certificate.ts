import { zeroed } from '../../base/arrays.js';
import { boxAbout, lineMisses, missesBox, roundingReach } from '../../exact/planar/clearance.js';
import type { FaceStructure } from '../map/face-structure.js';
import { leftEnd, rightEnd } from '../map/geometry.js';
import { alpha0, edgeOf, NONE, type PlanarMap } from '../map/planar-map.js';
import type { Outline } from '../select/outline.js';

/** Each outline's certificate, whose storage is used again as the outline's is. */
const certificates = new WeakMap<Outline, Certificate>();

/** Whether an outline is proved to stay valid when its vertices are rounded to doubles. */
export function roundsSafely(outline: Outline): boolean {
  if (!outline.map.points.hasRounded()) return true;
  let certificate = certificates.get(outline);
  if (!certificate) {
    certificate = new Certificate(outline);
    certificates.set(outline, certificate);
  }
  return certificate.holds();
}

/**
 * Proves, where it can, that rounding an outline to doubles changes no incidence and no turn.
 *
 * Let each kept vertex slide to its rounded place, with the straight runs between them in tow. The
 * first thing to go wrong would be a vertex that meets an edge or a vertex that it could see. While
 * the order of x holds, the edge is the one just above or below it, which the sweep has noted. That
 * order can change only within a column a few units wide, and there each vertex must be alone at
 * its height.
 */
class Certificate {
  private readonly map: PlanarMap;
  private readonly structure: FaceStructure;
  private readonly outline: Outline;
  private readonly box = new Float64Array(4);
  private vertexMoves = new Uint8Array(0);
  private edgeMoves = new Uint8Array(0);
  private reach = 0.5;

  constructor(outline: Outline) {
    this.map = outline.map;
    this.structure = outline.structure;
    this.outline = outline;
  }

  /** Whether rounding is proved safe. */
  holds(): boolean {
    const { points } = this.map;
    if (!this.markMotion()) return true;
    this.reach = roundingReach(points.magnitude());
    return this.columnsAreClear() && this.neighboursAreClear();
  }

  /** Marks the vertices and edges that move, and says whether there are any. */
  private markMotion(): boolean {
    const { outline } = this;
    const { points, edgeCount } = this.map;
    this.vertexMoves = zeroed(this.vertexMoves, points.count);
    this.edgeMoves = zeroed(this.edgeMoves, edgeCount);
    let anyMoves = false;
    for (let vertex = 0; vertex < points.count; vertex++) {
      if (points.rounding(vertex) === 0 || !outline.isCorner(vertex)) continue;
      anyMoves = true;
      this.markVertex(vertex);
      this.markRuns(vertex);
    }
    return anyMoves;
  }

  /** Marks the vertices of the straight runs of the outline that leave a vertex. */
  private markRuns(vertex: number): void {
    const { map, outline } = this;
    const first = map.dartAt(vertex);
    let dart = first;
    do {
      let back = alpha0(dart);
      while (!outline.isKept(map.vertex(back)) && outline.isBorder(back)) {
        this.markVertex(map.vertex(back));
        back = alpha0(outline.nextBorder(back));
      }
      dart = map.alpha1(dart);
    } while (dart !== first);
  }

  private markVertex(vertex: number): void {
    const { map } = this;
    if (this.vertexMoves[vertex] === 1) return;
    this.vertexMoves[vertex] = 1;
    const first = map.dartAt(vertex);
    let dart = first;
    do {
      this.edgeMoves[edgeOf(dart)] = 1;
      dart = map.alpha1(dart);
    } while (dart !== first);
  }

  /** A column is a run of events, each within reach of the x of the one before. Only one with motion counts. */
  private columnsAreClear(): boolean {
    const { structure, vertexMoves, reach } = this;
    const { eventCount } = structure;
    for (let event = 0; event < eventCount; event++) {
      if (vertexMoves[structure.vertexAt(event)] === 0) continue;
      let from = event;
      while (from > 0 && this.xAt(from) - this.xAt(from - 1) <= reach) from--;
      while (event + 1 < eventCount && this.xAt(event + 1) - this.xAt(event) <= reach) event++;
      if (event > from && !this.columnIsClear(from, event + 1)) return false;
    }
    return true;
  }

  private xAt(event: number): number {
    return this.map.points.xy[2 * this.structure.vertexAt(event)];
  }

  /**
   * Whether the edges of each vertex leave the column before the height of the next one up or down.
   * All count as moving from then on, since any of them may be overtaken.
   */
  private columnIsClear(from: number, to: number): boolean {
    const { xy } = this.map.points;
    const column: number[] = [];
    for (let event = from; event < to; event++) column.push(this.structure.vertexAt(event));
    column.sort((p, q) => xy[2 * p + 1] - xy[2 * q + 1]);
    this.box[0] = this.xAt(from) - this.reach;
    this.box[2] = this.xAt(to - 1) + this.reach;
    for (const vertex of column) this.markVertex(vertex);
    return column.every(
      (vertex, i) =>
        i === 0 ||
        (this.stopsShort(vertex, column[i - 1]) && this.stopsShort(column[i - 1], vertex)),
    );
  }

  /** Whether the edges of a vertex miss the column at the height of another, or end at that one. */
  private stopsShort(vertex: number, other: number): boolean {
    const { map, box } = this;
    const { xy } = map.points;
    box[1] = xy[2 * other + 1] - this.reach;
    box[3] = xy[2 * other + 1] + this.reach;
    const first = map.dartAt(vertex);
    let dart = first;
    do {
      const end = map.vertex(alpha0(dart));
      if (end !== other && !missesBox(xy, vertex, end, box, 0)) return false;
      dart = map.alpha1(dart);
    } while (dart !== first);
    return Math.abs(xy[2 * vertex + 1] - xy[2 * other + 1]) > this.reach;
  }

  private neighboursAreClear(): boolean {
    const { structure, vertexMoves, edgeMoves } = this;
    for (let event = 0; event < structure.eventCount; event++) {
      const vertex = structure.vertexAt(event);
      const below = structure.edgeBelow(event);
      const above = structure.edgeAbove(event);
      const motion = vertexMoves[vertex];
      if (below !== NONE && motion | edgeMoves[below] && !this.clears(vertex, below)) return false;
      if (above !== NONE && motion | edgeMoves[above] && !this.clears(vertex, above)) return false;
    }
    return true;
  }

  /** Whether a vertex is out of reach of an edge, or is one of its ends. */
  private clears(vertex: number, edge: number): boolean {
    const { map, box } = this;
    const left = leftEnd(map, edge);
    const right = rightEnd(map, edge);
    if (lineMisses(map.points.xy, left, right, vertex, this.reach)) return true;
    boxAbout(map.points.xy, vertex, this.reach, box, 0);
    return missesBox(map.points.xy, left, right, box, 0) || vertex === left || vertex === right;
  }
}
