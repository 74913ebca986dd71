import { grown } from '../../base/arrays.js';
import type { Match, OrbitType, Scheme } from '../../gmap/kernel.js';
import type { Entry, Id } from '../history.js';

/** The empty trail, and the origin of a dart that was made from nothing. */
const NOTHING = 0;

/**
 * The persistent id of every dart of a body, in two numbers a dart. Its origin is the id that its
 * parent had, shared by the row. Its trail is the (step, node) list since its birth, interned in a
 * trie, so darts with the same past share it. An id is spelled out only when a name is recorded.
 */
export class IdTable {
  /** An index into `origins`; or, for a dart that a boolean made, its number's complement. */
  private originOf: Int32Array;
  private trailOf: Int32Array;
  /** Pairs of an origin and a trail. */
  private origins = new Int32Array(64);
  private originCount = 1;
  /** Fives: the trail before, a step, a node, and the last trail made from this with its column. */
  private trails = new Int32Array(160);
  private trailCount = 1;
  private columns = 0;
  /** For each step, an entry for each node. Ids share them. */
  private readonly entries = new Map<number, Entry[]>();

  /** The steps that only delete darts or change links, and so may merge orbits. */
  private readonly mergers = new Map<number, Scheme>();

  /** A body that is the result of a boolean starts with this many darts. */
  constructor(born: number) {
    this.originOf = Int32Array.from({ length: born }, (_, dart) => ~dart);
    this.trailOf = new Int32Array(born);
  }

  /** Notes one application of a step's rule. One that only sets values leaves ids as they are. */
  record(step: number, match: Match): void {
    const { rows, scheme } = match;
    if (scheme.writes.length === 0) return;
    const { matched, created, deleted, shape } = scheme;
    const limit = match.firstCreated + rows * created;
    if (limit > this.originOf.length) {
      this.originOf = grown(this.originOf, 2 * limit);
      this.trailOf = grown(this.trailOf, 2 * limit);
    }
    if (!this.entries.has(step)) {
      this.entries.set(
        step,
        shape.names.map((node, k) => ({ step, node, made: k >= matched })),
      );
    }
    if (created > 0) this.recordBirths(step, match);
    else this.mergers.set(step, scheme);
    for (let node = 0; node < matched; node++) {
      if (deleted.includes(node)) continue;
      this.columns++;
      for (let row = 0; row < rows; row++) {
        const dart = match.dart(node, row);
        this.trailOf[dart] = this.extended(this.trailOf[dart], step, node);
      }
    }
  }

  /** Whether a boolean made this dart, and no rule has touched it since. */
  isAsBorn(dart: number): boolean {
    return this.originOf[dart] < 0 && this.trailOf[dart] === NOTHING;
  }

  /** How many steps it took to create the dart and its ancestors. */
  generation(dart: number): number {
    let count = 0;
    for (let origin = this.originOf[dart]; origin > NOTHING; origin = this.origins[2 * origin])
      count++;
    return count;
  }

  /** A dart's id. `idAtBirth` gives that of a dart which a boolean made. */
  spell(dart: number, idAtBirth: (dart: number) => Id): Id {
    const entries: Entry[] = [];
    const root = this.climb(dart, (trail) => {
      const nodes = this.entries.get(this.trails[5 * trail + 1]) as Entry[];
      entries.push(nodes[this.trails[5 * trail + 2]]);
      return true;
    });
    return [...(root < 0 ? idAtBirth(~root) : []), ...entries.reverse()];
  }

  /** Those of some darts whose ids mention a step that no earlier one does. */
  witnesses(darts: number[]): number[] {
    const trails = new Set<number>();
    const steps = new Set<number>();
    return darts.filter((dart) => {
      const known = steps.size;
      this.climb(dart, (trail) => {
        steps.add(this.trails[5 * trail + 1]);
        return trails.size < trails.add(trail).size;
      });
      return steps.size > known;
    });
  }

  /** Those of an orbit's darts at which a step may have merged it from several. */
  seams(darts: number[], type: OrbitType): number[] {
    const merges = (step: number) =>
      this.mergers
        .get(step)
        ?.analysis(type)
        .passages.some(({ own }) => own.merged !== 'none');
    if (this.mergers.size === 0) return [];
    return darts.filter((dart) => {
      let trail = this.trailOf[dart];
      while (trail !== NOTHING && !merges(this.trails[5 * trail + 1]))
        trail = this.trails[5 * trail];
      return trail !== NOTHING;
    });
  }

  /** Visits the entries of an id, last first, and gives its root. `visit` may cut a trail short. */
  private climb(dart: number, visit: (trail: number) => boolean): number {
    let [origin, trail] = [this.originOf[dart], this.trailOf[dart]];
    for (;;) {
      while (trail !== NOTHING && visit(trail)) trail = this.trails[5 * trail];
      if (origin <= NOTHING) return origin;
      [origin, trail] = [this.origins[2 * origin], this.origins[2 * origin + 1]];
    }
  }

  private recordBirths(step: number, match: Match): void {
    const { rows, scheme } = match;
    const { matched, created } = scheme;
    const firstTrail = this.trailCount;
    for (let k = 0; k < created; k++) this.addTrail(NOTHING, step, matched + k);
    this.origins = grown(this.origins, 2 * (this.originCount + rows));
    const { originOf, trailOf, origins } = this;
    for (let row = 0, dart = match.firstCreated; row < rows; row++) {
      const origin = matched > 0 ? this.originCount++ : NOTHING;
      if (matched > 0) {
        origins[2 * origin] = originOf[match.dart(0, row)];
        origins[2 * origin + 1] = trailOf[match.dart(0, row)];
      }
      for (let k = 0; k < created; k++, dart++) {
        originOf[dart] = origin;
        trailOf[dart] = firstTrail + k;
      }
    }
  }

  /** A trail with one more entry. The darts of a column that had one trail get one trail again. */
  private extended(trail: number, step: number, node: number): number {
    if (this.trails[5 * trail + 4] === this.columns) return this.trails[5 * trail + 3];
    const longer = this.addTrail(trail, step, node);
    this.trails[5 * trail + 3] = longer;
    this.trails[5 * trail + 4] = this.columns;
    return longer;
  }

  private addTrail(before: number, step: number, node: number): number {
    const at = 5 * this.trailCount;
    if (at + 5 > this.trails.length) this.trails = grown(this.trails, 2 * at);
    this.trails[at] = before;
    this.trails[at + 1] = step;
    this.trails[at + 2] = node;
    return this.trailCount++;
  }
}
