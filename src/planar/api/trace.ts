// A record of a refinement, step by step, for showing. It drives the engine from outside.

import { checkList } from '../../base/arguments.js';
import type { Step } from '../../base/options.js';
import { checkOptions, type OptionKind } from '../../base/options.js';
import type { SnapReport } from '../../base/tolerance.js';
import { naiveControl } from '../../rewrite/naive.js';
import { type Control, normalize } from '../../rewrite/normalize.js';
import { PLANAR_OPTIONS } from '../load/options.js';
import { readingOf } from '../load/reader.js';
import { leftEnd, rightEnd } from '../map/geometry.js';
import { leftDart, NONE, type PlanarMap } from '../map/planar-map.js';
import { Workspace } from '../refine.js';
import { planarRules } from '../rules/system.js';
import type { Operand, Options, Position } from '../types.js';
import { warnOfSwallowed, withReport } from './report.js';

/** By default, the record ends once its frames hold this many edges and vertices in all. */
const DEFAULT_BUDGET = 1_000_000;

const BUDGET: OptionKind = [
  (value) => typeof value === 'number' && value >= 0,
  'a number, zero or more',
];

/** An edge at one moment. Its dart at `from` is `2 * id`, and its dart at `to` is `2 * id + 1`. */
export interface TraceEdge {
  id: number;
  from: Position;
  to: Position;
}

/**
 * The state just before a rule is applied to some darts. The `rule` is `'advance'` when the sweep
 * has finished an event instead, and `'done'` in the last frame, which shows the normal form.
 */
export interface Frame extends Step {
  edges: TraceEdge[];
  /** Where the sweep stands; `null` under the naive control and at the end. */
  position: Position | null;
  /** X: the vertices ahead of the sweep, in order. */
  x: Position[];
  /** Y: the ids of the edges that the sweep line meets, from the lowest up. */
  y: number[];
}

/** The frames of a refinement. */
export interface Trace {
  frames: Frame[];
  /** False if the budget ran out, so that steps are missing before the last frame. */
  complete: boolean;
  /** Under a tolerance, what it changed before the first frame. */
  readonly snapped?: SnapReport;
}

/** Options of `trace`. */
export interface TraceOptions extends Options {
  /** The most edges and vertices that all the frames may hold together. */
  budget?: number;
}

/** Refines the operands, and records the map and the sweep's structures at each step. */
export function trace(operands: readonly Operand[], options: TraceOptions = {}): Trace {
  checkList(operands, 'trace');
  checkOptions(options, { ...PLANAR_OPTIONS, budget: BUDGET });
  const workspace = new Workspace();
  const { map, sweep } = workspace;
  workspace.load(operands, operands.length, readingOf(options));
  const snapped = snapQuietly(workspace, options);
  workspace.buildMap();
  const isNaive = options.strategy === 'naive';
  const result: Trace = { frames: [], complete: true };
  let budget = options.budget ?? DEFAULT_BUDGET;
  const record = (step: Step): void => {
    result.complete &&= budget > 0;
    if (!result.complete) return;
    const frame = isNaive ? stillFrame(workspace, step) : sweepFrame(workspace, step);
    budget -= frame.edges.length + frame.x.length + 1;
    result.frames.push(frame);
  };
  const onStep = (step: Step): void => {
    options.onStep?.(step);
    record(step);
  };
  const eventByEvent: Control<PlanarMap> = (rewriter) => {
    sweep.start(rewriter);
    while (sweep.x.first !== NONE) {
      sweep.advance(1);
      record({ rule: 'advance', darts: [] });
    }
  };
  normalize(map, isNaive ? naiveControl(planarRules, options.seed) : eventByEvent, { onStep });
  result.frames.push(stillFrame(workspace, { rule: 'done', darts: [] }));
  return withReport(result, snapped);
}

/** The record starts from the snapped operands. */
function snapQuietly(workspace: Workspace, options: Options): SnapReport | undefined {
  const { tolerance } = options;
  const snapped = tolerance ? workspace.refine({ tolerance }) : undefined;
  warnOfSwallowed(snapped, options);
  return snapped;
}

function stillFrame({ map }: Workspace, step: Step): Frame {
  const edges: TraceEdge[] = [];
  for (let id = 0; id < map.edgeCount; id++) {
    if (!map.has(leftDart(id))) continue;
    edges.push({
      id,
      from: map.points.position(leftEnd(map, id)),
      to: map.points.position(rightEnd(map, id)),
    });
  }
  return { ...step, edges, position: null, x: [], y: [] };
}

function sweepFrame(workspace: Workspace, step: Step): Frame {
  const { map, sweep } = workspace;
  const waiting = sweep.x.list().filter((vertex) => map.dartAt(vertex) !== NONE);
  return {
    ...stillFrame(workspace, step),
    position: map.points.position(sweep.vertex),
    x: waiting.map((vertex) => map.points.position(vertex)),
    y: sweep.y.list(),
  };
}
