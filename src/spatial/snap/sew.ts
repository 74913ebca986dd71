// Makes a manifold mesh of the triangles that were kept and those that are new.
import { cross, dot, plus, unit } from '../../base/vectors.js';
import { cyclesOfEqualEdges, next, previous } from '../../mesh/darts.js';
import { Fans } from '../select/fans.js';
import { type Draft, sourcesFrom } from '../select/mesh.js';
import type { Pairing } from '../select/surface.js';
import type { SnapMesh } from './snap-mesh.js';

/** New triangles, and the old one that each is credited to. */
export interface Patchwork {
  corners: number[];
  sources: number[];
  /** 1 for each old triangle that they replace. */
  isReplaced: Uint8Array;
}

/** The draft in which the new triangles, and all that were suspect before, are suspect. */
export function sew(mesh: SnapMesh, patchwork: Patchwork, before: Draft): Draft {
  const { isReplaced } = patchwork;
  const room = isReplaced.length + patchwork.sources.length;
  const [allCorners, sources, suspect] = [
    new Int32Array(3 * room),
    new Int32Array(room),
    new Uint8Array(room),
  ];
  let kept = 0;
  for (let t = 0; t < isReplaced.length; t++) {
    if (isReplaced[t]) continue;
    for (let k = 0; k < 3; k++) allCorners[3 * kept + k] = mesh.corners[3 * t + k];
    suspect[kept] = before.suspect[t];
    sources[kept++] = t;
  }
  const count = kept + patchwork.sources.length;
  allCorners.set(patchwork.corners, 3 * kept);
  sources.set(patchwork.sources, kept);
  const corners = allCorners.subarray(0, 3 * count);
  const fans = new Fans(corners, pairByAngle(mesh, corners));
  const positions = new Float64Array(3 * fans.count);
  for (let v = 0; v < fans.count; v++) {
    for (let k = 0; k < 3; k++) positions[3 * v + k] = mesh.coordinate(fans.pointOf[v], k);
  }
  return {
    mesh: {
      positions,
      indices: fans.indices,
      ...sourcesFrom(mesh.source, sources.subarray(0, count)),
    },
    suspect: suspect.fill(1, kept).subarray(0, count),
    slack: 2 * mesh.report.tolerance,
  };
}

/** Where the solid touches itself, each dart is paired with the next one round the edge, through the solid. */
function pairByAngle(mesh: SnapMesh, corners: Int32Array): Pairing {
  const partner = cyclesOfEqualEdges(corners, corners.length, mesh.vertexCount);
  const touching: number[] = [];
  const runsDown = (dart: number): boolean => corners[dart] > corners[next(dart)];
  for (let first = 0; first < partner.length; first++) {
    if (partner[partner[first]] === first) continue;
    const darts = [first];
    for (let dart = partner[first]; dart !== first; dart = partner[dart]) darts.push(dart);
    const waiting = sortedAboutEdge(mesh, corners, darts);
    while (waiting.length > 0) {
      const at = waiting.findIndex(
        (dart, i) => runsDown(dart) && !runsDown(waiting[(i + 1) % waiting.length]),
      );
      const [down] = waiting.splice(at, 1);
      const [up] = waiting.splice(at % waiting.length, 1);
      partner[down] = up;
      partner[up] = down;
      touching.push(down);
    }
  }
  return { partner, touching };
}

/** Counter-clockwise about the edge as directed from its lower-numbered vertex. */
function sortedAboutEdge(mesh: SnapMesh, corners: Int32Array, darts: number[]): number[] {
  const ends = [corners[darts[0]], corners[next(darts[0])]];
  const origin = mesh.at(Math.min(...ends));
  const axis = unit(plus(mesh.at(Math.max(...ends)), origin, -1));
  const normalAt = (dart: number) =>
    cross(axis, plus(mesh.at(corners[previous(dart)]), origin, -1));
  const x = normalAt(darts[0]);
  const y = cross(axis, x);
  const angle = (dart: number): number =>
    Math.atan2(dot(normalAt(dart), y), dot(normalAt(dart), x));
  return darts.sort((a, b) => angle(a) - angle(b));
}
