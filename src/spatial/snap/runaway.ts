// A cut leaves a vertex on every edge that it crosses, and the next, nearly equal cut crosses all the new
// edges. So the mesh of an exact chain could double at each step while its shape stays simple.
import { sampleMean } from '../../base/sample.js';
import { triangleArea } from '../../mesh/measure.js';
import type { Mesh } from '../../mesh/types.js';
import type { ExactDraft } from '../select/mesh.js';
import { SnapMesh } from './snap-mesh.js';

/** A smaller result is never rebuilt unasked. */
const LEAST_TRIANGLES = 512;

/**
 * Such a chain makes this share of its vertices anew at each step. So a rebuild costs a bounded multiple of
 * the cut.
 */
const CROSSING_SHARE = 1 / 16;

/** A needle is this many times longer than it is wide. A chain has one in 32 triangles well before it runs away. */
const NEEDLE = 128;
const NEEDLE_SHARE = 1 / 32;

/** Triangles thinner than roundoff are the rims of lids and cracks, and a mesh has few unless those multiply. */
const NOISE_SHARE = 1 / 16;

/** Otherwise this share of all vertices must be needless. */
const NEEDLESS_SHARE = 1 / 2;

/**
 * And earlier steps must have left this share of the operands' own vertices needless, which spares a single
 * boolean.
 */
const INHERITED_SHARE = 1 / 4;

/** Whether samples show the marks of such a chain, and that rebuilding its flat faces may shrink it. */
export function isRunningAway({ mesh, isCrossing }: ExactDraft, roundoff: () => number): boolean {
  const count = mesh.indices.length / 3;
  if (count < LEAST_TRIANGLES) return false;
  const ofVertices = (test: (vertex: number) => boolean): number =>
    sampleMean(isCrossing.length, test, 256);
  const crossings = ofVertices((v) => isCrossing[v] === 1);
  if (crossings < CROSSING_SHARE || sampleMean(count, (t) => isNeedle(mesh, t), 128) < NEEDLE_SHARE)
    return false;

  const snapMesh = new SnapMesh(mesh, roundoff(), Number);
  const isNoise = (t: number): boolean => snapMesh.height(t) <= snapMesh.tolerance;
  if (sampleMean(count, isNoise, 128) >= NOISE_SHARE) return true;
  const dartAt = dartsAtVertices(mesh);
  const isNeedless = (v: number): boolean => snapMesh.isNeedless(dartAt[v]);
  const inherited = ofVertices((v) => !isCrossing[v] && isNeedless(v));
  return inherited > INHERITED_SHARE * (1 - crossings) && ofVertices(isNeedless) >= NEEDLESS_SHARE;
}

function isNeedle({ positions, indices }: Mesh, triangle: number): boolean {
  let longest = 0;
  for (let k = 0; k < 3; k++) {
    const a = 3 * indices[3 * triangle + k];
    const b = 3 * indices[3 * triangle + ((k + 1) % 3)];
    let square = 0;
    for (let axis = 0; axis < 3; axis++) square += (positions[a + axis] - positions[b + axis]) ** 2;
    longest = Math.max(longest, square);
  }
  return longest >= 2 * NEEDLE * triangleArea(positions, indices, 3 * triangle);
}

function dartsAtVertices({ positions, indices }: Mesh): Int32Array {
  const darts = new Int32Array(positions.length / 3);
  for (let dart = 0; dart < indices.length; dart++) darts[indices[dart]] = dart;
  return darts;
}
