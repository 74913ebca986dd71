// From the exact surface to valid doubles: snap, if that is asked for, and then round.
import { type SnapReport, swallowedWarning } from '../../base/tolerance.js';
import { rememberResult } from '../cull/known.js';
import { titleOf } from '../load/load.js';
import { type Draft, draftOf, type ExactDraft, type SourcedMesh } from '../select/mesh.js';
import type { Surface } from '../select/surface.js';
import type { MayJoin } from '../snap/borders.js';
import { type Rebuilding, type Rebuilt, rebuild } from '../snap/rebuild.js';
import { isRunningAway } from '../snap/runaway.js';
import { emptyReport } from '../snap/snap-mesh.js';
import { distanceOf, roundoffOf, type Scale, scaleOfMap } from '../snap/tolerance.js';
import type { MayMerge, Options, Precision } from '../types.js';
import { roundPositions, roundSafely } from './rounding.js';

/** A closed mesh that faces outward, in which each edge has two triangles by index. */
export interface Solid extends SourcedMesh {
  /**
   * Under a tolerance, and `'float64'` or `'float32'` rounding: whether the mesh was freed of
   * self-intersection. If not, the repair gave up, and the mesh is plainly rounded.
   */
  settled?: boolean;
  /** What snapping changed: under a tolerance, or where flat faces were rebuilt without one. */
  snapped?: SnapReport;
  /**
   * Under a tolerance: `'float32'` if the result or an operand is single, so that `'auto'` stays as wide in a
   * chain.
   */
  precision?: Precision;
}

/** What `finish` needs to know of the operands. Each is asked for only if it matters. */
export interface Context {
  operandCount: number;
  scale(): Scale;
  /** Whether the call may be a step of a chain. */
  mayBeChain?(): boolean;
  thinOperands?(tolerance: number): number[];
  /** The operand and the face that the caller knows a source by. */
  trace?(operand: number, face: number): [operand: number, face: number];
}

/** Makes a mesh of a closed surface of a subdivision. */
export function finish(surface: Surface, options: Options): Solid {
  const { map } = surface;
  return finishDraft(draftOf(surface), options, {
    operandCount: map.operands.length,
    scale: () => scaleOfMap(map),
  });
}

/** Snaps and rounds the draft of an exact result. */
export function finishDraft(exact: ExactDraft, options: Options, context: Context): Solid {
  const { rounding = 'nearest', tolerance } = options;
  const precision = rounding === 'float32' ? rounding : 'float64';
  const rebuilt = tolerance ? snap(exact, options, context) : mergeFaces(exact, options, context);
  const draft = rebuilt?.draft ?? exact;
  if (rounding === 'nearest' && !tolerance && !rebuilt) return remembered(draft, options);

  const safe = roundSafely(draft, precision, options.onProgress);
  const solid: Solid = safe
    ? remembered({ mesh: safe, suspect: new Uint8Array(safe.sourceFace.length) }, options)
    : draft.mesh;
  solid.settled = safe !== undefined;
  if (rebuilt) solid.snapped = rebuilt.report;
  if (tolerance && (precision === 'float32' || context.scale().isSingle))
    solid.precision = 'float32';
  return solid;
}

/** Under a promise that may be false, nothing is known for sure. */
function remembered(draft: Draft, { assumeClean }: Options): Solid {
  if (!assumeClean) rememberResult(draft);
  return draft.mesh;
}

/** Where borders do not settle at the tolerance, noise of about its size is to blame, and a smaller one is tried. */
const RETRIES = [1, 1 / 4, 1 / 16];

function snap(exact: ExactDraft, options: Options, context: Context): Rebuilt {
  const { tolerance: given = 0, rounding, mergeCoplanar, names, onWarning } = options;
  const scale = context.scale();
  const tolerance = distanceOf(given, scale, rounding === 'float32');
  const thinOperands = (given !== 'auto' && context.thinOperands?.(tolerance)) || [];
  // Rounding first lets the planes be triangulated as they will be stored, if they stay flat through it.
  const roundsFirst = rounding === 'float32' && tolerance >= 2 ** -23 * scale.largest;
  if (roundsFirst) roundPositions(exact, 'float32');
  const how: Rebuilding = {
    ...mergingOf(exact, options, context),
    tolerance,
    scope: context.operandCount === 1 ? 'walls' : 'contacts',
    isEverywhere: mergeCoplanar === true,
    thinOperands,
    round: roundsFirst ? Math.fround : Number,
  };
  for (const share of exact.suspect.length > 0 && tolerance > 0 ? RETRIES : []) {
    const rebuilt = rebuild(exact, { ...how, tolerance: share * tolerance });
    if (!rebuilt) continue;
    const left = new Set(thinOperands.length > 0 ? rebuilt.draft.mesh.sourceOperand : []);
    rebuilt.report.swallowed = thinOperands.filter((operand) => !left.has(operand));
    for (const operand of rebuilt.report.swallowed)
      onWarning?.(swallowedWarning(titleOf(operand, names), tolerance));
    return rebuilt;
  }
  const isStuck = exact.suspect.length > 0 && tolerance > 0;
  if (isStuck)
    onWarning?.(
      `Snapping did not settle at ${tolerance}, so the result is the exact one. Try a larger tolerance.`,
    );
  return { draft: exact, report: emptyReport(isStuck ? 0 : tolerance) };
}

/**
 * With no tolerance, flat faces are rebuilt at the roundoff of doubles: on request, or in a chain that it
 * shrinks by a quarter.
 */
function mergeFaces(exact: ExactDraft, options: Options, context: Context): Rebuilt | undefined {
  const { mergeCoplanar } = options;
  const count = exact.suspect.length;
  if (mergeCoplanar === false || count === 0) return undefined;
  const tolerance = (): number =>
    roundoffOf(context.scale(), options.rounding === 'float32' && !mergeCoplanar);
  if (mergeCoplanar !== true && !(context.mayBeChain?.() && isRunningAway(exact, tolerance)))
    return undefined;
  const how = { ...mergingOf(exact, options, context), thinOperands: [], round: Number };
  const rebuilt = rebuild(exact, {
    ...how,
    tolerance: tolerance(),
    scope: mergeCoplanar === true ? { isSeed: new Uint8Array(count), pairs: [] } : 'walls',
    isEverywhere: true,
  });
  return rebuilt && (mergeCoplanar === true || rebuilt.draft.suspect.length <= 0.75 * count)
    ? rebuilt
    : undefined;
}

const isSameFace: MayMerge = (operandA, faceA, operandB, faceB) =>
  operandA === operandB && faceA === faceB;

function mergingOf(
  { mesh, isCrossing }: ExactDraft,
  { mergeCoplanar, mayMerge: given }: Options,
  { trace }: Context,
): Pick<Rebuilding, 'isCrossing' | 'mayJoin' | 'keepsInput'> {
  const mayMerge = mergeCoplanar === false ? isSameFace : given;
  const sourceOf = (t: number): [number, number] =>
    trace?.(mesh.sourceOperand[t], mesh.sourceFace[t]) ?? [
      mesh.sourceOperand[t],
      mesh.sourceFace[t],
    ];
  const mayJoin: MayJoin =
    typeof mayMerge !== 'function'
      ? undefined
      : (s, t) => {
          const pair = [...sourceOf(s), ...sourceOf(t)] as const;
          return isSameFace(...pair) || mayMerge(...pair);
        };
  return { isCrossing, mayJoin, keepsInput: mergeCoplanar === false };
}
