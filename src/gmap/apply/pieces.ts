import { findRoot, singletons, unite } from '../../base/union-find.js';
import { linksOf, type OrbitType } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';
import type { NodeClass } from '../scheme/shape.js';
import type { Match } from './match.js';

/**
 * Tells which orbit of the map, as it is now, each matched dart of some classes lies in. A piece is
 * a class times one group of rows. The pieces of a complete class are orbits as they stand; only
 * the others need a walk, and only until it is known which of them meet.
 */
export class Pieces {
  /** Orbits are numbered below this. */
  readonly count: number;
  private readonly match: Match;
  private readonly firstPiece = new Map<NodeClass, number>();
  private readonly parents: Int32Array;

  constructor(store: Store, match: Match, classes: NodeClass[], type: OrbitType) {
    let count = 0;
    let openPieces = 0;
    const distinct = [...new Set(classes)];
    for (const each of distinct) {
      const pieces = match.groups(each.positions).count;
      this.firstPiece.set(each, count);
      count += pieces;
      if (each.lacks !== 0) openPieces += pieces;
    }
    this.count = count;
    this.match = match;
    this.parents = singletons(count);
    if (openPieces > 1)
      this.join(
        store,
        distinct.filter(({ lacks }) => lacks !== 0),
        type,
        openPieces,
      );
  }

  /** The number of the orbit that holds a class's darts of one row. */
  orbitOf(each: NodeClass, row: number): number {
    const group = this.match.groups(each.positions).groupOf[row];
    return findRoot(this.parents, (this.firstPiece.get(each) as number) + group);
  }

  /**
   * Grows all the pieces at once, joining those that meet. Once a single one is still growing it
   * can meet no other, so the largest orbit is never walked whole.
   */
  private join(store: Store, open: NodeClass[], type: OrbitType, pieces: number): void {
    const { parents, match } = this;
    const links = linksOf(type);
    const reached = store.startWalk();
    const owners: number[] = [];
    const waiting = new Int32Array(this.count);
    const reach = (dart: number, piece: number) => {
      reached.add(dart);
      owners.push(piece);
      waiting[piece]++;
    };
    for (const each of open) {
      for (let row = 0; row < match.rows; row++) {
        for (const node of each.nodes) reach(match.dart(node, row), this.orbitOf(each, row));
      }
    }
    for (let next = 0, growing = pieces; growing > 1; next++) {
      let piece = findRoot(parents, owners[next]);
      for (const i of links) {
        const dart = store.alpha(i, reached.items[next]);
        if (!reached.has(dart)) reach(dart, piece);
        const other = findRoot(parents, owners[reached.indexOf(dart)]);
        if (other === piece) continue;
        const both = waiting[piece] + waiting[other];
        unite(parents, piece, other);
        piece = findRoot(parents, piece);
        waiting[piece] = both;
        growing--;
      }
      if (--waiting[piece] === 0) growing--;
    }
  }
}
