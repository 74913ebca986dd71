import type { Command } from '../command.js';

/** A command's line in the help, and its module, which is loaded only when it is called. */
export type Listing = [summary: string, load: () => Promise<{ command: Command }>];

/** Every command, in the order of the help. */
export const COMMANDS: Readonly<Record<string, Listing>> = {};
