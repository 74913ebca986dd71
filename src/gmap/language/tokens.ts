import { type Place, RuleError } from './error.js';

/** One word, number or mark of the text. */
export interface Token extends Place {
  kind: 'name' | 'keyword' | 'number' | 'mark' | 'text' | 'end';
  text: string;
}

const KEYWORDS = new Set(
  `dimension embedding rule match rewrite nothing when let set hook
   if then else or and not true false for in where`.split(/\s+/),
);

const TOKEN =
  /(\p{L}[\p{L}\d_]*)|(\d+(?:\.\d+)?)|([=!<>]=|[-+*/<>=!@.,:_()[\]])|("(?:[^"\\]|\\.)*")|#.*|\S/gu;

/** Whether a word can be a name. */
export function isName(word: string): boolean {
  return /^\p{L}[\p{L}\d_]*$/u.test(word) && !KEYWORDS.has(word);
}

/** Whether a text starts with its dimension, rather than being more rules for another file. */
export function isWholeFile(text: string): boolean {
  return /^\s*(dimension|embedding)\b/.test(text.replace(/#.*/g, ''));
}

/** The lines of a text, whichever line ends it uses. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\n\r]/);
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const lines = linesOf(text);
  for (const [row, source] of lines.entries()) {
    for (const { 0: word, 1: name, 2: number, 3: mark, 4: quoted, index } of source.matchAll(
      TOKEN,
    )) {
      if (word.startsWith('#')) continue;
      const at = { line: row + 1, column: index + 1, source };
      if (word === '"') throw new RuleError('syntax', at, 'This text has no closing quote.');
      if (!name && !number && !mark && !quoted) {
        throw new RuleError('syntax', at, `${JSON.stringify(word)} is no part of the language.`);
      }
      const wordKind = KEYWORDS.has(word) ? 'keyword' : 'name';
      const kind = number ? 'number' : mark ? 'mark' : quoted ? 'text' : wordKind;
      tokens.push({ ...at, kind, text: word });
    }
  }
  const last = tokens.at(-1) ?? { line: 1, column: 1, source: lines[0], text: '' };
  return [...tokens, { ...last, column: last.column + last.text.length, kind: 'end', text: '' }];
}

/** A cursor over the tokens of a text, with the declarations that steer the grammar. */
export class Tokens {
  dimension = 0;
  /** An embedding's name always opens a collect, which is what tells `point<0>` from `x < 0`. */
  readonly embeddings = new Set<string>();
  /** The rule being read. */
  rule: string | undefined;
  private readonly tokens: Token[];
  private index = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
  }

  get next(): Token {
    const token = this.tokens[this.index];
    token.rule = this.rule;
    return token;
  }

  get previous(): Token {
    return this.tokens[this.index - 1];
  }

  take(): Token {
    const token = this.next;
    this.index++;
    return token;
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: string[]): Token | undefined {
    return texts.includes(this.next.text) ? this.take() : undefined;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.unexpected(`"${text}"`);
  }

  name(what: string): Token {
    return this.next.kind === 'name' ? this.take() : this.unexpected(what);
  }

  integer(what: string): number {
    return /^\d+$/.test(this.next.text) ? Number(this.take().text) : this.unexpected(what);
  }

  /** The number of a link, which must not exceed the dimension. */
  link(): number {
    const link = this.integer('the number of a link');
    if (link <= this.dimension) return link;
    return this.fail(this.previous, `There is no ${link}-link in dimension ${this.dimension}.`);
  }

  /** Items with commas between them, up to and including the closing mark. */
  listUntil<T>(close: string, item: () => T): T[] {
    if (this.accept(close)) return [];
    const items = [item()];
    while (this.accept(',')) items.push(item());
    if (!this.accept(close)) this.unexpected(`"," or "${close}"`);
    return items;
  }

  /** `<0,1>`. */
  orbit(): number[] {
    this.expect('<');
    return this.listUntil('>', () => this.link());
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.next;
    const word = kind === 'keyword' ? `the reserved word "${text}"` : `"${text}"`;
    return this.fail(this.next, `Expected ${wanted}, not ${kind === 'end' ? 'the end' : word}.`);
  }

  fail(at: Place, reason: string, node?: string): never {
    throw new RuleError('syntax', at, reason, node);
  }
}
