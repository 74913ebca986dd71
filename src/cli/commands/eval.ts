import { compileSelection } from '../../labels/expression.js';
import * as planar from '../../planar/index.js';
import * as spatial from '../../spatial/index.js';
import type { Command } from '../command.js';
import { ENGINE_FLAGS, planarOptions, refuseMeshFlags } from '../engine-flags.js';
import { NAMES_FLAG, operandNames, readInputs } from '../inputs.js';
import { meshJob, REPAIR_FLAGS, solidReport } from '../meshes/index.js';
import { Output } from '../outputs.js';
import { polygonsReport } from '../results.js';

/** `corefine eval`. */
export const command: Command = {
  usage: ['eval EXPRESSION A [B ...] [-o OUT]'],
  about:
    'Evaluates an expression such as "(a | b) - c" with one refinement. The files are a, b, c and ' +
    'so on. From the tightest, the operators are - (difference), & (intersection), ^ (xor) and | (union).',
  flags: { ...ENGINE_FLAGS, ...REPAIR_FLAGS, ...NAMES_FLAG },
  run(call) {
    const [expression, ...paths] = call.expect(2, Infinity, 'argument');
    const test = compileSelection(expression, paths.length, operandNames(call, paths));
    const output = Output.of(call);
    const inputs = readInputs(call, paths);
    output?.expect(inputs.dimension);
    if (inputs.dimension === 2) {
      refuseMeshFlags(call, REPAIR_FLAGS);
      const subdivision = planar.refine(inputs.layers, planarOptions(call, paths));
      return polygonsReport(call, subdivision.select(test), inputs, output);
    }
    const job = meshJob(call, inputs, output);
    const { operands, options } = job;
    // To `refine`, an open mesh is a surface with no inside. Here it can only be a mistake.
    spatial.requireClosed(spatial.load(operands, options), paths);
    return solidReport(job, spatial.refine(operands, options).select(test));
  },
};
