import { copy } from '../expression/term.js';
import type { Attribute } from '../map/attribute.js';
import { FACE, type OrbitType, SHELL } from '../map/orbit-type.js';
import { pointsOf } from '../map/points.js';
import type { Store } from '../map/store.js';
import { Facing } from './facing.js';
import { hasOpenFace, outsideDarts, sheetDarts } from './outside.js';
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

/** For a dart on the boundary, the 3-free one across its edge; itself if there is no other. */
export function across(store: Store, dart: number): number {
  let other = store.alpha(2, dart);
  if (store.dimension === 2) return other;
  while (!store.isFree(3, other)) {
    if (other === store.alpha(3, dart)) return dart;
    other = store.alpha(2, store.alpha(3, other));
  }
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
    if (this.side[start] !== 0 || !this.store.has(start)) return;
    const darts = this.colourSides(start);
    if (this.whole === SHELL) this.addOriented(darts, this.hasRim(darts));
    else this.addVolumes(darts, inner);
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

  /** The faces of a piece that show from outside, and with `inner` those between its volumes. */
  private addVolumes(darts: Int32Array, inner: boolean): void {
    const { store } = this;
    const outside = outsideDarts(store, darts, (shell) => this.sizeOf(shell));
    const inside = darts.filter((dart) => !outside.has(dart));
    const isExposed = (dart: number) => store.isFree(3, dart) || outside.has(store.alpha(3, dart));
    // Beside a solid, an open face between two open volumes is no part of the shape, and no loss.
    const sheets = sheetDarts(store, outside).filter(
      (dart) => inside.length === 0 || !hasOpenFace(store, store.orbit(dart, FACE).toArray()),
    );
    const exposed = inside.filter(isExposed);
    if (sheets.length > 0) this.addOriented(Int32Array.from([...exposed, ...sheets]), true);
    else this.addOriented(exposed, this.hasRim(inside));
    if (!inner) return;
    const hidden = inside.filter((dart) => !isExposed(dart));
    for (const dart of store.onePerOrbit(hidden, FACE | 0b1000)) this.addFace(dart);
  }

  private hasRim(darts: Int32Array): boolean {
    return darts.some((dart) => this.store.isFree(2, dart));
  }

  /** The volume within a shell. */
  private sizeOf(shell: number[]): number {
    const { rings, omitted } = this;
    const from = rings.count;
    this.addFaces(this.store.onePerOrbit(shell, FACE), 1);
    const size = Math.abs(coneVolume(this.points.values, rings, from));
    this.takeBack(from, omitted);
    return size;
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

  private addOriented(darts: Int32Array, isOpen: boolean): void {
    const { rings, omitted } = this;
    const from = rings.count;
    const faces = this.store.onePerOrbit(darts, FACE);
    this.addFaces(faces, 1);
    if (rings.count === from || this.facesRightWay(darts, from, isOpen)) return;
    this.takeBack(from, omitted);
    this.addFaces(faces, -1);
  }

  /** Adds faces, each from a dart of this sign. */
  private addFaces(faces: number[], sign: number): void {
    const { store, side } = this;
    for (const dart of faces) this.addFace(side[dart] === sign ? dart : store.alpha(0, dart));
  }

  /** Goes back to when there were so many rings, and so many faces were left out. */
  private takeBack(rings: number, omitted: number): void {
    this.rings.truncate(rings);
    this.darts.length = rings;
    this.omitted = omitted;
  }

  /** Whether the rings from one on, which start at the positive darts of a piece, can stay so. */
  private facesRightWay(darts: Int32Array, from: number, isOpen: boolean): boolean {
    const { store, rings } = this;
    const { facing } = store;
    const known = darts.find((dart) => dart < facing.length);
    if (known !== undefined && isOpen)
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
