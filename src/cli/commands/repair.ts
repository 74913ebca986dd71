import { repair } from '../../repair/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { flagsWithout, meshJob, repairText, SOLID_FLAGS, solidReport } from '../meshes/index.js';
import { Output } from '../outputs.js';
import { UsageError } from '../usage.js';

/** `corefine repair`. */
export const command: Command = {
  usage: ['repair FILE [-o OUT]'],
  about:
    'Makes a valid solid of a broken mesh: turns faces to agree, closes cracks and T-junctions, ' +
    'drops repeated faces and flaps, fills holes, and removes self-intersection. Says what it did.',
  flags: flagsWithout(
    SOLID_FLAGS,
    'repair',
    'weld',
    'assume-clean',
    'fill-rule',
    'strategy',
    'seed',
  ),
  run(call) {
    const paths = call.expect(1, 1);
    const output = Output.of(call, 3);
    const job = meshJob(call, readInputsIn(3, call, paths), output);
    const { rounding = 'float64' } = job.options;
    if (rounding === 'nearest')
      throw new UsageError('repair always gives a valid solid: --rounding is float64 or float32.');
    const gapWidth = call.number('gap-width', 0);
    const solid = repair(job.operands[0], { ...job.options, rounding, gapWidth });
    const { summary, lines } = solidReport(job, solid);
    const done = repairText(solid.report);
    return {
      summary: { ...summary, report: solid.report },
      lines: [...lines, done ? `Repaired: ${done}` : 'Nothing needed repair'],
    };
  },
};
