// Draco and meshopt, through their makers' decoders, which load only when a file needs them.
import type { Decoder, DecoderModule, Mesh } from 'draco3d';
import type { JsonObject } from '../../support/json.js';
import { lazy } from '../../support/lazy.js';

const meshopt = lazy('glTF with meshopt compression', async () => {
  const { MeshoptDecoder } = await import('meshoptimizer/decoder');
  await MeshoptDecoder.ready;
  return MeshoptDecoder;
});

/** The package needs Node. Its name is hidden from bundlers, which would fail on it for a browser. */
const DRACO_PACKAGE = ['draco', '3d'].join('');
const draco = lazy('glTF with Draco compression', async (): Promise<DecoderModule> => {
  const module = await import(/* @vite-ignore */ /* webpackIgnore: true */ DRACO_PACKAGE);
  return module.default.createDecoderModule({});
});

const DRACO_TYPES = {
  5120: 'DT_INT8',
  5121: 'DT_UINT8',
  5122: 'DT_INT16',
  5123: 'DT_UINT16',
  5125: 'DT_UINT32',
  5126: 'DT_FLOAT32',
} as const;

/** The bytes of a buffer view that meshopt packed, or undefined if they are malformed. */
export function unpackMeshopt(
  packed: Uint8Array,
  count: number,
  stride: number,
  { mode, filter = 'NONE' }: JsonObject,
): Uint8Array | undefined {
  const decoder = meshopt();
  try {
    const bytes = new Uint8Array(count * stride);
    decoder.decodeGltfBuffer(bytes, count, stride, packed, String(mode), String(filter));
    return bytes;
  } catch {
    return undefined;
  }
}

/** A primitive that Draco packed. It holds memory of the decoder until it is freed. */
export class DracoMesh {
  readonly isSound: boolean;
  private readonly module = draco();
  private readonly decoder: Decoder = new this.module.Decoder();
  private readonly mesh: Mesh = new this.module.Mesh();

  constructor(packed: Uint8Array) {
    const buffer = new this.module.DecoderBuffer();
    buffer.Init(new Int8Array(packed), packed.length);
    this.isSound = this.decoder.DecodeBufferToMesh(buffer, this.mesh).ok();
    this.module.destroy(buffer);
  }

  get cornerCount(): number {
    return 3 * this.mesh.num_faces();
  }

  corners(): Uint32Array {
    const length = 4 * this.cornerCount;
    const fill = (at: number) => this.decoder.GetTrianglesUInt32Array(this.mesh, length, at);
    return new Uint32Array(this.copied(length, fill).buffer);
  }

  /** The bytes of an attribute as one of glTF's component types, if it has `width` numbers a vertex. */
  attribute(
    id: number,
    componentType: number,
    size: number,
    width: number,
  ): Uint8Array | undefined {
    const { decoder, mesh, module } = this;
    const attribute = decoder.GetAttributeByUniqueId(mesh, id);
    if (!(attribute as { ptr?: number }).ptr || attribute.num_components() !== width)
      return undefined;
    const type = module[DRACO_TYPES[componentType as keyof typeof DRACO_TYPES]];
    const length = mesh.num_points() * width * size;
    return this.copied(length, (at) =>
      decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, length, at),
    );
  }

  free(): void {
    this.module.destroy(this.mesh);
    this.module.destroy(this.decoder);
  }

  private copied(length: number, fill: (at: number) => void): Uint8Array {
    const at = this.module._malloc(length);
    fill(at);
    const bytes = this.module.HEAPU8.slice(at, at + length);
    this.module._free(at);
    return bytes;
  }
}
