// A step that gets another rule keeps its key, and the two rules may use one node name for unlike cells.
import type { Scheme } from '../../gmap/kernel.js';
import { type Entry, FACE_LISTS, type Mark, type Name, type Step } from '../history.js';

/**
 * The steps, once the rule of one has been replaced. A node that it made, and that the new rule links
 * otherwise, is spelled with its own rule, as in `b~triangulate`. It matches nothing until that is back.
 */
export function afterReplacement(
  steps: readonly Step[],
  key: number,
  old: Scheme,
  fresh: Scheme,
): Step[] {
  const respell = (node: string) => {
    const [plain, rule] = node.split('~');
    if (rule) return rule === fresh.name ? plain : node;
    const role = roleOf(fresh, node);
    return role === undefined || role === roleOf(old, node) ? node : `${node}~${old.name}`;
  };
  const rename = nameMapper((entry) =>
    entry.step === key && !entry.mark && entry.made
      ? { ...entry, node: respell(entry.node) }
      : entry,
  );
  return steps.map((step) => ('on' in step ? { ...step, on: step.on.map(rename) } : step));
}

/** Where each link of a created node leads, or undefined if the rule creates no such node. */
function roleOf(
  { shape: { names, right }, matched, labels }: Scheme,
  node: string,
): string | undefined {
  return right
    .get(names.indexOf(node, matched))
    ?.map((link) => link && `${names[link.node]} ${labels[link.position]}`)
    .join();
}

/** Changes the entries of names, and of the names in their marks. Names that were shared still are. */
function nameMapper(change: (entry: Entry) => Entry): (name: Name) => Name {
  const known = new Map<Name, Name>();
  const mapMark = (mark: Mark): Mark => {
    const lists = FACE_LISTS.flatMap((field) =>
      mark[field] ? [[field, mark[field].map(mapName)]] : [],
    );
    const unlike = mark.unlike?.map((names) => names.map(mapName));
    return { ...mark, ...Object.fromEntries(lists), ...(unlike && { unlike }) };
  };
  const mapEntry = (entry: Entry) =>
    entry.mark ? { ...entry, mark: mapMark(entry.mark) } : change(entry);
  function mapName(name: Name): Name {
    const mapped = known.get(name) ?? { ...name, ids: name.ids.map((id) => id.map(mapEntry)) };
    known.set(name, mapped);
    return mapped;
  }
  return mapName;
}
