import { checkOptions, FLAG } from '../../base/options.js';
import { sidesOfPlane } from '../../exact/spatial/orientation.js';
import { Points } from '../../exact/spatial/points.js';
import { areCollinear, bestProjection } from '../../exact/spatial/projection.js';
import type { Mesh, MeshInput } from '../../mesh/index.js';
import { readTriangles, validateMesh } from '../../mesh/index.js';
import type { GMap } from '../gmap.js';
import { surfaceRules } from '../library/surface.js';
import type { Rules } from '../rules.js';
import { Assembly } from './assemble.js';
import { mergeTriangles } from './merge.js';
import { Rings } from './rings.js';

/** Options of `fromMesh`. */
export interface FromMeshOptions {
  /** Whether coplanar neighbours become one face. By default they do if all faces are triangles. */
  mergeCoplanar?: boolean;
}

/** Triangles on points that are shared wherever they are equal. */
export interface WeldedTriangles {
  points: Points;
  triangles: Rings;
  /** For each triangle, the face of the mesh that it is part of. */
  faces: Int32Array;
}

const NAME = 'The mesh';

/** What `sidesOfPlane` says of three points in the plane. */
const ALL_IN_PLANE = 0b010101;

/** A mesh as a map. Equal coordinates are one vertex, and faces that share an edge are sewn. */
export function fromMesh(
  mesh: MeshInput,
  rules: Rules = surfaceRules,
  options: FromMeshOptions = {},
): GMap {
  const [, triangles] = validateMesh(mesh, NAME);
  const { mergeCoplanar = (mesh.faceSizes?.length ?? triangles) === triangles } = checkOptions(
    options,
    { mergeCoplanar: FLAG },
    true,
  );
  const [points, rings] = mergeCoplanar ? mergedRings(mesh) : plainRings(mesh);
  const assembly = new Assembly(rules, points.xyz, rings);
  assembly.sewEdges();
  return assembly.finish();
}

/** Splits the faces of a mesh into triangles, and leaves out those with two equal corners. */
export function weldedTriangles(mesh: MeshInput): WeldedTriangles {
  const [points, { count, corners, sourceFace }] = readTriangles([mesh], () => NAME);
  const triangles = new Rings();
  for (let t = 0; t < count; t++) {
    addRing(triangles, corners, 3 * t, 3 * t + 3);
    if (triangles.close(3)) sourceFace[triangles.count - 1] = sourceFace[t];
  }
  return { points, triangles, faces: sourceFace.subarray(0, triangles.count) };
}

/** Adds the corners of a ring, but none that is at the same point as the one before it. */
function addRing(rings: Rings, points: Int32Array, from: number, to: number): void {
  for (let k = from, last = points[to - 1]; k < to; last = points[k++]) {
    if (points[k] !== last) rings.add(points[k]);
  }
}

/** Whether two triangles that share an edge have area, lie in one plane, and face the same way. */
function areFlush(points: Points, { vertex }: Rings, t: number, u: number): boolean {
  const a = vertex[3 * t];
  const b = vertex[3 * t + 1];
  const c = vertex[3 * t + 2];
  const p = vertex[3 * u];
  const q = vertex[3 * u + 1];
  const r = vertex[3 * u + 2];
  if (sidesOfPlane(points, a, b, c, p, q, r) !== ALL_IN_PLANE) return false;
  if (areCollinear(points, a, b, c) || areCollinear(points, p, q, r)) return false;
  return bestProjection(points, a, b, c) === bestProjection(points, p, q, r);
}

function plainRings({ positions, indices, faceSizes }: MeshInput): [Points, Rings] {
  const points = new Points(positions.length / 3);
  const pointOf = new Int32Array(positions.length / 3);
  for (let v = 0; v < pointOf.length; v++)
    pointOf[v] = points.add(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]);
  const corners = indices ? new Int32Array(indices).map((v) => pointOf[v]) : pointOf;
  const rings = new Rings();
  for (let face = 0, start = 0; start < corners.length; face++) {
    const end = start + (faceSizes?.[face] ?? 3);
    addRing(rings, corners, start, end);
    rings.close(3);
    start = end;
  }
  return [points, rings];
}

/** The pieces that a boolean made of one face are joined too: rounding has bent them apart. */
function mergedRings(mesh: MeshInput): [Points, Rings] {
  const { points, triangles, faces } = weldedTriangles(mesh);
  const { sourceOperand, sourceFace } = mesh as Partial<Mesh>;
  const sameSource = (f: number, g: number) =>
    f === g ||
    (sourceFace !== undefined &&
      sourceFace[f] === sourceFace[g] &&
      sourceOperand?.[f] === sourceOperand?.[g]);
  const { rings } = mergeTriangles(triangles, points.count, {
    joins: (t, u) => sameSource(faces[t], faces[u]) || areFlush(points, triangles, t, u),
    isNeedless: (vertex, p, q) => areCollinear(points, p, vertex, q),
  });
  return [points, rings];
}
