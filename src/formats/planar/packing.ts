// Geometry kept as plain doubles. As nested arrays, a quadrilateral takes five times the memory.
import { DEPTHS, type PlainGeometry } from './geometry.js';
import type { Feature, Position } from './model.js';

const BLOCK_LENGTH = 1 << 20;
const TYPES = Object.keys(DEPTHS) as PlainGeometry['type'][];

/** A feature whose geometry is built anew each time that it is read. Setting it ends that. */
class PackedFeature implements Feature {
  declare geometry: Feature['geometry'];
  declare id?: Feature['id'];
  readonly type = 'Feature';
  properties: Feature['properties'];
  readonly #block: Float64Array;
  readonly #at: number;

  /** An accessor of each feature's own, so that spreading it and `JSON.stringify` see it. */
  static readonly #GEOMETRY: PropertyDescriptor & ThisType<PackedFeature> = {
    enumerable: true,
    configurable: true,
    get() {
      return new Unpacker(this.#block, this.#at).shape();
    },
    set(value) {
      Object.defineProperty(this, 'geometry', { value, writable: true });
    },
  };

  constructor({ id, properties }: Feature, block: Float64Array, at: number) {
    this.properties = properties;
    this.#block = block;
    this.#at = at;
    Object.defineProperty(this, 'geometry', PackedFeature.#GEOMETRY);
    if (id !== undefined) this.id = id;
  }
}

/** Packs a shape as its type, the width of its positions, and each array's length before its items. */
export class Packer {
  private block = new Float64Array(BLOCK_LENGTH);
  private at = 0;
  private width = 2;

  /** The feature with its geometry packed, or as it is if that is a collection, uneven or huge. */
  pack(feature: Feature): Feature {
    const { geometry } = feature;
    if (!geometry || geometry.type === 'GeometryCollection') return feature;
    const start = this.at;
    const depth = DEPTHS[geometry.type];
    this.width = widthOf(geometry.coordinates, depth);
    this.block[this.at++] = TYPES.indexOf(geometry.type);
    this.block[this.at++] = this.width;
    const isEven = this.putNested(geometry.coordinates, depth);
    const fits = this.at <= BLOCK_LENGTH;
    if (isEven && fits) return new PackedFeature(feature, this.block, start);
    this.at = start;
    if (fits || start < BLOCK_LENGTH / 2) return feature;
    [this.block, this.at] = [new Float64Array(BLOCK_LENGTH), 0];
    return this.pack(feature);
  }

  private putNested(items: unknown[], depth: number): boolean {
    if (depth === 0) return this.putPosition(items as Position);
    this.block[this.at++] = items.length;
    for (const item of items) if (!this.putNested(item as unknown[], depth - 1)) return false;
    return true;
  }

  private putPosition(position: Position): boolean {
    const { block, width } = this;
    if (position.length !== width || typeof position[width - 1] !== 'number') return false;
    for (let axis = 0; axis < width; axis++) block[this.at++] = position[axis];
    return true;
  }
}

/** 3 if the first position has a height, and otherwise 2. */
function widthOf(items: unknown[] | undefined, depth: number): number {
  if (depth > 0) return widthOf(items?.[0] as unknown[] | undefined, depth - 1);
  return items?.length === 3 ? 3 : 2;
}

class Unpacker {
  private readonly width: number;
  private readonly type: PlainGeometry['type'];
  private at: number;

  constructor(
    private readonly block: Float64Array,
    start: number,
  ) {
    this.type = TYPES[block[start]];
    this.width = block[start + 1] | 0;
    this.at = start + 2;
  }

  shape(): PlainGeometry {
    return { type: this.type, coordinates: this.nested(DEPTHS[this.type]) } as PlainGeometry;
  }

  private nested(depth: number): unknown[] {
    if (depth === 0) return this.position();
    const items = new Array<unknown>(this.block[this.at++] | 0);
    for (let i = 0; i < items.length; i++) items[i] = this.nested(depth - 1);
    return items;
  }

  private position(): Position {
    const { block, at, width } = this;
    this.at += width;
    return width === 2 ? [block[at], block[at + 1]] : [block[at], block[at + 1], block[at + 2]];
  }
}
