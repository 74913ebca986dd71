import type { Progress } from '../base/options.js';
import { withPackages } from '../formats/index.js';
import type { Arguments } from './arguments.js';
import { changeFiles, type FileChange } from './drafts.js';
import { STANDARD_STREAM } from './files.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage.js';
import { count, either } from './words.js';

/** One run of a command: what it was given, and its ways of answering. */
export class Call {
  /** The arguments that are not options. */
  readonly operands: string[];
  readonly warnings: string[] = [];
  /** The files written so far. */
  readonly written: string[] = [];
  private readonly values: Map<string, string[]>;
  private makers: (() => FileChange[])[] = [];

  constructor(
    /** The verb, such as `union`. */
    readonly name: string,
    { operands, values }: Arguments,
    readonly terminal: Terminal,
  ) {
    this.operands = operands;
    this.values = values;
  }

  /** The operands, which must number from `least` to `most`. */
  expect(least: number, most = Infinity, noun = 'file'): string[] {
    const given = this.operands.length;
    if (given >= least && given <= most) return this.operands;
    const bound = least === most ? '' : given < least ? 'at least ' : 'at most ';
    const needed = count(given < least ? least : most, noun);
    throw new UsageError(`${this.name} takes ${bound}${needed}, and was given ${given}.`);
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  text(flag: string): string | undefined {
    return this.values.get(flag)?.[0];
  }

  /** Every value of a flag that repeats. */
  texts(flag: string): string[] {
    return this.values.get(flag) ?? [];
  }

  number(flag: string, least = -Infinity): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    const value = parseNumber(text);
    if (value >= least) return value;
    const bound = least > -Infinity ? ` of at least ${least}` : '';
    throw new UsageError(`--${flag} needs a number${bound}, not "${text}".`);
  }

  /** The value of a flag that is `length` numbers with commas between. */
  numbers(flag: string, length: number): number[] | undefined {
    const text = this.text(flag);
    const values = text?.split(',').map(parseNumber);
    if (!values || (values.length === length && !values.some(Number.isNaN))) return values;
    throw new UsageError(`--${flag} needs ${length} numbers with commas between, not "${text}".`);
  }

  choice<T extends string>(flag: string, choices: readonly T[]): T | undefined {
    const text = this.text(flag);
    if (text === undefined || choices.includes(text as T)) return text as T | undefined;
    throw new UsageError(`--${flag} must be ${either(choices)}, not "${text}".`);
  }

  /** Says something on stderr, and under `warnings` in the `--json` summary. */
  warn(sentence: string): void {
    if (this.warnings.includes(sentence)) return;
    this.warnings.push(sentence);
    this.terminal.remark([`warning: ${sentence}`]);
  }

  /** Has a file written, whole or not at all, once the command has run. The report then mentions it. */
  write(path: string, content: string | Uint8Array): void {
    this.writeLater(() => [
      { path, chunks: [typeof content === 'string' ? Buffer.from(content) : content] },
    ]);
  }

  /** The same, for files that are made only then. Making them may load a package. */
  writeLater(make: () => FileChange[]): void {
    this.makers.push(make);
  }

  /** Runs a command, again if it turns out to need a package, and then writes its files. */
  async perform<T>(command: (call: Call) => T | Promise<T>): Promise<T> {
    const result = await withPackages(() => {
      this.makers = [];
      return command(this);
    });
    const changes: FileChange[] = [];
    for (const make of this.makers) changes.push(...(await withPackages(make)));
    const files = changes.filter(({ path }) => path !== STANDARD_STREAM);
    if (files.length > 0) await changeFiles(files);
    for (const { path, chunks } of changes) {
      if (chunks && path === STANDARD_STREAM) this.terminal.emit(chunks);
      if (chunks) this.written.push(path);
    }
    return result;
  }

  /** The library's option of the same name. */
  readonly onWarning = (sentence: string): void => this.warn(sentence);

  /** The library's option of the same name. */
  readonly onProgress = (progress: Progress): void => this.terminal.showProgress(progress);
}

/** A finite decimal number, or NaN. */
function parseNumber(text: string): number {
  const value = /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
