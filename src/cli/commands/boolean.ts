import operations from '../../index.js';
import type { Operation } from '../../labels/operations.js';
import type { Command } from '../command.js';
import { ENGINE_FLAGS, planarOptions, refuseMeshFlags } from '../engine-flags.js';
import { readInputs } from '../inputs.js';
import { meshJob, REPAIR_FLAGS, solidReport } from '../meshes/index.js';
import { Output } from '../outputs.js';
import { polygonsReport } from '../results.js';

const KEEPS: Readonly<Record<Operation, string>> = {
  union: 'any of the files',
  intersection: 'all of the files',
  difference: 'the first file and no other',
  xor: 'an odd number of the files',
};

/** The command of one of the four operations. */
export function booleanCommand(operation: Operation): Command {
  return {
    usage: [`${operation} A [B ...] [-o OUT]`],
    about:
      `Keeps what is inside ${KEEPS[operation]}. Each file is one operand, with all its ` +
      'features or parts, and meshes must be closed, or take --repair. One file alone comes back free of self-intersection.',
    flags: { ...ENGINE_FLAGS, ...REPAIR_FLAGS },
    run(call) {
      const paths = call.expect(1);
      const output = Output.of(call);
      const inputs = readInputs(call, paths);
      output?.expect(inputs.dimension);
      const operate = operations[operation];
      if (inputs.dimension === 2) {
        refuseMeshFlags(call, REPAIR_FLAGS);
        const options = planarOptions(call, paths);
        return polygonsReport(call, operate(...inputs.layers, options), inputs, output);
      }
      const job = meshJob(call, inputs, output);
      return solidReport(job, operate(...job.operands, job.options));
    },
  };
}
