// Where a result is to be rebuilt: where it was cut, and where its parts come within the tolerance.
import { singletons } from '../../base/union-find.js';
import { BoxTree, writeBox } from '../../mesh/box-tree.js';
import { OrientedBounds } from '../../mesh/node-boxes.js';
import { boxOf, isBeyond, outcodes } from '../search/surroundings.js';
import { trianglesAt } from '../select/mesh.js';
import type { SnapMesh } from './snap-mesh.js';

/** Faces are taken for parallel if the cosine of their angle is at least this. */
export const PARALLEL = 0.99;

/** Where to rebuild. */
export interface Proximity {
  /** 1 for each triangle that a plane is grown from. */
  isSeed: Uint8Array;
  /** Pairs of seeds, one after another, that may share a plane. */
  pairs: number[];
}

/** A triangle up to this many tolerances high may be changed by the moves of its neighbours. */
const SLIVER = 8;

/**
 * Searches between the patches of a result: its connected sets of triangles from one operand. With
 * `withinPatches`, it also looks for walls and cracks inside each.
 */
export function findProximity(
  mesh: SnapMesh,
  isCrossing: Uint8Array,
  withinPatches: boolean,
): Proximity {
  const isCut = trianglesAt(mesh.source.indices, isCrossing);
  const isSeed = new Uint8Array(mesh.triangleCount);
  const pairs: number[] = [];
  const visit = (s: number, t: number): void => {
    const mayJoin = Math.abs(mesh.cosine(s, t)) >= PARALLEL;
    if ((isCut[s] && isCut[t] && !mayJoin) || isClearOf(mesh, s, t) || isClearOf(mesh, t, s))
      return;
    isSeed[s] = isSeed[t] = 1;
    if (mayJoin) pairs.push(s, t);
  };
  const visitOpposed = (s: number, t: number): void => {
    if (mesh.cosine(s, t) <= -PARALLEL && (mesh.liesInPlaneOf(s, t) || mesh.liesInPlaneOf(t, s)))
      visit(s, t);
  };

  const [triangles, ends] = patchesOf(mesh, withinPatches ? undefined : farTriangles(mesh));
  const bounds = new OrientedBounds(mesh.xyz, mesh.corners, 2 * mesh.tolerance);
  const forest = new BoxTree(widenedBoxes(mesh, triangles), triangles, bounds);
  for (const [patch, end] of ends.entries()) forest.addNode(ends[patch - 1] ?? 0, end);
  const patches = new BoxTree(forest.nodeBoxes, singletons(ends.length));
  patches.pairsWithin(patches.addNode(0, ends.length), (p, q) => forest.pairsBetween(p, q, visit));
  if (withinPatches) for (const patch of ends.keys()) forest.pairsWithin(patch, visitOpposed);
  addCutTriangles(mesh, isCut, isSeed);
  return { isSeed, pairs };
}

/**
 * Most of a cut through curved faces needs nothing. Seeds are added only round slivers, needless vertices
 * and other seeds.
 */
function addCutTriangles(mesh: SnapMesh, isCut: Uint8Array, isSeed: Uint8Array): void {
  const { corners, vertexCount } = mesh;
  const [isTried, isActive] = [new Uint8Array(vertexCount), new Uint8Array(vertexCount)];
  for (let t = 0; t < isCut.length; t++) {
    if (!isCut[t] && !isSeed[t]) continue;
    const isWhole = isSeed[t] || mesh.height(t) <= SLIVER * mesh.tolerance;
    for (let dart = 3 * t; dart < 3 * t + 3; dart++) {
      if (isWhole || (!isTried[corners[dart]] && mesh.isNeedless(dart)))
        isActive[corners[dart]] = 1;
      isTried[corners[dart]] = 1;
    }
  }
  const isBeside = trianglesAt(mesh.source.indices, isActive);
  for (let t = 0; t < isCut.length; t++) isSeed[t] |= isCut[t] & isBeside[t];
}

/** Whether triangle t is wholly to one side of the plane of s, by more than the tolerance. */
function isClearOf(mesh: SnapMesh, s: number, t: number): boolean {
  const { corners, tolerance } = mesh;
  const a = mesh.offset(s, corners[3 * t]);
  const b = mesh.offset(s, corners[3 * t + 1]);
  const c = mesh.offset(s, corners[3 * t + 2]);
  return Math.min(a, b, c) > tolerance || Math.max(a, b, c) < -tolerance;
}

function widenedBoxes(mesh: SnapMesh, triangles: Int32Array): Float64Array {
  const { xyz, corners, tolerance } = mesh;
  const boxes = new Float64Array(6 * mesh.triangleCount);
  for (let i = 0; i < triangles.length; i++) writeBox(boxes, xyz, corners, triangles[i], tolerance);
  return boxes;
}

/** 1 for each triangle of the largest operand that is clear of the box round all other operands. */
function farTriangles({ source, report }: SnapMesh): Uint8Array {
  const { sourceOperand, positions, indices } = source;
  const largest = mostCommon(sourceOperand);
  const box = boxOf(source, trianglesNotOf(sourceOperand, largest));
  const codes = outcodes(
    positions,
    box.map((bound, k) => bound + (k < 3 ? -2 : 2) * report.tolerance),
  );
  const isFar = new Uint8Array(sourceOperand.length);
  for (let t = 0; t < isFar.length; t++) isFar[t] = +isBeyond(codes, indices, t);
  return isFar;
}

/** Boyer and Moore's majority vote. If no operand has half of the triangles, any will do. */
function mostCommon(operands: Uint32Array): number {
  let candidate = 0;
  for (let t = 0, lead = 0; t < operands.length; t++) {
    if (lead === 0) candidate = operands[t];
    lead += operands[t] === candidate ? 1 : -1;
  }
  return candidate;
}

function trianglesNotOf(operands: Uint32Array, operand: number): number[] {
  const triangles: number[] = [];
  for (let t = 0; t < operands.length; t++) if (operands[t] !== operand) triangles.push(t);
  return triangles;
}

/** The triangles that have not been `seen`, patch after patch, and where each patch ends. */
function patchesOf(
  mesh: SnapMesh,
  seen: Uint8Array = new Uint8Array(mesh.triangleCount),
): [triangles: Int32Array, ends: number[]] {
  const { sourceOperand } = mesh.source;
  const triangles = new Int32Array(mesh.triangleCount);
  const ends: number[] = [];
  for (let seed = 0, end = 0; seed < seen.length; seed++) {
    if (seen[seed]) continue;
    seen[seed] = 1;
    triangles[end++] = seed;
    for (let i = end - 1; i < end; i++) {
      for (let dart = 3 * triangles[i], last = dart + 2; dart <= last; dart++) {
        const other = mesh.neighbour(dart);
        if (seen[other] || sourceOperand[other] !== sourceOperand[seed]) continue;
        seen[other] = 1;
        triangles[end++] = other;
      }
    }
    ends.push(end);
  }
  return [triangles.subarray(0, ends.at(-1) ?? 0), ends];
}
