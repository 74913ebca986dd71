// A cut leaves a vertex on every edge that it crosses, and the next, nearly equal cut crosses all the new
// edges. So the mesh of an exact chain could double at each step while its shape stays simple.

import { sampleMean } from '../../base/sample.js';
import { cross, dot, plus, type Vector } from '../../base/vectors.js';
import type { Mesh } from '../../mesh/types.js';
import type { ExactDraft } from '../select/mesh.js';
import { SnapMesh } from './snap-mesh.js';

/** A smaller result is never rebuilt unasked. */
const LEAST_TRIANGLES = 512;

/** A chain that runs away makes this share of its vertices anew at each step. So a rebuild costs a bounded multiple of the cut. */
const CROSSING_SHARE = 1 / 16;

/** A needle is this many times longer than it is wide. A chain has one in 32 triangles well before it runs away. */
const NEEDLE = 128;
const NEEDLE_SHARE = 1 / 32;

/** Triangles thinner than roundoff are the rims of lids and cracks, and a mesh has few unless those multiply. */
const NOISE_SHARE = 1 / 16;

/** Otherwise this share of the vertices must be needless. Half must go for the mesh to be halved. */
const NEEDLESS_SHARE = 0.5;

/** Whether samples show that rebuilding its flat faces may halve a mesh. */
export function isRunningAway({ mesh, isCrossing }: ExactDraft, roundoff: () => number): boolean {
  const { indices } = mesh;
  const count = indices.length / 3;
  if (count < LEAST_TRIANGLES) return false;
  if (sampleMean(isCrossing.length, (v) => isCrossing[v], 256) < CROSSING_SHARE) return false;
  if (sampleMean(count, (t) => isNeedle(mesh, t), 128) < NEEDLE_SHARE) return false;
  const tolerance = roundoff();
  const isNoise = (t: number): boolean => shapeOf(cornersOf(mesh, t))[1] <= tolerance;
  if (sampleMean(count, isNoise, 128) >= NOISE_SHARE) return true;
  const snapMesh = new SnapMesh(mesh, tolerance, Number);
  const dartAt = new Int32Array(isCrossing.length);
  for (let dart = 0; dart < indices.length; dart++) dartAt[indices[dart]] = dart;
  return sampleMean(dartAt.length, (v) => snapMesh.isNeedless(dartAt[v])) >= NEEDLESS_SHARE;
}

function cornersOf({ positions, indices }: Mesh, triangle: number): Vector[] {
  const at = (dart: number): Vector => [
    positions[3 * indices[dart]],
    positions[3 * indices[dart] + 1],
    positions[3 * indices[dart] + 2],
  ];
  return [at(3 * triangle), at(3 * triangle + 1), at(3 * triangle + 2)];
}

/** The longest side of a triangle, and its height over that. */
function shapeOf([a, b, c]: Vector[]): [length: number, height: number] {
  const [u, v, w] = [plus(b, a, -1), plus(c, a, -1), plus(c, b, -1)];
  const length = Math.sqrt(Math.max(dot(u, u), dot(v, v), dot(w, w)));
  const normal = cross(u, v);
  return [length, Math.sqrt(dot(normal, normal)) / length || 0];
}

function isNeedle(mesh: Mesh, triangle: number): boolean {
  const [length, height] = shapeOf(cornersOf(mesh, triangle));
  return length >= NEEDLE * height;
}
