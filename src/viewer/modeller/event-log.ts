// The event log, and the words for cells.
import { verbOf } from '../../parametric/kernel.js';
import { counted, hint, section } from '../ui/controls.js';
import { type Child, h } from '../ui/dom.js';
import type { Tally } from '../worker/events.js';
import type { ModelState } from '../worker/model.js';

const NOUNS = [
  ['vertex', 'vertices'],
  ['edge', 'edges'],
  ['face', 'faces'],
  ['volume', 'volumes'],
];
const KINDS = ['created', 'split', 'merged', 'modified', 'deleted'];

/** A number of cells, as in "3 edges". */
export function cellsText(count: number, dimension: number): string {
  const [one, many] = NOUNS[dimension] ?? [`${dimension}-cell`];
  return counted(count, one, many);
}

/** What each step did to the cells, the latest first. */
export function describeLog({ steps, report }: ModelState, log: Tally[][]): Child {
  const entries = steps.map((step, at) => {
    const lines = KINDS.flatMap((kind) => {
      const counts = log[at]
        .filter((tally) => tally.kind === kind)
        .map(({ count, dimension }) => cellsText(count, dimension));
      return counts.length > 0
        ? h('p.event', {}, h('span.tag', { 'data-kind': kind }, kind), counts.join(', '))
        : [];
    });
    const silence = 'rule' in step ? 'No cell changed.' : 'Only rules have events.';
    return h(
      'li',
      {},
      h('h3', {}, `${step.key}  ${verbOf(step)}`),
      lines.length > 0 ? lines : hint(report[at].status === 'skipped' ? 'Skipped.' : silence),
    );
  });
  return section(
    'Event log',
    steps.length > 0 ? h('ol.log', {}, entries.reverse()) : hint('No steps yet.'),
  );
}
