import type { Progress } from '../base/options.js';

/** The part of `process.stdout` and `process.stderr` that the command uses. */
export interface Stream {
  write(data: string | Uint8Array): unknown;
  isTTY?: boolean;
  columns?: number;
}

const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** Results go to one stream; warnings, errors and the progress bar to the other. */
export class Terminal {
  private nextDraw: number;
  private barShown = false;

  constructor(
    private readonly stdout: Stream,
    private readonly stderr: Stream,
    private readonly now: () => number = Date.now,
  ) {
    this.nextDraw = now() + QUIET_MS;
  }

  /** Prints lines of the result. */
  print(lines: readonly string[]): void {
    this.write(this.stdout, lines);
  }

  /** Puts a file's bytes on standard output. */
  emit(chunks: Iterable<Uint8Array>): void {
    this.eraseBar();
    for (const chunk of chunks) this.stdout.write(chunk);
  }

  /** Prints lines that are no part of the result. */
  remark(lines: readonly string[]): void {
    this.write(this.stderr, lines);
  }

  /** Draws the bar, on a terminal only, once the work has gone on long enough to need one. */
  showProgress({ phase, done, total }: Progress): void {
    if (!this.stderr.isTTY || this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    const share = total > 0 ? Math.min(done / total, 1) : 0;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const line = `${bar} ${String(Math.floor(100 * share)).padStart(3)}% ${inert(phase)}`;
    this.stderr.write(ERASE_LINE + line.slice(0, (this.stderr.columns || 80) - 1));
    this.barShown = true;
  }

  private eraseBar(): void {
    if (this.barShown) this.stderr.write(ERASE_LINE);
    this.barShown = false;
  }

  private write(stream: Stream, lines: readonly string[]): void {
    this.eraseBar();
    stream.write(lines.map((line) => `${inert(line)}\n`).join(''));
  }
}

/** Names come from users' files: their control characters must not drive the terminal. */
function inert(text: string): string {
  const escaped = (mark: string) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[^\P{Cc}\n\t]/gu, escaped);
}
