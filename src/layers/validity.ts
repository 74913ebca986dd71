// OGC validity, read off the refinement: polygons are valid if repair gives back the same rings.

import type { Step } from '../base/options.js';
import { counterOf } from '../labels/deltas.js';
import {
  cutCrossingEdges,
  edgeOf,
  type GeoJsonObject,
  leftDart,
  mergeEqualEdges,
  NONE,
  orbit,
  type PathInput,
  type PlanarMap,
  type Position,
  type Workspace,
} from '../planar/index.js';
import { readShapes } from './shapes.js';

/** Why a feature is not valid, and a place where it shows. */
export interface Flaw {
  reason: string;
  at: Position;
}

/** The first flaw in the polygons of a feature, which has been read once without refusal. */
export function findFlaw(workspace: Workspace, feature: unknown): Flaw | undefined {
  const { type, geometry, geometries, features } = feature as GeoJsonObject;
  if (type === 'Feature') return geometry ? findFlaw(workspace, geometry) : undefined;
  if (type === 'GeometryCollection' || type === 'FeatureCollection') {
    // The members of a collection may overlap.
    let flaw: Flaw | undefined;
    for (const member of geometries ?? features ?? []) flaw ??= findFlaw(workspace, member);
    return flaw;
  }
  const { polygons } = readShapes(feature, () => 'A feature');
  const rings = polygons.flat().filter((ring) => ring.length > 0);
  if (rings.length === 0) return undefined;
  return flawOfForm(rings) ?? flawOfEdges(workspace, feature) ?? flawOfTopology(workspace);
}

function flawOfForm(rings: PathInput[]): Flaw | undefined {
  for (const ring of rings) {
    const at: Position = [ring[0][0], ring[0][1]];
    const isFirst = (position: ArrayLike<number>): boolean =>
      position[0] === at[0] && position[1] === at[1];
    if (!isFirst(ring[ring.length - 1])) return { reason: 'a ring is not closed', at };
    if (ring.length < 4 || ring.every(isFirst)) return { reason: 'a ring has too few points', at };
  }
  return undefined;
}

/** Refines the geometry, which must fire neither R2 nor R4. */
function flawOfEdges(workspace: Workspace, geometry: unknown): Flaw | undefined {
  const { map } = workspace;
  let reason: string | undefined;
  let vertex = NONE;
  const onStep = ({ rule, darts }: Step): void => {
    if (reason !== undefined) return;
    if (rule === mergeEqualEdges.name)
      [reason, vertex] = ['two edges overlap', map.vertex(darts[0])];
    // The crossing is about to become the next point.
    if (rule === cutCrossingEdges.name) [reason, vertex] = ['two edges cross', map.points.count];
  };
  workspace.load([geometry], 1, {});
  workspace.refine({ onStep });
  return reason === undefined ? undefined : flawAt(map, vertex, reason);
}

function flawOfTopology(workspace: Workspace): Flaw | undefined {
  workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE));
  return selfContact(workspace) ?? hiddenRing(workspace) ?? mixedRing(workspace);
}

function selfContact({ map, structure }: Workspace): Flaw | undefined {
  for (let event = 0; event < structure.eventCount; event++) {
    const vertex = structure.vertexAt(event);
    const fan = orbit((x) => map.alpha1(x), map.dartAt(vertex));
    if (fan.length > 2 && 2 * new Set(fan.map((x) => ringOf(map, x))).size < fan.length) {
      return flawAt(map, vertex, 'a ring touches itself');
    }
  }
  return undefined;
}

function hiddenRing({ map, structure, outline }: Workspace): Flaw | undefined {
  for (let chain = 0; chain < structure.chainCount; chain++) {
    const dart = leftDart(structure.chainStart(chain));
    if (outline.isBorder(dart)) continue;
    const isInside = outline.shapeLeftOf(dart) !== NONE;
    const reason = isInside
      ? 'two polygons overlap'
      : 'a hole is outside its shell, or in another hole';
    return flawAt(map, map.vertex(dart), reason);
  }
  return undefined;
}

function mixedRing({ map, outline }: Workspace): Flaw | undefined {
  for (let ring = 0; ring < outline.ringCount; ring++) {
    const darts = outline.darts.subarray(outline.ringStart(ring), outline.ringStart(ring + 1));
    const stranger = darts.find((x) => ringOf(map, x) !== ringOf(map, darts[0]));
    if (stranger !== undefined)
      return flawAt(map, map.vertex(stranger), 'holes cut the interior apart');
  }
  return undefined;
}

function ringOf(map: PlanarMap, dart: number): number {
  return counterOf(map.delta(edgeOf(dart)));
}

function flawAt({ points }: PlanarMap, vertex: number, reason: string): Flaw {
  return { reason, at: points.position(vertex) };
}
