import { dissolve } from '../../layers/dissolve.js';
import type { Command } from '../command.js';
import { COMMON_ENGINE_FLAGS, PLANAR_FLAGS, planarOptions } from '../engine-flags.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { featuresReport, warnOfPointsAndLines } from '../results.js';

/** `corefine dissolve`. */
export const command: Command = {
  usage: ['dissolve A [--by FIELD] [-o OUT]'],
  about: 'Joins the features that have the same value in a field. Without --by, joins them all.',
  flags: {
    by: { value: 'FIELD', repeats: true, help: 'the field to group by; repeat it for several' },
    ...COMMON_ENGINE_FLAGS,
    ...PLANAR_FLAGS,
  },
  run(call) {
    const paths = call.expect(1, 1);
    const options = { ...planarOptions(call, paths), by: call.texts('by') };
    const output = Output.of(call, 2);
    const inputs = readInputsIn(2, call, paths);
    warnOfPointsAndLines(call, inputs);
    return featuresReport(dissolve(inputs.layers[0], options).features, inputs, output);
  },
};
