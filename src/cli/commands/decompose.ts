import { decompose } from '../../cuts/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { meshJob, piecesReport, SOLID_FLAGS } from '../meshes/index.js';
import { Output } from '../outputs.js';

/** `corefine decompose`. */
export const command: Command = {
  usage: ['decompose SOLID [-o OUT]'],
  about:
    'Gives the separate solids of a file, each with its cavities, as named parts. ' +
    '{id} in OUT gives a file for each.',
  flags: SOLID_FLAGS,
  run(call) {
    const paths = call.expect(1, 1);
    const output = Output.of(call, 3);
    const job = meshJob(call, readInputsIn(3, call, paths), output);
    return piecesReport(job, decompose(job.operands[0], job.options));
  },
};
