import { plus } from '../../base/vectors.js';
import { triangleArea } from '../../mesh/index.js';
import { Editor } from './editor.js';
import { Complex } from './mesh/complex.js';
import { pointBetween, vectorTo } from './mesh/geometry.js';
import { findPatches, type Patch } from './mesh/patches.js';
import { dropFins } from './passes/fins.js';
import { removeRoundoff } from './passes/roundoff.js';
import { scheduleOf } from './schedule.js';
import { checkSize } from './size.js';
import type { ConformingMesh, Remeshed, RemeshOptions } from './types.js';
import { warningsOf } from './warnings.js';

/** The deviation is measured at samples, and on real faults is up to a third more between them. */
const SAMPLING_MARGIN = 0.8;

/**
 * Remeshes all surfaces together, to edges of about `size` and within about `deviation` of where they
 * were. They still conform along their junctions, and each block keeps its volume to 1%.
 */
export function remesh(input: ConformingMesh, options: RemeshOptions): Remeshed {
  const { size, deviation = size / 50, onProgress, onWarning } = options;
  checkSize(areaOf(input), size);
  // Beyond a quarter of an edge, fusing features would no longer be about slivers.
  const reach = Math.min(deviation, size / 4);
  const mesh = new Complex(input);
  const patches = findPatches(mesh, input);
  const fins = dropFins(mesh, patches, reach);
  removeRoundoff(mesh);
  const editor = new Editor(mesh, patches, SAMPLING_MARGIN * reach);
  const stages = scheduleOf(editor, size);
  for (const [done, { allowance, run }] of stages.entries()) {
    onProgress?.({ phase: 'remesh', done, total: stages.length });
    editor.volumes.allowance = allowance;
    run();
  }
  for (const warning of warningsOf(editor)) onWarning?.(warning);
  onProgress?.({ phase: 'remesh', done: stages.length, total: stages.length });
  return { ...outputOf(editor, patches), fins };
}

function areaOf({ positions, indices }: ConformingMesh): number {
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) area += triangleArea(positions, indices, at);
  return area;
}

/** The triangles that are left, with their vertices numbered anew. */
function outputOf(
  { mesh, reference, tolerance }: Editor,
  patches: Patch[],
): Omit<Remeshed, 'fins'> {
  const { xyz, corners, patch } = mesh;
  const triangles = mesh.triangles();
  const numbers = new Uint32Array(mesh.points.count);
  const vertices = numbers.map((_, v) => v).filter((v) => mesh.degree[v] > 0);
  for (const [i, v] of vertices.entries()) numbers[v] = i;
  const sourceOf = (t: number): number => {
    const [a, b, c] = corners.subarray(3 * t, 3 * t + 3);
    const centroid = plus(pointBetween(xyz, a, b, 1 / 3), vectorTo(xyz, a, c), 1 / 3);
    return reference.nearestTriangle(patch[t], centroid, 2 * tolerance);
  };
  return {
    positions: new Float64Array(3 * vertices.length).map(
      (_, i) => xyz[3 * vertices[Math.floor(i / 3)] + (i % 3)],
    ),
    indices: new Uint32Array(3 * triangles.length).map(
      (_, i) => numbers[corners[3 * triangles[Math.floor(i / 3)] + (i % 3)]],
    ),
    surface: triangles.map((t) => patches[patch[t]].surface),
    front: triangles.map((t) => patches[patch[t]].front),
    back: triangles.map((t) => patches[patch[t]].back),
    source: Uint32Array.from(triangles, sourceOf),
  };
}
