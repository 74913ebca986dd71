import { parseArgs } from 'node:util';
import { type Flag, type Flags, UsageError } from './usage.js';
import { suggestion } from './words.js';

/** A command line, split into its operands and the values given to each flag. */
export interface Arguments {
  operands: string[];
  values: Map<string, string[]>;
}

/** Splits a command line. A value may start with a minus sign, as in `--box -1,-1,-1,1,1,1`. */
export function parseArguments(args: string[], flags: Flags): Arguments {
  const { tokens } = parseArgs({ args, options: optionsOf(flags), strict: false, tokens: true });
  const parsed: Arguments = { operands: [], values: new Map() };
  for (const token of tokens) {
    if (token.kind === 'positional') parsed.operands.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(flags, name)) {
      const known = Object.keys(flags).map((flag) => `--${flag}`);
      throw new UsageError(`There is no option ${rawName}.${suggestion(rawName, known)}`);
    }
    const earlier = parsed.values.get(name) ?? [];
    checkUse(rawName, flags[name], value, earlier.length);
    parsed.values.set(name, [...earlier, value ?? '']);
  }
  return parsed;
}

function optionsOf(flags: Flags) {
  const option = ({ value, short }: Flag) =>
    ({ type: value ? 'string' : 'boolean', ...(short && { short }) }) as const;
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, option(flag)]));
}

function checkUse(name: string, flag: Flag, value: string | undefined, earlierUses: number): void {
  if (!flag.value) {
    if (value !== undefined) throw new UsageError(`${name} takes no value.`);
  } else if (!value || value.startsWith('--')) {
    throw new UsageError(`${name} needs a value: ${name} ${flag.value}.`);
  } else if (earlierUses > 0 && !flag.repeats) {
    throw new UsageError(`${name} may be given only once.`);
  }
}
