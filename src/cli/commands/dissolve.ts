import { AGGREGATES, type Aggregate, dissolve } from '../../layers/index.js';
import type { Call } from '../call.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { UsageError } from '../usage.js';
import { either } from '../words.js';
import { LAYER_FLAGS, layerOptions, layerReport } from './layer-jobs.js';

/** `corefine dissolve`. */
export const command: Command = {
  usage: ['dissolve A [--by FIELD] [--aggregate FIELD:WAY] [-o OUT]'],
  about: 'Joins the features that have the same value in a field. Without --by, joins them all.',
  flags: {
    by: {
      value: 'FIELD',
      repeats: true,
      help: 'the field to group by, or id; repeat it for several',
    },
    aggregate: {
      value: 'FIELD:WAY',
      repeats: true,
      help: `sum up a field by ${either(AGGREGATES)}; repeat it for several`,
    },
    ...LAYER_FLAGS,
  },
  run(call) {
    const paths = call.expect(1, 1);
    const options = { ...layerOptions(call, paths), by: call.texts('by'), aggregate: waysOf(call) };
    const output = Output.of(call, 2);
    return layerReport(dissolve(readInputsIn(2, call, paths).layers[0], options), output);
  },
};

/** Takes `pop:sum` and `pop=sum`, and several with commas between. */
function waysOf(call: Call): Record<string, Aggregate | Aggregate[]> {
  const ways = new Map<string, Aggregate | Aggregate[]>();
  const separator = new RegExp(`(?<=[:=](?:${AGGREGATES.join('|')})),`);
  for (const text of call.texts('aggregate').flatMap((list) => list.split(separator))) {
    const [, field, word] = /^(.+)[:=](\w+)$/.exec(text) ?? [];
    const way = AGGREGATES.find((known) => known === word);
    if (!way) {
      throw new UsageError(
        `--aggregate needs a field and one of ${either(AGGREGATES)}, as in pop:sum, not "${text}".`,
      );
    }
    const earlier = ways.get(field);
    ways.set(field, earlier ? [earlier, way].flat() : way);
  }
  return Object.fromEntries(ways);
}
