import type { Call } from './call.js';

/** One option of a command. */
export interface Flag {
  /** What the help calls its value, such as `DISTANCE`. A flag without one is a switch. */
  value?: string;
  short?: string;
  /** Whether it may be given more than once. */
  repeats?: boolean;
  help: string;
}

/** A command's options, by long name. */
export type Flags = Readonly<Record<string, Flag>>;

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

/** A mistake in the call itself, rather than in the files that it names. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
