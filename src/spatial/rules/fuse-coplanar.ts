import { meetLinePlane } from '../../exact/spatial/constructions.js';
import { orient2d } from '../../exact/spatial/projection.js';
import { faceOf, next } from '../../mesh/darts.js';
import type { PairRule } from '../../rewrite/rule.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { COPLANAR, type End, type Sides, sectionOf, sideOf, sidesOf } from './section.js';

/**
 * Coplanar faces that meet: the edges of each are recorded on the other, as far as they reach it.
 * Both then split their common part alike, and `mergeEqualFaces` makes it one.
 *
 *    ╱╲  ╱╲            ╱╲           ╱╲
 *   ╱ x╲╱z ╲    ⟶     ╱  ●    +    ●  ╲
 *  ╱   ╱╲   ╲        ╱  ╱ ╲       ╱ ╲  ╲
 */
export const fuseCoplanar: PairRule<SpatialMap> = {
  name: 'fuseCoplanar',
  when(map, x, z) {
    const f = faceOf(x);
    const g = faceOf(z);
    return sidesOf(map, f, g) === COPLANAR && meetInPlane(map, f, g) && !map.cuts.hasPair(f, g);
  },
  apply(map, x, z) {
    const f = faceOf(x);
    const g = faceOf(z);
    for (let k = 0; k < 3; k++) {
      recordEdge(map, f, 3 * g + k);
      recordEdge(map, g, 3 * f + k);
    }
    map.fused[f] = map.fused[g] = 1;
    map.cuts.addPair(f, g);
  },
};

/** Whether input faces of one plane meet other than in a shared corner or edge. */
export function meetInPlane(map: SpatialMap, f: number, g: number): boolean {
  // Convex shapes that do not overlap are parted by the line of one of their edges.
  for (let k = 0; k < 6; k++) {
    const face = k < 3 ? f : g;
    const other = k < 3 ? g : f;
    const dart = 3 * face + (k % 3);
    const sides = sidesOfLine(map, map.projection(face), other, dart);
    if ((sides & 0b101010) === 0) return sides !== 0 && touchesEdge(map, other, sides, dart);
  }
  return true;
}

function sidesOfLine(
  { points, corners }: SpatialMap,
  projection: number,
  face: number,
  dart: number,
): Sides {
  const a = corners[dart];
  const b = corners[next(dart)];
  let sides = COPLANAR;
  for (let k = 0; k < 3; k++) {
    const p = corners[3 * face + k];
    if (p !== a && p !== b) sides += orient2d(points, projection, a, b, p) << (2 * k);
  }
  return sides;
}

/** Whether the corners of a face that are on a dart's line reach into it, short of being it. */
function touchesEdge(
  { points, corners }: SpatialMap,
  face: number,
  sides: Sides,
  dart: number,
): boolean {
  const first = corners[3 * face + (sideOf(sides, 0) === 0 ? 0 : sideOf(sides, 1) === 0 ? 1 : 2)];
  const last = corners[3 * face + (sideOf(sides, 2) === 0 ? 2 : sideOf(sides, 1) === 0 ? 1 : 0)];
  const a = corners[dart];
  const b = corners[next(dart)];
  if ((first === a || first === b) && (last === a || last === b)) return false;
  const direction = points.compare(b, a);
  const allBefore = points.compare(first, a) !== direction && points.compare(last, a) !== direction;
  const allAfter = points.compare(b, first) !== direction && points.compare(b, last) !== direction;
  return !allBefore && !allAfter;
}

/** Records the part of a dart that lies in a face. Its line enters at `down`, and leaves at `up`. */
function recordEdge(map: SpatialMap, face: number, dart: number): void {
  const section = sectionOf(sidesOfLine(map, map.projection(face), face, dart));
  if (!section) return;
  const { down, up, borders } = section;
  const a = map.corners[dart];
  const b = map.head(dart);
  const aFromExit = beyond(map, face, up, a);
  const bFromEntry = beyond(map, face, down, b);
  if (aFromExit > 0 || bFromEntry < 0) return;
  const aFromEntry = beyond(map, face, down, a);
  const bFromExit = beyond(map, face, up, b);
  const from = aFromEntry >= 0 ? a : bFromEntry === 0 ? b : endPoint(map, face, down, dart);
  const to = bFromExit <= 0 ? b : aFromExit === 0 ? a : endPoint(map, face, up, dart);
  const fromBorders = aFromEntry <= 0 ? down.borders : aFromExit === 0 ? up.borders : borders;
  const toBorders = bFromExit >= 0 ? up.borders : bFromEntry === 0 ? down.borders : borders;
  map.cuts.add(face, from, fromBorders, to, toBorders, ~dart);
}

/** The sign of p - end, along the line that makes the section. */
function beyond(map: SpatialMap, face: number, end: End, p: number): number {
  const { corners: c } = map;
  return orient2d(
    map.points,
    map.projection(face),
    c[3 * face + end.above],
    c[3 * face + end.below],
    p,
  );
}

function endPoint(map: SpatialMap, face: number, end: End, dart: number): number {
  const { corners: c } = map;
  if (end.corner >= 0) return c[3 * face + end.corner];
  return crossLines(map, face, 3 * face + 31 - Math.clz32(end.borders), dart);
}

/** The crossing of the lines of two input darts that lie in the plane of a face. */
export function crossLines(map: SpatialMap, face: number, x: number, z: number): number {
  // One definition for the pair, whichever face asks, spares the exact test of equality.
  const a = lowEnd(map, x);
  const b = highEnd(map, x);
  const c = lowEnd(map, z);
  const d = highEnd(map, z);
  const axis = ~(map.projection(face) >> 1);
  return a < c || (a === c && b < d)
    ? meetLinePlane(map.points, a, b, c, d, axis)
    : meetLinePlane(map.points, c, d, a, b, axis);
}

const lowEnd = (map: SpatialMap, dart: number): number =>
  Math.min(map.corners[dart], map.head(dart));
const highEnd = (map: SpatialMap, dart: number): number =>
  Math.max(map.corners[dart], map.head(dart));
