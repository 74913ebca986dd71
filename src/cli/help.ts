import type { Command, Flag, Flags } from './command.js';
import { COMMANDS } from './commands/index.js';
import { columns } from './words.js';

/** The options of every command. */
export const COMMON_FLAGS: Flags = {
  json: { help: 'print the summary as one JSON object' },
  help: { short: 'h', help: 'show this help' },
};

/** The help of `corefine` itself. */
export function generalHelp(): string[] {
  return [
    'Usage: corefine COMMAND [FILE...] [-o OUT] [OPTION...]',
    '',
    'Exact refinement and booleans for polygons, solids and surfaces.',
    '',
    'Commands:',
    ...columns(Object.entries(COMMANDS).map(([name, [summary]]) => [name, summary])),
    '',
    "The files decide between 2D and 3D, and OUT's extension decides its format.",
    'Without -o, only a summary is printed. A FILE or an OUT of - is standard input or output.',
    '`corefine COMMAND --help` lists its options, and `corefine --version` gives the version.',
  ];
}

/** The forms in which a command is called. */
export function usageOf({ usage }: Command): string[] {
  return usage.map((form, i) => `${i === 0 ? 'Usage:' : '      '} corefine ${form}`);
}

/** The help of one command. */
export function commandHelp(command: Command): string[] {
  const flags = Object.entries({ ...command.flags, ...COMMON_FLAGS });
  const rows = flags.map(([name, flag]) => [spelling(name, flag), flag.help]);
  return [...usageOf(command), '', wrap(command.about), '', 'Options:', ...columns(rows)];
}

function spelling(name: string, { short, value }: Flag): string {
  return `${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`;
}

function wrap(text: string): string {
  return text.replace(/(.{1,80})(?: |$)\n?/gm, '$1\n').trimEnd();
}
