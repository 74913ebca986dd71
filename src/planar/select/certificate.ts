import { grown } from '../../base/arrays.js';
import { boxAbout, missesBox, roundingReach } from '../../exact/planar/clearance.js';
import { ROUNDED_X } from '../../exact/planar/crossing.js';
import { leftEnd, rightEnd } from '../map/geometry.js';
import { edgeOf, NONE, type PlanarMap } from '../map/planar-map.js';
import type { Survey } from '../map/survey.js';
import type { Outline } from './outline.js';

/** Flag, beside the `ROUNDED_` ones: a vertex that stays, but may be overtaken in the order of x. */
const OVERTAKEN = 4;

/** The comparisons within columns that are made, for each stop, before giving up. */
const COLUMN_BUDGET = 8;

/**
 * Proves, where it can, that rounding an outline to doubles changes no incidence and no turn.
 *
 * Let each kept vertex slide to its rounded place, with the straight runs between them in tow. The
 * first thing to go wrong would be a vertex that meets an edge or a vertex that it could see. While
 * the order of x holds, the edge is the one just above or below it, which the sweep has noted. That
 * order can change only within a column a few units wide, and there all pairs are compared.
 */
export class Certificate {
  private readonly map: PlanarMap;
  private readonly survey: Survey;
  private readonly outline: Outline;
  private readonly box = new Float64Array(4);
  private vertexMotion = new Uint8Array(0);
  private edgeMoves = new Uint8Array(0);
  private reach = 0.5;
  private budget = 0;

  constructor(outline: Outline) {
    this.map = outline.map;
    this.survey = outline.survey;
    this.outline = outline;
  }

  /** Whether rounding is proved safe, in a map whose coordinates are at most `magnitude`. */
  holds(magnitude: number): boolean {
    if (!this.map.points.hasRounded() || !this.markMotion()) return true;
    this.reach = roundingReach(magnitude);
    this.budget = COLUMN_BUDGET * this.survey.stopCount;
    return this.columnsAreClear() && this.neighboursAreClear();
  }

  /** Marks the vertices and edges that move, and says whether there are any. */
  private markMotion(): boolean {
    const { map, outline } = this;
    const { points, edgeCount } = map;
    this.vertexMotion = grown(this.vertexMotion, points.count).fill(0, 0, points.count);
    this.edgeMoves = grown(this.edgeMoves, edgeCount).fill(0, 0, edgeCount);
    let anyMoves = false;
    for (let ring = 0; ring < outline.ringCount; ring++) {
      const start = outline.ringStart(ring);
      const end = outline.ringStart(ring + 1);
      for (let at = start; at < end; at++) {
        const vertex = map.vertex(outline.darts[at]);
        const motion = points.rounding(vertex);
        if (motion === 0 || !outline.isKept(vertex)) continue;
        anyMoves = true;
        this.markVertex(vertex, motion);
        this.markRun(start, end, at, 1, motion);
        this.markRun(start, end, at, -1, motion);
      }
    }
    return anyMoves;
  }

  /** Marks the vertices of the straight run that leaves a place in a ring, forwards or backwards. */
  private markRun(start: number, end: number, from: number, stride: number, motion: number): void {
    for (let at = from + stride; ; at += stride) {
      at = at === end ? start : at < start ? end - 1 : at;
      const vertex = this.map.vertex(this.outline.darts[at]);
      if (this.outline.isKept(vertex)) return;
      this.markVertex(vertex, motion);
    }
  }

  private markVertex(vertex: number, motion: number): void {
    const { map } = this;
    const wasStill = this.vertexMotion[vertex] === 0;
    this.vertexMotion[vertex] |= motion;
    if (!wasStill) return;
    const first = map.dartAt(vertex);
    let dart = first;
    do {
      this.edgeMoves[edgeOf(dart)] = 1;
      dart = map.alpha1(dart);
    } while (dart !== first);
  }

  private columnsAreClear(): boolean {
    const { survey, vertexMotion } = this;
    for (let stop = 0; stop < survey.stopCount; stop++) {
      if ((vertexMotion[survey.vertexAt(stop)] & ~OVERTAKEN) === 0) continue;
      if (!this.columnIsClear(stop, 1) || !this.columnIsClear(stop, -1)) return false;
    }
    return true;
  }

  /** Compares a moving vertex with those of almost the same x, on one side of it in the order. */
  private columnIsClear(stop: number, stride: number): boolean {
    const { survey, reach } = this;
    const { xy } = this.map.points;
    const vertex = survey.vertexAt(stop);
    for (let at = stop + stride; at >= 0 && at < survey.stopCount; at += stride) {
      const other = survey.vertexAt(at);
      if (Math.abs(xy[2 * other] - xy[2 * vertex]) > reach) break;
      if (Math.abs(xy[2 * other + 1] - xy[2 * vertex + 1]) <= reach) return false;
      // A vertex that keeps its x can overtake only its neighbour in the order.
      if ((this.vertexMotion[vertex] & ROUNDED_X) === 0) break;
      if (!this.clearsEdgesAt(vertex, other) || !this.clearsEdgesAt(other, vertex)) return false;
      this.markVertex(other, OVERTAKEN);
    }
    return true;
  }

  private clearsEdgesAt(vertex: number, other: number): boolean {
    const { map } = this;
    const first = map.dartAt(other);
    let dart = first;
    do {
      if (--this.budget < 0 || !this.clears(vertex, edgeOf(dart))) return false;
      dart = map.alpha1(dart);
    } while (dart !== first);
    return true;
  }

  private neighboursAreClear(): boolean {
    const { survey, vertexMotion, edgeMoves } = this;
    for (let stop = 0; stop < survey.stopCount; stop++) {
      const vertex = survey.vertexAt(stop);
      const below = survey.edgeBelow(stop);
      const above = survey.edgeAbove(stop);
      const motion = vertexMotion[vertex];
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
    boxAbout(map.points.xy, vertex, this.reach, box, 0);
    return missesBox(map.points.xy, left, right, box, 0) || vertex === left || vertex === right;
  }
}
