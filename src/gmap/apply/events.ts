import { linksOf, type OrbitType } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';
import { linksAt, type NodeClass } from '../scheme/shape.js';
import type { Analysis, Passage } from '../scheme/verdicts.js';
import type { Match } from './match.js';
import { Pieces } from './pieces.js';

/** Something that befell orbits of one type. `before` and `after` hold one dart for each orbit. */
export interface OrbitEvent {
  kind: 'created' | 'deleted' | 'split' | 'merged' | 'modified';
  orbit: number[];
  before: number[];
  after: number[];
}

/** For each orbit, the orbits on the other side that it shares a dart with, and such a dart. */
type Joins = Map<number, Map<number, number>>;

/** The events of one application for one orbit type. It is made before the map is rewritten. */
export class EventWatch {
  private readonly store: Store;
  private readonly match: Match;
  private readonly analysis: Analysis;
  /** An orbit can split, merge or change only at these: the others keep all their links. */
  private readonly active: Passage[];
  private readonly old: Pieces;

  constructor(store: Store, match: Match, type: OrbitType) {
    this.store = store;
    this.match = match;
    this.analysis = match.scheme.analysis(type);
    this.active = this.analysis.passages.filter(({ own }) => own.changed !== 'none');
    this.old = new Pieces(
      store,
      match,
      this.active.map(({ before }) => before),
      type,
    );
  }

  /** The events, once the map has been rewritten. */
  finish(): OrbitEvent[] {
    const { created, deleted } = this.analysis;
    return [
      ...this.dartsOf(created).map((dart) => this.event('created', [], [dart])),
      ...this.dartsOf(deleted).map((dart) => this.event('deleted', [dart], [])),
      ...this.preservedEvents(),
    ];
  }

  private event(kind: OrbitEvent['kind'], before: number[], after: number[]): OrbitEvent {
    return { kind, orbit: linksOf(this.analysis.type), before, after };
  }

  /** One dart for each orbit of some complete classes. */
  private dartsOf(classes: NodeClass[]): number[] {
    const darts: number[] = [];
    for (const { nodes, positions } of classes) {
      const { count, firstRow } = this.match.groups(positions);
      for (let group = 0; group < count; group++)
        darts.push(this.match.dart(nodes[0], firstRow[group]));
    }
    return darts;
  }

  private preservedEvents(): OrbitEvent[] {
    const { forward, backward, changed } = this.joinOrbits();
    const events: OrbitEvent[] = [];
    for (const [old, parts] of forward) {
      const [[fresh, dart]] = parts;
      if (parts.size > 1) events.push(this.event('split', [dart], [...parts.values()]));
      else if (backward.get(fresh)?.size === 1 && changed.has(old)) {
        events.push(this.event('modified', [dart], [dart]));
      }
    }
    for (const parts of backward.values()) {
      if (parts.size === 1) continue;
      const darts = [...parts.values()];
      events.push(this.event('merged', darts, [darts[0]]));
    }
    return events;
  }

  private joinOrbits(): { forward: Joins; backward: Joins; changed: Set<number> } {
    const { store, match, active } = this;
    const stable = active.every(({ own }) => own.split === 'none' && own.merged === 'none');
    const classes = active.map(({ after }) => after);
    const pieces = stable ? undefined : new Pieces(store, match, classes, this.analysis.type);
    const [forward, backward]: Joins[] = [new Map(), new Map()];
    const changed = new Set<number>();
    for (const passage of active) {
      for (let row = 0; row < match.rows; row++) {
        const dart = match.dart(passage.nodes[0], row);
        const old = this.old.orbitOf(passage.before, row);
        const fresh = pieces ? pieces.orbitOf(passage.after, row) : old;
        join(forward, old, fresh, dart);
        join(backward, fresh, old, dart);
        if (passage.own.changed === 'certain' || this.relinks(passage, row)) changed.add(old);
      }
    }
    return { forward, backward, changed };
  }

  /** Whether a link that keeps its target node goes to another row than it did. */
  private relinks({ nodes }: Passage, row: number): boolean {
    const { match } = this;
    const { left, right } = match.scheme.shape;
    return nodes.some((node) =>
      linksOf(this.analysis.type).some((i) => {
        const [old, fresh] = [linksAt(left, node)[i], linksAt(right, node)[i]];
        return (
          old && fresh && match.paired(row, old.position) !== match.paired(row, fresh.position)
        );
      }),
    );
  }
}

function join(joins: Joins, orbit: number, other: number, dart: number): void {
  const known = joins.get(orbit);
  if (!known) joins.set(orbit, new Map<number, number>().set(other, dart));
  else if (!known.has(other)) known.set(other, dart);
}
