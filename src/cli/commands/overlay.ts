import { overlay } from '../../layers/overlay.js';
import type { Command } from '../command.js';
import { COMMON_ENGINE_FLAGS, PLANAR_FLAGS, planarOptions } from '../engine-flags.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { featuresReport, warnOfPointsAndLines } from '../results.js';

const HOWS = ['union', 'intersection', 'difference', 'identity', 'xor'] as const;

/** `corefine overlay`. */
export const command: Command = {
  usage: ['overlay A [B ...] [--how HOW] [-o OUT]'],
  about:
    'Lays map layers over each other. Each feature of the result is covered by one set of input ' +
    'features, and has their properties, and their indices as "sources". Features of one layer may overlap.',
  flags: {
    how: { value: 'HOW', help: 'union (the default), intersection, difference, identity or xor' },
    ...COMMON_ENGINE_FLAGS,
    ...PLANAR_FLAGS,
  },
  run(call) {
    const paths = call.expect(1);
    const options = { ...planarOptions(call, paths), how: call.choice('how', HOWS) };
    const output = Output.of(call, 2);
    const inputs = readInputsIn(2, call, paths);
    warnOfPointsAndLines(call, inputs);
    return featuresReport(overlay(inputs.layers, options).features, inputs, output);
  },
};
