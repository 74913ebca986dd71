// The tolerance. The exact result is taken as polygons in planes, and rebuilt plane by plane:
//
//   triangles ─find planes─▶ ─weld─▶ borders ─node─▶ ─decimate─▶ ─fill─▶ triangles
import type { SnapReport } from '../../base/tolerance.js';
import { dot } from '../../base/vectors.js';
import type { Draft } from '../select/mesh.js';
import { Borders, type MayJoin } from './borders.js';
import { decimate } from './decimate.js';
import { Filler } from './fill.js';
import { node, nodeApart } from './noding.js';
import { PlaneProjection } from './plane-projection.js';
import { type FlatFace, findPlanes, type Planes } from './planes.js';
import { findProximity, type Proximity } from './proximity.js';
import { type Patchwork, sew } from './sew.js';
import { SnapMesh } from './snap-mesh.js';
import { sourcesOf } from './sources.js';
import { weld } from './weld.js';

/** What to rebuild, and how. */
export interface Rebuilding {
  tolerance: number;
  /**
   * What is searched for: contacts between operands; also thin walls and cracks of one; or nothing, if the
   * places are given.
   */
  scope: 'contacts' | 'walls' | Proximity;
  /** Whether every flat face is rebuilt, and not only those where something was found. */
  isEverywhere: boolean;
  /** Operands that are rebuilt whole, since they are thinner than the tolerance. */
  thinOperands: number[];
  /** 1 for each vertex that is a rounded crossing. */
  isCrossing: Uint8Array;
  mayJoin: MayJoin;
  /** Whether input vertices stay inside straight creases. */
  keepsInput: boolean;
  round: (value: number) => number;
}

/** A rebuilt mesh, which is closed but has yet to be checked, and what was moved to make it. */
export interface Rebuilt {
  draft: Draft;
  report: SnapReport;
}

/** Gives nothing if the borders of some plane do not settle. */
export function rebuild(draft: Draft, how: Rebuilding): Rebuilt | undefined {
  const mesh = new SnapMesh(draft.mesh, how.tolerance, how.round);
  const proximity = proximityOf(mesh, how);
  const planes = findPlanes(mesh, proximity);
  weld(mesh, planes, proximity.isSeed, how.isCrossing);
  const borders = new Borders(mesh, planes, proximity.pairs, how.mayJoin);
  for (const plane of planes.all) borders.unsettled.add(plane);
  node(mesh, borders);
  decimate(mesh, borders, (vertex) => !how.keepsInput || how.isCrossing[vertex] !== 0);
  node(mesh, borders);
  if (!nodeApart(mesh, borders)) return undefined;
  const patchwork = fillPlanes(mesh, planes, borders);
  return {
    draft: patchwork.isReplaced.includes(1) ? sew(mesh, patchwork, draft) : draft,
    report: mesh.report,
  };
}

function proximityOf(mesh: SnapMesh, how: Rebuilding): Proximity {
  const { scope, isCrossing, isEverywhere, thinOperands } = how;
  const { isSeed, pairs } =
    typeof scope === 'object'
      ? scope
      : findProximity(mesh, isCrossing, scope === 'walls' || thinOperands.length > 0);
  if (isEverywhere) isSeed.fill(1);
  else if (thinOperands.length > 0) {
    const thin = new Set(thinOperands);
    for (const [t, operand] of mesh.source.sourceOperand.entries())
      if (thin.has(operand)) isSeed[t] = 1;
  }
  return { isSeed, pairs };
}

function fillPlanes(mesh: SnapMesh, planes: Planes, borders: Borders): Patchwork {
  const patchwork: Patchwork = {
    ...borders.slivers,
    isReplaced: new Uint8Array(mesh.triangleCount),
  };
  const filler = new Filler(mesh, borders);
  for (const plane of planes.all) {
    const edges = borders.of(plane);
    if (plane.triangles.length === 0 || isMinimal(mesh, plane, edges)) continue;
    const projection = new PlaneProjection(mesh, plane);
    const corners = filler.fill(edges, projection);
    if (isTwoSided(mesh, plane))
      mesh.noteMove('faces', Math.min(plane.slab.thickness, mesh.tolerance));
    for (const corner of corners) patchwork.corners.push(corner);
    for (const source of sourcesOf(mesh, projection, plane.triangles, corners))
      patchwork.sources.push(source);
    for (const triangle of plane.triangles) patchwork.isReplaced[triangle] = 1;
  }
  return patchwork;
}

/** Whether a plane is still one plain polygon with no inner vertex, so that its triangles can stay. */
function isMinimal(mesh: SnapMesh, plane: FlatFace, edges: number[]): boolean {
  const { triangles, vertices, slab, isChanged } = plane;
  if (isChanged || edges.length !== vertices.length || triangles.length !== edges.length - 2)
    return false;
  return triangles.every(
    (t) => mesh.height(t) > mesh.tolerance && dot(mesh.normal(t), slab.normal) > 0,
  );
}

/** Whether a plane has both sides of a lid or a crack. Slivers face any way, and do not count. */
function isTwoSided(mesh: SnapMesh, { triangles, slab }: FlatFace): boolean {
  const faces = (sign: number): boolean =>
    triangles.some(
      (t) => mesh.height(t) > mesh.tolerance && sign * dot(mesh.normal(t), slab.normal) > 0,
    );
  return faces(-1) && faces(1);
}
