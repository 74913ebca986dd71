// Where features lie close together but further apart than the tolerance, only smaller triangles can
// have good angles. They are made as in Ruppert's Delaunay refinement: feature lines are split first.
import { pointAt } from '../../../base/vectors.js';
import { faceOf } from '../../../spatial/index.js';
import type { Editor } from '../editor.js';
import type { Complex } from '../mesh/complex.js';
import {
  heightOf,
  isBetweenFeatures,
  leavesOnFeature,
  longestEdge,
  sharpestCorner,
  squaredSide,
} from '../mesh/features.js';
import { footOn } from '../mesh/geometry.js';
import { splitEdge } from './isotropic.js';

/** No triangle is refined that is thinner than this share of the size, lest their number explode. */
const FINEST = 1 / 2000;

/** Splits an edge of each triangle with a `leastSine` under a limit, at a vertex that has changed. */
export function splitThinTriangles(
  editor: Editor,
  size: number,
  limit: number,
  since: number,
): void {
  const { mesh } = editor;
  const now = ++mesh.clock;
  // A split next to it may have done enough, once edges are flipped.
  const isWaiting = (t: number): boolean =>
    mesh.corners.subarray(3 * t, 3 * t + 3).every((v) => mesh.changedAt[v] === now);
  for (const t of editor.thinTriangles(limit, since)) {
    if (!mesh.has(t) || isWaiting(t) || editor.shapeOf(t) >= limit) continue;
    if (isBetweenFeatures(mesh, sharpestCorner(mesh, t)) || heightOf(mesh, t) < FINEST * size)
      continue;
    const corner = edgeToSplit(mesh, t);
    const [a, b] = [mesh.corners[corner], mesh.head(corner)];
    // A vertex across from the apex makes a rung of a thin strip.
    const foot = footOn(mesh.xyz, a, b, pointAt(mesh.xyz, mesh.apex(corner)));
    splitEdge(editor, a, b, foot > 0.25 && foot < 0.75 ? foot : 0.5);
  }
}

/** A long feature edge of the triangle or of its neighbour across the longest edge, or else that edge. */
function edgeToSplit(mesh: Complex, t: number): number {
  const longest = longestEdge(mesh, t);
  if (leavesOnFeature(mesh, longest)) return longest;
  const features = mesh
    .cornersOn(mesh.corners[longest], mesh.head(longest))
    .flatMap((corner) => [0, 1, 2].map((k) => 3 * faceOf(corner) + k))
    .filter(
      (corner) =>
        squaredSide(mesh, corner) > squaredSide(mesh, longest) / 4 && leavesOnFeature(mesh, corner),
    )
    .sort((p, q) => squaredSide(mesh, q) - squaredSide(mesh, p));
  return features[0] ?? longest;
}
