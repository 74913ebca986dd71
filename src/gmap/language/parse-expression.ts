import type { Expression } from './syntax.js';
import type { Tokens } from './tokens.js';

/** Operators, loosest first. */
const LEVELS = [
  { infix: ['or'] },
  { infix: ['and'] },
  { prefix: 'not' },
  { infix: ['==', '!=', '<', '<=', '>', '>='] },
  { infix: ['+', '-'] },
  { infix: ['*', '/'] },
  { prefix: '-' },
];

/** Parsing and evaluation recurse over an expression, so its depth is bounded. */
const MAX_DEPTH = 200;

/** Reads one expression. */
export function parseExpression(tokens: Tokens, depth = 0): Expression {
  const at = tokens.accept('if');
  if (!at) return parseLevel(tokens, 0, depth);
  const inner = deeper(tokens, depth);
  const condition = parseExpression(tokens, inner);
  tokens.expect('then');
  const yes = parseExpression(tokens, inner);
  tokens.expect('else');
  return { kind: 'if', at, condition, yes, no: parseExpression(tokens, inner) };
}

function deeper(tokens: Tokens, depth: number): number {
  if (depth < MAX_DEPTH) return depth + 1;
  return tokens.fail(tokens.next, `This is over ${MAX_DEPTH} operations deep. Split it with let.`);
}

function parseLevel(tokens: Tokens, level: number, depth: number): Expression {
  if (level === LEVELS.length) return parsePostfix(tokens, depth);
  const { prefix, infix = [] } = LEVELS[level];
  const sign = prefix && tokens.accept(prefix);
  if (sign) {
    return { kind: 'call', at: sign, operands: [parseLevel(tokens, level, deeper(tokens, depth))] };
  }
  let left = parseLevel(tokens, level + 1, depth);
  for (let at = tokens.accept(...infix); at; at = tokens.accept(...infix)) {
    depth = deeper(tokens, depth);
    left = { kind: 'call', at, operands: [left, parseLevel(tokens, level + 1, depth)] };
  }
  return left;
}

function parsePostfix(tokens: Tokens, depth: number): Expression {
  let dart = parsePrimary(tokens, depth);
  for (let at = tokens.accept('@', '.'); at; at = tokens.accept('@', '.')) {
    depth = deeper(tokens, depth);
    if (at.text === '@') dart = { kind: 'neighbour', at, dart, link: tokens.link() };
    else dart = { kind: 'value', at: tokens.name('the name of an embedding or a component'), dart };
  }
  return dart;
}

function parsePrimary(tokens: Tokens, depth: number): Expression {
  const at = tokens.next;
  const inner = () => parseExpression(tokens, deeper(tokens, depth));
  if (at.kind === 'number') {
    const value = Number(tokens.take().text);
    if (value === Infinity) tokens.fail(at, 'This number is too large.');
    return { kind: 'literal', at, type: 'number', value };
  }
  if (tokens.accept('true', 'false')) {
    return { kind: 'literal', at, type: 'bool', value: Number(at.text === 'true') };
  }
  if (at.kind === 'text') return { kind: 'text', at, value: parseText(tokens) };
  if (at.text === '(') return parenthesized(tokens, inner);
  if (tokens.accept('[')) return parseList(tokens, inner);
  if (at.text === '<' || tokens.embeddings.has(at.text)) {
    const embedding = at.kind === 'name' ? tokens.take().text : undefined;
    const links = tokens.orbit();
    return { kind: 'orbit', at, embedding, links, dart: parenthesized(tokens, inner) };
  }
  tokens.name('an expression');
  if (!tokens.accept('(')) return { kind: 'name', at };
  return { kind: 'call', at, operands: tokens.listUntil(')', inner) };
}

/** A text in double quotes, with the escapes of JSON. */
function parseText(tokens: Tokens): string {
  try {
    return JSON.parse(tokens.take().text);
  } catch {
    return tokens.fail(
      tokens.previous,
      'A text takes the escapes of JSON, such as \\" \\\\ and \\t.',
    );
  }
}

function parenthesized(tokens: Tokens, inner: () => Expression): Expression {
  tokens.expect('(');
  const expression = inner();
  tokens.expect(')');
  return expression;
}

function parseList(tokens: Tokens, inner: () => Expression): Expression {
  const at = tokens.previous;
  const item = inner();
  tokens.expect('for');
  const variable = tokens.name('the name of a variable');
  if (tokens.embeddings.has(variable.text)) {
    tokens.fail(variable, `${variable.text} is already the name of an embedding.`);
  }
  tokens.expect('in');
  const source = inner();
  const filter = tokens.accept('where') && inner();
  tokens.expect(']');
  return { kind: 'list', at, item, variable: variable.text, source, filter };
}
