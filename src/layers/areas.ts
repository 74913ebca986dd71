// One small boolean after another, for the jobs that take features one by one.

import { type MultiPolygon, NONE, roundShapes, withWorkspace } from '../planar/index.js';
import type { Job } from './job.js';

/** The result of a small boolean, and why it may be empty. */
export interface Area {
  polygons: MultiPolygon;
  /** Whether the exact result was not empty, and the rounded one is. */
  isCollapsed: boolean;
}

/** What is inside the first `common` operands and no other. It keeps the input's vertices. */
export function commonArea(job: Job, operands: readonly unknown[], common: number): Area {
  const { grid, options, partOptions } = job;
  return withWorkspace((workspace) => {
    const goal = { framing: common, unitesRest: true, keepsAll: true };
    const reading = { fillRule: options.fillRule };
    workspace.load(operands, operands.length, reading, operands.length > 1 ? goal : undefined);
    job.refine(workspace, partOptions);
    workspace.select((windings) => {
      if (windings.insideCount !== common) return NONE;
      for (let operand = 0; operand < common; operand++)
        if (!windings.isInside(operand)) return NONE;
      return 0;
    }, true);
    const hasArea = workspace.outline.ringCount > 0;
    const [polygons] = roundShapes(workspace, workspace, {
      shapeCount: 1,
      sharesNodes: true,
      grid,
    });
    return { polygons, isCollapsed: hasArea && polygons.length === 0 };
  });
}

/** Whether some polygons have no face when they are refined alone. */
export function isFaceless(job: Job, polygons: unknown): boolean {
  const { fillRule, tolerance } = job.options;
  return withWorkspace((workspace) => {
    workspace.load([polygons], 1, { fillRule });
    workspace.refine({ tolerance });
    workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE));
    return workspace.outline.ringCount === 0;
  });
}
