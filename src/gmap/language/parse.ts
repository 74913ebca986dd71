import { parseExpression } from './parse-expression.js';
import type {
  EmbeddingSyntax,
  Expression,
  FileSyntax,
  PatternSyntax,
  RuleSyntax,
  ValueType,
  VariableSyntax,
} from './syntax.js';
import { VALUE_TYPES } from './syntax.js';
import { type Token, Tokens } from './tokens.js';

/** An orbit type is a bit mask of its links, and must fit a small integer. */
export const MAX_DIMENSION = 30;

/** Reads a whole file, and checks the `syntax` criterion. */
export function parseFile(text: string): FileSyntax {
  const tokens = new Tokens(text);
  tokens.expect('dimension');
  const dimension = tokens.integer('a whole number');
  if (dimension < 1 || dimension > MAX_DIMENSION) {
    tokens.fail(tokens.previous, `The dimension must be from 1 to ${MAX_DIMENSION}.`);
  }
  tokens.dimension = dimension;
  const embeddings: EmbeddingSyntax[] = [];
  while (tokens.accept('embedding')) embeddings.push(parseEmbedding(tokens));
  return { dimension, embeddings, rules: parseRuleList(tokens, []) };
}

/** Reads rules that have no heading, as a continuation of a file. */
export function parseSequel(
  text: string,
  dimension: number,
  embeddings: string[],
  ruleNames: string[],
): RuleSyntax[] {
  const tokens = new Tokens(text);
  tokens.dimension = dimension;
  for (const name of embeddings) tokens.embeddings.add(name);
  return parseRuleList(tokens, ruleNames);
}

/** Reads a text that is one expression. */
export function parseFormula(text: string): Expression {
  const tokens = new Tokens(text);
  const expression = parseExpression(tokens);
  return tokens.next.kind === 'end' ? expression : tokens.unexpected('an operator');
}

function parseEmbedding(tokens: Tokens): EmbeddingSyntax {
  const name = tokens.name('the name of an embedding');
  declare(tokens, tokens.embeddings, name);
  return { links: tokens.orbit(), ...parseVariable(tokens, name) };
}

function parseVariable(tokens: Tokens, name: Token): VariableSyntax {
  tokens.expect(':');
  const type =
    tokens.accept(...VALUE_TYPES) ?? tokens.unexpected('a type: number, bool, vec3, color or text');
  const initial = tokens.accept('=') && parseExpression(tokens);
  return { name, type: type.text as ValueType, initial };
}

function declare(tokens: Tokens, declared: Set<string>, name: Token): void {
  if (declared.has(name.text)) tokens.fail(name, `The name ${name.text} is declared twice.`);
  declared.add(name.text);
}

function parseRuleList(tokens: Tokens, taken: string[]): RuleSyntax[] {
  const names = new Set(taken);
  const rules: RuleSyntax[] = [];
  while (tokens.accept('rule')) {
    tokens.rule = undefined;
    const name = tokens.name('the name of a rule');
    tokens.rule = name.rule = name.text;
    declare(tokens, names, name);
    const rule = parseRule(tokens, name);
    checkNames(tokens, rule);
    checkLabelCounts(tokens, rule);
    rules.push(rule);
  }
  if (tokens.next.kind === 'end') return rules;
  return tokens.unexpected(rules.length > 0 ? '"when", "let", "set" or "rule"' : '"rule"');
}

function parseRule(tokens: Tokens, name: Token): RuleSyntax {
  const parameter = () => parseVariable(tokens, tokens.name('the name of a parameter'));
  const parameters = tokens.accept('(') ? tokens.listUntil(')', parameter) : [];
  if (!['match', 'rewrite'].includes(tokens.next.text)) tokens.unexpected('"match" or "rewrite"');
  const left = tokens.accept('match') ? parsePattern(tokens, true) : emptyPattern();
  let right = left;
  if (tokens.accept('rewrite')) {
    right = tokens.accept('nothing') ? emptyPattern() : parsePattern(tokens, false);
  }
  const clauses = parseClauses(tokens);
  return { name, parameters, left, right, ...clauses, lastLine: tokens.previous.line };
}

function parseClauses(tokens: Tokens): Pick<RuleSyntax, 'conditions' | 'lets' | 'sets'> {
  const clauses: ReturnType<typeof parseClauses> = { conditions: [], lets: [], sets: [] };
  const assigned = () => tokens.expect('=') && parseExpression(tokens);
  for (;;) {
    if (tokens.accept('when')) {
      clauses.conditions.push({ at: tokens.previous, test: parseExpression(tokens) });
    } else if (tokens.accept('let')) {
      clauses.lets.push({ name: tokens.name('a name'), value: assigned() });
    } else if (tokens.accept('set')) {
      const node = tokens.name('the name of a node');
      tokens.expect('.');
      const embedding = tokens.name('the name of an embedding');
      clauses.sets.push({ node, embedding, value: assigned() });
    } else return clauses;
  }
}

function emptyPattern(): PatternSyntax {
  return { nodes: new Map(), links: [] };
}

function parsePattern(tokens: Tokens, isLeft: boolean): PatternSyntax {
  const pattern = emptyPattern();
  do {
    let from = parseNode(tokens, pattern, isLeft);
    for (let at = tokens.accept('-'); at; at = tokens.accept('-')) {
      const link = tokens.link();
      tokens.expect('-');
      const to = parseNode(tokens, pattern, isLeft);
      pattern.links.push({ from, to, link, at });
      from = to;
    }
  } while (tokens.accept(','));
  return pattern;
}

function parseNode(tokens: Tokens, pattern: PatternSyntax, isLeft: boolean): string {
  const hook = tokens.accept('hook');
  const at = tokens.name('the name of a node');
  const name = at.text;
  if (hook && !isLeft) tokens.fail(hook, 'A hook belongs in match, not in rewrite.', name);
  const node = pattern.nodes.get(name) ?? { name, at, hook: false };
  pattern.nodes.set(name, node);
  node.hook ||= Boolean(hook);
  if (tokens.accept('<')) {
    if (node.labels) tokens.fail(at, 'A node takes labels only once on each side.', name);
    node.labels = tokens.listUntil('>', () => (tokens.accept('_') ? null : tokens.link()));
    node.at = at;
  }
  for (let mark = tokens.accept('!'); mark; mark = tokens.accept('!')) {
    pattern.links.push({ from: name, to: name, link: tokens.link(), at: mark });
  }
  return name;
}

function checkNames(tokens: Tokens, { parameters, left, right, lets }: RuleSyntax): void {
  const nodes = [...new Map([...right.nodes, ...left.nodes]).values()];
  const declared = new Set(tokens.embeddings);
  for (const { name } of parameters) declare(tokens, declared, name);
  for (const { at } of nodes) declare(tokens, declared, at);
  for (const { name } of lets) declare(tokens, declared, name);
}

function checkLabelCounts(tokens: Tokens, { left, right }: RuleSyntax): void {
  const [first, ...others] = [...left.nodes.values(), ...right.nodes.values()].filter(
    (node) => node.labels,
  );
  const odd = others.find((node) => node.labels?.length !== first.labels?.length);
  if (!odd) return;
  const counts = `${odd.name} has ${odd.labels?.length}, and ${first.name} has ${first.labels?.length}`;
  tokens.fail(odd.at, `All nodes need the same number of labels: ${counts}.`, odd.name);
}
