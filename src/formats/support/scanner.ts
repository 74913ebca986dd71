import { describeValue } from '../../base/errors.js';
import { lineAt, type Source } from './source.js';

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?$/i;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

const WORD = 0;
const BLANK = 1;
const LINE_END = 2;
const COMMENT = 3;
const PUNCTUATION = 4;

/** The value of a decimal number, with an exponent as C or Fortran writes it. Otherwise NaN. */
export function parseDecimal(word: string): number {
  if (!DECIMAL.test(word)) return NaN;
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(/d/i, 'e')) : value;
}

/** Reads a text word by word, without splitting it into lines. `#` starts a comment. */
export class Scanner {
  /** The index of the next character. */
  at = 0;
  /** Where the last word started. */
  private start = 0;
  private readonly kinds = new Uint8Array(128).fill(BLANK, 0, 33);

  /** Each character of `punctuation` is a word by itself. */
  constructor(
    readonly source: Source,
    readonly text = source.text(),
    punctuation = '',
    /** For text that is a cell of a table: the line of the file that it is on. */
    private readonly lineOfCell?: () => number,
  ) {
    this.kinds[10] = this.kinds[13] = LINE_END;
    this.kinds[35] = COMMENT;
    for (const mark of punctuation) this.kinds[mark.charCodeAt(0)] = PUNCTUATION;
  }

  /** Moves to the next word of this line, if it has one. */
  moreOnLine(): boolean {
    while (this.kindAt(this.at) === BLANK) this.at++;
    const kind = this.kindAt(this.at);
    return kind === WORD || kind === PUNCTUATION;
  }

  /** Moves to the next word of the text, if it has one. */
  more(): boolean {
    while (!this.moreOnLine()) {
      this.skipLine();
      if (this.at >= this.text.length) return false;
      this.at++;
    }
    return true;
  }

  /** Moves to the end of this line. */
  skipLine(): void {
    while (this.kindAt(this.at) !== LINE_END) this.at++;
  }

  /** The rest of this line, trimmed. */
  restOfLine(): string {
    const from = this.at;
    this.skipLine();
    return this.text.slice(from, this.at).trim();
  }

  /** The next word of this line, or '' at its end. */
  word(): string {
    this.passWord();
    return this.text.slice(this.start, this.at);
  }

  /** The next word on any line, in lower case, or '' at the end of the text. */
  keyword(): string {
    this.more();
    return this.word().toLowerCase();
  }

  /** Passes a keyword, on any line, if it is the next word. */
  accept(keyword: string): boolean {
    this.more();
    this.passWord();
    let same = this.at - this.start === keyword.length;
    for (let i = 0; same && i < keyword.length; i++) {
      same = (this.text.charCodeAt(this.start + i) | 32) === keyword.charCodeAt(i);
    }
    if (!same) this.at = this.start;
    return same;
  }

  /** Passes a keyword that must come next. */
  expect(keyword: string): void {
    if (this.accept(keyword)) return;
    this.passWord();
    this.unexpected(`"${keyword}"`);
  }

  /** The next word of this line, which must be a finite number. */
  number(what = 'a coordinate'): number {
    this.passWord();
    let value = this.shortDecimal();
    if (Number.isNaN(value)) value = parseDecimal(this.text.slice(this.start, this.at));
    return Number.isFinite(value) ? value : this.unexpected(what);
  }

  /** The next word of this line, which must be a whole number, not negative. */
  count(what: string): number {
    const value = this.number(what);
    return Number.isInteger(value) && value >= 0 ? value : this.unexpected(what);
  }

  /** Refuses the word just read. */
  unexpected(wanted: string): never {
    const word = this.text.slice(this.start, this.at);
    if (word === '' && (this.more() || this.lineOfCell))
      this.fail(`ends, where ${wanted} should be`);
    if (word === '') this.source.cutOff(`it ends where ${wanted} should be`);
    const hint = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(word) ? '. Write decimals with a point' : '';
    this.fail(`has ${describeValue(word)}, where ${wanted} should be${hint}`);
  }

  /** Refuses the line of the word just read. The fault continues "line 12 …". */
  fail(fault: string): never {
    const line = this.lineOfCell?.() ?? lineAt(this.text, this.start);
    this.source.fail(`is malformed: line ${line} ${fault}`);
  }

  private passWord(): void {
    this.moreOnLine();
    this.start = this.at;
    if (this.kindAt(this.at) === PUNCTUATION) this.at++;
    else while (this.kindAt(this.at) === WORD) this.at++;
  }

  private kindAt(at: number): number {
    if (at >= this.text.length) return LINE_END;
    const code = this.text.charCodeAt(at);
    if (code < 128) return this.kinds[code];
    return /[\s\u200b]/.test(this.text[at]) ? BLANK : WORD;
  }

  /**
   * The last word's value if it is a plain decimal of at most 15 digits, or else NaN. Its digits
   * and the power of ten are then exact doubles, so their quotient is correctly rounded.
   */
  private shortDecimal(): number {
    const { text, at: end } = this;
    const negative = text.charCodeAt(this.start) === 45;
    let value = 0;
    let digits = 0;
    let point = -1;
    for (let at = this.start + Number(negative); at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === 46 && point < 0) point = digits;
      else if (code >= 48 && code <= 57 && ++digits <= 15) value = value * 10 + (code - 48);
      else return NaN;
    }
    if (digits === 0) return NaN;
    if (point >= 0) value /= POWERS_OF_TEN[digits - point];
    return negative ? -value : value;
  }
}
