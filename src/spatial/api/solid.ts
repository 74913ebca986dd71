// A boolean from its operands to its result: load, refine and select, then snap and round.
import { type SnapReport, totalSnapping } from '../../base/tolerance.js';
import type { Operation } from '../../labels/operations.js';
import { isStacked } from '../cull/stacks.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { type Context, finishDraft, type Solid } from '../round/finish.js';
import { distanceOf, thinOperandsOf } from '../snap/tolerance.js';
import type { Options } from '../types.js';
import { draftOfPart, draftOfWhole, loadWhole } from './drafts.js';
import { type Term, Terms } from './terms.js';
import { warmUp } from './warm-up.js';

/** The result of an operation on one operand or more, under options that have been checked. */
export function solidOf(
  operation: Operation,
  operands: readonly unknown[],
  options: Options,
): Solid {
  warmUp();
  const terms = Terms.of(operands, options);
  const part = draftOfPart(operation, terms, options);
  if (part) return terms.credit(finishDraft(part.draft, options, contextOf(terms, part.map)));
  const map = loadWhole(terms, options);
  if (isBetterInPairs(operation, map, terms, options)) return inPairs(operation, terms, options);
  return terms.credit(
    finishDraft(draftOfWhole(operation, map, options), options, contextOf(terms, map)),
  );
}

function contextOf(terms: Terms, map: SpatialMap): Context {
  return {
    operandCount: terms.list.length,
    scale: () => terms.scale(),
    // A step of a chain has one large operand, or an earlier result. Many small ones make a plate of holes.
    mayBeChain: () =>
      terms.largestShare() >= (terms.list.some(({ known }) => known) ? 1 / 8 : 3 / 4),
    thinOperands: (tolerance) =>
      thinOperandsOf(map, tolerance).filter((place) => place !== map.partAt),
    trace: (place, face) => terms.trace(place, face),
  };
}

function isBetterInPairs(
  operation: Operation,
  map: SpatialMap,
  terms: Terms,
  options: Options,
): boolean {
  const { tolerance, rounding, fillRule = 'nonzero' } = options;
  if (!tolerance || operation === 'xor' || fillRule !== 'nonzero') return false;
  const distance = distanceOf(tolerance, terms.scale(), rounding === 'float32');
  return (
    isStacked(map, distance) && (tolerance === 'auto' || thinOperandsOf(map, distance).length === 0)
  );
}

/** Joins the operands as a balanced tree, and snaps at each node, so that each boolean stays small. */
function inPairs(operation: Operation, terms: Terms, options: Options): Solid {
  const reports: SnapReport[] = [];
  const join = (how: Operation, pair: Term[]): Solid => {
    const two = terms.with(pair);
    const map = loadWhole(two, options);
    const context = { ...contextOf(two, map), thinOperands: undefined };
    const solid = two.credit(finishDraft(draftOfWhole(how, map, options), options, context));
    reports.push(solid.snapped as SnapReport);
    return solid;
  };
  const fold = (how: Operation, list: Term[]): Term => {
    if (list.length === 1) return list[0];
    const solid = join(how, halves(how, list));
    return { mesh: solid, via: solid, isClean: solid.settled === true };
  };
  const halves = (how: Operation, list: Term[]): Term[] =>
    how === 'difference'
      ? [list[0], fold('union', list.slice(1))]
      : [fold(how, list.slice(0, list.length >> 1)), fold(how, list.slice(list.length >> 1))];
  return Object.assign(join(operation, halves(operation, terms.list)), {
    snapped: totalSnapping(reports),
  });
}
