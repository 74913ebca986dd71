// Leader clustering: a vertex moves to the nearest leader within the tolerance, or becomes one. Leaders
// never move, so nothing creeps along a fine curve.
import { TripleTable } from '../../base/triple-table.js';
import type { Planes } from './planes.js';
import type { SnapMesh } from './snap-mesh.js';

/** The side of a cell of the grid, in tolerances. Most vertices then need to look into one or two. */
const CELL = 16;

/** Welds the vertices of the seeds, and gives a plane to each triangle that this changes. */
export function weld(
  mesh: SnapMesh,
  planes: Planes,
  isSeed: Uint8Array,
  isCrossing: Uint8Array,
): void {
  const vertices = leadersFirst(mesh, isSeed, isCrossing);
  const leaders = new Leaders(mesh, vertices.length);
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
    for (let k = 0; k < 3 && isSeed[t]; k++) {
      const vertex = corners[3 * t + k];
      const rank = 2 * source.sourceOperand[t] + isCrossing[vertex];
      if (ranks[vertex] < 0) vertices.push(vertex);
      if (ranks[vertex] < 0 || rank < ranks[vertex]) ranks[vertex] = rank;
    }
  }
  const keys = new Float64Array(vertices).map((vertex) => ranks[vertex] * vertexCount + vertex);
  return new Int32Array(keys.sort().map((key) => key % vertexCount));
}

/** A hashed grid. Far cells may share a key, which costs time and nothing else. */
class Leaders {
  private readonly cells: TripleTable;
  private readonly earlierInCell: Int32Array;

  constructor(
    private readonly mesh: SnapMesh,
    expected: number,
  ) {
    this.cells = new TripleTable(expected);
    this.earlierInCell = new Int32Array(mesh.vertexCount);
  }

  add(vertex: number): void {
    const x = this.cell(vertex, 0, 0) | 0;
    const y = this.cell(vertex, 1, 0) | 0;
    const z = this.cell(vertex, 2, 0) | 0;
    this.earlierInCell[vertex] = this.cells.get(x, y, z);
    this.cells.set(x, y, z, vertex);
  }

  /** The nearest leader within the tolerance, or -1. */
  nearest(vertex: number): number {
    let nearest = -1;
    let least = this.mesh.tolerance ** 2;
    for (let x = this.cell(vertex, 0, -1); x <= this.cell(vertex, 0, 1); x++) {
      for (let y = this.cell(vertex, 1, -1); y <= this.cell(vertex, 1, 1); y++) {
        for (let z = this.cell(vertex, 2, -1); z <= this.cell(vertex, 2, 1); z++) {
          for (
            let other = this.cells.get(x | 0, y | 0, z | 0);
            other >= 0;
            other = this.earlierInCell[other]
          ) {
            const distance = this.mesh.squaredDistance(vertex, other);
            if (distance > least) continue;
            nearest = other;
            least = distance;
          }
        }
      }
    }
    return nearest;
  }

  /** The grid is shifted, so that round coordinates are not on its walls. Its numbers stay below 2⁵³. */
  private cell(vertex: number, k: number, side: number): number {
    const { xyz, tolerance } = this.mesh;
    return Math.floor(
      (xyz[3 * vertex + k] + side * tolerance) / Math.max(CELL * tolerance, 2 ** -48) + 0.37,
    );
  }
}
