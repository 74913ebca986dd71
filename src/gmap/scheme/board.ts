import { linksOf } from '../map/orbit-type.js';
import type { RuleShape } from './shape.js';
import { type Analysis, sourceType, type Verdict, type Verdicts } from './verdicts.js';

/** One line of a bulletin board: what befalls the orbits of one type at the darts of some nodes. */
export interface BoardEntry {
  orbit: number[];
  nodes: string[];
  /** The type of the old orbit that each new one comes from. Absent where there is no such pair. */
  source?: number[];
  created: Verdict;
  deleted: Verdict;
  split: Verdict;
  merged: Verdict;
  modified: Verdict;
  unchanged: Verdict;
}

const NOTHING = {
  created: 'none',
  deleted: 'none',
  split: 'none',
  merged: 'none',
  modified: 'none',
  unchanged: 'none',
} as const;

const OPPOSITE = { certain: 'none', confirm: 'confirm', none: 'certain' } as const;

/** The lines of a rule's bulletin board for one orbit type. */
export function boardEntries(shape: RuleShape, analysis: Analysis): BoardEntry[] {
  const entry = (nodes: number[], verdicts: Partial<BoardEntry>): BoardEntry => {
    const descends = shape.left.size > 0 && shape.right.has(nodes[0]);
    return {
      orbit: linksOf(analysis.type),
      nodes: nodes.map((node) => shape.names[node]),
      ...(descends && { source: linksOf(sourceType(shape, analysis, nodes[0])) }),
      ...NOTHING,
      ...verdicts,
    };
  };
  return [
    ...analysis.passages.map(({ nodes, spread }) => entry(nodes, published(spread))),
    ...analysis.created.map(({ nodes }) => entry(nodes, { created: 'certain' })),
    ...analysis.deleted.map(({ nodes }) => entry(nodes, { deleted: 'certain' })),
  ];
}

/** An orbit is modified if it is changed, but neither split nor merged. */
function published({ split, merged, changed }: Verdicts): Partial<BoardEntry> {
  const needs = [changed, OPPOSITE[split], OPPOSITE[merged]];
  const modified = needs.includes('none')
    ? 'none'
    : needs.includes('confirm')
      ? 'confirm'
      : 'certain';
  return { split, merged, modified, unchanged: OPPOSITE[changed] };
}
