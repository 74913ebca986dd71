// Writes and sums up the results that several commands share.
import { type Feature, hasAnyHeight, shapesOf } from '../formats/index.js';
import { antimeridianWarning, featureOf } from '../layers/index.js';
import { area, type MultiPolygon, type SnapReport } from '../planar/index.js';
import type { Call } from './call.js';
import type { Report } from './command.js';
import type { PlanarInputs } from './inputs.js';
import type { Output } from './outputs.js';
import { withSnapping } from './snapping.js';
import { count, figure } from './words.js';

/** The line for a result with nothing in it. */
export const EMPTY = 'The result is empty';

/** Writes the result of a 2D boolean as one feature, or as none if it is empty. */
export function polygonsReport(
  call: Call,
  result: MultiPolygon & { readonly snapped?: SnapReport },
  inputs: PlanarInputs,
  output?: Output,
): Report {
  warnOfPointsAndLines(call, inputs);
  warnOfFlatMap(call, inputs);
  const features = result.length > 0 ? [featureOf(result, {})] : [];
  output?.write({ type: 'FeatureCollection', crs: inputs.crs, features });
  const summary = { area: area(result), polygons: result.length };
  const line = `${count(summary.polygons, 'polygon')}, area ${figure(summary.area)}`;
  return withSnapping({ summary, lines: [result.length > 0 ? line : EMPTY] }, result.snapped);
}

/** Says what a flat map cannot show of the files: heights, and edges round the back of the world. */
export function warnOfFlatMap(call: Call, { paths, layers }: PlanarInputs): void {
  for (const [i, layer] of layers.entries()) {
    if (layer.features.some(({ geometry }) => hasAnyHeight(geometry)))
      call.warn(`${paths[i]} has heights, which were left out.`);
    const doubt = antimeridianWarning(layer, paths[i]);
    if (doubt) call.warn(doubt);
  }
}

/** Says that rounding gave up on a mesh. */
export function warnUnsettled(call: Call, subject: string): void {
  call.warn(`${subject} is closed, but could not be freed of self-intersection at this precision.`);
}

/** Says which files have features that enclose nothing, and so add nothing. */
function warnOfPointsAndLines(call: Call, { paths, layers }: PlanarInputs): void {
  const enclosesNothing = ({ geometry }: Feature) =>
    shapesOf(geometry).some(({ type }) => !type.endsWith('Polygon'));
  for (const [i, { features }] of layers.entries()) {
    const amount = features.filter(enclosesNothing).length;
    if (amount === 0) continue;
    call.warn(
      `${paths[i]} has points or lines in ${count(amount, 'feature')}. They have no inside, and were left out.`,
    );
  }
}
