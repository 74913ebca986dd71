// What the verbs on map layers share: their flags, their options and their report.
import { Packer } from '../../formats/index.js';
import type { Geometry, LayerOptions, ResultLayer } from '../../layers/index.js';
import { areaOfValid, type Properties } from '../../planar/index.js';
import type { Call } from '../call.js';
import type { Report } from '../command.js';
import { COMMON_ENGINE_FLAGS, PLANAR_FLAGS, planarOptions } from '../engine-flags.js';
import type { Output } from '../outputs.js';
import { withSnapping } from '../snapping.js';
import type { Flags } from '../usage.js';
import { count, figure } from '../words.js';

/** The flag of `keepZ`. */
export const KEEP_Z_FLAG: Flags = {
  'keep-z': { help: '2D: keep heights, interpolated where edges are cut' },
};

/** The options of every verb on layers. */
export const LAYER_FLAGS: Flags = { ...KEEP_Z_FLAG, ...COMMON_ENGINE_FLAGS, ...PLANAR_FLAGS };

/** The library's options that every verb on layers takes. */
export function layerOptions(call: Call, paths: string[]): LayerOptions {
  return { ...planarOptions(call, paths), keepZ: call.has('keep-z') };
}

/** The option that packs a result as it grows. */
export function packing(): Pick<LayerOptions, 'mapFeature'> {
  const packer = new Packer();
  return { mapFeature: (feature) => packer.pack(feature) as typeof feature };
}

/** Writes the result of a job, and sums it up. The job has warned of what `lost` lists. */
export function layerReport(
  result: ResultLayer<Properties, Geometry | null>,
  output: Output | undefined,
): Report {
  output?.write(result);
  const sums = { features: result.features.length, polygons: 0, lines: 0, points: 0, area: 0 };
  for (const { geometry } of result.features) tally(sums, geometry);
  const amounts = [count(sums.features, 'feature')];
  const hasArea = sums.polygons > 0 || sums.lines + sums.points === 0;
  if (sums.lines > 0) amounts.push(count(sums.lines, 'line'));
  if (sums.points > 0) amounts.push(count(sums.points, 'point'));
  if (hasArea) amounts.push(count(sums.polygons, 'polygon'), `area ${figure(sums.area)}`);
  const summary = { ...sums, lost: result.lost };
  return withSnapping({ summary, lines: [amounts.join(', ')] }, result.snapped);
}

function tally(
  sums: Record<'polygons' | 'lines' | 'points' | 'area', number>,
  geometry: Geometry | null,
): void {
  if (geometry?.type === 'GeometryCollection') {
    for (const member of geometry.geometries) tally(sums, member);
  } else if (geometry?.type === 'MultiPolygon') {
    sums.polygons += geometry.coordinates.length;
    sums.area += areaOfValid(geometry.coordinates);
  } else if (geometry) {
    const amount = geometry.type.startsWith('Multi') ? geometry.coordinates.length : 1;
    sums[geometry.type.endsWith('Point') ? 'points' : 'lines'] += amount;
  }
}
