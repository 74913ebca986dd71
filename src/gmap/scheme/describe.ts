import type { PatternSyntax, ValueType } from '../language/syntax.js';
import { readValue, type Value } from '../map/values.js';
import type { Scheme } from './scheme.js';

/** A node of a rule's graph. */
export interface RuleNode {
  name: string;
  hook: boolean;
  /** The implicit links by position, with `null` for `_`. */
  labels: (number | null)[];
  fate: 'preserved' | 'created' | 'deleted';
  /** The embeddings that the rule sets at this node. */
  sets: string[];
}

/** One side of a rule. A link from a node to itself is a loop, as in `a!2`. */
export interface RuleGraph {
  nodes: RuleNode[];
  links: { from: string; to: string; dimension: number }[];
}

/** A rule as plain data, for menus, forms and drawings. */
export interface RuleInfo {
  name: string;
  /** The comment just above the rule. */
  about: string;
  /** The lines of the rule, and the number of the first. */
  text: string;
  line: number;
  parameters: { name: string; type: ValueType; default?: Value }[];
  /** In the order in which `apply` takes their darts. */
  hooks: { name: string; orbit: number[] }[];
  left: RuleGraph;
  right: RuleGraph;
}

/** Describes a rule, given the lines of the text that it came from. */
export function describeScheme(scheme: Scheme, lines: string[]): RuleInfo {
  const { name, syntax, shape } = scheme;
  const { line } = syntax.name;
  return {
    name,
    about: commentAbove(lines, line - 1),
    text: lines.slice(line - 1, syntax.lastLine).join('\n'),
    line,
    parameters: scheme.parameters.map(({ name, type, initial }) => ({
      name,
      type,
      ...(initial && { default: readValue(type, initial, 0) }),
    })),
    hooks: shape.hooks.map((node, k) => ({
      name: shape.names[node],
      orbit: [...shape.hookLabels[k]],
    })),
    left: graphOf(scheme, syntax.left, true),
    right: graphOf(scheme, syntax.right, false),
  };
}

function commentAbove(lines: string[], end: number): string {
  let start = end;
  while (start > 0 && /^\s*#/.test(lines[start - 1])) start--;
  return lines
    .slice(start, end)
    .map((line) => line.replace(/^\s*#\s*/, ''))
    .join(' ');
}

function graphOf(
  { syntax, labels: hookLabels }: Scheme,
  side: PatternSyntax,
  isLeft: boolean,
): RuleGraph {
  const nodes = [...side.nodes.values()].map(
    ({ name, hook, labels }): RuleNode => ({
      name,
      hook: isLeft && hook,
      labels: labels?.slice() ?? hookLabels.map(() => null),
      fate: !syntax.left.nodes.has(name)
        ? 'created'
        : syntax.right.nodes.has(name)
          ? 'preserved'
          : 'deleted',
      sets: syntax.sets.flatMap((set) =>
        !isLeft && set.node.text === name ? [set.embedding.text] : [],
      ),
    }),
  );
  return { nodes, links: side.links.map(({ from, to, link }) => ({ from, to, dimension: link })) };
}
