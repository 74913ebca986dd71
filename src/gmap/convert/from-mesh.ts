import type { Mesh, MeshInput } from '../../base/mesh.js';
import { orientInput } from '../../exact/spatial/orientation.js';
import { Points } from '../../exact/spatial/points.js';
import { areCollinear, bestView } from '../../exact/spatial/projection.js';
import { readTriangles } from '../../spatial/load/read.js';
import { validateMesh } from '../../spatial/load/validate.js';
import type { GMap } from '../gmap.js';
import { surfaceRules } from '../library/surface.js';
import type { Rules } from '../rules.js';
import { Assembly } from './assemble.js';
import { mergeTriangles } from './merge.js';

/** Options of `fromMesh`. */
export interface FromMeshOptions {
  /** Whether coplanar neighbours become one face. By default they do if all faces are triangles. */
  mergeCoplanar?: boolean;
}

/** Triangles on points that are shared wherever they are equal. */
export interface WeldedTriangles {
  points: Points;
  triangles: number[][];
  /** For each triangle, the face of the mesh that it is part of. */
  faces: number[];
}

const NAME = 'The mesh';

/** A mesh as a map. Equal coordinates are one vertex, and faces that share an edge are sewn. */
export function fromMesh(
  mesh: MeshInput,
  rules: Rules = surfaceRules,
  options: FromMeshOptions = {},
): GMap {
  const [, triangles] = validateMesh(mesh, NAME);
  const { mergeCoplanar = (mesh.faceSizes?.length ?? triangles) === triangles } = options;
  const [points, rings] = mergeCoplanar ? mergedRings(mesh) : plainRings(mesh);
  const assembly = new Assembly(rules, points.xyz, rings);
  assembly.sewEdges();
  return assembly.finish();
}

/** Splits the faces of a mesh into triangles, and leaves out those with two equal corners. */
export function weldedTriangles(mesh: MeshInput): WeldedTriangles {
  const [points, { count, corners, sourceFace }] = readTriangles([mesh], () => NAME);
  const welded: WeldedTriangles = { points, triangles: [], faces: [] };
  for (let t = 0; t < count; t++) {
    const [a, b, c] = [corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]];
    if (a === b || b === c || c === a) continue;
    welded.triangles.push([a, b, c]);
    welded.faces.push(sourceFace[t]);
  }
  return welded;
}

/** Whether two triangles have area, lie in one plane, and face the same way. */
function areFlush(points: Points, [a, b, c]: number[], [p, q, r]: number[]): boolean {
  if ([p, q, r].some((point) => orientInput(points, a, b, c, point) !== 0)) return false;
  if (areCollinear(points, a, b, c) || areCollinear(points, p, q, r)) return false;
  return bestView(points, a, b, c) === bestView(points, p, q, r);
}

function plainRings({ positions, indices, faceSizes }: MeshInput): [Points, number[][]] {
  const points = new Points(positions.length / 3);
  const pointAt = (corner: number) => {
    const at = 3 * (indices ? indices[corner] : corner);
    return points.add(positions[at], positions[at + 1], positions[at + 2]);
  };
  const rings: number[][] = [];
  const cornerCount = indices?.length ?? positions.length / 3;
  for (let face = 0, corner = 0; corner < cornerCount; face++) {
    const ring = Array.from({ length: faceSizes?.[face] ?? 3 }, () => pointAt(corner++));
    rings.push(ring.filter((point, k) => point !== ring.at(k - 1)));
  }
  return [points, rings.filter((ring) => ring.length >= 3)];
}

/** The pieces that a boolean made of one face are joined too: rounding has bent them apart. */
function mergedRings(mesh: MeshInput): [Points, number[][]] {
  const { points, triangles, faces } = weldedTriangles(mesh);
  const { sourceOperand, sourceFace } = mesh as Partial<Mesh>;
  const sameSource = (f: number, g: number) =>
    f === g ||
    (sourceFace !== undefined &&
      sourceFace[f] === sourceFace[g] &&
      sourceOperand?.[f] === sourceOperand?.[g]);
  const polygons = mergeTriangles(triangles, points.count, {
    joins: (t, u) => sameSource(faces[t], faces[u]) || areFlush(points, triangles[t], triangles[u]),
    isNeedless: (vertex, p, q) => areCollinear(points, p, vertex, q),
  });
  return [points, polygons.map(({ ring }) => ring)];
}
