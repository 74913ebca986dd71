import type { Match, Scheme, Store } from '../../gmap/kernel.js';
import { IndexList, linksOf, lowestLink, type OrbitType, typeOf } from '../../gmap/kernel.js';
import type { Body } from './body.js';
import { BooleanPassage } from './boolean-passage.js';
import { isFaceOrMore } from './cells.js';
import { checkedMatches } from './id-checks.js';
import type { Query } from './id-trie.js';
import { LazyIds } from './lazy-ids.js';
import { doubtWithoutMark, predates } from './lost-marks.js';
import { doubtsOf, MatchingTree, treesOf } from './matching-tree.js';
import type { Plan } from './plan.js';
import { ABSENT } from './prefixes.js';
import type { Correspondence, LabelFinder, Outcome, Resolver } from './resolver.js';
import { rankIn } from './runs.js';
import { Surroundings } from './surroundings.js';
import { boardColumn, changedLinks } from './transition.js';
import { TreeIndex } from './tree-index.js';

const NO_TREES: MatchingTree[] = [];

/**
 * Grows the matching trees of the names in use while a history is replayed. A tree works only at
 * the steps of its id, and at steps that touch its orbit although its name knows nothing of that.
 * An id gets its tree only once an edit reaches it. Until then it is one of the `LazyIds`.
 */
export class Matcher implements Resolver {
  private readonly plan: Plan;
  private readonly isHopeful: boolean;
  private readonly surroundings = new Surroundings();
  private readonly lazyIds: LazyIds;
  /** By id, for those that are promoted. */
  private readonly trees: (MatchingTree | undefined)[];
  /** By position. */
  private readonly waiting: (MatchingTree[] | undefined)[];
  private readonly indexes = new Map<Body, TreeIndex>();
  /** Room for the darts of one name. */
  private readonly found = new IndexList();
  /** The trees that the present application scatters, each with its type and the orbits touched. */
  private scattered: { tree: MatchingTree; type: OrbitType; touched: IndexList }[] = [];

  /**
   * If it `isHopeful`, ids stay lazy through a step with several matches, and it gives up where one
   * of those is refused. Otherwise it never gives up.
   */
  constructor(plan: Plan, isHopeful = false) {
    this.plan = plan;
    this.isHopeful = isHopeful;
    this.waiting = new Array(plan.hooks.length);
    this.trees = new Array(plan.deadlines.length);
    this.lazyIds = new LazyIds(plan, (id, body, dart, passed) =>
      this.promote(id, body, dart, passed),
    );
    const { isIntact } = plan.prefixes;
    for (let id = 0; id < isIntact.length; id++)
      if (!isIntact[id] && plan.deadlines[id] !== ABSENT) this.promote(id);
  }

  /** The tree of an id, unless it was tracked lazily to the end. */
  treeOf(id: number): MatchingTree | undefined {
    return this.trees[id];
  }

  /** Why the matches of a name may not be what it meant. */
  doubtsOf(query: Query): string[] {
    return doubtsOf(this.trees, query);
  }

  beginStep(position: number, body: Body | undefined): number[][] {
    if (this.waiting[position]) this.spreadWaiting(position);
    const queries = this.plan.hooks[position];
    const matches = new Array<number[]>(queries.length);
    let isRegular = true;
    for (let k = 0; k < queries.length; k++) {
      matches[k] = this.matches(queries[k], body);
      isRegular &&= matches[k].length === 1;
    }
    if (!isRegular) this.beginIrregular(position, body, matches[0]);
    return matches;
  }

  beforeRewrite(position: number, body: Body, match: Match): void {
    this.surroundings.clear();
    this.lazyIds.pass(position, body, match);
    const waiting = this.waiting[position];
    if (waiting) for (const tree of waiting) tree.gather(body, match, this.surroundings);
    const { writes, deleted } = match.scheme;
    if (writes.length + deleted.length === 0) return;
    const index = this.indexOf(body);
    const { items, size } = match.table;
    for (let k = 0; k < size; k++)
      if (index.has(items[k])) this.meetAll(index.treesOn(items[k], position), position, match);
    if (this.plan.edited[position]) this.meetOrbits(position, body, match, index);
  }

  afterRewrite(position: number): void {
    for (const tree of this.waiting[position] ?? NO_TREES) {
      if (!tree.isDueAgain()) continue;
      tree.arrive(true);
      tree.next++;
      this.register(tree);
    }
    if (this.scattered.length > 0) this.regroup(position);
  }

  endStep(position: number, { applications }: Outcome): boolean {
    const applied = applications > 0;
    if (applied && !this.plan.order.schemes[position]) return true; // Its trees have passed it.
    if (this.lazyIds.hasMissed(position)) return false;
    this.lazyIds.promoteDue(position);
    for (const tree of this.waiting[position] ?? NO_TREES) {
      const { entry, type, isLate } = tree.stages[tree.next];
      const { darts } = tree;
      if (!isLate) tree.arrive(applied);
      if (!isLate && entry.mark && !predates(entry.mark, type)) tree.darts = [];
      const doubt =
        entry.mark && !isLate && doubtWithoutMark(entry, type, tree.stages.slice(0, tree.next));
      if (doubt) tree.doubt(doubt);
      if (tree.darts[0] !== darts[0] || tree.darts.length > 1) this.register(tree);
      this.moveOn(tree);
    }
    return true;
  }

  /** Takes the trees whose ids have a label at a feature to what it made. */
  passFeature(position: number, find: LabelFinder): void {
    this.lazyIds.passSolid(position, find);
    for (const tree of this.waiting[position]?.splice(0) ?? NO_TREES) {
      const { entry, type } = tree.stages[tree.next];
      if (entry.mark) {
        this.wait(tree, position);
        continue;
      }
      const { body, darts, doubt } = find(entry.node, type, tree.match);
      tree.enter(body, darts, type);
      this.register(tree);
      if (doubt) tree.doubt(`in step ${entry.step}, ${doubt}`);
      if (darts.length === 0) tree.note(`step ${entry.step} no longer makes ${entry.node}`);
      this.moveOn(tree);
    }
  }

  /** Takes every tree in the operands of a boolean into its result. */
  passBoolean(position: number, correspondence: Correspondence): void {
    this.lazyIds.promoteIn(correspondence.operands, position);
    const marked = new Set(this.waiting[position]);
    const passage = new BooleanPassage(this.plan, this.trees, marked, position, correspondence);
    passage.passAll();
    for (const tree of passage.entered) {
      this.register(tree);
      if (marked.has(tree)) this.moveOn(tree);
    }
  }

  /** A rule of one node on several orbits of its hook's type takes each of their darts once. */
  private beginIrregular(position: number, body: Body | undefined, darts: number[]): void {
    const scheme = this.plan.order.schemes[position];
    const [{ type }] = this.plan.hooks[position];
    if (this.isHopeful && body && scheme?.matched === 1 && type === typeOf(scheme.labels)) {
      const taken = body.map.store.startWalk();
      for (const dart of darts) body.map.store.addOrbit(taken, dart, type);
      this.lazyIds.awaitAll(position, body, taken);
    } else this.lazyIds.promoteDue(position);
  }

  /** One dart for each orbit of a body that a name matches: the union over its ids. */
  private matches(query: Query, body: Body | undefined): number[] {
    const { type, firstId, idCount } = query;
    if (idCount === 1 && !this.trees[firstId]) {
      const dart = this.lazyIds.dartIn(body, firstId);
      return dart >= 0 ? [dart] : [];
    }
    const found = this.found.reset();
    for (let id = firstId; id < firstId + idCount; id++) {
      const tree = this.trees[id];
      if (!tree) {
        const dart = this.lazyIds.dartIn(body, id);
        if (dart >= 0) found.add(dart);
      } else if (tree.body === body) for (const dart of tree.liveDarts()) found.add(dart);
    }
    if (!body || found.size === 0) return [];
    const { store } = body.map;
    const isOne = found.size === 1 || isOneOrbit(store, found, type);
    const darts = isOne ? [found.items[0]] : store.onePerOrbit(found.toArray(), type);
    const needsCheck = isFaceOrMore(type) && this.trees[firstId];
    return needsCheck ? checkedMatches(treesOf(this.trees, query), store, darts) : darts;
  }

  private promote(id: number, body?: Body, dart = -1, passed = 0): void {
    const tree = new MatchingTree(
      this.plan.queryOf[id],
      this.plan.deadlines[id],
      this.plan.recordOf(id),
    );
    this.trees[id] = tree;
    if (body) tree.resume(body, dart, passed);
    this.register(tree);
    this.moveOn(tree);
  }

  private moveOn(tree: MatchingTree): void {
    const position = tree.advance();
    if (position >= 0) this.wait(tree, position);
  }

  private wait(tree: MatchingTree, position: number): void {
    const waiting = this.waiting[position];
    if (waiting) waiting.push(tree);
    else this.waiting[position] = [tree];
  }

  private spreadWaiting(position: number): void {
    for (const tree of this.waiting[position] ?? NO_TREES) {
      const { spread } = tree.stages[tree.next];
      if (spread !== undefined) tree.spreadOver(spread);
    }
  }

  private register(tree: MatchingTree): void {
    if (tree.body) this.indexOf(tree.body).add(tree);
  }

  private indexOf(body: Body): TreeIndex {
    let index = this.indexes.get(body);
    if (!index) {
      index = new TreeIndex();
      this.indexes.set(body, index);
    }
    return index;
  }

  private regroup(position: number): void {
    const { key } = this.plan.order.steps[position];
    for (const { tree, type, touched } of this.scattered) {
      const added = tree.regroup(touched, type);
      const parts = tree.darts.length;
      if (parts === 0) tree.note(`step ${key} deleted it`);
      else if (parts > 1 && added.length > 0) this.noteSplit(tree, position);
      this.indexOf(tree.body as Body).add(tree, added);
    }
    this.scattered = [];
  }

  /** If the name knew the step, and that can divide such a cell, then some parts may not be its own. */
  private noteSplit(tree: MatchingTree, position: number): void {
    const { steps, schemes } = this.plan.order;
    const { key } = steps[position];
    const recalled = tree.recalledType(key);
    tree.note(`step ${key} split it`);
    if (recalled !== undefined && boardColumn(schemes[position] as Scheme, recalled).scatters)
      tree.doubt(`step ${key} divides it otherwise than it did, and each part was taken`);
  }

  /** Whether a step that is new to a pick of one dart changes a link of that dart which its own rule matches. */
  private disturbsHook(
    { query, deadline, darts }: MatchingTree,
    position: number,
    match: Match,
  ): boolean {
    const { hooks, order } = this.plan;
    const { shape } = order.schemes[deadline] ?? {};
    const links = shape?.left.get(shape.hooks[hooks[deadline].indexOf(query)]);
    if (!links || rankIn(query.name.after, order.steps[position].key) >= 0) return false;
    return [...match.scheme.shape.left.keys()]
      .filter((node) => darts.some((dart) => match.rowOf(node, dart) >= 0))
      .some((node) => linksOf(changedLinks(match.scheme, node)).some((link) => links[link]));
  }

  private meetAll(trees: MatchingTree[], position: number, match: Match): void {
    for (const tree of trees) this.meet(tree, position, match);
  }

  /** A step takes a dart of a tree, or touches its orbit, and is not in its id. */
  private meet(tree: MatchingTree, position: number, match: Match): void {
    if (tree.mentions(position)) return;
    const type = tree.typeBefore(position);
    const { scatters, relabels } = boardColumn(match.scheme, type);
    if (scatters && !tree.isLoose) {
      const touched = this.surroundings.of((tree.body as Body).map.store, match, type);
      tree.loosen(touched, type);
      this.scattered.push({ tree, type, touched });
    }
    const { key } = this.plan.order.steps[position];
    if (relabels) tree.doubt(`step ${key} turns it into a cell of another dimension`);
    if (tree.query.type === 0 && this.disturbsHook(tree, position, match))
      tree.doubt(`step ${key} has changed the edge or the corner of its dart`);
  }

  /** Finds the trees whose orbits an edited step touches away from their own darts. */
  private meetOrbits(position: number, body: Body, match: Match, index: TreeIndex): void {
    const { store } = body.map;
    const { key } = this.plan.order.steps[position];
    const { scheme, table } = match;
    const leaving = scheme.matched === 1 ? ~typeOf(scheme.labels) : ~0;
    for (const type of this.plan.types) {
      if ((type & leaving) === 0 || !boardColumn(scheme, type).scatters) continue;
      const touched = this.surroundings.of(store, match, type);
      for (let k = 0; k < touched.size; k++) {
        const dart = touched.items[k];
        if (table.has(dart)) continue;
        this.lazyIds.promoteIfEdited(position, body, dart, type);
        if (!index.has(dart)) continue;
        for (const tree of index.treesOn(dart, position))
          if (tree.typeBefore(position) === type && tree.isEditedStep(key, position))
            this.meet(tree, position, match);
      }
    }
  }
}

/** Whether some darts lie in one orbit. The walk from the first ends as soon as it has met them all. */
function isOneOrbit(store: Store, darts: IndexList, type: OrbitType): boolean {
  const orbit = store.startWalk();
  orbit.add(darts.items[0]);
  for (let next = 0, missing = darts.size - 1; next < orbit.size; next++) {
    for (let rest = type; rest !== 0; rest &= rest - 1) {
      const dart = store.alpha(lowestLink(rest), orbit.items[next]);
      if (orbit.add(dart) && darts.has(dart) && --missing === 0) return true;
    }
  }
  return false;
}
