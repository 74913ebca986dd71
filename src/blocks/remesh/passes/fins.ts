import { triangleArea } from '../../../mesh/index.js';
import { faceOf } from '../../../spatial/index.js';
import type { Complex } from '../mesh/complex.js';
import { pointBetween } from '../mesh/geometry.js';
import { type Patch, trianglesByPatch } from '../mesh/patches.js';
import { Piece } from '../mesh/piece.js';
import type { Fins } from '../types.js';

/**
 * Removes each patch that dangles from a junction and reaches no further from it than the tolerance. A
 * blind fault reaches further, and a flange continues another surface: both stay.
 */
export function dropFins(mesh: Complex, patches: Patch[], tolerance: number): Fins {
  const fins = { count: 0, area: 0 };
  trianglesByPatch(mesh).forEach((triangles, id) => {
    if (patches[id].front !== patches[id].back || !isFin(mesh, triangles, tolerance)) return;
    fins.count++;
    for (const t of triangles) {
      fins.area += triangleArea(mesh.xyz, mesh.corners, 3 * t);
      mesh.removeTriangle(t);
    }
  });
  return fins;
}

function isFin(mesh: Complex, triangles: number[], tolerance: number): boolean {
  const edges = triangles.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  const roots: number[] = [];
  for (const corner of edges) {
    const [a, b] = [mesh.corners[corner], mesh.head(corner)];
    const fan = mesh.cornersOn(a, b);
    if (fan.length > 2) roots.push(a, b, b);
    else if (fan.some((other) => mesh.patch[faceOf(other)] !== mesh.patch[triangles[0]]))
      return false;
  }
  if (roots.length === 0) return false;
  const junctions = new Piece(mesh.xyz, roots);
  const isNear = (corner: number, share: number): boolean =>
    junctions.isWithin(
      pointBetween(mesh.xyz, mesh.corners[corner], mesh.head(corner), share),
      tolerance,
    );
  const isFree = (corner: number): boolean =>
    mesh.cornersOn(mesh.corners[corner], mesh.head(corner)).length === 1;
  return edges.every((corner) => isNear(corner, 0) && isNear(corner, 0.5)) && edges.some(isFree);
}
