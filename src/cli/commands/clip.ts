import { clip, erase } from '../../layers/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { LAYER_FLAGS, layerOptions, layerReport } from './layer-jobs.js';

/** `corefine clip` or `corefine erase`. */
export function maskCommand(verb: 'clip' | 'erase'): Command {
  return {
    usage: [`${verb} LAYER MASK [-o OUT]`],
    about:
      `Keeps what is ${verb === 'clip' ? 'inside' : 'outside'} the mask of each polygon, line and ` +
      "point, with its id and properties. The mask's border is inside it.",
    flags: LAYER_FLAGS,
    run(call) {
      const paths = call.expect(2, 2);
      const options = layerOptions(call, paths);
      const output = Output.of(call, 2);
      const [layer, mask] = readInputsIn(2, call, paths).layers;
      return layerReport({ clip, erase }[verb](layer, mask, options), output);
    },
  };
}

/** `corefine clip`. */
export const command = maskCommand('clip');
