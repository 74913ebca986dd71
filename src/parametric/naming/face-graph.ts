import type { Store } from '../../gmap/kernel.js';
import { FACE } from './cells.js';

/** The faces of a boundary that no longer changes, numbered by their least darts, and what each meets. */
export class FaceGraph {
  readonly store: Store;
  private readonly numbers: Int32Array;
  private readonly darts: number[][] = [];
  private readonly knownNeighbours: number[][] = [];

  constructor(store: Store) {
    this.store = store;
    this.numbers = new Int32Array(store.limit);
    store.forEachOrbit(FACE, (darts, from, to) => {
      for (let k = from; k < to; k++) this.numbers[darts[k]] = this.darts.length;
      this.darts.push(Array.from(darts.subarray(from, to)));
    });
  }

  get count(): number {
    return this.darts.length;
  }

  faceOf(dart: number): number {
    return this.numbers[dart];
  }

  dartsOf(face: number): number[] {
    return this.darts[face];
  }

  /** The face across a dart's edge. */
  across(dart: number): number {
    return this.numbers[this.store.alpha(2, dart)];
  }

  /** The face across the next edge at a dart's vertex. A bridge to a hole is no true edge. */
  corner(dart: number): number {
    const { store } = this;
    const start = store.alpha(1, dart);
    let other = start;
    while (other !== dart && this.isBridge(other)) {
      other = store.alpha(1, store.alpha(2, other));
      if (other === start) break;
    }
    return this.across(other);
  }

  /** The face across the next edge at the other end of a dart's edge. */
  far(dart: number): number {
    return this.corner(this.store.alpha(0, dart));
  }

  /** The other faces that share an edge with a face. */
  neighbours(face: number): number[] {
    this.knownNeighbours[face] ??= [
      ...new Set(this.darts[face].map((dart) => this.across(dart))),
    ].filter((other) => other !== face);
    return this.knownNeighbours[face];
  }

  /** Whether a dart's edge has its own face on the other side too. */
  isBridge(dart: number): boolean {
    return this.store.alpha(2, dart) !== dart && this.across(dart) === this.numbers[dart];
  }
}
