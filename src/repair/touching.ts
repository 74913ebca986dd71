// Parts a solid where it touches itself along an edge. A slicer welds by position, and would find
// four faces there.
import { dot, plus, unit, type Vector } from '../base/vectors.js';
import { cyclesOfEqualEdges, type Solid } from '../spatial/index.js';
import { Soup } from './soup.js';

/** The faces of a solid on welded points, and the darts of each edge that has more than two. */
export function touchingEdges(solid: Solid): [Soup, number[][]] {
  const soup = new Soup(solid);
  const hasEqualVertices = 3 * soup.points.count < solid.positions.length;
  return [soup, hasEqualVertices ? soup.irregularEdges() : []];
}

/**
 * Bends each wedge at those edges into itself, through a new vertex `depth` from the middle. The widest
 * wedge stays: it alone may be reflex, and hold the others. The ends stay too, since a slicer does not
 * mind a shared vertex.
 */
export function partEdges(
  solid: Solid,
  soup: Soup,
  edges: number[][],
  depth: number,
  round: (value: number) => number,
): void {
  const { indices, positions } = solid;
  const twin = cyclesOfEqualEdges(Int32Array.from(indices), indices.length, positions.length / 3);
  const through = new Map<number, number[]>();
  for (const darts of edges) {
    const cosineAt = (dart: number): number => dot(soup.inward(dart), soup.inward(twin[dart]));
    const wedges = darts
      .filter((dart) => dart < twin[dart])
      .sort((a, b) => cosineAt(a) - cosineAt(b));
    for (const dart of wedges.slice(1)) {
      const middle = plus(soup.start(dart), soup.along(dart), 0.5);
      const bisector = unit(plus(soup.inward(dart), soup.inward(twin[dart])));
      const point = soup.points.add(...(plus(middle, bisector, depth).map(round) as Vector));
      through.set(dart, [point]).set(twin[dart], [point]);
    }
  }
  soup.splitDarts(through);
}
