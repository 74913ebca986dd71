import { split } from '../../layers/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { LAYER_FLAGS, layerOptions, layerReport } from './layer-jobs.js';

/** `corefine split`. */
export const command: Command = {
  usage: ['split POLYGONS LINES [-o OUT]'],
  about:
    'Cuts each feature of a layer along lines, or along the rings of other polygons. Each piece ' +
    'keeps the id and the properties of its feature. Features that overlap also cut each other.',
  flags: LAYER_FLAGS,
  run(call) {
    const paths = call.expect(2, 2);
    const options = layerOptions(call, paths);
    const output = Output.of(call, 2);
    const [layer, lines] = readInputsIn(2, call, paths).layers;
    return layerReport(split(layer, lines, { ...options, keepProperties: true }), output);
  },
};
