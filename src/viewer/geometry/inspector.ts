// The card that describes one cell.

import { button, facts, hint, short } from '../ui/controls.js';
import { type Child, h } from '../ui/dom.js';
import type { DrawnCell } from '../worker/jobs.js';
import type { Cover } from '../worker/planar.js';
import { badgeOf } from './common.js';
import type { Project } from './project.js';

/** A cell's size, operands and neighbours. `choose` is called with a neighbour's id. */
export function describeCell(
  project: Project,
  cell: DrawnCell,
  noun: string,
  choose: (id: number) => void,
): Child {
  const { size, inside, sources, neighbours } = cell;
  const operands = (list: number[]) =>
    list.map((operand) =>
      h(
        'p.row',
        {},
        operand < project.operands.length && badgeOf(operand),
        h('span.name', {}, project.nameOf(operand)),
      ),
    );
  const neighbourOf = ({ id, operand, area }: DrawnCell['neighbours'][number]) => {
    const link = button(`${noun} ${id}`, () => choose(id), 'link');
    if (area === undefined) return link;
    const contact = h('span.hint.name', {}, `across ${project.nameOf(operand)}`);
    return h('p.row', { title: `Shared area ${short(area)}` }, link, contact);
  };
  return [
    facts([[project.dimension === 2 ? 'Area' : 'Volume', short(size)]]),
    inside.length > 0 && [h('h3', {}, 'Inside'), operands(inside)],
    sources.length > 0 && [h('h3', {}, 'Bounded by'), operands(sources)],
    h('h3', {}, 'Neighbours'),
    h('div.links', {}, neighbours.length > 0 ? neighbours.map(neighbourOf) : hint('None')),
  ];
}

/** The features that cover a face, with their properties. */
export function describeCovers(covers: Cover[]): Child {
  return covers.map(({ operand, index, properties }) => [
    h('h3.row', {}, badgeOf(operand), `Feature ${index}`),
    facts(
      Object.entries(properties ?? {}).map(([name, value]) => [
        name,
        typeof value === 'string' ? value : JSON.stringify(value),
      ]),
    ),
  ]);
}
