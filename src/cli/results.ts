// Writes and sums up the results that several commands share.
import type { Feature } from '../formats/model.js';
import { shapesOf } from '../formats/planar/geometry.js';
import { featureOf } from '../layers/features.js';
import { area } from '../planar/api/measure.js';
import type { MultiPolygon, Feature as ResultFeature } from '../planar/types.js';
import type { Call } from './call.js';
import type { Report } from './command.js';
import type { PlanarInputs } from './inputs.js';
import type { Output } from './outputs.js';
import { count, figure } from './words.js';

/** The line for a result with nothing in it. */
export const EMPTY = 'The result is empty';

/** Writes features in the coordinate system of the inputs, and sums them up. */
export function featuresReport(
  features: ResultFeature<Record<string, unknown>>[],
  { crs }: PlanarInputs,
  output: Output | undefined,
): Report & { summary: { features: number; polygons: number; area: number } } {
  output?.write({ type: 'FeatureCollection', crs, features });
  const polygons = features.flatMap(({ geometry }) => geometry.coordinates);
  const summary = { features: features.length, polygons: polygons.length, area: area(polygons) };
  const amounts = [count(features.length, 'feature'), count(polygons.length, 'polygon')];
  return { summary, lines: [`${amounts.join(', ')}, area ${figure(summary.area)}`] };
}

/** Writes the result of a 2D boolean as one feature, or as none if it is empty. */
export function polygonsReport(
  result: MultiPolygon,
  inputs: PlanarInputs,
  output?: Output,
): Report {
  const features = result.length > 0 ? [featureOf(result, {})] : [];
  const { area, polygons } = featuresReport(features, inputs, output).summary;
  const line = polygons > 0 ? `${count(polygons, 'polygon')}, area ${figure(area)}` : EMPTY;
  return { summary: { area, polygons }, lines: [line] };
}

/** Says that rounding gave up on a mesh. */
export function warnUnsettled(call: Call, subject: string): void {
  call.warn(`${subject} is closed, but could not be freed of self-intersection at this precision.`);
}

/** Says which files have features that enclose nothing, and so add nothing. */
export function warnOfPointsAndLines(call: Call, { paths, layers }: PlanarInputs): void {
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
