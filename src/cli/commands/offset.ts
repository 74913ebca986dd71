import { CAPS, featureOf, JOINS, type OffsetOptions, offset } from '../../layers/index.js';
import type { Call } from '../call.js';
import type { Command } from '../command.js';
import { COMMON_ENGINE_FLAGS, PLANAR_FLAGS, planarOptions } from '../engine-flags.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { UsageError } from '../usage.js';
import { layerReport, packing } from './layer-jobs.js';

/** `corefine offset`. */
export const command: Command = {
  usage: ['offset A --distance DISTANCE [--dissolve] [-o OUT]'],
  about:
    'Buffers each polygon, line and point, and keeps its id and properties. The distance is in the ' +
    'units of the coordinates, and a negative one shrinks polygons.',
  flags: {
    distance: { value: 'DISTANCE', help: 'how far to grow, or if negative to shrink' },
    dissolve: { help: 'offset the layer as one shape, and write one feature' },
    join: { value: 'SHAPE', help: 'corners: round (the default), miter or bevel' },
    cap: { value: 'SHAPE', help: 'ends of lines: round (the default), square or butt' },
    segments: { value: 'N', help: 'the edges in a quarter turn; 16 by default' },
    'miter-limit': { value: 'RATIO', help: 'cut a miter at this times the distance; 5 by default' },
    ...COMMON_ENGINE_FLAGS,
    ...PLANAR_FLAGS,
  },
  run(call) {
    const paths = call.expect(1, 1);
    const distance = call.number('distance');
    if (distance === undefined)
      throw new UsageError('offset needs a distance: --distance DISTANCE.');
    const options = { ...planarOptions(call, paths), ...styleOf(call) };
    const output = Output.of(call, 2);
    const { layers, crs } = readInputsIn(2, call, paths);
    if (!call.has('dissolve'))
      return layerReport(
        offset(layers[0], distance, { ...options, ...packing(), keepProperties: true }),
        output,
      );
    const polygons = offset(layers[0], distance, { ...options, keepProperties: false });
    const features = polygons.length > 0 ? [featureOf(polygons, {})] : [];
    const { lost, snapped } = polygons;
    return layerReport({ type: 'FeatureCollection', crs, features, lost, snapped }, output);
  },
};

function styleOf(call: Call): OffsetOptions {
  const segments = call.number('segments', 1);
  if (!Number.isInteger(segments ?? 1))
    throw new UsageError(`--segments needs a whole number, not "${call.text('segments')}".`);
  return {
    join: call.choice('join', JOINS),
    cap: call.choice('cap', CAPS),
    segments,
    miterLimit: call.number('miter-limit', 1),
  };
}
