import { endsWithinEdge, isOnBridge, type Mark, type Name, splitsFace } from '../history.js';
import type { Body } from './body.js';
import { isEdge, isFaceOrMore, isShellOrMore, isVertex, sharesOrbit, VERTEX } from './cells.js';
import type { Query } from './id-trie.js';
import { doubtsOf, type MatchingTree, treesOf } from './matching-tree.js';
import type { Plan } from './plan.js';
import type { Correspondence, Finder, Location } from './resolver.js';
import { rankIn } from './runs.js';

/** Takes matching trees into the result of one boolean: to their marks, or to what is left of their cells. */
export class BooleanPassage {
  /** The trees that have come into the result. */
  readonly entered: MatchingTree[] = [];
  private readonly plan: Plan;
  /** By id. */
  private readonly trees: readonly (MatchingTree | undefined)[];
  private readonly position: number;
  private readonly correspondence: Correspondence;
  /** The trees that have a mark here, and those that are still to be passed. */
  private readonly marked: ReadonlySet<MatchingTree>;
  private readonly pending: Set<MatchingTree>;
  /** The keys of the booleans up to this one that may be new to a name. */
  private readonly editedSteps: number[];

  constructor(
    plan: Plan,
    trees: readonly (MatchingTree | undefined)[],
    marked: ReadonlySet<MatchingTree>,
    position: number,
    correspondence: Correspondence,
  ) {
    this.plan = plan;
    this.trees = trees;
    this.marked = marked;
    this.position = position;
    this.correspondence = correspondence;
    this.pending = new Set((trees as MatchingTree[]).filter(({ deadline }) => deadline > position));
    this.editedSteps = plan.order.booleans
      .filter((other) => other <= position && plan.edited[other])
      .map((other) => plan.order.steps[other].key);
  }

  passAll(): void {
    for (const tree of this.pending) this.pass(tree);
  }

  private pass(tree: MatchingTree): void {
    if (!this.pending.delete(tree)) return;
    if (this.marked.has(tree)) this.passMark(tree);
    else if (this.isInOperand(tree)) this.carry(tree);
    else return;
    this.entered.push(tree);
  }

  private passMark(tree: MatchingTree): void {
    const { entry, type, isLate } = tree.stages[tree.next];
    const mark = entry.mark as Mark;
    const { operands, result } = this.correspondence;
    const wasSplit = tree.darts.length > 1;
    const heirs = this.needsHeirs(tree) ? this.heirsOf(tree) : [];
    const location = this.correspondence.locate(mark, type, this.finderFor(tree), heirs);
    // A vertex that the body had before the boolean may have other faces now.
    const isOldVertex = isVertex(type) && !mark.fresh && !isLate && tree.body === operands[0];
    const spares = isOldVertex && location.darts.length === 0 ? this.heirsOf(tree) : [];
    const offBridge = (dart: number) =>
      isVertex(type) ? result.lastingDarts(dart, type)[0] : dart;
    tree.enter(result, [...location.darts, ...spares].map(offBridge), type);
    tree.footprint = location.footprint;
    // A mark names its own faces, so what was in doubt on the way to it no longer counts.
    if (heirs.length + spares.length === 0) tree.forgetDoubts();
    for (const doubt of location.doubts) tree.doubt(doubt);
    if (spares.length > 0) tree.doubt(`after step ${entry.step}, other faces meet at its vertex`);
    if (heirs.length > 0 && !isOnBridge(mark) && !agreesWithHeirs(tree, heirs, wasSplit))
      tree.doubt(`after step ${entry.step}, faces cannot tell it from another cell on its edge`);
    if (isLate) tree.forgetNotes();
    const note = noteAbout(mark, location, tree.darts.length);
    if (note) tree.note(`step ${entry.step} ${note}`);
  }

  /**
   * Faces do not tell apart the vertices that rules put on one edge, nor the ends of an edge next to
   * a bridge. So those are also followed by their ids.
   */
  private needsHeirs({ stages, next }: MatchingTree): boolean {
    const { entry, type, isLate } = stages[next];
    const mark = entry.mark as Mark;
    if (isOnBridge(mark)) return isVertex(type) && mark.fresh !== 'vertex';
    return !isLate && !isFaceOrMore(type) && !mark.fresh && endsWithinEdge(mark) > 0;
  }

  /** What is left of the cell that a tree has reached before its mark. */
  private heirsOf(tree: MatchingTree): number[] {
    const { type } = tree.stages[tree.next];
    return this.isInOperand(tree) ? this.correspondence.carry(tree.match, type).darts : [];
  }

  private finderFor({ stages, next, query }: MatchingTree): Finder {
    const queries = this.plan.faces.get(this.plan.facesDeadline(stages[next]));
    const passed = (name: Name) => {
      const face = queries?.get(name) as Query;
      for (const tree of treesOf(this.trees, face)) this.pass(tree);
      return face;
    };
    return {
      matches: (name) => treesOf(this.trees, passed(name)).map((tree) => tree.match),
      doubts: (name) => doubtsOf(this.trees, passed(name)),
      newSteps: this.editedSteps.filter((key) => rankIn(query.name.after, key) < 0),
    };
  }

  private carry(tree: MatchingTree): void {
    const { plan, position, correspondence } = this;
    const { key } = plan.order.steps[position];
    const type = tree.typeBefore(position + 1);
    const { match, query } = tree;
    const passage = correspondence.carry(match, type);
    tree.enter(correspondence.result, passage.darts, type);
    tree.footprint = passage.footprint;
    // The faces of a mark may stray, as long as the cell that they tell of does not.
    const isPick = query.firstId < plan.pickIds;
    const doubt = isPick && correspondence.doubtAbout(passage);
    if (doubt) tree.doubt(doubt);
    if (tree.darts.length > match.darts.length) {
      tree.note(`step ${key} split it`);
      const hadPiece = query.name.ids
        .flat()
        .some(({ step, mark }) => step === key && mark && splitsFace(mark));
      const wasKnown = isPick && !isShellOrMore(type) && rankIn(query.name.after, key) >= 0;
      if (hadPiece || wasKnown)
        tree.doubt(`step ${key} has moved, so its piece is not known, and each was taken`);
    }
    if (tree.darts.length === 0 && match.darts.length > 0)
      tree.note(`step ${key} leaves nothing of it`);
  }

  private isInOperand({ body }: MatchingTree): boolean {
    return this.correspondence.operands.includes(body as Body);
  }
}

/** What a boolean did to a mark's cell, which has become so many, if that is worth telling. */
function noteAbout(mark: Mark, { isByPlace, pieces }: Location, count: number): string | undefined {
  if (count !== 1) return count > 1 ? 'split it' : 'leaves nothing of it';
  if (isByPlace) return 'leaves others with like bounds, and its place tells which';
  if (!splitsFace(mark)) return undefined;
  return pieces === 1
    ? 'no longer splits its face'
    : 'splits its face, and its bounds tell which piece';
}

/**
 * Whether a mark and the id before it lead to the same cells. In a file of an earlier release that id
 * has the right vertex, but may have the edge on its other side.
 */
function agreesWithHeirs(tree: MatchingTree, heirs: number[], wasSplit: boolean): boolean {
  const { entry, type } = tree.stages[tree.next];
  const { store } = (tree.body as Body).map;
  const isWithin = (darts: number[], others: number[]) =>
    darts.every((dart) => sharesOrbit(store, dart, others, isEdge(type) ? type : VERTEX));
  if (wasSplit && !isWithin(heirs, tree.darts)) return false;
  return (isEdge(type) && endsWithinEdge(entry.mark as Mark) === 1) || isWithin(tree.darts, heirs);
}
