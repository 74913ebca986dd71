import { createRequire } from 'node:module';
import { CorefineError } from '../base/errors.js';
import { parseArguments } from './arguments.js';
import { Call } from './call.js';
import { type Command, type Report, UsageError } from './command.js';
import { COMMANDS } from './commands/index.js';
import { STANDARD_STREAM } from './files.js';
import { COMMON_FLAGS, commandHelp, generalHelp, usageOf } from './help.js';
import type { Terminal } from './terminal.js';
import { suggestion } from './words.js';

const DONE = 0;
const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Runs one command line and gives its exit status. Only a fault of corefine's own is thrown. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    if (!(error instanceof CorefineError)) throw error;
    terminal.remark([`corefine: ${error.message}`]);
    return BAD_INPUT;
  }
}

async function dispatch(args: string[], terminal: Terminal): Promise<number> {
  const [name, ...rest] = args;
  if (name === 'help' && rest.length > 0) return dispatch([rest[0], '--help'], terminal);
  if (!Object.hasOwn(COMMANDS, name)) return runWithoutCommand(name, terminal);
  const { command } = await COMMANDS[name][1]();
  try {
    const call = new Call(
      name,
      parseArguments(rest, { ...command.flags, ...COMMON_FLAGS }),
      terminal,
    );
    if (!call.has('help')) return announce(call, await call.perform((call) => command.run(call)));
    terminal.print(commandHelp(command));
    return DONE;
  } catch (error) {
    return explain(error, name, command, terminal);
  }
}

function runWithoutCommand(word: string | undefined, terminal: Terminal): number {
  if (word === '--version' || word === '-v') {
    terminal.print([createRequire(import.meta.url)('corefine/package.json').version]);
    return DONE;
  }
  if (word === '--help' || word === '-h' || word === 'help') {
    terminal.print(generalHelp());
    return DONE;
  }
  if (word === undefined) terminal.remark(generalHelp());
  else {
    const mistake = `There is no command "${word}".${suggestion(word, Object.keys(COMMANDS))}`;
    terminal.remark([`corefine: ${mistake}`, '`corefine --help` lists the commands.']);
  }
  return BAD_USAGE;
}

function announce(call: Call, { summary, lines, failed }: Report): number {
  const { terminal, written, warnings } = call;
  const files = written.filter((path) => path !== STANDARD_STREAM);
  const text = call.has('json')
    ? [JSON.stringify({ ...summary, written, warnings })]
    : [...lines, ...files.map((path) => `Wrote ${path}`)];
  // Standard output may hold the result, and then nothing else.
  if (files.length < written.length) terminal.remark(text);
  else terminal.print(text);
  return failed ? BAD_INPUT : DONE;
}

function explain(error: unknown, name: string, command: Command, terminal: Terminal): number {
  if (error instanceof CorefineError) {
    terminal.remark([`corefine: ${withFlags(error.message, command)}`]);
    return BAD_INPUT;
  }
  if (!(error instanceof UsageError)) throw error;
  const hint = `\`corefine ${name} --help\` lists the options.`;
  terminal.remark([`corefine: ${error.message}`, ...usageOf(command), hint]);
  return BAD_USAGE;
}

/** The library speaks of "the weld option", which here is `--weld`. */
function withFlags(sentence: string, { flags }: Command): string {
  return sentence.replace(/\bthe (\w+) option\b/g, (words, name: string) => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return Object.hasOwn(flags, flag) ? `--${flag}` : words;
  });
}
