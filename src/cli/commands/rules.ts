import type { BoardEntry, RuleInfo } from '../../gmap/kernel.js';
import { checkRules, parseRules } from '../../gmap/kernel.js';
import type { Call } from '../call.js';
import { type Command, type Report, UsageError } from '../command.js';
import { INPUT_FLAGS } from '../inputs.js';
import { ASCII_FLAG, OUTPUT_FLAG } from '../outputs.js';
import { columns, count } from '../words.js';
import { apply } from './rules-apply.js';
import { convert } from './rules-files.js';
import { dispatch, numbersIn, readText } from './rules-shared.js';
import { baseOf, rulesOf } from './rules-source.js';

const EVENTS = ['created', 'deleted', 'split', 'merged', 'modified', 'unchanged'] as const;

const VERDICT_WORDS = { certain: 'yes', confirm: 'maybe', none: '-' };

/** `corefine rules`. */
export const command: Command = {
  usage: [
    'rules list [RULE...]',
    'rules check FILE...',
    'rules events RULE [--orbit I,J]...',
    'rules apply RULE [FILE] [--at X,Y,Z]... [--set NAME=VALUE]... [-o OUT]',
    'rules convert FILE -o OUT',
  ],
  about:
    'list shows the rules, or the text of some. check runs the static checks on rule files. ' +
    'events shows what a rule can do to each type of orbit. apply applies a rule to each cell of ' +
    'a mesh or a map, or to those nearest some points. convert only reads and writes. ' +
    'Maps are .gmap, .moka or .jba files.',
  flags: {
    library: { value: 'NAME', help: 'the built-in rules: surface (the default) or volume' },
    rules: { value: 'FILE', help: 'your rules; with no "dimension" line they add to the library' },
    orbit: { value: 'I,J', repeats: true, help: 'events: only this orbit type; <> for darts' },
    at: {
      value: 'X,Y,Z',
      repeats: true,
      help: 'apply: the cell nearest here; with several hooks, a dart each',
    },
    set: {
      value: 'NAME=VALUE',
      repeats: true,
      help: 'apply: a parameter: a number, X,Y,Z or an expression',
    },
    times: { value: 'N', help: 'apply: do it in N rounds' },
    normalize: { help: 'apply: go on wherever the rule applies, until it applies nowhere' },
    'max-steps': { value: 'N', help: 'apply: the limit of --normalize, by default 100,000' },
    faces: {
      value: 'HOW',
      help: 'apply, convert: keep or merge coplanar faces; by default only triangle meshes are merged',
    },
    inner: { help: 'apply, convert: also write the faces between volumes' },
    ...OUTPUT_FLAG,
    ...ASCII_FLAG,
    ...INPUT_FLAGS,
  },
  run(call) {
    refuseIdleFlags(call);
    return dispatch(call, { list, check, events, apply, convert });
  },
};

/** An option that the action would not read is a mistake. */
function refuseIdleFlags(call: Call): void {
  const [action] = call.operands;
  const flags = Object.keys(command.flags);
  const read = new Map([
    ['list', ['library', 'rules']],
    ['check', ['library']],
    ['events', ['library', 'rules', 'orbit']],
    ['apply', flags.filter((flag) => flag !== 'orbit')],
    [
      'convert',
      flags.filter(
        (flag) => !['orbit', 'at', 'set', 'times', 'normalize', 'max-steps'].includes(flag),
      ),
    ],
  ]).get(action);
  const idle = read && flags.find((flag) => call.has(flag) && !read.includes(flag));
  if (idle) throw new UsageError(`rules ${action} takes no --${idle}.`);
}

function list(call: Call): Report {
  const rules = rulesOf(call);
  const named = call.operands.length > 0;
  const infos = (named ? call.operands : rules.names).map((name) => rules.describe(name));
  const row = ({ name, hooks, parameters }: RuleInfo) => [
    name,
    hooks.map(({ orbit }) => `<${orbit}>`).join(' '),
    parameters.map((parameter) => `${parameter.name}: ${parameter.type}`).join(', '),
  ];
  const lines = named
    ? infos.flatMap(({ about, text }) => (about ? [`# ${about}`, text] : [text]))
    : columns([['rule', 'hooks', 'parameters'], ...infos.map(row)]);
  return { summary: { rules: infos }, lines };
}

function check(call: Call): Report {
  const files = call.expect(1).map((path) => {
    const text = readText(path);
    const base = baseOf(call, text);
    const errors = checkRules(text, base);
    if (errors.length > 0) return { path, rules: [], errors };
    const all = base?.extend(text) ?? parseRules(text);
    const isOwn = (name: string) => !base?.has(name) || base.scheme(name) !== all.scheme(name);
    return { path, rules: all.names.filter(isOwn), errors };
  });
  const lines = files.flatMap(({ path, rules, errors }) =>
    errors.length > 0
      ? errors.map(({ message }) => `${path}: ${message}`)
      : [`${path}: ${count(rules.length, 'rule')}, and none can break a map`],
  );
  const errors = files.flatMap(({ path, errors }) =>
    errors.map(({ line, column, criterion, rule, node, reason }) => ({
      path,
      line,
      column,
      criterion,
      rule,
      node,
      reason,
    })),
  );
  return {
    summary: { rules: files.flatMap(({ rules }) => rules), errors },
    lines,
    failed: errors.length > 0,
  };
}

function events(call: Call): Report {
  const [name] = call.expect(1, 1, 'rule');
  const orbits = call.has('orbit') ? call.texts('orbit').map(orbitOf) : undefined;
  const board = rulesOf(call).bulletinBoard(name, orbits);
  const row = (entry: BoardEntry) => [
    `<${entry.orbit}>`,
    entry.nodes.join(' '),
    entry.source ? `<${entry.source}>` : '-',
    ...EVENTS.map((event) => VERDICT_WORDS[entry[event]]),
  ];
  return {
    summary: { rule: name, board },
    lines: columns([['orbit', 'nodes', 'from', ...EVENTS], ...board.map(row)]),
  };
}

function orbitOf(text: string): number[] {
  const links = text === '<>' ? [] : numbersIn(text.replace(/^<(.*)>$/, '$1'));
  if (links) return links;
  throw new UsageError(`--orbit needs links with commas between, such as 0,1, not "${text}".`);
}
