// The checked pieces of a glTF document: its lists, buffers and accessors.
import { describeValue } from '../../../base/errors.js';
import { isObject, type JsonObject } from '../../support/json.js';
import { SCALARS, type Scalar } from '../../support/scalars.js';
import { decodePath, type Source } from '../../support/source.js';
import { decodeBase64, decodeNumbers } from '../binary.js';
import { fileBelow } from '../files.js';
import { type DracoMesh, unpackMeshopt } from './compression.js';

const MESHOPT = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];
const WIDTHS = new Map<unknown, number>(Object.entries({ SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 }));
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
  private readonly accessors = new Map<JsonObject, Float64Array>();
  private points = 0;
  private unpacked = 0;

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

  /** An extension of an object, if it has it. */
  extension(owner: JsonObject, name: string): JsonObject | undefined {
    const extension = isObject(owner.extensions) ? owner.extensions[name] : undefined;
    return isObject(extension) ? extension : undefined;
  }

  /** Without an extension that is not required, the file should have plain data to fall back on. */
  requires(name: string): boolean {
    return this.list(this.json, 'extensionsRequired').includes(name);
  }

  /** The values of an accessor of `width` numbers an element. They are shared: do not change them. */
  values(index: unknown, width: number): Float64Array {
    const accessor = this.accessor(index, width);
    const values = this.accessors.get(accessor) ?? this.readAccessor(accessor, width);
    this.accessors.set(accessor, values);
    return values;
  }

  /** The values of an accessor whose data is an attribute of a Draco mesh. */
  dracoValues(mesh: DracoMesh, id: unknown, index: unknown, width: number): Float64Array {
    const accessor = this.accessor(index, width);
    const type = this.component(accessor);
    const bytes =
      mesh.attribute(Number(id), accessor.componentType as number, type.bytes, width) ??
      this.refuse(`its Draco data lacks attribute ${describeValue(id)}`);
    return normalized(decodeNumbers(bytes, type, true), accessor, type);
  }

  /** The bytes of a buffer view, unpacked if meshopt packed them. */
  view(index: unknown): Uint8Array {
    const bufferView = this.item('bufferViews', index);
    const name = MESHOPT.find((one) => this.requires(one) && this.extension(bufferView, one));
    const packing = name && this.extension(bufferView, name);
    if (!packing) return this.stored(bufferView, index);
    const bytes = this.buffers.get(bufferView) ?? this.unpack(packing, index);
    this.buffers.set(bufferView, bytes);
    return bytes;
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

  private accessor(index: unknown, width: number): JsonObject {
    const accessor = this.item('accessors', index);
    if (WIDTHS.get(accessor.type) === width) return accessor;
    this.refuse(`accessor ${index} has the type ${describeValue(accessor.type)}`);
  }

  private readAccessor(accessor: JsonObject, width: number): Float64Array {
    const count = this.whole(accessor, 'count');
    this.spend(count * Math.ceil(width / 4));
    const type = this.component(accessor);
    const values =
      accessor.bufferView === undefined
        ? new Float64Array(count * width)
        : this.elements(accessor, type, count, width);
    if (accessor.sparse !== undefined) this.patch(values, accessor, type, width);
    return normalized(values, accessor, type);
  }

  private stored(owner: JsonObject, index: unknown): Uint8Array {
    const buffer = this.buffer(this.item('buffers', owner.buffer));
    const start = this.whole(owner, 'byteOffset', 0);
    const end = start + this.whole(owner, 'byteLength');
    if (end > buffer.length) this.refuse(`bufferViews[${index}] does not fit in its buffer`);
    return buffer.subarray(start, end);
  }

  private unpack(packing: JsonObject, index: unknown): Uint8Array {
    const [count, stride] = [this.whole(packing, 'count'), this.whole(packing, 'byteStride')];
    this.unpacked += count * stride;
    this.source.limit('inflatedBytes', this.unpacked);
    const bytes = unpackMeshopt(this.stored(packing, index), count, stride, packing);
    return bytes ?? this.refuse(`the meshopt data of bufferViews[${index}] cannot be decoded`);
  }

  private elements(owner: JsonObject, type: Scalar, count: number, width: number): Float64Array {
    const bytes = this.view(owner.bufferView);
    const offset = this.whole(owner, 'byteOffset', 0);
    const size = width * type.bytes;
    const stride = Math.max(
      this.whole(this.item('bufferViews', owner.bufferView), 'byteStride', 0),
      size,
    );
    if (offset + stride * (count - 1) + size > bytes.length) {
      this.refuse(`${count} elements do not fit in bufferViews[${owner.bufferView}]`);
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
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

  private load(uri: unknown): Uint8Array {
    if (typeof uri !== 'string') return this.chunk ?? this.refuse('a buffer has no data');
    if (uri.startsWith('data:')) {
      return decodeBase64(uri.slice(uri.indexOf(',') + 1)) ?? this.refuse('a buffer is not base64');
    }
    const path = decodePath(uri);
    return (
      fileBelow(this.source, path)?.bytes ??
      this.source.fail(
        `needs the file ${describeValue(path)} in its own folder, or in one below it`,
      )
    );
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

function normalized(values: Float64Array, accessor: JsonObject, type: Scalar): Float64Array {
  return accessor.normalized ? values.map((value) => Math.max(value / type.one, -1)) : values;
}
