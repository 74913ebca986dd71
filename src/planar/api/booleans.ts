import { splitArguments } from '../../base/arguments.js';
import { checkOptions } from '../../base/options.js';
import { type Operation, selects } from '../../labels/operations.js';
import { setLineage } from '../load/lineage.js';
import { PLANAR_OPTIONS } from '../load/options.js';
import { readingOf } from '../load/reader.js';
import { NONE } from '../map/planar-map.js';
import { gridOf, roundShapes } from '../round/rounding.js';
import type { Operand, Options, Region } from '../types.js';
import { withWorkspace } from './pool.js';
import { warnOfSwallowed, withReport } from './report.js';

/** Any number of operands, and then perhaps the options. */
export type BooleanArguments = Operand[] | [...Operand[], Options | undefined];

/** What is inside any operand. */
export function union(...operands: BooleanArguments): Region {
  return combine('union', operands);
}

/** What is inside every operand. */
export function intersection(...operands: BooleanArguments): Region {
  return combine('intersection', operands);
}

/** What is inside the first operand and no other. */
export function difference(...operands: BooleanArguments): Region {
  return combine('difference', operands);
}

/** What is inside an odd number of operands. */
export function xor(...operands: BooleanArguments): Region {
  return combine('xor', operands);
}

function combine(operation: Operation, given: unknown[]): Region {
  const [values, unchecked] = splitArguments(given, 0);
  const options = checkOptions<Options>(unchecked, PLANAR_OPTIONS);
  const count = values.length;
  const grid = gridOf(options);
  const framing = operation === 'intersection' ? count : operation === 'difference' ? 1 : 0;
  const goal = { framing, unitesRest: operation !== 'xor', keepsAll: false };
  return withWorkspace((workspace) => {
    workspace.load(values, count, readingOf(options), goal);
    const snapped = workspace.refine(options);
    warnOfSwallowed(snapped, options);
    workspace.select((windings) =>
      selects(operation, windings.insideCount, windings.isInside(0), count) ? 0 : NONE,
    );
    const output = { shapeCount: 1, sharesNodes: false, grid };
    const [polygons] = roundShapes(workspace, workspace, output);
    if (workspace.lineage) setLineage(polygons, workspace.lineage);
    return withReport(polygons, snapped);
  });
}
