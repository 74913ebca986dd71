// A tolerance for open surfaces. A gap of roundoff is turned into an overlap, which the exact
// refinement then sees; the slivers that this leaves at a border are peeled off afterwards.
import { cross, dot, normalOf, plus, unit, type Vector } from '../base/vectors.js';
import type { Points } from '../exact/spatial/points.js';
import { BoxTree, type Mesh, type MeshInput, readTriangles, triangleBoxes } from '../mesh/index.js';
import { cyclesOfEqualEdges, faceOf, next, previous } from '../spatial/index.js';

/** The most that a vertex is pushed, in tolerances. Only the tip of a sharp corner needs so much. */
const MITER_LIMIT = 8;

/** For some points, the directions in which each must gain two tolerances. */
type Pushes = Map<number, Vector[]>;

/** A surface whose border reaches a little further, so that it crosses what it was flush with. */
export function withWiderBorder(surface: MeshInput, tolerance: number): MeshInput {
  if (tolerance === 0) return surface;
  const [points, { corners }] = readTriangles([surface], () => 'The cutter');
  const pushes: Pushes = new Map();
  for (const [dart, other] of cyclesOfEqualEdges(corners, corners.length, points.count).entries()) {
    if (other !== dart) continue;
    const [a, b, c] = [dart, next(dart), previous(dart)].map((at) => points.at(corners[at]));
    const outward = unit(cross(plus(b, a, -1), normalOf(a, b, c)));
    addPush(pushes, [corners[dart], corners[next(dart)]], outward);
  }
  return pushed(surface, points, pushes, tolerance);
}

/** A solid whose faces that are flush with a surface are raised, so that the surface is inside it. */
export function withRaisedFaces(
  solid: MeshInput,
  surface: MeshInput,
  tolerance: number,
): MeshInput {
  const [points, { count, corners, operand }] = readTriangles([solid, surface], () => 'The mesh');
  const solidCount = operand.indexOf(1);
  if (tolerance === 0 || solidCount <= 0) return solid;
  const boxes = triangleBoxes(points.xyz, corners, count);
  for (let at = 0; at < 6 * solidCount; at++) boxes[at] += at % 6 < 3 ? -tolerance : tolerance;
  const tree = new BoxTree(boxes, Int32Array.from(operand.keys()));
  const cornersOf = (face: number): number[] => [...corners.subarray(3 * face, 3 * face + 3)];
  const placeOf = (face: number) => cornersOf(face).map((p) => points.at(p)) as Corners;
  const flush = new Set<number>();
  tree.pairsBetween(tree.addNode(0, solidCount), tree.addNode(solidCount, count), (f, g) => {
    const [wall, sheet] = [Math.min(f, g), Math.max(f, g)];
    if (flush.has(wall)) return;
    const [a, b] = [placeOf(wall), placeOf(sheet)];
    if (liesOn(a, b, tolerance) || liesOn(b, a, tolerance)) flush.add(wall);
  });
  const pushes: Pushes = new Map();
  for (const face of flush) addPush(pushes, cornersOf(face), normalOf(...placeOf(face)));
  return pushed(solid, points, pushes, tolerance);
}

/** A surface without the triangles at its border that are no wider than some tolerances. */
export function withoutSlivers(mesh: Mesh, tolerance: number): Mesh {
  if (tolerance === 0) return mesh;
  const { positions, indices } = mesh;
  const cycle = cyclesOfEqualEdges(Int32Array.from(indices), indices.length, positions.length / 3);
  const gone = new Uint8Array(indices.length / 3);
  const isFree = (dart: number): boolean => cycle[dart] === dart || gone[faceOf(cycle[dart])] === 1;
  const queue = [...cycle.keys()].filter(isFree).map(faceOf);
  for (const face of queue) {
    const darts = [3 * face, 3 * face + 1, 3 * face + 2];
    const at = (dart: number) => [...positions.subarray(3 * indices[dart], 3 * indices[dart] + 3)];
    if (gone[face] || !isPeelable(darts.map(at) as Corners, darts.map(isFree), tolerance)) continue;
    gone[face] = 1;
    queue.push(...darts.map((dart) => faceOf(cycle[dart])));
  }
  return gone.includes(1) ? without(mesh, gone) : mesh;
}

type Corners = [Vector, Vector, Vector];

function liesOn(triangle: Corners, other: Corners, tolerance: number): boolean {
  const normal = normalOf(...other);
  const isNear = (corner: Vector): boolean =>
    Math.abs(dot(normal, plus(corner, other[0], -1))) <= tolerance;
  return dot(normal, normal) > 0 && triangle.every(isNear);
}

/** A thin triangle may go if that opens no slit: the border must not grow longer. */
function isPeelable([a, b, c]: Corners, isFree: boolean[], tolerance: number): boolean {
  const edges = [plus(b, a, -1), plus(c, b, -1), plus(a, c, -1)];
  const lengths = edges.map((edge) => Math.hypot(...edge));
  const width = Math.hypot(...cross(edges[0], edges[1])) / Math.max(...lengths);
  const growth = lengths.reduce((sum, length, k) => sum + (isFree[k] ? -length : length), 0);
  return !(width > tolerance) && growth <= 2 * tolerance;
}

function without(mesh: Mesh, gone: Uint8Array): Mesh {
  const vertexOf = new Map<number, number>();
  const indices = mesh.indices
    .filter((_, dart) => !gone[faceOf(dart)])
    .map((v) => vertexOf.get(v) ?? vertexOf.set(v, vertexOf.size).size - 1);
  const positions = new Float64Array(3 * vertexOf.size);
  for (const [old, v] of vertexOf)
    positions.set(mesh.positions.subarray(3 * old, 3 * old + 3), 3 * v);
  const stays = (_: number, face: number): boolean => !gone[face];
  return {
    positions,
    indices,
    sourceOperand: mesh.sourceOperand.filter(stays),
    sourceFace: mesh.sourceFace.filter(stays),
  };
}

function addPush(pushes: Pushes, points: number[], direction: Vector): void {
  for (const point of points) {
    if (!pushes.get(point)?.push(direction)) pushes.set(point, [direction]);
  }
}

function pushed(mesh: MeshInput, points: Points, pushes: Pushes, tolerance: number): MeshInput {
  if (pushes.size === 0) return mesh;
  const positions = Float64Array.from(mesh.positions);
  for (let at = 0; at < positions.length; at += 3) {
    const point: Vector = [positions[at], positions[at + 1], positions[at + 2]];
    const directions = pushes.get(points.add(...point));
    if (directions) positions.set(plus(point, miter(directions), tolerance), at);
  }
  return { positions, indices: mesh.indices, faceSizes: mesh.faceSizes };
}

/** A short vector that goes two units along each direction, by alternating projections. */
function miter(directions: Vector[]): Vector {
  let move: Vector = [0, 0, 0];
  for (let round = 0; round < MITER_LIMIT; round++) {
    for (const direction of directions) {
      move = plus(move, direction, Math.max(0, 2 - dot(move, direction)));
    }
  }
  return plus([0, 0, 0], move, Math.min(1, MITER_LIMIT / Math.hypot(...move)));
}
