import { clean } from '../../layers/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { count, figure } from '../words.js';
import { LAYER_FLAGS, layerOptions, layerReport, packing } from './layer-jobs.js';

/** `corefine clean`. */
export const command: Command = {
  usage: ['clean A [--gap-width DISTANCE] [-o OUT]'],
  about:
    'Makes a layer a valid coverage, with one feature for each of the input: no overlaps, no narrow ' +
    'gaps, and the same vertices on both sides of every border. An overlap goes to the smallest of ' +
    'its features, and a gap to the neighbour with the longest border.',
  flags: {
    'gap-width': { value: 'DISTANCE', help: 'fill gaps and cracks that are narrower' },
    ...LAYER_FLAGS,
  },
  run(call) {
    const paths = call.expect(1, 1);
    const options = {
      ...layerOptions(call, paths),
      ...packing(),
      gapWidth: call.number('gap-width', 0),
    };
    const output = Output.of(call, 2);
    const result = clean(readInputsIn(2, call, paths).layers[0], options);
    const { summary, lines } = layerReport(result, output);
    const { overlapArea, gapArea, changed } = result.report;
    const moved = `Changed ${count(changed.length, 'feature')}: overlaps of area ${figure(overlapArea)} removed`;
    const filled =
      options.gapWidth === undefined
        ? 'gaps left, which --gap-width fills'
        : `gaps of area ${figure(gapArea)} filled`;
    return { summary: { ...summary, ...result.report }, lines: [...lines, `${moved}, ${filled}`] };
  },
};
