import { CorefineError, describeValue } from '../../base/errors.js';
import { linesOf } from '../language/tokens.js';
import { badFile } from './data.js';

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** A cursor over the lines of a text file, whose refusals name the line. */
export class Lines {
  private readonly lines: string[];
  private taken = 0;

  constructor(text: string) {
    this.lines = linesOf(text);
  }

  /** Skips blank lines, and says whether any other is left. */
  hasMore(): boolean {
    while (this.lines[this.taken]?.trim() === '') this.taken++;
    return this.taken < this.lines.length;
  }

  /** The next line as it stands, even if blank. */
  raw(what: string): string {
    if (this.taken < this.lines.length) return this.lines[this.taken++];
    throw new CorefineError('TRUNCATED_FILE', `The file ends before ${what}. Save it again.`);
  }

  /** The words of the next line that has any. */
  words(what: string): string[] {
    this.hasMore();
    return this.raw(what).trim().split(/\s+/);
  }

  /** The next line as numbers: as many as one of `counts`, if it has any. */
  numbers(what: string, ...counts: number[]): number[] {
    const numbers = this.words(what).map((word) => (DECIMAL.test(word) ? Number(word) : NaN));
    const fits = counts.length === 0 || counts.includes(numbers.length);
    return fits && numbers.every(Number.isFinite) ? numbers : this.unexpected(what);
  }

  /** The groups of a pattern that the next line must match, with single spaces between its words. */
  match(pattern: RegExp, what: string): string[] {
    return pattern.exec(this.words(what).join(' '))?.slice(1) ?? this.unexpected(what);
  }

  /** Refuses the line that was last taken. */
  unexpected(what: string): never {
    const line = describeValue(this.lines[this.taken - 1].trim());
    throw badFile(`Line ${this.taken} should be ${what}, and is ${line}.`);
  }
}
