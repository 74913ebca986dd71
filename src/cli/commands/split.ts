import { featureOf } from '../../layers/features.js';
import { refine } from '../../planar/api/subdivision.js';
import type { Command } from '../command.js';
import { COMMON_ENGINE_FLAGS, PLANAR_FLAGS, planarOptions } from '../engine-flags.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { featuresReport, warnOfPointsAndLines } from '../results.js';

/** `corefine split`. */
export const command: Command = {
  usage: ['split POLYGONS LINES [-o OUT]'],
  about:
    'Cuts each feature of a layer along lines, or along the rings of other polygons. Each piece ' +
    'keeps the properties of its feature. Features that overlap also cut each other.',
  flags: { ...COMMON_ENGINE_FLAGS, ...PLANAR_FLAGS },
  run(call) {
    const paths = call.expect(2, 2);
    const options = planarOptions(call, paths);
    const output = Output.of(call, 2);
    const inputs = readInputsIn(2, call, paths);
    const [{ features }, lines] = inputs.layers;
    warnOfPointsAndLines(call, { ...inputs, layers: inputs.layers.slice(0, 1) });
    const names = [...features.map((_, i) => `${i} of ${paths[0]}`), paths[1]];
    // One refinement of all the features gives neighbouring pieces the same vertices.
    const faces = refine([...features, lines], { ...options, names }).faces();
    const pieces = faces
      .flatMap(({ inside, pieces }) => inside.map((source) => ({ source, pieces })))
      .filter(({ source, pieces }) => source < features.length && pieces.length > 0)
      .sort((a, b) => a.source - b.source)
      .map(({ source, pieces }) => featureOf(pieces, features[source].properties ?? {}));
    return featuresReport(pieces, inputs, output);
  },
};
