// Leader clustering: a vertex moves to the nearest leader within the tolerance, or becomes one. Leaders
// never move, so nothing creeps along a fine curve.
import { Leaders } from '../../mesh/leaders.js';
import type { Planes } from './planes.js';
import type { SnapMesh } from './snap-mesh.js';

/** Welds the crossings and the vertices of the seeds, and gives a plane to each triangle that this changes. */
export function weld(
  mesh: SnapMesh,
  planes: Planes,
  isSeed: Uint8Array,
  isCrossing: Uint8Array,
): void {
  const vertices = leadersFirst(mesh, isSeed, isCrossing);
  const leaders = new Leaders(mesh.xyz, mesh.vertexCount, mesh.tolerance);
  const targets = new Int32Array(mesh.vertexCount);
  for (const vertex of vertices) {
    const leader = leaders.nearest(vertex);
    targets[vertex] = leader + 1;
    if (leader < 0) leaders.add(vertex);
    else mesh.noteMove('vertices', Math.sqrt(mesh.squaredDistance(vertex, leader)));
  }
  const { corners } = mesh;
  for (let dart = 0; dart < corners.length; dart++) {
    if (targets[corners[dart]] === 0) continue;
    const triangle = (dart / 3) | 0;
    (planes.of(triangle) ?? planes.open(triangle)).isChanged = true;
    corners[dart] = targets[corners[dart]] - 1;
  }
}

/** Earlier operands lead, so that in a chain the tool snaps to the part; and input leads crossings. */
function leadersFirst(mesh: SnapMesh, isSeed: Uint8Array, isCrossing: Uint8Array): Int32Array {
  const { corners, vertexCount, source } = mesh;
  const ranks = new Int32Array(vertexCount).fill(-1);
  const vertices: number[] = [];
  for (let t = 0; t < isSeed.length; t++) {
    for (let k = 0; k < 3; k++) {
      const vertex = corners[3 * t + k];
      if (!isSeed[t] && !isCrossing[vertex]) continue;
      const rank = 2 * source.sourceOperand[t] + isCrossing[vertex];
      if (ranks[vertex] < 0) vertices.push(vertex);
      if (ranks[vertex] < 0 || rank < ranks[vertex]) ranks[vertex] = rank;
    }
  }
  const keys = new Float64Array(vertices).map((vertex) => ranks[vertex] * vertexCount + vertex);
  return new Int32Array(keys.sort().map((key) => key % vertexCount));
}
