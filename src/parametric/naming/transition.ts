import type { OrbitType, Scheme } from '../../gmap/kernel.js';
import { sourceType } from '../../gmap/kernel.js';

/** What a rule's bulletin board says of one node, for one orbit type wanted after the rule. */
export interface Transition {
  node: number;
  /** The type of the orbit that it comes from. */
  source: OrbitType;
  creates: boolean;
  /** Whether the node's darts are in one part of an orbit that may have been split. */
  splits: boolean;
  /** Whether the orbit was a cell of another dimension. */
  relabels?: boolean;
}

/** What naming reads from a rule's bulletin board, for one orbit type. */
export interface BoardColumn {
  /** By the name of a right node. */
  transitions: Map<string, Transition>;
  /** By right node, the type of the orbit that it comes from. */
  sources: OrbitType[];
  /** Whether an orbit may be split, or lose darts: whether one dart can fail to stand for it. */
  scatters: boolean;
  /** Whether the darts of an orbit only get other links, and so become another cell, as in a dual. */
  relabels: boolean;
}

const columns = new WeakMap<Scheme, BoardColumn[]>();

/** Reads the board once for each rule and type. */
export function boardColumn(scheme: Scheme, type: OrbitType): BoardColumn {
  let known = columns.get(scheme);
  if (!known) {
    known = [];
    columns.set(scheme, known);
  }
  known[type] ??= read(scheme, type);
  return known[type];
}

/** The links that a rule changes at one of the nodes that it matches. */
export function changedLinks({ writes }: Scheme, node: number): OrbitType {
  let links = 0;
  for (let k = 0; k < writes.length; k += 4) if (writes[k] === node) links |= 1 << writes[k + 1];
  return links;
}

function read(scheme: Scheme, type: OrbitType): BoardColumn {
  const { shape, matched, created, deleted } = scheme;
  const analysis = scheme.analysis(type);
  const splitting = analysis.passages.filter(({ own }) => own.split !== 'none');
  const transitions = [...shape.right.keys()].map((node): [string, Transition] => {
    const source = sourceType(shape, analysis, node);
    const splits = splitting.some(({ nodes }) => nodes.includes(node));
    const relabels = matched === 1 && created === 0 && (source & ~type) !== 0;
    return [shape.names[node], { node, source, creates: node >= matched, splits, relabels }];
  });
  const sources = shape.names.map(() => type);
  for (const [, { node, source }] of transitions) sources[node] = source;
  return {
    transitions: new Map(transitions),
    sources,
    scatters: splitting.length > 0 || deleted.length > 0,
    relabels: transitions.some(([, { relabels }]) => relabels),
  };
}
