import { HOWS, overlay } from '../../layers/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { count, figure } from '../words.js';
import { LAYER_FLAGS, layerOptions, layerReport, packing } from './layer-jobs.js';

/** `corefine overlay`. */
export const command: Command = {
  usage: ['overlay A [B ...] [--how HOW] [--pairs] [--sliver-width DISTANCE] [-o OUT]'],
  about:
    'Lays map layers over each other. Each feature of the result is covered by one set of input ' +
    'features, and has their properties, and their indices as "sources". Features of one layer may overlap.',
  flags: {
    how: { value: 'HOW', help: 'union (the default), intersection, difference, identity or xor' },
    pairs: { help: 'a feature for each pair of input features, as in GeoPandas' },
    'sliver-width': { value: 'DISTANCE', help: 'join each narrower face to a neighbour' },
    ...LAYER_FLAGS,
  },
  run(call) {
    const paths = call.expect(1);
    const options = {
      ...layerOptions(call, paths),
      ...packing(),
      how: call.choice('how', HOWS),
      pairs: call.has('pairs'),
      sliverWidth: call.number('sliver-width', 0),
    };
    const output = Output.of(call, 2);
    const result = overlay(readInputsIn(2, call, paths).layers, options);
    const { summary, lines } = layerReport(result, output);
    const { slivers } = result;
    if (!slivers) return { summary, lines };
    const line = `Joined ${count(slivers.count, 'sliver')} to a neighbour, of area ${figure(slivers.area)}`;
    return { summary: { ...summary, slivers }, lines: [...lines, line] };
  },
};
