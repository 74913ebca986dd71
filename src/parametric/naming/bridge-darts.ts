import type { Match, Store } from '../../gmap/kernel.js';
import { FACE } from './cells.js';
import { FaceGraph } from './face-graph.js';

/**
 * The darts of a body's bridges, which only tie a hole to its face's outline, and the darts that
 * rules have made from those. They are no part of the shape, and move when the values change.
 */
export class BridgeDarts {
  private readonly store: Store;
  /** Found when first asked for, which is before any rule changes the map. */
  private known: Set<number> | undefined;

  /** A body that starts empty has none: rules make no bridges. */
  constructor(store: Store) {
    this.store = store;
    if (store.limit === 0) this.known = new Set();
  }

  get isEmpty(): boolean {
    return this.darts.size === 0;
  }

  has(dart: number): boolean {
    return this.darts.has(dart);
  }

  /** Those of some darts that still have one face on both sides of their edge. */
  bridgesAmong(darts: number[]): Set<number> {
    const { store } = this;
    const among = new Set(darts.filter((dart) => this.has(dart)));
    const bridges = new Set<number>();
    for (const start of store.onePerOrbit([...among], FACE)) {
      const face = store.orbit(start, FACE);
      for (const dart of face.toArray()) {
        const other = store.alpha(2, dart);
        if (among.has(dart) && other !== dart && face.has(other)) bridges.add(dart);
      }
    }
    return bridges;
  }

  /** Whether one of some darts was made from a bridge and is on none, as on the wall that an extrusion raises there. */
  hasWallAmong(darts: number[]): boolean {
    const bridges = this.bridgesAmong(darts);
    return darts.some((dart) => this.has(dart) && !bridges.has(dart));
  }

  /** Notes the darts that an application is about to create. Each descends from its row's first. */
  record(match: Match): void {
    const { matched, created } = match.scheme;
    if (this.isEmpty || matched === 0) return;
    for (let row = 0; row < match.rows; row++) {
      if (!this.has(match.dart(0, row))) continue;
      for (let k = 0; k < created; k++) this.darts.add(match.dart(matched + k, row));
    }
  }

  private get darts(): Set<number> {
    if (!this.known) {
      const graph = new FaceGraph(this.store);
      this.known = new Set();
      for (let dart = 0; dart < this.store.limit; dart++)
        if (graph.isBridge(dart)) this.known.add(dart);
    }
    return this.known;
  }
}
