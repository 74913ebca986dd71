import type { Token } from './tokens.js';

/** The type of a parameter or an embedding. */
export type ValueType = 'number' | 'bool' | 'vec3' | 'color' | 'text';

/** Every such type. */
export const VALUE_TYPES: readonly ValueType[] = ['number', 'bool', 'vec3', 'color', 'text'];

/** An expression. `at` is its operator, or else its first token. */
export type Expression = { at: Token } & (
  | { kind: 'literal'; type: 'number' | 'bool'; value: number }
  | { kind: 'text'; value: string }
  | { kind: 'name' }
  /** A function, or an operator: `at` says which. */
  | { kind: 'call'; operands: Expression[] }
  | { kind: 'if'; condition: Expression; yes: Expression; no: Expression }
  | { kind: 'neighbour'; dart: Expression; link: number }
  | { kind: 'value'; dart: Expression }
  | { kind: 'orbit'; dart: Expression; links: number[]; embedding?: string }
  | { kind: 'list'; item: Expression; variable: string; source: Expression; filter?: Expression }
);

/** A parameter, or the part of an embedding's declaration that looks like one. */
export interface VariableSyntax {
  name: Token;
  type: ValueType;
  initial?: Expression;
}

/** `embedding point <1,2> : vec3`. */
export interface EmbeddingSyntax extends VariableSyntax {
  links: number[];
}

/** All that one side says of a node. `at` is the mention with its labels, or else the first. */
export interface NodeSyntax {
  name: string;
  at: Token;
  hook: boolean;
  /** `null` stands for `_`. */
  labels?: (number | null)[];
}

/** `a -1- b`, or `a!1` when both ends are one node. */
export interface LinkSyntax {
  from: string;
  to: string;
  link: number;
  at: Token;
}

/** One side of a rule, its nodes in the order of their first mention. */
export interface PatternSyntax {
  nodes: Map<string, NodeSyntax>;
  links: LinkSyntax[];
}

/** `set a.point = …`. */
export interface SetSyntax {
  node: Token;
  embedding: Token;
  value: Expression;
}

/** A rule as written. Without `rewrite`, the right side is the left. */
export interface RuleSyntax {
  name: Token;
  lastLine: number;
  parameters: VariableSyntax[];
  left: PatternSyntax;
  right: PatternSyntax;
  conditions: { at: Token; test: Expression }[];
  lets: { name: Token; value: Expression }[];
  sets: SetSyntax[];
}

/** A whole text. */
export interface FileSyntax {
  dimension: number;
  embeddings: EmbeddingSyntax[];
  rules: RuleSyntax[];
}
