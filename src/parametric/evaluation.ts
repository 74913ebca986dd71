import { CorefineError, describeValue } from '../base/errors.js';
import { ANY, checkOptions } from '../base/options.js';
import type { SnapReport } from '../base/tolerance.js';
import type { ToMeshOptions, Value } from '../gmap/kernel.js';
import { GMap, linksOf, toMesh } from '../gmap/kernel.js';
import type { MeshInput } from '../mesh/index.js';
import { inspect, union } from '../spatial/index.js';
import type { Formulas } from './formulas.js';
import { type Id, MAIN_BODY, verbOf } from './history.js';
import type { Body } from './naming/body.js';
import type { Query } from './naming/id-trie.js';
import type { Outcome } from './naming/resolver.js';
import type { Replay, Replayer } from './replay.js';
import type { Run } from './run.js';

/** How one id of a name was followed. */
export interface IdReport {
  id: string;
  /** Its history record: the steps that it went through, and the orbit type wanted after each. */
  record: { step: number; orbit: number[] }[];
  /** What befell its matching tree that did not when it was recorded. */
  notes: string[];
}

/** What the name at one hook matched, and why. */
export interface NameReport {
  hook: string;
  orbit: number[];
  /** One dart for each orbit, in the body as it was just before the step. */
  darts: number[];
  why: string;
  /** Why those may not be the cells that were meant. */
  doubts: string[];
  ids: IdReport[];
}

/** What became of one step. */
export interface StepReport {
  key: number;
  /** The rule, the feature or the boolean. */
  verb: string;
  body: string;
  /** `partial`: applied to some of its matches, and refused at others. */
  status: 'applied' | 'partial' | 'skipped';
  applications: number;
  /** Why it was skipped, or refused at some matches. */
  reason?: string;
  /** What is in doubt about a step that was applied: where it landed, or the shape that it made. */
  warnings: string[];
  /** What the tolerance of its boolean changed. */
  snapped?: SnapReport;
  names: NameReport[];
}

/** An id in a line, such as "1+m4 2-a 3*": + where a dart is made, - where rewritten, * a boolean. */
export function spellId(id: Id): string {
  return id
    .map((entry) =>
      entry.mark ? `${entry.step}*` : `${entry.step}${entry.made ? '+' : '-'}${entry.node}`,
    )
    .join(' ');
}

/** The body that is meant where none is named: the only one, or else `main`. */
export function usualBody({ bodies }: Run): string {
  return bodies.size === 1 ? [...bodies.keys()][0] : MAIN_BODY;
}

/** The body with a caller's name. */
export function bodyIn({ bodies }: Run, name: string): Body {
  const body = bodies.get(name);
  if (body) return body;
  const known = [...bodies.keys()].join(', ') || 'none';
  throw new CorefineError(
    'UNKNOWN_BODY',
    `There is no body ${describeValue(name)}. There are: ${known}.`,
  );
}

/** The map of a body, or of the usual one. That of a model with no body is empty. */
export function mapIn(run: Run, name?: string): GMap {
  if (name === undefined && run.bodies.size === 0) return new GMap(run.rules);
  return bodyIn(run, name ?? usualBody(run)).map;
}

/** The result of replaying a model. Its maps are the caller's to keep or change. */
export class Evaluation {
  /** The values that the parameters had. */
  readonly parameters: Record<string, Value>;
  /** The bodies that are left at the end. */
  readonly bodies: ReadonlyMap<string, GMap>;
  /** The keys of the steps that were not applied. */
  readonly skipped: number[];
  private readonly replayer: Replayer;
  private readonly replay: Replay;
  private reports: StepReport[] | undefined;

  /** @internal */
  constructor(replayer: Replayer, formulas: Formulas) {
    this.replayer = replayer;
    this.replay = replayer.replay(formulas);
    const { run, outcomes } = this.replay;
    this.parameters = run.formulas.values;
    this.bodies = new Map([...run.bodies].map(([name, { map }]) => [name, map]));
    this.skipped = [];
    for (let k = 0; k < outcomes.length; k++)
      if (outcomes[k].applications === 0) this.skipped.push(replayer.order.steps[k].key);
  }

  /** The map of a body. Without a name, that of the only body, or else of `main`. */
  map(body?: string): GMap {
    return mapIn(this.replay.run, body);
  }

  /**
   * The boundary of a body as a mesh to write. Its faces are kept as they are, unless it is a solid
   * that passes through itself: then it is what is inside it, as triangles. `onWarning` hears if it is open.
   */
  mesh(body?: string, options: Pick<ToMeshOptions, 'onWarning'> = {}): MeshInput {
    const { onWarning } = checkOptions(options, { onWarning: ANY }, true);
    const mesh = toMesh(this.map(body), { onWarning });
    const { closed, selfIntersections } = inspect(mesh);
    return closed && selfIntersections > 0 ? union(mesh, { tolerance: 'auto' }) : mesh;
  }

  /** A sentence for each step that was skipped, was refused at some matches, or is in doubt. */
  get warnings(): string[] {
    return this.report.flatMap(({ key, verb, status, reason, warnings }) => {
      const fate = status === 'skipped' ? 'was skipped' : 'was refused at some matches';
      const troubles = warnings.map((warning) => `is in doubt: ${warning}`);
      return [...(reason ? [`${fate}: ${reason}`] : []), ...troubles].map(
        (trouble) => `Step ${key} (${verb}) ${trouble}.`,
      );
    });
  }

  /** What became of each step, in order. */
  get report(): StepReport[] {
    this.reports ??= this.replay.outcomes.map((outcome, position) =>
      this.stepReport(outcome, position),
    );
    return this.reports;
  }

  private stepReport(outcome: Outcome, position: number): StepReport {
    const { matches, applications, problems, warnings = [], snapped } = outcome;
    const { steps, schemes } = this.replayer.order;
    const step = steps[position];
    const hookNames =
      schemes[position]?.shape.hooks.map((node) => schemes[position]?.shape.names[node]) ?? [];
    const names = this.replayer.plan.hooks[position].map((query, k) =>
      this.nameReport(hookNames[k] ?? `pick ${k + 1}`, query, matches[k]),
    );
    const lost = names.filter(({ darts }) => darts.length === 0);
    const reasons = [
      ...lost.map(({ hook, why }) => `nothing matches ${hook}: ${why}`),
      ...new Set(problems.map(({ reason }) => reason)),
    ];
    return {
      key: step.key,
      verb: verbOf(step),
      body: step.body,
      status: applications === 0 ? 'skipped' : reasons.length > 0 ? 'partial' : 'applied',
      applications,
      ...(reasons.length > 0 && { reason: reasons.join('; ') }),
      warnings:
        applications > 0
          ? [...new Set([...names.flatMap(({ doubts }) => doubts), ...warnings])]
          : [],
      ...(snapped && { snapped }),
      names,
    };
  }

  private nameReport(hook: string, query: Query, darts: number[]): NameReport {
    const { plan } = this.replayer;
    const trees = query.name.ids.map((_, k) => this.replay.matcher.treeOf(query.firstId + k));
    const records = trees.map((tree, k) => tree ?? plan.recordOf(query.firstId + k));
    const notesById = records.map(({ notes }) => notes);
    const notes = [...new Set(notesById.flat())];
    const isElsewhere = darts.length === 0 && trees.some((tree) => tree && tree.darts.length > 0);
    if (isElsewhere) notes.push('it is not in this body');
    const plain =
      ['its ids lead nowhere', 'it is where its ids lead'][darts.length] ??
      'its ids lead to different orbits';
    const doubts = this.replay.matcher.doubtsOf(query);
    const isAtOdds = notes.length === 0 && darts.length > 1 && query.idCount > 1;
    return {
      hook,
      orbit: linksOf(query.type),
      darts: [...darts],
      why: notes.join('; ') || plain,
      doubts: doubts.length === 0 && isAtOdds ? [`${plain}, and each was taken`] : doubts,
      ids: records.map(({ stages }, k) => ({
        id: spellId(query.name.ids[k]),
        record: stages.map(({ position, type }) => ({
          step: plan.order.steps[position].key,
          orbit: linksOf(type),
        })),
        notes: [...notesById[k]],
      })),
    };
  }
}
