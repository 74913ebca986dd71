// The checked pieces of a glTF document: its lists, buffers and accessors.
import { describeValue } from '../../../base/errors.js';
import { isObject, type JsonObject } from '../../support/json.js';
import { SCALARS, type Scalar } from '../../support/scalars.js';
import { decodePath, type Source } from '../../support/source.js';

const COMPONENTS = new Map<unknown, Scalar>([
  [5120, SCALARS.int8],
  [5121, SCALARS.uint8],
  [5122, SCALARS.int16],
  [5123, SCALARS.uint16],
  [5125, SCALARS.uint32],
  [5126, SCALARS.float32],
]);

/** A document whose every member is checked as it is asked for. */
export class GltfData {
  private readonly buffers = new Map<JsonObject, Uint8Array>();
  private points = 0;

  constructor(
    readonly source: Source,
    readonly json: JsonObject,
    /** The binary chunk of a GLB file. */
    private readonly chunk?: Uint8Array,
  ) {}

  refuse(fault: string): never {
    this.source.fail(`is not valid glTF: ${fault}`);
  }

  /** An array member, which may be absent. */
  list(owner: JsonObject, key: string): unknown[] {
    const value = owner[key] ?? [];
    return Array.isArray(value) ? value : this.refuse(`"${key}" is ${describeValue(value)}`);
  }

  object(value: unknown, what: string): JsonObject {
    return isObject(value) ? value : this.refuse(`${what} is ${describeValue(value)}`);
  }

  /** An item of one of the document's lists, such as `nodes`. */
  item(key: string, index: unknown): JsonObject {
    const item = typeof index === 'number' ? this.list(this.json, key)[index] : undefined;
    return this.object(item, `${key}[${describeValue(index)}]`);
  }

  /** A member that is as many numbers as its default. */
  numbers(owner: JsonObject, key: string, absent: number[]): number[] {
    if (owner[key] === undefined) return absent;
    const values = this.list(owner, key);
    if (values.length === absent.length && values.every(Number.isFinite)) return values as number[];
    this.refuse(`a "${key}" is not ${absent.length} numbers`);
  }

  /** The values of an accessor of `width` numbers an element. */
  values(index: unknown, width: 1 | 3): Float64Array {
    const accessor = this.item('accessors', index);
    if (accessor.type !== (width === 1 ? 'SCALAR' : 'VEC3')) {
      this.refuse(`accessor ${index} has the type ${describeValue(accessor.type)}`);
    }
    const count = this.whole(accessor, 'count');
    this.spend(count);
    const type = this.component(accessor);
    const values =
      accessor.bufferView === undefined
        ? new Float64Array(count * width)
        : this.elements(accessor, type, count, width);
    if (accessor.sparse !== undefined) this.patch(values, accessor, type, width);
    return accessor.normalized ? values.map((value) => Math.max(value / type.one, -1)) : values;
  }

  /** Counts points before they are made: accessors may overlap, or have no bytes behind them. */
  spend(points: number): void {
    this.points += points;
    this.source.limit('expandedPoints', this.points);
  }

  private patch(values: Float64Array, accessor: JsonObject, type: Scalar, width: number): void {
    const sparse = this.object(accessor.sparse, '"sparse"');
    const count = this.whole(sparse, 'count');
    this.spend(count);
    const where = this.object(sparse.indices, '"indices"');
    const places = this.elements(where, this.component(where), count, 1);
    const patches = this.elements(this.object(sparse.values, '"values"'), type, count, width);
    for (const [i, place] of places.entries()) {
      if (values[place * width] === undefined)
        this.refuse(`a sparse accessor has no element ${place}`);
      for (let k = 0; k < width; k++) values[place * width + k] = patches[i * width + k];
    }
  }

  private elements(owner: JsonObject, type: Scalar, count: number, width: number): Float64Array {
    const bufferView = this.item('bufferViews', owner.bufferView);
    const buffer = this.buffer(this.item('buffers', bufferView.buffer));
    const start = this.whole(bufferView, 'byteOffset', 0);
    const length = this.whole(bufferView, 'byteLength');
    const offset = this.whole(owner, 'byteOffset', 0);
    const size = width * type.bytes;
    const stride = Math.max(this.whole(bufferView, 'byteStride', 0), size);
    if (start + length > buffer.length || offset + stride * (count - 1) + size > length) {
      this.refuse(`${count} elements do not fit in bufferViews[${owner.bufferView}]`);
    }
    const view = new DataView(buffer.buffer, buffer.byteOffset + start, length);
    const values = new Float64Array(count * width);
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < width; k++) {
        values[i * width + k] = type.read(view, offset + i * stride + k * type.bytes, true);
      }
    }
    return values;
  }

  private buffer(buffer: JsonObject): Uint8Array {
    const bytes = this.buffers.get(buffer) ?? this.load(buffer.uri);
    this.buffers.set(buffer, bytes);
    return bytes;
  }

  /** Only the file itself and its own folder are read: no URL is fetched, and no path followed. */
  private load(uri: unknown): Uint8Array {
    if (typeof uri !== 'string') return this.chunk ?? this.refuse('a buffer has no data');
    if (uri.startsWith('data:')) return this.decodeBase64(uri.slice(uri.indexOf(',') + 1));
    const name = decodePath(uri).replace(/^\.\//, '');
    const file = /[/\\]/.test(name) ? undefined : this.source.sibling(name);
    return (
      file?.bytes ?? this.source.fail(`needs the file ${describeValue(name)} in its own folder`)
    );
  }

  private decodeBase64(text: string): Uint8Array {
    try {
      return Uint8Array.from(atob(text), (mark) => mark.charCodeAt(0));
    } catch {
      this.refuse('a buffer is not base64');
    }
  }

  private component({ componentType }: JsonObject): Scalar {
    const type = COMPONENTS.get(componentType);
    return type ?? this.refuse(`a "componentType" is ${describeValue(componentType)}`);
  }

  private whole(owner: JsonObject, key: string, absent?: number): number {
    const value = owner[key] ?? absent;
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
    this.refuse(`a "${key}" is ${describeValue(value)}`);
  }
}
