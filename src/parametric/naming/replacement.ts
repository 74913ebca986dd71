// What the other steps' names must learn when a step is replaced or deleted, since they will not know its old rule.
import { componentType, type Scheme, typeOf } from '../../gmap/kernel.js';
import { type Entry, FACE_LISTS, type Mark, type Name, picksOf, type Step } from '../history.js';
import { FACE } from './cells.js';
import type { Outcome } from './resolver.js';
import { withoutKey } from './runs.js';
import { boardColumn } from './transition.js';

/**
 * The steps, once the rule of one has been replaced. Two rules may use one node name for unlike cells.
 * Such a node is spelled with its own rule, as in `b~triangulate`, and matches nothing until that is back.
 */
export function afterReplacement(
  steps: readonly Step[],
  key: number,
  old: Scheme,
  fresh: Scheme,
): readonly Step[] {
  const oldName = old.name === fresh.name ? `${old.name}.old` : old.name;
  const respell = (node: string) => {
    const [plain, rule] = node.split('~');
    if (rule) return rule === fresh.name ? plain : node;
    const role = roleOf(fresh, node);
    return role === undefined || role === roleOf(old, node) ? node : `${node}~${oldName}`;
  };
  return withEntries(steps, key, (entry) => ({ ...entry, node: respell(entry.node) }));
}

/** The steps, once one is deleted. A dual gives no new darts, but the cells that they lie in are its own. */
export function afterDeletion(steps: readonly Step[], key: number, old: Scheme): readonly Step[] {
  if (!boardColumn(old, FACE).relabels) return steps;
  const component = componentType(old.shape.dimension);
  return withEntries(steps, key, (entry, { orbit }) =>
    typeOf(orbit) === component ? entry : { ...entry, made: true },
  );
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

/** Whether two schemes have the same nodes, and link them alike. */
export function haveSameRoles(a: Scheme, b: Scheme): boolean {
  return a.shape.names.every((node) => roleOf(a, node) === roleOf(b, node));
}

/** Whether a node is created, and where each of its links leads. Undefined if the rule leaves no such node. */
function roleOf({ shape, matched, labels }: Scheme, name: string): string | undefined {
  const node = shape.names.indexOf(name);
  const links = shape.right
    .get(node)
    ?.map((link) => link && `${shape.names[link.node]} ${labels[link.position]}`);
  return links && `${node >= matched} ${links}`;
}

function withPicks(step: Step, change: (name: Name) => Name): Step {
  return picksOf(step).length > 0 ? ({ ...step, on: picksOf(step).map(change) } as Step) : step;
}

/** Changes a rule's entries in all names, and in the names of their marks. Names that were shared still are. */
function withEntries(
  steps: readonly Step[],
  key: number,
  change: (entry: Entry & { node: string }, name: Name) => Entry,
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
