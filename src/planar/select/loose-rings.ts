import { grown } from '../../base/arrays.js';
import type { Outline } from './outline.js';

/**
 * Adds the positions from the start of a dart up to a later vertex on its line, which is left out.
 */
export type Router = (dart: number, end: number, rings: LooseRings) => void;

/** The rings of an outline with their vertices moved. They may cross, so they are refined again. */
export class LooseRings {
  /** x and y of each position. Rings are open. */
  xy = new Float64Array(0);
  count = 0;
  /** For each ring, the position after its last, and the shape on its left. */
  readonly ends: Int32Array;
  readonly shapes: Int32Array;

  /** Follows each ring from one kept vertex to the next. */
  constructor(outline: Outline, route: Router) {
    this.ends = new Int32Array(outline.ringCount);
    this.shapes = new Int32Array(outline.ringCount);
    for (let ring = 0; ring < outline.ringCount; ring++) {
      const darts = outline.keptDarts(ring);
      for (let i = 0; i < darts.length; i++) {
        route(darts[i], outline.map.vertex(darts[(i + 1) % darts.length]), this);
      }
      this.ends[ring] = this.count;
      this.shapes[ring] = outline.shapeOf(ring);
    }
  }

  /** Adds a position to the current ring. */
  add(x: number, y: number): void {
    this.xy = grown(this.xy, 2 * this.count + 2);
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count + 1] = y;
    this.count++;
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
