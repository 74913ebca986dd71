import { copy } from '../expression/term.js';
import type { Attribute } from '../map/attribute.js';
import type { OrbitType } from '../map/orbit-type.js';
import { pointsOf } from '../map/points.js';
import type { Store } from '../map/store.js';
import { Facing } from './facing.js';
import { coneVolume, ringAreaVector } from './ring-geometry.js';
import { Rings } from './rings.js';

/** The faces of a map, as an operand of `corefine/3d`. */
export interface MapMesh {
  positions: Float64Array;
  indices: Uint32Array;
  faceSizes: Uint32Array;
  /** For each face, a dart of the face of the map that it shows. */
  darts: Uint32Array;
  /** The faces of the map that are left out, because they are open or have under three corners. */
  omitted: number;
}

/** The orbit type of one side of a face. */
export const FACE = 0b011;
/** The orbit type of a surface, or of one volume's boundary. */
export const SHELL = 0b111;

/** For a dart on the boundary, the one across its edge on the boundary; itself at a border. */
export function across(store: Store, dart: number): number {
  let other = store.alpha(2, dart);
  if (store.dimension === 2) return other;
  while (store.alpha(3, other) !== other) other = store.alpha(2, store.alpha(3, other));
  return other;
}

/** The faces of a map as rings of the slots of `point`, gathered one connected piece at a time. */
export class OrientedFaces {
  private readonly store: Store;
  readonly points: Attribute;
  private readonly whole: OrbitType;
  /** Opposite signs at linked darts, as far as their piece is orientable; 0 until it is reached. */
  private readonly side: Int8Array;
  private readonly queue: Int32Array;
  readonly rings = new Rings();
  /** A dart of each ring. */
  readonly darts: number[] = [];
  /** Whether all the pieces so far have two sides. */
  isOrientable = true;
  private omitted = 0;

  constructor(store: Store, whole: OrbitType) {
    this.store = store;
    this.points = pointsOf(store);
    this.whole = whole;
    this.side = new Int8Array(store.limit);
    this.queue = new Int32Array(store.count);
  }

  /** Adds the piece of a dart, unless it is there already. */
  addPiece(start: number, inner = false): void {
    const { store } = this;
    if (this.side[start] !== 0 || !store.has(start)) return;
    const darts = this.colourSides(start);
    if (this.whole === SHELL) {
      this.addOriented(darts);
      return;
    }
    const outside = this.outsideDarts(darts);
    const isExposed = (dart: number) =>
      store.alpha(3, dart) === dart || outside.has(store.alpha(3, dart));
    this.addOriented(darts.filter((dart) => isExposed(dart) && !outside.has(dart)));
    if (!inner) return;
    const hidden = darts.filter((dart) => !isExposed(dart) && !outside.has(dart));
    for (const dart of store.onePerOrbit(hidden, FACE | 0b1000)) this.addFace(dart);
  }

  mesh(): MapMesh {
    const { rings } = this;
    const { values, slots } = this.points;
    const numbers = new Int32Array(slots).fill(-1);
    const indices = new Uint32Array(rings.cornerCount);
    const positions = new Float64Array(3 * slots);
    let count = 0;
    for (let corner = 0; corner < indices.length; corner++) {
      const slot = rings.vertex[corner];
      if (numbers[slot] < 0) {
        copy(values, 3 * slot, positions, 3 * count, 3);
        numbers[slot] = count++;
      }
      indices[corner] = numbers[slot];
    }
    return {
      indices,
      positions: positions.slice(0, 3 * count),
      faceSizes: new Uint32Array(rings.count).map((_, ring) => rings.sizeOf(ring)),
      darts: new Uint32Array(this.darts),
      omitted: this.omitted,
    };
  }

  /**
   * The darts of the open volumes that have no face of their own, such as full rounding leaves on a
   * border. They enclose nothing, so the faces next to them are part of the boundary.
   */
  private outsideDarts(darts: Int32Array): Set<number> {
    const { store } = this;
    const isExposed = (dart: number) => store.alpha(3, dart) === dart;
    const loose = darts.filter(
      (dart) => store.alpha(1, dart) === dart || store.alpha(2, dart) === dart,
    );
    const open = store.onePerOrbit(loose, SHELL);
    const shells = open.map((dart) => store.orbit(dart, SHELL).toArray());
    const outside = shells.filter((shell) => !shell.some(isExposed)).flat();
    return new Set(outside.length < darts.length ? outside : []);
  }

  /** Gives the darts of a piece their signs, and lists them. */
  private colourSides(start: number): Int32Array {
    const { store, side, queue, whole } = this;
    let size = 1;
    queue[0] = start;
    side[start] = 1;
    for (let k = 0; k < size; k++) {
      for (let i = 0; whole >> i !== 0; i++) {
        const other = store.alpha(i, queue[k]);
        if (other !== queue[k] && side[other] === side[queue[k]]) this.isOrientable = false;
        if (side[other] !== 0) continue;
        side[other] = -side[queue[k]];
        queue[size++] = other;
      }
    }
    return queue.subarray(0, size);
  }

  private addOriented(darts: Int32Array): void {
    const { store, side, rings, omitted } = this;
    const from = rings.count;
    const starts = store.onePerOrbit(darts, FACE);
    const addAll = (sign: number) => {
      for (const dart of starts) this.addFace(side[dart] === sign ? dart : store.alpha(0, dart));
    };
    addAll(1);
    if (rings.count === from || this.facesRightWay(darts, from)) return;
    rings.truncate(from);
    this.darts.length = from;
    this.omitted = omitted;
    addAll(-1);
  }

  /** Whether the rings from one on, which start at the positive darts of a piece, can stay so. */
  private facesRightWay(darts: Int32Array, from: number): boolean {
    const { store, rings } = this;
    const { facing } = store;
    const known = darts.find((dart) => dart < facing.length);
    const isBorder = (dart: number) =>
      (this.whole === SHELL ? store.alpha(2, dart) : across(store, dart)) === dart;
    if (known !== undefined && darts.some(isBorder))
      return this.side[known] > 0 === Boolean(facing[known] & Facing.forward);
    const isCavity =
      known !== undefined &&
      darts.every((dart) => dart >= facing.length || facing[dart] & Facing.inward);
    const [x, y, z] = ringAreaVector(this.points.values, rings.at(from));
    const bulge = coneVolume(this.points.values, rings, from) || z || y || x;
    return bulge < 0 === isCavity;
  }

  /** Adds a face from one of its darts, unless a link is missing or it has under three corners. */
  private addFace(start: number): void {
    const { store, rings } = this;
    let dart = start;
    let isClosed = true;
    do {
      rings.add(this.points.slotOf[dart]);
      const end = store.alpha(0, dart);
      isClosed = end !== dart && store.alpha(1, end) !== end;
      dart = store.alpha(1, end);
    } while (isClosed && dart !== start);
    if (rings.close(isClosed ? 3 : Infinity)) this.darts.push(start);
    else this.omitted++;
  }
}
