import { checkOptions } from '../base/options.js';
import { findRoot, singletons, unite } from '../base/union-find.js';
import { PLANAR_OPTIONS } from '../planar/load/options.js';
import { depthOf } from '../planar/load/parts.js';
import { readingOf } from '../planar/load/reader.js';
import { leftDart, NONE } from '../planar/map/planar-map.js';
import { withWorkspace } from '../planar/pool.js';
import { gridOf, roundShapes } from '../planar/rounding.js';
import type { MultiPolygon, Operand, Options, PathInput } from '../planar/types.js';
import type { Workspace } from '../planar/workspace.js';

/**
 * The pieces into which lines cut an operand, in the order of their least vertices. The lines are
 * LineString or MultiLineString coordinates, or any GeoJSON, whose polygons cut by their rings.
 */
export function split(
  polygons: Operand,
  lines: Operand | PathInput,
  options: Options = {},
): MultiPolygon {
  checkOptions(options, PLANAR_OPTIONS);
  const grid = gridOf(options);
  return withWorkspace((workspace) => {
    workspace.load([polygons, asGeometry(lines)], 2, { ...readingOf(options), firstCutter: 1 });
    workspace.refine(options);
    const labels = workspace.labeller.label((windings) => (windings.isInside(0) ? 0 : NONE));
    const shapeCount = numberPieces(workspace, labels);
    workspace.outline.trace(labels);
    const pieces = roundShapes(workspace, workspace, {
      shapeCount,
      sharesNodes: true,
      grid,
    }).flat();
    return pieces.sort(([[p]], [[q]]) => p[0] - q[0] || p[1] - q[1]);
  });
}

function asGeometry(lines: unknown): unknown {
  const depth = Array.isArray(lines) ? depthOf(lines) : 0;
  if (depth !== 2 && depth !== 3) return lines;
  return { type: depth === 2 ? 'LineString' : 'MultiLineString', coordinates: lines };
}

/** Gives one shape to the selected regions that no line separates. Returns the number of shapes. */
function numberPieces({ map, survey }: Workspace, labels: Int32Array): number {
  const pieces = singletons(survey.regionCount).map((region) => survey.faceOf(region));
  for (let edge = 0; edge < map.edgeCount; edge++) {
    if (!map.has(leftDart(edge)) || map.steps.hasLine(map.step(edge))) continue;
    const above = survey.regionAbove(edge);
    const below = survey.regionBelow(edge);
    if (labels[above] === labels[below]) unite(pieces, above, below);
  }
  let count = 0;
  for (let region = 0; region < survey.regionCount; region++) {
    const first = findRoot(pieces, region);
    if (labels[region] !== NONE) labels[region] = first === region ? count++ : labels[first];
  }
  return count;
}
