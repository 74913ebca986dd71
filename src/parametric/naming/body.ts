import type { GMap } from '../../gmap/gmap.js';
import { componentType, linksOf, type OrbitType } from '../../gmap/map/orbit-type.js';
import type { Id, Name, Runs } from '../history.js';
import { IdTable } from './id-table.js';

/** The orbit type by which booleans know faces. */
export const FACE: OrbitType = 0b11;

/** A large orbit is touched by most steps of a history. Its name does not list them all. */
const MAX_IDS = 8;

/** How the darts and faces that a boolean made are named. */
export interface InitialNames {
  idOf(dart: number): Id;
  faceNames(dart: number): Name[];
}

/** One solid or surface of a model, with the past of its darts. */
export class Body {
  readonly map: GMap;
  readonly idTable: IdTable;
  private readonly initialNames: InitialNames | undefined;

  constructor(map: GMap, initialNames?: InitialNames) {
    this.map = map;
    this.initialNames = initialNames;
    this.idTable = new IdTable(map.dartCount);
  }

  idOf(dart: number): Id {
    return this.idTable.spell(dart, (born) => (this.initialNames as InitialNames).idOf(born));
  }

  /**
   * The persistent name of an orbit: the picked dart, the darts that mention more steps, and the
   * oldest dart, which outlives the removal of the steps that made the others.
   */
  nameOf(dart: number, type: OrbitType, after: Runs): Name {
    const { idTable } = this;
    const darts = this.map.store.orbit(dart, type).toArray();
    // Every step touches its component, so to mention them would say nothing of it.
    const witnesses = type === componentType(this.map.dimension) ? [] : idTable.witnesses(darts);
    const chosen = [...new Set([dart, ...witnesses])].slice(0, MAX_IDS);
    const elder = (a: number, b: number) => (idTable.generation(b) < idTable.generation(a) ? b : a);
    const oldest = [...chosen, ...darts].reduce(elder);
    const ids = [...new Set([...chosen, oldest])].map((each) => this.idOf(each));
    return { orbit: linksOf(type), ids, after: [...after] };
  }

  /** Names that between them match the face of a dart. */
  faceNames(dart: number, after: Runs): Name[] {
    const darts = this.map.store.orbit(dart, FACE).toArray();
    const untouched = this.initialNames && darts.every((each) => this.idTable.isAsBorn(each));
    return untouched ? this.initialNames.faceNames(dart) : [this.nameOf(dart, FACE, after)];
  }
}
