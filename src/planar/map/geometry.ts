// The geometric selectors that the conditions of the rules ask. All are exact.
import {
  alpha0,
  edgeOf,
  isLeftDart,
  leftDart,
  NONE,
  type PlanarMap,
  rightDart,
} from './planar-map.js';

/** The vertex at the lesser end of an edge. */
export function leftEnd(map: PlanarMap, edge: number): number {
  return map.vertex(leftDart(edge));
}

/** The vertex at the greater end of an edge. */
export function rightEnd(map: PlanarMap, edge: number): number {
  return map.vertex(rightDart(edge));
}

/** 1 if a point is above the line of an edge (left of a vertical one), -1 if below, 0 if on it. */
export function sideOfEdge(map: PlanarMap, edge: number, point: number): number {
  return map.points.side(map.anchor(leftDart(edge)), map.anchor(rightDart(edge)), point);
}

/** Whether the edges of x and z lie on equal segments. */
export function edgesCoincide(map: PlanarMap, x: number, z: number): boolean {
  const { points } = map;
  return (
    points.equal(rightEnd(map, edgeOf(x)), rightEnd(map, edgeOf(z))) &&
    points.equal(leftEnd(map, edgeOf(x)), leftEnd(map, edgeOf(z)))
  );
}

/** Whether a point lies on an edge, strictly between its ends. */
export function isInsideEdge(map: PlanarMap, edge: number, point: number): boolean {
  return (
    map.points.compare(leftEnd(map, edge), point) < 0 &&
    map.points.compare(point, rightEnd(map, edge)) < 0 &&
    sideOfEdge(map, edge, point) === 0
  );
}

/** Whether the edges of x and z meet at one point, inside both. */
export function edgesCross(map: PlanarMap, x: number, z: number): boolean {
  return straddles(map, edgeOf(x), edgeOf(z)) && straddles(map, edgeOf(z), edgeOf(x));
}

function straddles(map: PlanarMap, edge: number, line: number): boolean {
  const side = sideOfEdge(map, line, leftEnd(map, edge));
  return side !== 0 && side + sideOfEdge(map, line, rightEnd(map, edge)) === 0;
}

/** A new point where the edges of x and z cross. It is built from their supports alone. */
export function crossingOf(map: PlanarMap, x: number, z: number): number {
  return map.points.addCrossing(
    map.anchor(leftDart(edgeOf(x))),
    map.anchor(rightDart(edgeOf(x))),
    map.anchor(leftDart(edgeOf(z))),
    map.anchor(rightDart(edgeOf(z))),
  );
}

/** Whether the vertex of x has one dart or two. */
export function hasFewDarts(map: PlanarMap, x: number): boolean {
  return map.alpha1(x) === map.alpha1Inverse(x);
}

/** Whether a vertex is the loose end of one edge. */
export function hasOneDart(map: PlanarMap, vertex: number): boolean {
  const x = map.dartAt(vertex);
  return x !== NONE && map.alpha1(x) === x;
}

/** Whether the vertex of x has one edge on its left, and another on its right. */
export function isBend(map: PlanarMap, x: number): boolean {
  const other = map.alpha1(x);
  return isLeftDart(x) !== isLeftDart(other) && map.alpha1(other) === x && other !== alpha0(x);
}

/** Whether the vertex of x has two edges, both on its left or both on its right. */
export function isFork(map: PlanarMap, x: number): boolean {
  const other = map.alpha1(x);
  return isLeftDart(x) === isLeftDart(other) && map.alpha1(other) === x && other !== x;
}

/** Whether α1 goes once round the vertex of x, counter-clockwise. */
export function isSorted(map: PlanarMap, x: number): boolean {
  return hasFewDarts(map, x) || countDescents(map, x) <= 1;
}

function countDescents(map: PlanarMap, x: number): number {
  let descents = 0;
  let dart = x;
  do {
    if (map.compareAngles(dart, map.alpha1(dart)) > 0) descents++;
    dart = map.alpha1(dart);
  } while (dart !== x);
  return descents;
}

/** Whether the vertex of x was in the input, and is not just a crossing. */
export function isInputVertex(map: PlanarMap, x: number): boolean {
  const vertex = map.vertex(x);
  let dart = x;
  do {
    if (map.points.equal(map.anchor(dart), vertex)) return true;
    dart = map.alpha1(dart);
  } while (dart !== x);
  return false;
}
