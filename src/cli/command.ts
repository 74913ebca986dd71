import type { Call } from './call.js';
import type { Flags } from './usage.js';

export { type Flag, type Flags, UsageError } from './usage.js';

/** What a command has to say: `summary` under `--json`, and `lines` otherwise. */
export interface Report {
  summary: object;
  lines: string[];
  /** Set when the report is that the input is bad: the exit status is then 1. */
  failed?: boolean;
}

/** A verb of the `corefine` command. Each also takes `--json` and `--help`. */
export interface Command {
  /** The forms of a call, without the leading `corefine`. */
  usage: string[];
  /** The paragraph of its help. */
  about: string;
  flags: Flags;
  /** Throws a `UsageError` for a bad call, and a `CorefineError` for bad input. */
  run(call: Call): Report | Promise<Report>;
}
