import type { GMap } from '../../gmap/kernel.js';
import { componentType, linksOf, type OrbitType } from '../../gmap/kernel.js';
import type { Id, Name, Runs } from '../history.js';
import { BridgeDarts } from './bridge-darts.js';
import { best, FACE, isFaceOrMore, isShellOrMore } from './cells.js';
import { IdTable } from './id-table.js';

/** A large orbit is touched by most steps of a history. Its name does not list them all. */
const MAX_IDS = 8;

/** Stands, by its identity, for one connected piece of an operand, such as a tool. */
export interface Origin {
  /** The first step that took it into a boolean. */
  readonly step: number;
  /** Whether all its faces were convex then. */
  hasConvexFaces: boolean;
  /** Whether it has been the first operand of every boolean so far, and so is no tool. */
  isBase: boolean;
}

/** How the darts and faces that a boolean or a feature made are named. */
export interface InitialNames {
  idOf(dart: number): Id;
  faceNames(dart: number): Name[];
  /** After a boolean, the pieces of operands that a dart's face came from. */
  originsOf?(dart: number): Origin[] | undefined;
}

/** One solid or surface of a model, with the past of its darts. */
export class Body {
  readonly map: GMap;
  readonly idTable: IdTable;
  readonly bridgeDarts: BridgeDarts;
  /** Whether some of its points came in single precision, and so have that roundoff. */
  isSingle = false;
  private readonly initialNames: InitialNames | undefined;
  /** The darts below this are those that it started with. */
  private readonly initialDarts: number;

  constructor(map: GMap, initialNames?: InitialNames) {
    this.map = map;
    this.initialNames = initialNames;
    this.initialDarts = map.store.limit;
    this.idTable = new IdTable(this.initialDarts);
    this.bridgeDarts = new BridgeDarts(map.store);
  }

  idOf(dart: number): Id {
    return this.idTable.spell(dart, (first) => (this.initialNames as InitialNames).idOf(first));
  }

  /**
   * The persistent name of an orbit: the picked dart, the darts that mention more steps, and the
   * oldest dart, which outlives the removal of the steps that made the others.
   */
  nameOf(picked: number, type: OrbitType, after: Runs): Name {
    const { idTable } = this;
    const darts = this.lastingDarts(picked, type);
    // Every step touches its component, so to mention them would say nothing of it.
    const witnesses =
      type === componentType(this.map.dimension)
        ? []
        : [...idTable.witnesses(darts), ...idTable.seams(darts, type)];
    const chosen = [...new Set([darts[0], ...witnesses])].slice(0, MAX_IDS);
    const elder = (a: number, b: number) => (idTable.generation(b) < idTable.generation(a) ? b : a);
    const oldest = [...chosen, ...darts].reduce(elder);
    const ids = [...new Set([...chosen, oldest])].map((each) => this.idOf(each));
    const outer = isShellOrMore(type) ? this.outerIds(darts) : [];
    return { orbit: linksOf(type), ids: [...ids, ...outer], after: [...after] };
  }

  /** Names that between them match the face of a dart. */
  faceNames(dart: number, after: Runs): Name[] {
    const darts = this.map.store.orbit(dart, FACE).toArray();
    return this.initialNames && darts.every((each) => this.idTable.isAsBorn(each))
      ? this.initialNames.faceNames(dart)
      : [this.nameOf(dart, FACE, after)];
  }

  /** The pieces of earlier operands that a face, given by its darts, came from. */
  originsOf(face: number[]): Origin[] | undefined {
    const dart = face.find((each) => each < this.initialDarts);
    return dart === undefined ? undefined : this.initialNames?.originsOf?.(dart);
  }

  /**
   * A boolean may take a face of one lump to another. So a lump of its result is also known by a dart at
   * each of its six extremes, on the base solid if one is. The whole body has an id with no marks instead.
   */
  private outerIds(darts: number[]): Id[] {
    const originsOf = (dart: number) => this.initialNames?.originsOf?.(dart);
    const initial = darts.filter((dart) => dart < this.initialDarts);
    if (initial.length === 0 || !originsOf(initial[0])) return [];
    const onBase = (some: number[]) =>
      some.find((dart) => originsOf(dart)?.some(({ isBase }) => isBase)) ?? some[0];
    if (darts.length === this.map.store.count)
      return [this.idOf(onBase(initial)).filter(({ mark }) => !mark)];
    const extremes = [0, 1, 2].flatMap((axis) =>
      [-1, 1].map((sign) =>
        onBase(best(initial, (dart) => sign * this.map.get('point', dart)[axis])),
      ),
    );
    return [...new Set(extremes)].map((dart) => this.idOf(dart));
  }

  /** The darts of an orbit, from the given one. Unless it holds whole faces, those of bridges are left out. */
  lastingDarts(dart: number, type: OrbitType): number[] {
    const darts = this.map.store.orbit(dart, type).toArray();
    if (isFaceOrMore(type) || this.bridgeDarts.isEmpty) return darts;
    const lasting = darts.filter((each) => !this.bridgeDarts.has(each));
    return lasting.length > 0 ? lasting : darts;
  }
}
