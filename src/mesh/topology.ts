// Shells and genus, from the Euler characteristic.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { cyclesOfEqualEdges, faceOf, next } from './darts.js';
import { readTriangles } from './read.js';
import type { MeshInput } from './types.js';

/** How a surface hangs together. */
export interface Topology {
  /** Its connected surfaces. A cavity has one of its own. */
  shells: number;
  /** Their handles in all: 0 for a ball, 1 for a ring. */
  genus: number;
}

/**
 * The shells and genus of a mesh. If its indices make a closed manifold they are believed, so a solid
 * may touch itself. Otherwise equal points are one, and an edge joins faces only if it has just two.
 */
export function topologyOf(mesh: MeshInput): Topology {
  const [points, { corners }] = readTriangles([mesh], () => 'The mesh');
  if (
    mesh.indices &&
    !mesh.faceSizes &&
    isClosedManifold(mesh.indices, mesh.positions.length / 3)
  ) {
    return topologyOfTriangles(Int32Array.from(mesh.indices), mesh.positions.length / 3);
  }
  const isPinched = (dart: number): boolean => corners[dart] === corners[next(dart)];
  const proper = corners.filter((_, dart) => {
    const first = 3 * faceOf(dart);
    return !(isPinched(first) || isPinched(first + 1) || isPinched(first + 2));
  });
  return topologyOfTriangles(proper, points.count);
}

/** Whether, by index, each edge of some triangles has two, which run opposite ways. */
function isClosedManifold(indices: ArrayLike<number>, vertexCount: number): boolean {
  const corners = Int32Array.from(indices);
  const cycle = cyclesOfEqualEdges(corners, corners.length, vertexCount);
  return cycle.every((other, dart) => cycle[other] === dart && corners[other] !== corners[dart]);
}

/** With a vertex for each fan of triangles, V − E + F = 2 · (shells − genus) − borders. */
function topologyOfTriangles(corners: Int32Array, vertexCount: number): Topology {
  const cycle = cyclesOfEqualEdges(corners, corners.length, vertexCount);
  const faces = singletons(corners.length / 3);
  const fans = singletons(corners.length);
  const free: number[] = [];
  for (let dart = 0; dart < corners.length; dart++) {
    const other = cycle[dart];
    if (other === dart || cycle[other] !== dart) free.push(dart);
    else {
      const agree = corners[other] !== corners[dart];
      unite(faces, faceOf(dart), faceOf(other));
      unite(fans, dart, agree ? next(other) : other);
      unite(fans, next(dart), agree ? other : next(other));
    }
  }
  const euler = countSets(fans) - (corners.length + free.length) / 2 + faces.length;
  for (const dart of free) unite(fans, dart, next(dart));
  const borders = new Set(free.map((dart) => findRoot(fans, dart))).size;
  const shells = countSets(faces);
  // A one-sided surface may have half a handle, which is not counted.
  return { shells, genus: Math.floor(shells - (euler + borders) / 2) };
}

function countSets(parents: Int32Array): number {
  return parents.reduce((count, parent, item) => count + +(parent === item), 0);
}
