// The exact check of a mesh whose vertices were rounded or snapped. It looks only where they were.
import { findRoot, singletons, unite } from '../../base/union-find.js';
import { Points } from '../../exact/spatial/points.js';
import { areCollinear } from '../../exact/spatial/projection.js';
import { coneVolume, triangleArea } from '../../mesh/measure.js';
import type { IndexedMesh } from '../../mesh/types.js';
import { crossingFaces, facesMeet } from '../control/contacts.js';
import { loadExactly } from '../load/load.js';
import { SpatialMap } from '../map/spatial-map.js';
import { FaceIndex } from '../search/face-index.js';
import { groupFaces } from '../search/groups.js';
import { Surroundings } from '../search/surroundings.js';
import type { Draft } from './mesh.js';

type Suspects = Omit<Draft, 'mesh'> & { mesh: IndexedMesh };

/** Triangles that spoil a solid. One may be listed many times. */
export interface Faults {
  /** They meet another, other than in a shared corner or edge. */
  crossing: number[];
  /** They have no area, or make up a shell so thin that rounding may have turned it inside out. */
  collapsed: number[];
}

/** The faults of a draft, given the share of its coordinates that rounding can be. */
export function findFaults(draft: Suspects, roundoff: number): Faults {
  const { mesh, suspect } = draft;
  let count = 0;
  for (let t = 0; t < suspect.length; t++) count += suspect[t];
  if (count === 0) return { crossing: [], collapsed: [] };
  // Proofs of the whole mesh cost about a third as much for each triangle as a search does.
  const faults =
    3 * count > suspect.length ? faultsAnywhere(mesh, suspect) : faultsNear(mesh, suspect);
  return { ...faults, collapsed: faults.collapsed.concat(thinShells(draft, roundoff)) };
}

function faultsAnywhere(mesh: IndexedMesh, suspect: Uint8Array): Faults {
  const { map } = loadExactly([mesh]);
  const { sourceFace, count } = map.input;
  const collapsed: number[] = [];
  for (let t = 0, face = 0; t < mesh.indices.length / 3; t++) {
    if (face < count && sourceFace[face] === t) face++;
    else collapsed.push(t);
  }
  const pairs = crossingFaces(map, new FaceIndex(map, groupFaces(map, false)), suspect);
  return { crossing: pairs.map((face) => sourceFace[face]), collapsed };
}

function faultsNear(mesh: IndexedMesh, suspect: Uint8Array): Faults {
  const near = new Surroundings(mesh, suspect);
  const [map, loadFace] = lazyMap(mesh.positions, near);
  const { points, corners: c } = map;
  const faults: Faults = { crossing: [], collapsed: [] };
  for (let f = 0; f < near.markedCount; f++) {
    loadFace(f);
    map.gone[f] = +areCollinear(points, c[3 * f], c[3 * f + 1], c[3 * f + 2]);
    if (map.gone[f]) faults.collapsed.push(near.triangles[f]);
  }
  const test = (f: number, g: number): void => {
    loadFace(Math.max(f, g));
    if (!map.gone[f] && !map.gone[g] && facesMeet(map, f, g))
      faults.crossing.push(near.triangles[f], near.triangles[g]);
  };
  near.pairsOfMarked(test);
  near.pairsWithOthers(test);
  return faults;
}

/** A map with no links, whose faces get their points only when they are asked for. */
function lazyMap(
  positions: Float64Array,
  near: Surroundings,
): [SpatialMap, (face: number) => void] {
  const count = near.triangles.length;
  const points = new Points(2 * near.markedCount);
  const corners = new Int32Array(3 * count).fill(-1);
  const pointOf = new Int32Array(positions.length / 3);
  const loadFace = (face: number): void => {
    if (corners[3 * face] >= 0) return;
    for (let dart = 3 * face; dart < 3 * face + 3; dart++) {
      const v = near.corners[dart];
      pointOf[v] ||= 1 + points.add(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]);
      corners[dart] = pointOf[v] - 1;
    }
  };
  const none = new Int32Array(0);
  return [
    new SpatialMap(points, { count, corners, operand: none, sourceFace: none }, none),
    loadFace,
  ];
}

/** The triangles of each shell that is wholly suspect, and on average no thicker than it may have moved. */
function thinShells(
  { mesh: { positions, indices }, suspect, slack = 0 }: Suspects,
  roundoff: number,
): number[] {
  // Vertex v is member v + 1. Member 0 stands for the triangles that are not suspect.
  const sets = singletons(positions.length / 3 + 1);
  for (let dart = 0; dart < indices.length; dart++)
    if (!suspect[(dart / 3) | 0]) sets[indices[dart] + 1] = 0;
  const suspects: number[] = [];
  for (let t = 0; t < suspect.length; t++) {
    if (!suspect[t]) continue;
    suspects.push(t);
    for (let k = 1; k < 3; k++) unite(sets, indices[3 * t] + 1, indices[3 * t + k] + 1);
  }
  const shells = new Map<number, number[]>();
  for (const t of suspects) {
    const root = findRoot(sets, indices[3 * t] + 1);
    if (root > 0 && !shells.get(root)?.push(t)) shells.set(root, [t]);
  }
  return [...shells].flatMap(([root, triangles]) => {
    const apex = [...positions.subarray(3 * root - 3, 3 * root)];
    let [volume, area] = [0, 0];
    for (const t of triangles) {
      volume += coneVolume(positions, indices, 3 * t, apex);
      area += triangleArea(positions, indices, 3 * t);
    }
    const size = Math.hypot(...apex) + Math.sqrt(area);
    return Math.abs(volume) > area * (size * roundoff + slack) ? [] : triangles;
  });
}
