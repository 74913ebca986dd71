// TetGen takes neighbouring triangles of one marker that fold by less than 1° for one flat facet. It flips
// their edges to make them Delaunay, and refines across the folds. In a thin wedge that pushes one surface
// through the other, and it hangs or crashes. An edge that is listed as a segment stays as it is.
import { cross, dot, plus, unit, type Vector } from '../../../base/vectors.js';
import { faceOf, next, previous } from '../../../mesh/index.js';
import { type Complex, cornerAt, edgeCycles } from './complex.js';

/** The sines of the folds that TetGen merges, and of those that are only roundoff. */
const MERGED = Math.sin(Math.PI / 180);
const COPLANAR = 1e-7;
/** Nearer than this to having four points on a circle, the folds decide whether TetGen flips an edge. */
const TIE = 1e-3;
const NONE = -1;

/**
 * The ends of each slight fold. TetGen flips before it reads segments, and a segment that has left the
 * surface would cross it. So the flips are played through first, and the edges that they take are left out.
 */
export function slightFolds(complex: Complex): [number, number][] {
  const flipped = { ...complex, corners: complex.corners.slice() };
  const twins = mergedTwins(flipped);
  const isFold = twins.map(
    (twin, dart) => +(twin !== NONE && foldAt(flipped, dart, twin) > COPLANAR),
  );
  flipToDelaunay(flipped, twins, isFold);
  return [...twins.keys()]
    .filter(
      (dart) =>
        isFold[dart] && dart < twins[dart] && delaunayMargin(flipped, dart, twins[dart]) > TIE,
    )
    .map((dart) => [flipped.corners[dart], flipped.corners[next(dart)]]);
}

/** For each dart on an edge that TetGen merges, the dart across it. */
function mergedTwins(complex: Complex): Int32Array {
  const cycles = edgeCycles(complex);
  const isMerged = (dart: number, twin: number): boolean =>
    twin !== dart &&
    cycles[twin] === dart &&
    complex.surface[faceOf(dart)] === complex.surface[faceOf(twin)] &&
    foldAt(complex, Math.min(dart, twin), Math.max(dart, twin)) < MERGED;
  return cycles.map((twin, dart) => (isMerged(dart, twin) ? twin : NONE));
}

/** The sine of the angle by which two triangles on an edge are out of one plane, or 1 from a right angle on. */
function foldAt(complex: Complex, dart: number, twin: number): number {
  const origin = cornerAt(complex, dart);
  const to = (corner: number): Vector => plus(cornerAt(complex, corner), origin, -1);
  const first = unit(cross(to(next(dart)), to(previous(dart))));
  const second = unit(cross(to(previous(twin)), to(next(dart))));
  return dot(first, second) > 0 ? Math.hypot(...cross(first, second)) : 1;
}

/** The sum of the cotangents across from an edge, over their size: negative if the edge is not Delaunay. */
function delaunayMargin(complex: Complex, dart: number, twin: number): number {
  const [first, second] = [dart, twin].map((one) => {
    const apex = cornerAt(complex, previous(one));
    const [u, v] = [one, next(one)].map((end) => plus(cornerAt(complex, end), apex, -1));
    return dot(u, v) / Math.hypot(...cross(u, v));
  });
  return (first + second) / (1 + Math.abs(first) + Math.abs(second));
}

/** Lawson's algorithm, which clears the marks of the edges that it flips. */
function flipToDelaunay(complex: Complex, twins: Int32Array, marks: Int32Array): void {
  const { corners } = complex;
  const pending = [...twins.keys()].filter((dart) => dart < twins[dart]);
  const carry = (from: number, to: number): void => {
    [twins[to], marks[to]] = [twins[from], marks[from]];
    if (twins[to] !== NONE) twins[twins[to]] = to;
  };
  for (let dart = pending.pop(); dart !== undefined; dart = pending.pop()) {
    const twin = twins[dart];
    if (twin === NONE || !(delaunayMargin(complex, dart, twin) < -TIE)) continue;
    // Each triangle gives up a different end of the edge, whichever way the two face.
    const isOpposed = corners[twin] !== corners[dart];
    const [lost, lostByTwin] = [next(dart), isOpposed ? next(twin) : twin];
    const [diagonal, twinDiagonal] = [next(dart), isOpposed ? next(twin) : previous(twin)];
    [corners[lost], corners[lostByTwin]] = [corners[previous(twin)], corners[previous(dart)]];
    carry(twinDiagonal, dart);
    carry(diagonal, twin);
    [twins[diagonal], twins[twinDiagonal]] = [twinDiagonal, diagonal];
    marks[diagonal] = marks[twinDiagonal] = 0;
    pending.push(dart, twin, previous(dart), isOpposed ? previous(twin) : next(twin));
  }
}
