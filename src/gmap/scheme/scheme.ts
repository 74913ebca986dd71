import {
  cached,
  column,
  compile,
  compileAs,
  evaluateConstant,
  type Scope,
} from '../expression/compile.js';
import { type Term, variable } from '../expression/term.js';
import { RuleError } from '../language/error.js';
import type { RuleSyntax, ValueType, VariableSyntax } from '../language/syntax.js';
import type { Token } from '../language/tokens.js';
import type { Embedding } from '../map/attribute.js';
import { type OrbitType, typeOf } from '../map/orbit-type.js';
import { type EmbeddingPlan, planEmbeddings } from './embeddings.js';
import { EXPLICIT, linksAt, type RuleShape, type Side, sameLink, shapeOf } from './shape.js';
import { checkTopology } from './topology.js';
import { type Analysis, analyse } from './verdicts.js';

/** A parameter, with the register that an application fills. */
export interface Parameter {
  name: string;
  type: ValueType;
  initial: Float64Array | undefined;
  term: Term;
}

/** Links as a flat list of fours: a node, a dimension, the target node and the position. */
export type LinkList = Int32Array;

/** The value of a declaration's default, which is a constant. */
export function initialValue({ type, initial }: VariableSyntax): Float64Array | undefined {
  const nothing = { embeddings: [], lookUp: () => undefined };
  return initial && evaluateConstant(compileAs(type, initial, nothing), initial.at);
}

/** A rule that has passed the static checks, with all that can be worked out before a match. */
export class Scheme {
  readonly name: string;
  readonly syntax: RuleSyntax;
  readonly shape: RuleShape;
  readonly parameters: Parameter[];
  readonly conditions: { test: Term; label: string }[];
  readonly plans: EmbeddingPlan[];
  /** The first hook's labels: how the rows are found and paired. */
  readonly labels: number[];
  /** For each left node, the earlier node and the link that lead to it; or the number of its hook. */
  readonly arrivals: ({ from: number; link: number } | number)[];
  /** The left links that do not hold by the way the columns are filled. */
  readonly checks: LinkList;
  /** The right links that differ from the left. */
  readonly writes: LinkList;
  readonly deleted: number[];
  /** Nodes below this are on the left, and the rest are created. */
  readonly matched: number;
  readonly created: number;
  private readonly analyses = new Map<OrbitType, Analysis>();

  constructor(syntax: RuleSyntax, dimension: number, embeddings: readonly Embedding[]) {
    const shape = shapeOf(syntax, dimension);
    checkTopology(syntax, shape);
    const { left, right, names } = shape;
    this.name = syntax.name.text;
    this.syntax = syntax;
    this.shape = shape;
    this.labels = shape.hookLabels[0] ?? [];
    this.matched = left.size;
    this.created = names.length - left.size;
    this.deleted = [...left.keys()].filter((node) => !right.has(node));
    this.arrivals = [...left.keys()].map((node) => arrivalAt(shape, node));
    this.checks = listLinks(left, (node, i) => node > 0 || !this.labels.includes(i));
    this.writes = listLinks(
      right,
      (node, i) => !sameLink(left.get(node)?.[i], right.get(node)?.[i]),
    );
    this.parameters = syntax.parameters.map(parameterOf);
    const scope = this.scope(embeddings);
    this.conditions = syntax.conditions.map(({ at, test }) => ({
      test: compileAs('bool', test, scope),
      label: `its condition on line ${at.line} (${restOfLine(at)})`,
    }));
    const analyses = embeddings.map(({ orbit }) => this.analysis(orbit));
    this.plans = planEmbeddings(syntax, shape, scope, analyses);
  }

  /** What the rule does to the orbits of a type. */
  analysis(type: OrbitType): Analysis {
    let analysis = this.analyses.get(type);
    if (!analysis) {
      analysis = analyse(this.shape, type);
      this.analyses.set(type, analysis);
    }
    return analysis;
  }

  private scope(embeddings: readonly Embedding[]): Scope {
    const { names, left } = this.shape;
    const terms = new Map(this.parameters.map(({ name, term }) => [name, term]));
    for (const node of left.keys()) terms.set(names[node], column(node, this.spans(node)));
    const lookUp = (name: Token) => {
      if (names.indexOf(name.text) < left.size) return terms.get(name.text);
      const reason = `${name.text} is created, and expressions read the map as it was before.`;
      throw new RuleError('embedding', name, reason, name.text);
    };
    const scope = { embeddings, lookUp };
    for (const { name, value } of this.syntax.lets)
      terms.set(name.text, cached(compile(value, scope)));
    return scope;
  }

  /** The labels of a left node, if it has one at every position. */
  private spans(node: number): OrbitType | undefined {
    const links = linksAt(this.shape.left, node);
    const labels = links.flatMap((link, i) => (link && link.position !== EXPLICIT ? [i] : []));
    return labels.length === this.labels.length ? typeOf(labels) : undefined;
  }
}

function restOfLine({ source, column }: Token): string {
  const code = source.slice(column - 1).replace(/("(?:[^"\\]|\\.)*")|#.*/g, '$1');
  return code.trim().replace(/\s+/g, ' ');
}

function parameterOf(syntax: VariableSyntax): Parameter {
  const { name, type } = syntax;
  return { name: name.text, type, initial: initialValue(syntax), term: variable(type) };
}

function arrivalAt({ hooks, left }: RuleShape, node: number): Scheme['arrivals'][number] {
  if (hooks.includes(node)) return hooks.indexOf(node);
  const links = linksAt(left, node);
  const link = links.findIndex((each) => each && each.node < node);
  return { from: links[link]?.node as number, link };
}

function listLinks(side: Side, wanted: (node: number, i: number) => boolean): LinkList {
  const fours = [...side].flatMap(([node, links]) =>
    links.flatMap((link, i) =>
      link && wanted(node, i) ? [node, i, link.node, link.position] : [],
    ),
  );
  return Int32Array.from(fours);
}
