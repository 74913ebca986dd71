import { IndexList, type Match, type OrbitType, type Store } from '../../gmap/kernel.js';

/** The orbits that one application touches. Those of a type are walked once, for all the trees. */
export class Surroundings {
  /** By orbit type: the darts, and the application that they are of. */
  private readonly lists: IndexList[] = [];
  private readonly serials: number[] = [];
  private serial = 0;

  /** Forgets the last application. */
  clear(): void {
    this.serial++;
  }

  /** The darts of the orbits of a type that the present match has a dart of. */
  of(store: Store, { table }: Match, type: OrbitType): IndexList {
    this.lists[type] ??= new IndexList();
    const list = this.lists[type];
    if (this.serials[type] === this.serial) return list;
    this.serials[type] = this.serial;
    list.reset();
    for (let k = 0; k < table.size; k++) store.addOrbit(list, table.items[k], type);
    return list;
  }
}
