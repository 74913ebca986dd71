import { linksOf, type OrbitType, typeOf } from '../map/orbit-type.js';
import { classesOf, linksAt, type NodeClass, type RuleShape, sameLink } from './shape.js';

/** What the text of a rule says of an event: it always happens, it depends on the map, or never. */
export type Verdict = 'certain' | 'confirm' | 'none';

/** The verdicts from which all events on a preserved orbit follow. */
export interface Verdicts {
  split: Verdict;
  merged: Verdict;
  changed: Verdict;
}

/** Preserved nodes that share their left class and their right class, and so their verdicts. */
export interface Passage {
  nodes: number[];
  before: NodeClass;
  after: NodeClass;
  /** What these classes bring about themselves. */
  own: Verdicts;
  /** What can happen to their orbits, in which other incomplete classes may lie too. */
  spread: Verdicts;
}

/** What a rule does to the orbits of one type. */
export interface Analysis {
  type: OrbitType;
  /** The right class of each node. */
  classes: Map<number, NodeClass>;
  /** Right classes of created nodes only. */
  created: NodeClass[];
  /** Left classes of deleted nodes only. */
  deleted: NodeClass[];
  passages: Passage[];
}

type Classes = Map<number, NodeClass>;

/** Derives the verdicts for one orbit type from the two graphs alone. */
export function analyse(shape: RuleShape, type: OrbitType): Analysis {
  const left = classesOf(shape.left, type);
  const right = classesOf(shape.right, type);
  const passages: Passage[] = [];
  for (const [node, before] of left) {
    const after = right.get(node);
    if (!after || passages.some(({ nodes }) => nodes.includes(node))) continue;
    const own = {
      split: parting(before, after, right),
      merged: parting(after, before, left),
      changed: change(shape, before, after, type),
    };
    const nodes = before.nodes.filter((other) => right.get(other) === after);
    passages.push({ nodes, before, after, own, spread: { ...own } });
  }
  spread(passages);
  return {
    type,
    classes: right,
    created: onlyIn(right, left),
    deleted: onlyIn(left, right),
    passages,
  };
}

/** Whether the orbits of `whole` come apart on the other side. Backwards in time, that is a merge. */
function parting(whole: NodeClass, part: NodeClass, otherSide: Classes): Verdict {
  const others = whole.nodes.flatMap((node) => otherSide.get(node) ?? []).filter((c) => c !== part);
  if (others.length > 0)
    return [part, ...others].some((c) => c.lacks === 0) ? 'certain' : 'confirm';
  // A lost pairing of rows is never certain: it may have paired each row with itself.
  return (whole.positions & ~part.positions) !== 0 ? 'confirm' : 'none';
}

function change(
  { left, right }: RuleShape,
  before: NodeClass,
  after: NodeClass,
  type: OrbitType,
): Verdict {
  if (before.nodes.some((n) => !right.has(n)) || after.nodes.some((n) => !left.has(n))) {
    return 'certain';
  }
  const links = before.nodes.flatMap((node) =>
    linksOf(type).map((i) => [linksAt(left, node)[i], linksAt(right, node)[i]]),
  );
  if (links.some(([old, fresh]) => old?.node !== fresh?.node)) return 'certain';
  return links.every(([old, fresh]) => sameLink(old, fresh)) ? 'none' : 'confirm';
}

function spread(passages: Passage[]): void {
  for (const event of ['split', 'merged', 'changed'] as const) {
    const open = passages.filter((p) => (event === 'merged' ? p.after : p.before).lacks !== 0);
    if (open.every((passage) => passage.own[event] === 'none')) continue;
    for (const passage of open)
      if (passage.own[event] === 'none') passage.spread[event] = 'confirm';
  }
}

function onlyIn(side: Classes, otherSide: Classes): NodeClass[] {
  return [...new Set(side.values())].filter(({ nodes }) => !nodes.some((n) => otherSide.has(n)));
}

/**
 * The type of the old orbit that the new orbit of a right node comes from. A created node descends
 * from the first hook, and a preserved node from itself.
 */
export function sourceType({ left }: RuleShape, { classes }: Analysis, node: number): OrbitType {
  const { positions, lacks } = classes.get(node) as NodeClass;
  const links = left.get(node) ?? left.get(0) ?? [];
  const paired = links.flatMap((link, i) =>
    link && link.position >= 0 && (positions >> link.position) & 1 ? [i] : [],
  );
  return typeOf(paired) | lacks;
}
