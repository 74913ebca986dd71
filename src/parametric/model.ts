import { CorefineError, describeValue } from '../base/errors.js';
import { ANY, checkOptions, type OptionTable } from '../base/options.js';
import type { Tolerance } from '../base/tolerance.js';
import type { GMap, Rules } from '../gmap/kernel.js';
import { isWholeFile } from '../gmap/kernel.js';
import type { Operation } from '../labels/operations.js';
import type { MeshInput } from '../mesh/index.js';
import { BooleanCache } from './booleans/cache.js';
import { checkHistory } from './check.js';
import { bodyIn, Evaluation, mapIn, spellId, usualBody } from './evaluation.js';
import { pointOrNaN } from './features/point-names.js';
import { readSketch, type SketchInput } from './file/features.js';
import { asFormulas, asKey, asObject } from './file/fields.js';
import { readHeading, readHistory, readStep } from './file/read.js';
import { historyToJson, layOut } from './file/write.js';
import { Formulas } from './formulas.js';
import {
  type FeatureName,
  type Formula,
  greatestKey,
  type History,
  invalid,
  type Library,
  labelsOf,
  type Name,
  type SketchPoint,
  type Step,
} from './history.js';
import { IdTrie } from './naming/id-trie.js';
import { schemeOf } from './naming/order.js';
import { afterDeletion, afterReplacement, forgetting } from './naming/replacement.js';
import type { Outcome } from './naming/resolver.js';
import { cellNear } from './picking.js';
import { Recorder } from './recorder.js';
import { Replayer } from './replay.js';

/** What a new model starts with. */
export interface ModelOptions {
  /** The built-in rules to use. It is `'volume'` unless `rules` is a whole rule file. */
  library?: Library;
  /** More rules for the library; or, with no library, a whole rule file. */
  rules?: string;
  parameters?: Record<string, Formula>;
}

/** A dart of the step's body. With `orbit`, the name is that of another orbit than the hook's. */
export type Pick = number | { dart: number; orbit?: readonly number[] };

/** A step to record. */
export type StepInput = { body?: string; note?: string } & (
  | { rule: string; on?: readonly Pick[]; params?: Record<string, Formula> }
  | { boolean: Operation; with: readonly string[]; tolerance?: Tolerance }
  | {
      feature: FeatureName;
      params?: Record<string, Formula>;
      on?: readonly Pick[];
      sketch?: SketchInput;
      mesh?: MeshInput;
      tolerance?: Tolerance;
    }
);

/** New values for fields of a step. A parameter or a tolerance that is undefined takes its default. */
export interface StepChanges {
  params?: Record<string, Formula | undefined>;
  note?: string;
  boolean?: Operation;
  with?: readonly string[];
  tolerance?: Tolerance;
  sketch?: SketchInput;
  mesh?: MeshInput;
}

const STEP_CHANGES = ['params', 'note', 'boolean', 'with', 'tolerance', 'sketch', 'mesh'];

/** Options of `evaluate`. */
export interface EvaluateOptions {
  /** Other values for parameters, this once. */
  set?: Record<string, Formula>;
  /** Replays only this many steps. */
  upTo?: number;
}

const EVALUATE_OPTIONS: OptionTable<EvaluateOptions> = { set: ANY, upTo: ANY };

/** The edits that can be taken back. */
const MAX_UNDO = 1000;

/** A construction that can be edited and replayed. An edit that throws changes nothing. */
export class Model {
  private history: History;
  private readonly past: History[] = [];
  private future: History[] = [];
  /** No key is given out twice, or an old name could mistake a new step for one that it knew. */
  private lastKey = 0;
  /** What replays share, since edits leave most of it as it was. */
  private readonly booleans = new BooleanCache();
  private trie = new IdTrie();
  private wholeReplayer: Replayer | undefined;
  private recorder: Recorder | undefined;

  constructor(options: ModelOptions = {}) {
    const { library, rules } = asObject(options, 'The options', ['library', 'rules', 'parameters']);
    const isWhole = typeof rules === 'string' && isWholeFile(rules);
    this.history = readHeading({
      ...options,
      library: library ?? (isWhole ? undefined : 'volume'),
    });
    checkHistory(this.history);
  }

  /** The model in a file's text or bytes, or in its parsed JSON. An error names the step at fault. */
  static load(source: string | object): Model {
    const model = new Model();
    model.history = readHistory(source);
    for (const step of model.steps) model.trie.queriesOf(step);
    model.lastKey = greatestKey(model.history.steps);
    return model;
  }

  get rules(): Rules {
    return this.history.rules;
  }

  get library(): Library | undefined {
    return this.history.library;
  }

  /** The text of the rules that the model carries. */
  get ownRules(): string {
    return this.history.ownRules;
  }

  get parameters(): History['parameters'] {
    return this.history.parameters;
  }

  get steps(): readonly Step[] {
    return this.history.steps;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Replays the steps, each on whatever its names match now. */
  evaluate(options: EvaluateOptions = {}): Evaluation {
    const { set, upTo } = checkOptions(options, EVALUATE_OPTIONS, true);
    const formulas = set ? this.formulasWith(set) : new Formulas(this.parameters);
    return new Evaluation(this.replayer(this.checkedIndex(upTo ?? this.steps.length)), formulas);
  }

  /** A body after the last step, to pick darts from. It is the model's own: only read it. */
  map(body?: string): GMap {
    return mapIn(this.recorderAt().run, body);
  }

  /** A dart of `map(body)` on the vertex (0), the edge (1) or the face (2) that is nearest a point. */
  cellNear(dimension: 0 | 1 | 2, point: ArrayLike<number>, body?: string): number {
    const { run } = this.recorderAt();
    return cellNear(bodyIn(run, body ?? usualBody(run)), dimension, point);
  }

  /** The persistent id of a dart of `map(body)`, such as "1+m4 2-a". */
  idOf(dart: number, body?: string): string {
    const recorder = this.recorderAt();
    return spellId(recorder.bodyWith(body ?? usualBody(recorder.run), dart).idOf(dart));
  }

  /**
   * Records a step and gives its key. Its darts are those of `map(body)`; or, with `at`, those of
   * `evaluate({ upTo: at })`, and the step goes in at that index.
   */
  add(input: StepInput, options: { at?: number } = {}): number {
    const { at = this.steps.length } = checkOptions(options, { at: ANY }, true);
    const key = asKey(this.lastKey + 1, 'The next key');
    const recorder = this.recorderAt(this.checkedIndex(at));
    const isLast = at === this.steps.length;
    this.change({ steps: this.steps.toSpliced(at, 0, recorder.record(input, key)) });
    if (isLast) this.recorder = recorder;
    this.trie.queriesOf(this.steps[at]);
    this.lastKey = key;
    return key;
  }

  /** Records a step anew under its key, with darts of the model just before it. */
  replace(key: number, input: StepInput): void {
    const at = this.indexOf(key);
    const old = this.steps[at];
    const named = { ...asObject(input, 'A step'), ...this.withPointNames(input, old) };
    const fresh = this.recorderAt(at).record(named, key);
    let { steps } = this;
    if ('rule' in fresh) steps = forgetting(steps, key, (some) => this.outcomesOf(some));
    steps = afterReplacement(steps, key, schemeOf(old, this.rules), schemeOf(fresh, this.rules));
    this.change({ steps: steps.with(at, fresh) });
  }

  /** Changes fields of a step, but not its picks. */
  update(key: number, changes: StepChanges): void {
    const at = this.indexOf(key);
    const old = this.steps[at];
    asObject(changes, 'The changes', STEP_CHANGES);
    const params = 'params' in old && {
      params: { ...old.params, ...asObject(changes.params ?? {}, '"params"') },
    };
    const fields = { ...old, ...changes, ...params, ...this.withPointNames(changes, old) };
    this.changeChecked({
      steps: this.steps.with(
        at,
        readStep(fields, key, (name) => name as Name),
      ),
    });
  }

  remove(key: number): void {
    const at = this.indexOf(key);
    const [old, steps] = [this.steps[at], this.steps.toSpliced(at, 1)];
    this.change({ steps: afterDeletion(steps, key, schemeOf(old, this.rules)) });
  }

  /** Moves a step to an index, or to just before or after another step. */
  move(key: number, to: number | { before: number } | { after: number }): void {
    const from = this.indexOf(key);
    let at = to as number;
    if (typeof to === 'object') {
      checkOptions(to, { before: ANY, after: ANY }, true);
      const gap = 'before' in to ? this.indexOf(to.before) : this.indexOf(to.after) + 1;
      at = gap > from ? gap - 1 : gap;
    }
    const others = this.steps.toSpliced(from, 1);
    this.change({
      steps: others.toSpliced(this.checkedIndex(at, others.length), 0, this.steps[from]),
    });
  }

  /** Adds or changes a parameter; or, with `undefined`, removes one that nothing uses. */
  setParameter(name: string, value: Formula | undefined): void {
    this.changeChecked({
      parameters: asFormulas({ ...this.parameters, [name]: value }, 'The parameters'),
    });
  }

  /** Replaces the rules that the model carries. */
  setRules(text: string): void {
    const { ownRules, rules } = readHeading({ library: this.library, rules: text });
    checkHistory({ ...this.history, ownRules, rules });
    let { steps } = this;
    for (const step of this.steps)
      steps = afterReplacement(steps, step.key, schemeOf(step, this.rules), schemeOf(step, rules));
    this.change({ ownRules, rules, steps });
  }

  /** Takes back the last edit, and says whether there was one. */
  undo(): boolean {
    return this.travel(this.past, this.future);
  }

  redo(): boolean {
    return this.travel(this.future, this.past);
  }

  toJSON(): object {
    return historyToJson(this.history);
  }

  /** The text of the model file. */
  save(): string {
    return `${layOut(this.toJSON())}\n`;
  }

  private formulasWith(set: Record<string, Formula>): Formulas {
    const unknown = Object.keys(set).find((name) => !Object.hasOwn(this.parameters, name));
    if (unknown !== undefined) {
      const known = Object.keys(this.parameters).join(', ') || 'none';
      throw invalid(`The model has no parameter ${describeValue(unknown)}. It has: ${known}.`);
    }
    return checkHistory({
      ...this.history,
      parameters: { ...this.parameters, ...asFormulas(set, '"set"') },
    });
  }

  private replayer(upTo: number): Replayer {
    const { steps, rules, trie, booleans } = this;
    if (upTo < steps.length) return new Replayer(steps.slice(0, upTo), rules, trie, booleans);
    if (!this.wholeReplayer) {
      this.wholeReplayer = new Replayer(steps, rules, trie, booleans);
      if (trie.isStale(this.wholeReplayer.plan.usedIds)) this.trie = new IdTrie();
      booleans.keepOnly(steps);
    }
    return this.wholeReplayer;
  }

  /**
   * A new sketch for a step, if there is one, in which the points that it had keep their names. No new
   * point gets a name that a pick still has.
   */
  private withPointNames(changes: object, old: Step): { sketch?: SketchInput } {
    if (!('sketch' in changes && 'sketch' in old && old.sketch)) return {};
    const taken = labelsOf(old.key, this.steps).flatMap((label) => label.split(/\W/));
    const formulas = new Formulas(this.parameters);
    const solve = (point: SketchPoint) => pointOrNaN(point, formulas);
    return { sketch: readSketch(changes.sketch, { rings: old.sketch, taken, solve }) };
  }

  private outcomesOf(steps: readonly Step[]): Outcome[] {
    const replayer = new Replayer(steps, this.rules, new IdTrie(), this.booleans);
    return replayer.replay(new Formulas(this.parameters)).outcomes;
  }

  private recorderAt(upTo = this.steps.length): Recorder {
    const isWhole = upTo === this.steps.length;
    if (isWhole && this.recorder?.isIntact) return this.recorder;
    const recorder = new Recorder(this.replayer(upTo), new Formulas(this.parameters));
    if (isWhole) this.recorder = recorder;
    return recorder;
  }

  private changeChecked(changes: Partial<History>): void {
    checkHistory({ ...this.history, ...changes });
    this.change(changes);
  }

  private change(changes: Partial<History>): void {
    if (this.past.push(this.history) > MAX_UNDO) this.past.shift();
    this.future = [];
    this.adopt({ ...this.history, ...changes });
  }

  private travel(from: History[], to: History[]): boolean {
    const history = from.pop();
    if (!history) return false;
    to.push(this.history);
    this.adopt(history);
    return true;
  }

  private adopt(history: History): void {
    if (history.steps !== this.steps || history.rules !== this.rules)
      this.wholeReplayer = undefined;
    this.recorder = undefined;
    this.history = history;
  }

  private indexOf(key: number): number {
    const index = this.steps.findIndex((step) => step.key === key);
    if (index >= 0) return index;
    throw new CorefineError(
      'UNKNOWN_STEP',
      `The model has no step with the key ${describeValue(key)}.`,
    );
  }

  private checkedIndex(index: number, most = this.steps.length): number {
    if (Number.isInteger(index) && index >= 0 && index <= most) return index;
    throw new CorefineError(
      'UNKNOWN_STEP',
      `A place in this history is from 0 to ${most}, not ${describeValue(index)}.`,
    );
  }
}
