import type { Reading } from '../planar/load/reader.js';
import { NONE } from '../planar/map/planar-map.js';
import { withWorkspace } from '../planar/pool.js';
import { gridOf, roundShapes } from '../planar/rounding.js';
import type { MultiPolygon, Options } from '../planar/types.js';

/** All that is inside just one set of operands. */
export interface Part {
  /** The operands, in rising order. */
  inside: number[];
  polygons: MultiPolygon;
}

/**
 * Divides what the operands cover by the set of operands that cover it, and returns the wanted sets
 * in lexical order. The parts are rounded together, so neighbours have the same vertices along
 * their common border.
 */
export function partition(
  operands: readonly unknown[],
  reading: Reading,
  options: Options,
  isWanted: (inside: number[]) => boolean,
): Part[] {
  const grid = gridOf(options);
  const sets: number[][] = [];
  const shapeOf = new Map<string | number, number>();
  const shapes = withWorkspace((workspace) => {
    workspace.load(operands, operands.length, { ...reading, fillRule: options.fillRule });
    workspace.refine(options);
    workspace.select((windings) => {
      const inside = windings.inside();
      if (inside.length === 0 || !isWanted(inside)) return NONE;
      const key = inside.length === 1 ? inside[0] : inside.join();
      const shape = shapeOf.get(key) ?? sets.push(inside) - 1;
      shapeOf.set(key, shape);
      return shape;
    });
    return roundShapes(workspace, workspace, { shapeCount: sets.length, sharesNodes: true, grid });
  });
  return shapes
    .map((polygons, shape) => ({ inside: sets[shape], polygons }))
    .filter(({ polygons }) => polygons.length > 0)
    .sort((a, b) => compareLists(a.inside, b.inside));
}

function compareLists(a: number[], b: number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}
