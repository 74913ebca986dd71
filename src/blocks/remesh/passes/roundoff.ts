import { pointAt } from '../../../base/vectors.js';
import type { Complex } from '../mesh/complex.js';
import { collapse, commit, flip, isCollapseOk, isFlipOk } from '../mesh/edits.js';
import { featureNeighbours, forEachEdge, longestEdge } from '../mesh/features.js';
import { squaredGapToSegment, squaredLength } from '../mesh/geometry.js';

/** Some hundred units in the last place of the largest coordinate. */
const ROUNDOFF = 2 ** -44;
/** A flip among collinear points may only make another flat triangle, so the sweeps are counted. */
const SWEEPS = 20;

/**
 * Removes the needles and caps that are no thicker than roundoff. Rounding the exact intersection may have
 * folded them or made them cross, and no edit next to such a fault would pass the guards. So these
 * edits, which move nothing by more than roundoff, are not checked.
 */
export function removeRoundoff(mesh: Complex): void {
  const largest = mesh.xyz.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const limit = (ROUNDOFF * largest) ** 2;
  for (let sweep = 0, edits = 1; sweep < SWEEPS && edits > 0; sweep++) {
    const since = mesh.clock++;
    edits = collapseNeedles(mesh, limit, since) + flipCaps(mesh, limit);
  }
}

function collapseNeedles(mesh: Complex, limit: number, since: number): number {
  let edits = 0;
  forEachEdge(mesh, since, (a, b) => {
    if (squaredLength(mesh.xyz, a, b) > limit || !isCollapseOk(mesh, a, b)) return;
    const isFirmer = featureNeighbours(mesh, a).length > featureNeighbours(mesh, b).length;
    commit(mesh, isFirmer ? collapse(mesh, b, a) : collapse(mesh, a, b));
    edits++;
  });
  return edits;
}

function flipCaps(mesh: Complex, limit: number): number {
  let edits = 0;
  for (const t of mesh.triangles()) {
    if (!mesh.has(t)) continue;
    const base = longestEdge(mesh, t);
    const [a, b, apex] = [mesh.corners[base], mesh.head(base), mesh.apex(base)];
    const isCap =
      squaredGapToSegment(mesh.xyz, a, b, pointAt(mesh.xyz, apex)) <= limit &&
      Math.min(squaredLength(mesh.xyz, a, apex), squaredLength(mesh.xyz, b, apex)) > limit;
    if (!isCap || !isFlipOk(mesh, base)) continue;
    commit(mesh, flip(mesh, base));
    edits++;
  }
  return edits;
}
