import { CorefineError, describeValue } from '../base/errors.js';
import { CRITERIA, RuleError } from './language/error.js';
import { parseFile, parseSequel } from './language/parse.js';
import type { EmbeddingSyntax, RuleSyntax, ValueType } from './language/syntax.js';
import { linesOf } from './language/tokens.js';
import type { Embedding } from './map/attribute.js';
import { checkedTypes, componentType, linksOf, typeOf } from './map/orbit-type.js';
import { readValue, type Value } from './map/values.js';
import { type BoardEntry, boardEntries } from './scheme/board.js';
import { describeScheme, type RuleInfo } from './scheme/describe.js';
import { initialValue, Scheme } from './scheme/scheme.js';

/** An embedding as plain data. */
export interface EmbeddingInfo {
  name: string;
  orbit: number[];
  type: ValueType;
  default?: Value;
}

/** Each rule, with the lines of the text that it came from. */
type Entries = ReadonlyMap<string, { scheme: Scheme; lines: string[]; isReplaceable?: boolean }>;

/** Above this dimension there are too many orbit types to list them all. */
const MAX_BOARD_DIMENSION = 12;

const NO_RULES = 'A map read with embeddings of its own has none: give readMap the rules to use.';

/** A dimension, its embeddings, and rules that have passed every static check. It never changes. */
export class Rules {
  readonly dimension: number;
  /** @internal */
  readonly declarations: readonly Embedding[];
  private readonly entries: Entries;

  /** @internal */
  constructor(dimension: number, declarations: readonly Embedding[], entries: Entries = new Map()) {
    this.dimension = dimension;
    this.declarations = declarations;
    this.entries = entries;
  }

  /** The names of the rules, in the order of the text. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  get embeddings(): EmbeddingInfo[] {
    return this.declarations.map(({ name, orbit, type, initial }) => ({
      name,
      orbit: linksOf(orbit),
      type,
      ...(initial && { default: readValue(type, initial, 0) }),
    }));
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** A rule's parameters, hooks and two graphs. */
  describe(name: string): RuleInfo {
    const { scheme, lines } = this.entry(name);
    return describeScheme(scheme, lines);
  }

  /** The static verdicts of a rule, for the given orbit types or else for all. */
  bulletinBoard(name: string, orbits?: readonly (readonly number[])[]): BoardEntry[] {
    const scheme = this.scheme(name);
    const types = orbits ? checkedTypes(orbits, this.dimension) : this.allTypes();
    return types.flatMap((type) => boardEntries(scheme.shape, scheme.analysis(type)));
  }

  /** These rules and more. The text has rules only: no `dimension`, and no `embedding`. */
  extend(text: string): Rules {
    return orThrow(load(text, this));
  }

  /** @internal The names that an extension may not declare again. */
  get reservedNames(): string[] {
    return this.names.filter((name) => !this.entry(name).isReplaceable);
  }

  /** @internal The same rules, of which an extension may replace those named. */
  withReplaceable(names: readonly string[]): Rules {
    const entries = new Map(this.entries);
    for (const name of names) entries.set(name, { ...this.entry(name), isReplaceable: true });
    return new Rules(this.dimension, this.declarations, entries);
  }

  /** @internal */
  scheme(name: string): Scheme {
    return this.entry(name).scheme;
  }

  /** @internal These rules and the sound ones among more, with an error for each of the others. */
  including(rules: RuleSyntax[], text: string): Loaded {
    const lines = linesOf(text);
    const entries = new Map(this.entries);
    const errors = rules.flatMap((rule) =>
      errorsOf(() => {
        const scheme = new Scheme(rule, this.dimension, this.declarations);
        entries.set(scheme.name, { scheme, lines });
      }),
    );
    return { rules: new Rules(this.dimension, this.declarations, entries), errors };
  }

  private entry(name: string) {
    const entry = this.entries.get(name);
    if (entry) return entry;
    const known = this.entries.size > 0 ? `There are: ${this.names.join(', ')}.` : NO_RULES;
    throw new CorefineError('UNKNOWN_RULE', `There is no rule ${describeValue(name)}. ${known}`);
  }

  private allTypes(): number[] {
    if (this.dimension > MAX_BOARD_DIMENSION) {
      const excess = `Dimension ${this.dimension} has too many orbit types to list`;
      throw new CorefineError('INVALID_ORBIT', `${excess}. Name those that you need.`);
    }
    const types = Array.from({ length: componentType(this.dimension) + 1 }, (_, type) => type);
    return types.sort((a, b) => linksOf(a).length - linksOf(b).length || a - b);
  }
}

interface Loaded {
  rules: Rules;
  errors: RuleError[];
}

/** Reads and checks a rule file. Throws a `RuleError` for the first criterion that is broken. */
export function parseRules(text: string): Rules {
  return orThrow(load(text));
}

/**
 * Built-in rules. Programs may have rules of their own under the names that the first release left
 * free, so those give way to an extension.
 */
export function parseLibrary(text: string, replaceable: readonly string[]): Rules {
  return parseRules(text).withReplaceable(replaceable);
}

/**
 * All that is wrong with a rule file, or with an extension of `base`: the first error of each rule,
 * or the one that stops the text from being read.
 */
export function checkRules(text: string, base?: Rules): RuleError[] {
  const found: RuleError[] = [];
  return [...errorsOf(() => found.push(...load(text, base).errors)), ...found];
}

/** A caller's rules. */
export function checkedRules(rules: Rules): Rules {
  if (rules instanceof Rules) return rules;
  const wanted = 'The rules must be surfaceRules, volumeRules or the result of parseRules';
  throw new CorefineError('INVALID_RULE', `${wanted}, not ${describeValue(rules)}.`);
}

function load(text: string, base?: Rules): Loaded {
  if (typeof text !== 'string') {
    throw new CorefineError('INVALID_RULE', `Rules are text, not ${describeValue(text)}.`);
  }
  if (base) {
    const embeddings = checkedRules(base).declarations.map(({ name }) => name);
    return base.including(parseSequel(text, base.dimension, embeddings, base.reservedNames), text);
  }
  const { dimension, embeddings, rules } = parseFile(text);
  return new Rules(dimension, embeddings.map(embeddingOf)).including(rules, text);
}

function embeddingOf(syntax: EmbeddingSyntax): Embedding {
  const { name, links, type } = syntax;
  return { name: name.text, orbit: typeOf(links), type, initial: initialValue(syntax) };
}

function orThrow({ rules, errors }: Loaded): Rules {
  const rank = (error: RuleError) => CRITERIA.indexOf(error.criterion);
  if (errors.length > 0) throw errors.sort((a, b) => rank(a) - rank(b))[0];
  return rules;
}

function errorsOf(work: () => void): RuleError[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof RuleError) return [error];
    throw error;
  }
}
