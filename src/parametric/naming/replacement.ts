// What the other steps' names must learn when a step is replaced or deleted, since they will not know its old rule.
import { componentType, type Scheme, typeOf } from '../../gmap/kernel.js';
import { type Entry, FACE_LISTS, type Mark, type Name, picksOf, type Step } from '../history.js';
import { FACE } from './cells.js';
import { digest } from './digest.js';
import type { Outcome } from './resolver.js';
import { withoutKey } from './runs.js';
import { boardColumn } from './transition.js';

/**
 * The steps, once one has another rule, or none. Two rules may use one node name for unlike cells. Such
 * a node is spelled with a digest of its links, as in `b~1x9kq2`, and matches nothing until those are back.
 */
export function afterReplacement(
  steps: readonly Step[],
  key: number,
  old: Scheme | undefined,
  fresh: Scheme | undefined,
): readonly Step[] {
  if (old === fresh || (old && fresh && haveSameRoles(old, fresh))) return steps;
  return withEntries(steps, key, (entry, { orbit }) => {
    const [node, tag] = entry.node.split('~');
    const role = tag ?? roleOf(old, node);
    if (role === undefined) return entry;
    if (fresh && role === roleOf(fresh, node))
      return { step: key, node, made: fresh.shape.names.indexOf(node) >= fresh.matched };
    // A dual gives no new darts, but the cells that they lie in are its own.
    const isOfDual = old && isDual(old) && typeOf(orbit) !== componentType(old.shape.dimension);
    return { step: key, node: `${node}~${role}`, made: entry.made || isOfDual === true };
  });
}

/** The steps, once one with a rule is deleted. Only the cells of a dual cannot tell by themselves. */
export function afterDeletion(
  steps: readonly Step[],
  key: number,
  old: Scheme | undefined,
): readonly Step[] {
  return old && isDual(old) ? afterReplacement(steps, key, old, undefined) : steps;
}

/**
 * The steps, with one made new to the picks that it never divided. Then it may be put elsewhere, and
 * they take all the parts that it makes there. `replay` tells where some steps land.
 */
export function forgetting(
  steps: readonly Step[],
  key: number,
  replay: (steps: readonly Step[]) => Outcome[],
): Step[] {
  const forget = (name: Name) =>
    name.ids.flat().some(({ step }) => step === key)
      ? name
      : { ...name, after: withoutKey(name.after, key) };
  const forgetful = steps.map((step) => withPicks(step, forget));
  const [knowing, unknowing] = [steps, forgetful].map(replay);
  return steps.map((step, k) =>
    `${knowing[k].matches}` === `${unknowing[k].matches}` ? forgetful[k] : step,
  );
}

function isDual(scheme: Scheme): boolean {
  return boardColumn(scheme, FACE).relabels;
}

function haveSameRoles(a: Scheme, b: Scheme): boolean {
  return [...a.shape.names, ...b.shape.names].every((node) => roleOf(a, node) === roleOf(b, node));
}

/** A digest of whether a node is created, and where its links lead. Undefined if the rule leaves no such node. */
function roleOf(scheme: Scheme | undefined, name: string): string | undefined {
  if (!scheme) return undefined;
  const { shape, matched, labels } = scheme;
  const node = shape.names.indexOf(name);
  const links = shape.right
    .get(node)
    ?.map((link) => link && `${link.node} ${labels[link.position]}`);
  return links && digest(`${node >= matched} ${links}`);
}

function withPicks(step: Step, change: (name: Name) => Name): Step {
  return picksOf(step).length > 0 ? ({ ...step, on: picksOf(step).map(change) } as Step) : step;
}

/** Changes a rule's entries in all names, and in the names of their marks. Names that were shared still are. */
function withEntries(
  steps: readonly Step[],
  key: number,
  change: (entry: Extract<Entry, { node: string }>, name: Name) => Entry,
): Step[] {
  const known = new Map<Name, Name>();
  const mapMark = (mark: Mark): Mark => {
    const lists = FACE_LISTS.flatMap((field) =>
      mark[field] ? [[field, mark[field].map(mapName)]] : [],
    );
    const unlike = mark.unlike?.map((names) => names.map(mapName));
    return { ...mark, ...Object.fromEntries(lists), ...(unlike && { unlike }) };
  };
  function mapName(name: Name): Name {
    const mapEntry = (entry: Entry) => {
      if (entry.mark) return { ...entry, mark: mapMark(entry.mark) };
      return entry.step === key ? change(entry, name) : entry;
    };
    const mapped = known.get(name) ?? { ...name, ids: name.ids.map((id) => id.map(mapEntry)) };
    known.set(name, mapped);
    return mapped;
  }
  return steps.map((step) => withPicks(step, mapName));
}
