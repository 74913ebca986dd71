// How a command is called: its flags, and the refusal of a bad call.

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

/** A mistake in the call itself, rather than in the files that it names. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
