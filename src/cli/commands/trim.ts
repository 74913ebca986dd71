import { trim } from '../../cuts/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { meshJob, PLANE_FLAGS, planeOf, SOLID_FLAGS, solidReport } from '../meshes/index.js';
import { Output } from '../outputs.js';

/** `corefine trim`. */
export const command: Command = {
  usage: ['trim SOLID --point X,Y,Z --normal X,Y,Z [-o OUT]'],
  about: 'Keeps what is behind a plane, and closes the cut. The normal points to what goes.',
  flags: { ...PLANE_FLAGS, ...SOLID_FLAGS },
  run(call) {
    const [paths, plane] = [call.expect(1, 1), planeOf(call)];
    const output = Output.of(call, 3);
    const job = meshJob(call, readInputsIn(3, call, paths), output);
    return solidReport(job, trim(job.operands[0], plane, job.options));
  },
};
