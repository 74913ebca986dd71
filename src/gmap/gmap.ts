import { CorefineError, describeValue } from '../base/errors.js';
import { ANY, checkOptions, FLAG, type OptionTable } from '../base/options.js';
import { Application } from './apply/application.js';
import { EventWatch, type OrbitEvent } from './apply/events.js';
import { bindParameters, type Params } from './apply/parameters.js';
import type { Attribute } from './map/attribute.js';
import { cellType, checkedLink, checkedType, checkedTypes } from './map/orbit-type.js';
import { Store } from './map/store.js';
import { isOrientable, type Violation, violations } from './map/validity.js';
import {
  isValue,
  mismatch,
  readValue,
  type Value,
  type ValueInput,
  writeValue,
} from './map/values.js';
import { checkedRules, type Rules } from './rules.js';
import type { Scheme } from './scheme/scheme.js';

/** Options of one application. */
export interface ApplyOptions {
  /** The orbit types to report events for. */
  events?: readonly (readonly number[])[];
  /** For debugging a rule: refuse if a `set` gives different values at the darts of one orbit. */
  compareRows?: boolean;
}

/** What an application did. */
export interface Applied {
  events: readonly OrbitEvent[];
}

const APPLY_OPTIONS: OptionTable<ApplyOptions> = { events: ANY, compareRows: FLAG };

const UNWATCHED: Applied = Object.freeze({ events: Object.freeze([]) });

/** A generalized map with embeddings. Its links change only by rules, so it is always valid. */
export class GMap {
  readonly rules: Rules;
  /** @internal */
  readonly store: Store;
  /** @internal */
  readonly application: Application;

  /** An empty map, with the dimension and the embeddings of the rules. */
  constructor(rules: Rules, /** @internal */ store?: Store) {
    this.rules = checkedRules(rules);
    this.store = store ?? new Store(rules.dimension, rules.declarations);
    this.application = new Application(this.store);
  }

  get dimension(): number {
    return this.rules.dimension;
  }

  get dartCount(): number {
    return this.store.count;
  }

  /** Every dart, in ascending order. */
  darts(): number[] {
    return this.store.darts();
  }

  /** Whether a dart is in the map. The number of a deleted dart is not used again. */
  has(dart: number): boolean {
    return Number.isInteger(dart) && this.store.has(dart);
  }

  /** The dart that an i-link leads to: the dart itself, if it is i-free. */
  alpha(i: number, dart: number): number {
    return this.store.alpha(checkedLink(i, this.dimension), this.checked(dart));
  }

  /** The darts that these links reach from a dart, which comes first. */
  orbit(dart: number, links: readonly number[]): number[] {
    return this.store.orbit(this.checked(dart), checkedType(links, this.dimension)).toArray();
  }

  /** The least dart of each orbit of a type. */
  orbits(links: readonly number[]): number[] {
    return this.store.orbits(checkedType(links, this.dimension));
  }

  /** The darts of the i-cell of a dart. */
  cell(i: number, dart: number): number[] {
    return this.store.orbit(this.checked(dart), this.cellType(i)).toArray();
  }

  /** The least dart of each i-cell. */
  cells(i: number): number[] {
    return this.store.orbits(this.cellType(i));
  }

  /** The number of cells of each dimension. */
  cellCounts(): number[] {
    return Array.from({ length: this.dimension + 1 }, (_, i) => this.cells(i).length);
  }

  /** The value of an embedding at a dart. */
  get<T extends Value = number[]>(embedding: string, dart: number): T {
    const attribute = this.attribute(embedding);
    const at = attribute.offsetOf(this.checked(dart));
    return readValue(attribute.embedding.type, attribute.values, at) as T;
  }

  /** Changes the value of an embedding on the whole orbit of a dart. */
  set(embedding: string, dart: number, value: ValueInput): void {
    const attribute = this.attribute(embedding);
    const { type } = attribute.embedding;
    if (!isValue(type, value)) {
      throw new CorefineError('INVALID_VALUE', `Embedding ${embedding} ${mismatch(type, value)}.`);
    }
    writeValue(value, attribute.values, attribute.offsetOf(this.checked(dart)));
    this.store.changes++;
  }

  /** Applies a rule at one dart for each hook. A refusal throws, and changes nothing. */
  apply(
    rule: string,
    hooks: ArrayLike<number> = [],
    params?: Params,
    options?: ApplyOptions,
  ): Applied {
    const types = options?.events && checkedTypes(options.events, this.dimension);
    const reason = this.refusal(rule, hooks, params, options);
    if (reason) throw new CorefineError('RULE_REFUSED', `Rule ${rule} does not apply: ${reason}.`);
    const watches = types?.map((type) => new EventWatch(this.store, this.application.match, type));
    this.application.commit();
    return watches ? { events: watches.flatMap((watch) => watch.finish()) } : UNWATCHED;
  }

  /** Why `apply` would refuse these darts, or undefined if it would not. It changes nothing. */
  refusal(
    rule: string,
    hooks: ArrayLike<number> = [],
    params?: Params,
    options?: ApplyOptions,
  ): string | undefined {
    const scheme = this.rules.scheme(rule);
    this.checkHooks(scheme, hooks);
    if (options) checkOptions(options, APPLY_OPTIONS, true);
    bindParameters(scheme, params);
    return this.application.prepare(scheme, hooks, options?.compareRows);
  }

  /** The conditions of generalized maps that fail: `[]` when all hold. */
  check(): Violation[] {
    return violations(this.store);
  }

  isOrientable(): boolean {
    return isOrientable(this.store);
  }

  /** A copy with the same darts. It may take other rules, if they have the same embeddings. */
  clone(rules: Rules = this.rules): GMap {
    const heading = ({ dimension, embeddings }: Rules) => JSON.stringify([dimension, embeddings]);
    if (heading(checkedRules(rules)) === heading(this.rules))
      return new GMap(rules, this.store.clone());
    throw new CorefineError(
      'INVALID_RULE',
      'These rules have another dimension or other embeddings than the map.',
    );
  }

  /** Frees the room of deleted darts by renumbering, and gives each old number's new one, or -1. */
  compact(): Int32Array {
    return this.store.compact();
  }

  private cellType(i: number): number {
    return cellType(this.dimension, checkedLink(i, this.dimension));
  }

  private checked(dart: number): number {
    if (this.has(dart)) return dart;
    throw new CorefineError('UNKNOWN_DART', `There is no dart ${describeValue(dart)} in the map.`);
  }

  private checkHooks({ name, shape }: Scheme, darts: ArrayLike<number>): void {
    if (darts?.length !== shape.hooks.length) {
      const hooks = shape.hooks.map((node) => shape.names[node]).join(', ');
      const wanted = `Rule ${name} takes an array with a dart for each hook, [${hooks}]`;
      throw new CorefineError('WRONG_HOOKS', `${wanted}, not ${describeValue(darts)}.`);
    }
    for (let k = 0; k < darts.length; k++) this.checked(darts[k]);
  }

  private attribute(name: string): Attribute {
    const { attributes } = this.store;
    for (const attribute of attributes) if (attribute.embedding.name === name) return attribute;
    const known = attributes.map(({ embedding }) => embedding.name).join(', ') || 'none';
    throw new CorefineError(
      'UNKNOWN_EMBEDDING',
      `There is no embedding ${describeValue(name)}. The map has: ${known}.`,
    );
  }
}

/** A caller's map. */
export function checkedMap(map: GMap): GMap {
  if (map instanceof GMap) return map;
  throw new CorefineError('BAD_ARGUMENT', `A GMap is needed, not ${describeValue(map)}.`);
}
