import { RuleError } from '../language/error.js';
import type { NodeSyntax, PatternSyntax, RuleSyntax } from '../language/syntax.js';
import type { Token } from '../language/tokens.js';
import { linksOf, type OrbitType } from '../map/orbit-type.js';

/** The `position` of a link that stays within its row. */
export const EXPLICIT = -1;

/** Where a link leads: to `node`, in the row that is paired with this one at `position`. */
export interface Link {
  node: number;
  position: number;
}

/** One side of a rule: for each node on that side, its links by dimension. */
export type Side = Map<number, (Link | undefined)[]>;

/**
 * The two graphs of a rule. Left nodes are numbered first, in the order in which a match finds
 * them: the first hook is node 0, and every other node follows a hook or a neighbour.
 */
export interface RuleShape {
  dimension: number;
  names: string[];
  hooks: number[];
  /** The labels of each hook, by position. */
  hookLabels: number[][];
  left: Side;
  right: Side;
}

/** The nodes of one side that explicit links of an orbit type hold together. */
export interface NodeClass {
  nodes: number[];
  /** As a bit mask, the positions at which one of the nodes has a label of the type. */
  positions: number;
  /** The links of the type that one of the nodes lacks. A class that lacks none is complete. */
  lacks: OrbitType;
}

/** Builds the graphs. Refuses a rule that breaks `hook`, or has two links of a kind at a node. */
export function shapeOf(rule: RuleSyntax, dimension: number): RuleShape {
  const hooks = [...rule.left.nodes.values()].filter((node) => node.hook);
  checkLabels(rule, hooks);
  const names = [...new Set([...orderFromHooks(rule.left, hooks), ...rule.right.nodes.keys()])];
  const numbers = new Map(names.map((name, node) => [name, node]));
  return {
    dimension,
    names,
    hooks: hooks.map(({ name }) => names.indexOf(name)),
    hookLabels: hooks.map(({ labels = [] }) => labels as number[]),
    left: sideOf(rule.left, numbers),
    right: sideOf(rule.right, numbers),
  };
}

function checkLabels({ left, right }: RuleSyntax, hooks: NodeSyntax[]): void {
  const labelled = [...left.nodes.values(), ...right.nodes.values()].find((n) => n.labels?.length);
  if (!labelled) return;
  if (left.nodes.size === 0) {
    const reason = 'Labels copy the links of a hook, and this rule has no match.';
    throw new RuleError('hook', labelled.at, reason, labelled.name);
  }
  const partial = hooks.find(({ labels }) => !labels || labels.includes(null));
  if (!partial) return;
  const reason = 'A hook needs a link at every position, so it cannot have "_" or go unlabelled.';
  throw new RuleError('hook', partial.at, reason, partial.name);
}

function orderFromHooks({ nodes, links }: PatternSyntax, hooks: NodeSyntax[]): Set<string> {
  const order = new Set<string>();
  for (const hook of hooks) {
    if (order.has(hook.name)) {
      const reason = 'Explicit links join this hook to another. Keep one of the two.';
      throw new RuleError('hook', hook.at, reason, hook.name);
    }
    const part = new Set([hook.name]);
    for (const name of part) {
      order.add(name);
      for (const { from, to } of links) if (from === name || to === name) part.add(from).add(to);
    }
  }
  const stray = [...nodes.values()].find(({ name }) => !order.has(name));
  if (!stray) return order;
  const reason = 'No explicit links lead here from a hook. Link it to one, or make it a hook.';
  throw new RuleError('hook', stray.at, reason, stray.name);
}

function sideOf(pattern: PatternSyntax, numbers: Map<string, number>): Side {
  const numberOf = (name: string) => numbers.get(name) as number;
  const present = [...pattern.nodes.keys()].map(numberOf).sort((m, n) => m - n);
  const side: Side = new Map(present.map((node) => [node, []]));
  const attach = (from: string, i: number, to: string, position: number, at: Token) => {
    const links = linksAt(side, numberOf(from));
    if (links[i]) throw new RuleError('adjacent-arcs', at, `${from} has two ${i}-links.`, from);
    links[i] = { node: numberOf(to), position };
  };
  for (const { name, labels = [], at } of pattern.nodes.values()) {
    for (const [position, i] of labels.entries())
      if (i !== null) attach(name, i, name, position, at);
  }
  for (const { from, to, link, at } of pattern.links) {
    attach(from, link, to, EXPLICIT, at);
    if (from !== to) attach(to, link, from, EXPLICIT, at);
  }
  return side;
}

/** The links of a node that is on this side. */
export function linksAt(side: Side, node: number): (Link | undefined)[] {
  return side.get(node) as (Link | undefined)[];
}

/** Whether two links are written alike, or are both absent. */
export function sameLink(a: Link | undefined, b: Link | undefined): boolean {
  return a?.node === b?.node && a?.position === b?.position;
}

/** The class of each node of a side, for one orbit type. */
export function classesOf(side: Side, type: OrbitType): Map<number, NodeClass> {
  const classes = new Map<number, NodeClass>();
  for (const start of side.keys()) {
    if (classes.has(start)) continue;
    const found: NodeClass = { nodes: [start], positions: 0, lacks: 0 };
    classes.set(start, found);
    for (const node of found.nodes) {
      for (const i of linksOf(type)) {
        const link = linksAt(side, node)[i];
        if (!link) found.lacks |= 1 << i;
        else if (link.position !== EXPLICIT) found.positions |= 1 << link.position;
        else if (!classes.has(link.node)) {
          classes.set(link.node, found);
          found.nodes.push(link.node);
        }
      }
    }
    found.nodes.sort((m, n) => m - n);
  }
  return classes;
}
