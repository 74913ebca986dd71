import { grown } from '../../base/arrays.js';
import { deltaOf, reversedDelta } from '../../labels/deltas.js';
import { alpha0, NONE, type PlanarMap } from '../map/planar-map.js';
import type { Outline } from '../select/outline.js';

/**
 * Adds the positions from the start of a dart up to a later vertex on its line, which is left out.
 */
export type Router = (dart: number, end: number, rings: LooseRings) => void;

/** The rings of an outline with their vertices moved. They may cross, so they are refined again. */
export class LooseRings {
  /** x and y of each position. Rings are open. */
  private xy = new Float64Array(0);
  /** For each position, the shape on the right of the edge that leaves it. */
  private neighbours = new Int32Array(0);
  private neighbour = NONE;
  count = 0;
  /** For each ring, the position after its last, and the shape on its left. */
  private readonly ends: Int32Array;
  private readonly shapes: Int32Array;

  /** Follows each ring from one kept vertex to the next. */
  constructor(outline: Outline, route: Router) {
    this.ends = new Int32Array(outline.ringCount);
    this.shapes = new Int32Array(outline.ringCount);
    for (let ring = 0; ring < outline.ringCount; ring++) {
      const darts = outline.keptDarts(ring);
      for (let i = 0; i < darts.length; i++) {
        this.neighbour = outline.shapeLeftOf(alpha0(darts[i]));
        route(darts[i], outline.map.vertex(darts[(i + 1) % darts.length]), this);
      }
      this.ends[ring] = this.count;
      this.shapes[ring] = outline.shapeOf(ring);
    }
  }

  /** Adds a position to the current ring. */
  add(x: number, y: number): void {
    this.xy = grown(this.xy, 2 * this.count + 2);
    this.neighbours = grown(this.neighbours, this.count + 1);
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count + 1] = y;
    this.neighbours[this.count++] = this.neighbour;
  }

  /**
   * Inserts the edges into a map in which each shape has the counter of its own number. A border of
   * two shapes goes in once, with the deltas of both.
   */
  insertInto(map: PlanarMap): void {
    for (let ring = 0; ring < this.ends.length; ring++) {
      this.insertRing(map, ring > 0 ? this.ends[ring - 1] : 0, this.ends[ring], this.shapes[ring]);
    }
  }

  private insertRing(map: PlanarMap, start: number, end: number, shape: number): void {
    const { xy, neighbours } = this;
    let from = NONE;
    let delta = 0;
    for (let at = start; at < end; at++) {
      const neighbour = neighbours[at];
      if (neighbour > shape) {
        from = NONE;
        continue;
      }
      if (from === NONE || neighbour !== neighbours[at - 1]) {
        delta = deltaOf(shape);
        if (neighbour !== NONE) delta = map.deltas.add(delta, reversedDelta(deltaOf(neighbour)));
      }
      if (from === NONE) from = map.points.add(xy[2 * at], xy[2 * at + 1]);
      const next = at + 1 < end ? at + 1 : start;
      const to = map.points.add(xy[2 * next], xy[2 * next + 1]);
      map.insertEdge(from, to, delta);
      from = to;
    }
  }

  /** Replaces every coordinate. */
  transform(move: (coordinate: number) => number): this {
    for (let at = 0; at < 2 * this.count; at++) this.xy[at] = move(this.xy[at]);
    return this;
  }
}

/** The rings of an outline, with each vertex at its nearest doubles. */
export function nearestRings(outline: Outline): LooseRings {
  const { map } = outline;
  const { xy } = map.points;
  return new LooseRings(outline, (dart, _, rings) => {
    rings.add(xy[2 * map.vertex(dart)], xy[2 * map.vertex(dart) + 1]);
  });
}
