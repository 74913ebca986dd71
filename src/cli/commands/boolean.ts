import { joinParts } from '../../formats/spatial/parts.js';
import operations from '../../index.js';
import type { Operation } from '../../labels/operations.js';
import type { Command } from '../command.js';
import { ENGINE_FLAGS, planarOptions, spatialOptions } from '../engine-flags.js';
import { readInputs } from '../inputs.js';
import { Output } from '../outputs.js';
import { polygonsReport, solidReport, warnOfPointsAndLines } from '../results.js';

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
      'features or parts, and meshes must be closed. One file alone comes back repaired.',
    flags: ENGINE_FLAGS,
    run(call) {
      const paths = call.expect(1);
      const output = Output.of(call);
      const inputs = readInputs(call, paths);
      output?.expect(inputs.dimension);
      const operate = operations[operation];
      if (inputs.dimension === 2) {
        const options = planarOptions(call, paths);
        warnOfPointsAndLines(call, inputs);
        return polygonsReport(operate(...inputs.layers, options), inputs, output);
      }
      const meshes = inputs.parts.map((parts) => joinParts(parts));
      return solidReport(
        call,
        operate(...meshes, spatialOptions(call, paths, output)),
        meshes,
        output,
      );
    },
  };
}
