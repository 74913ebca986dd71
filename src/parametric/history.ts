// The plain data of a model. None of it is ever changed: an edit makes new objects.
import { CorefineError } from '../base/errors.js';
import type { Tolerance } from '../base/tolerance.js';
import type { Rules } from '../gmap/kernel.js';
import type { Operation } from '../labels/operations.js';
import { withKey } from './naming/runs.js';

/** A value, an expression over the model's parameters, or three of either. */
export type Formula = number | boolean | string | readonly (number | string)[];

/** The persistent id of a dart: the steps that made or rewrote it, in order. */
export type Id = readonly Entry[];

/**
 * The right node of a rule that a dart was, its label in what a feature made, or its place in the
 * result of a boolean. `made` says that the step created the dart, which can no longer be looked up
 * once the step is gone.
 */
export type Entry =
  | {
      readonly step: number;
      readonly node: string;
      readonly made: boolean;
      readonly mark?: undefined;
    }
  | { readonly step: number; readonly mark: Mark };

/** Step keys in order, as runs of consecutive keys: first, last, first, last, … */
export type Runs = readonly number[];

/** The persistent name of an orbit. */
export interface Name {
  readonly orbit: readonly number[];
  /** The picked dart's, then others that mention more of the steps that touched the orbit. */
  readonly ids: readonly Id[];
  /** The steps that had been applied when it was picked. Any other is new to it. */
  readonly after: Runs;
}

/** A place in the result of a boolean, told by faces of the operands. */
export interface Mark {
  /** What the dart's face came from. */
  readonly faces: readonly Name[];
  /** What lies across its edge, then at the near end of that edge, then at the far end. */
  readonly across?: readonly Name[];
  readonly corner?: readonly Name[];
  readonly far?: readonly Name[];
  /** For a piece of a split face, all that bounds it, and the part shared by each other piece of this boolean. */
  readonly bounds?: readonly Name[];
  readonly unlike?: readonly (readonly Name[])[];
  /** Only where another piece has all those bounds: the place of its middle among such pieces. */
  readonly middle?: readonly number[];
  /** Only where faces cannot tell the dart from another: its place among the pieces like its own. */
  readonly near?: readonly number[];
  /** What did not exist before the boolean, and so has no match without it. */
  readonly fresh?: 'edge' | 'vertex';
}

/** The fields of a mark that are lists of names. */
export const FACE_LISTS = ['faces', 'across', 'corner', 'far', 'bounds'] as const;

interface StepBase {
  /** Stays the same through every edit. */
  readonly key: number;
  readonly body: string;
  readonly note?: string;
}

/** The application of a rule, with a name for each hook. */
export interface RuleStep extends StepBase {
  readonly rule: string;
  readonly on: readonly Name[];
  readonly params: Readonly<Record<string, Formula>>;
}

/** A boolean. The result replaces `body`, and the bodies of `with` are used up. */
export interface BooleanStep extends StepBase {
  readonly boolean: Operation;
  readonly with: readonly string[];
  /** `'auto'` if it is absent. */
  readonly tolerance?: Tolerance;
}

/** The name of a feature. `features` tells what each takes. */
export type FeatureName =
  | 'box'
  | 'cylinder'
  | 'cone'
  | 'sphere'
  | 'torus'
  | 'extrude'
  | 'revolve'
  | 'mesh'
  | 'translate'
  | 'rotate'
  | 'scale'
  | 'mirror'
  | 'linearPattern'
  | 'circularPattern'
  | 'mirrorPattern'
  | 'chamfer';

/** A point of a sketch: x and y, each a number or an expression. */
export type SketchPoint = readonly [x: number | string, y: number | string];

/** An outline and then its holes. Each ring has its points in order, by their names. */
export type Sketch = readonly Readonly<Record<string, SketchPoint>>[];

/** A mesh as a model keeps it. */
export interface StoredMesh {
  readonly positions: readonly number[];
  readonly indices?: readonly number[];
  readonly faceSizes?: readonly number[];
  readonly precision?: 'float32';
}

/** A solid that starts a body; or a transform, a pattern or a chamfer of one. */
export interface FeatureStep extends StepBase {
  readonly feature: FeatureName;
  readonly params: Readonly<Record<string, Formula>>;
  /** What a chamfer is on. */
  readonly on: readonly Name[];
  readonly sketch?: Sketch;
  readonly mesh?: StoredMesh;
  /** Of the boolean that a pattern or a chamfer makes: `'auto'` if it is absent. */
  readonly tolerance?: Tolerance;
}

/** One step of a construction. */
export type Step = RuleStep | BooleanStep | FeatureStep;

/** A built-in set of rules. */
export type Library = 'surface' | 'volume';

/** All that a model file holds. */
export interface History {
  readonly library: Library | undefined;
  /** More rules for the library, or a whole rule file if there is none. */
  readonly ownRules: string;
  readonly rules: Rules;
  readonly parameters: Readonly<Record<string, Formula>>;
  readonly steps: readonly Step[];
}

/** The body of a step that names none. */
export const MAIN_BODY = 'main';

/** The label of a copy in a pattern. */
const COPY = /^copy\d+$/;

/** The greatest key of a step. */
export const MAX_KEY = 1_000_000;

/** What a step does, in a word. */
export function verbOf(step: Step): string {
  if ('rule' in step) return step.rule;
  return 'feature' in step ? step.feature : step.boolean;
}

/** The names of the cells that a step is applied to. */
export function picksOf(step: Step): readonly Name[] {
  return 'on' in step ? step.on : [];
}

const knownWholes = new WeakMap<Name, Name[]>();

/** If a face's name is that of a piece, or of a copy of one, the faces that booleans split to make it. */
export function wholeFaces(name: Name): Name[] {
  let wholes = knownWholes.get(name);
  if (!wholes) {
    const [id] = name.ids;
    const last = id.findLastIndex((entry) => entry.mark || !COPY.test(entry.node));
    const originals = id[last]?.mark?.faces.flatMap(unsplit) ?? [];
    wholes = originals.map((whole) => id.slice(last + 1).reduce(withEntry, whole));
    knownWholes.set(name, wholes);
  }
  return wholes;
}

/** The name of what a later step makes of a named cell. */
export function withEntry({ orbit, ids, after }: Name, entry: Entry): Name {
  return { orbit, ids: ids.map((id) => [...id, entry]), after: withKey(after, entry.step) };
}

/** Whether a mark's boolean split the face, and did not just meet a piece that an earlier one left. */
export function splitsFace({ bounds, unlike }: Mark): boolean {
  return bounds !== undefined && unlike?.length !== 0;
}

/** Whether a face is a piece of one that a boolean split, or was made from such a piece. */
export function isOfPiece({ ids }: Name): boolean {
  return ids.some((id) => id.some(({ mark }) => mark?.bounds));
}

/** Whether a face is, or was made from, a piece that only its place tells from another. */
export function isKnownByPlace({ ids }: Name): boolean {
  const marks = ids.map((id) => id.findLast(({ mark }) => mark)?.mark);
  return marks.some((mark) => mark?.middle || mark?.faces.some(isKnownByPlace));
}

/** The names of a face before any boolean split it. */
export function unsplit(name: Name): Name[] {
  const wholes = wholeFaces(name);
  return wholes.length > 0 ? wholes : [name];
}

/** If a mark's face was whole, but is a piece that an earlier boolean left, what bounded that piece. */
export function earlierBounds({ faces, bounds }: Mark): Name[] {
  return bounds ? [] : faces.flatMap(({ ids }) => ids[0].at(-1)?.mark?.bounds ?? []);
}

/** How many ends of a mark's edge have the same two faces beyond them, as a vertex that a rule put in has. */
export function endsWithinEdge({ across = [], corner = [], far = [] }: Mark): number {
  return [corner, far].filter((end) => across.some((name) => end.includes(name))).length;
}

/** Whether a mark was taken on a bridge, with its own face across its edge. */
export function isOnBridge({ faces, across = [] }: Mark): boolean {
  return across.length === faces.length && across.every((name) => faces.includes(name));
}

/** The names that are needed to find a mark. */
export function namesIn(mark: Mark): Name[] {
  const { faces, across = [], corner = [], far = [], bounds = [], unlike = [] } = mark;
  const names = [faces, across, corner, far, bounds, ...unlike, earlierBounds(mark)].flat();
  return [...names, ...names.flatMap(wholeFaces)];
}

/** The greatest key that a step has, or that a name recalls. */
export function greatestKey(steps: readonly Step[]): number {
  const recalled = ({ ids, after }: Name) => [...after, ...ids.flat().map(({ step }) => step)];
  const keys = steps.flatMap((step) => [step.key, ...picksOf(step).flatMap(recalled)]);
  return keys.reduce((a, b) => Math.max(a, b), 0);
}

/** The labels of one step that the picks of some steps have, with the faces of their marks. */
export function labelsOf(key: number, steps: readonly Step[]): string[] {
  const names = new Set(steps.flatMap(picksOf));
  const labels: string[] = [];
  for (const name of names) {
    for (const entry of name.ids.flat()) {
      if (entry.mark) for (const face of namesIn(entry.mark)) names.add(face);
      else if (entry.step === key) labels.push(entry.node);
    }
  }
  return labels;
}

/** A fault in a model. */
export function invalid(sentence: string): CorefineError {
  return new CorefineError('INVALID_MODEL', sentence);
}
