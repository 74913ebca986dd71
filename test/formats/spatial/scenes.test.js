// What 3MF and glTF files say beside their triangles.
import draco3d from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, test } from 'vitest';
import * as formats from '../../../src/formats/index.js';
import {
  as3mf,
  gltf,
  MESH_XML,
  meshIn,
  modelXml,
  pack,
  refusal,
  TETRAHEDRON,
  volumeOf,
} from '../samples.js';

const { read, readAsync, reconcileAxes } = formats;

describe("a slicer's 3MF", () => {
  const half = 'transform="0.5 0 0 0 0.5 0 0 0 0.5 0 0 0"';
  const objects = `<object id="1">${MESH_XML}</object><object id="2">${MESH_XML}</object>
<object id="3"><components><component objectid="1"/><component objectid="2" ${half}/></components></object>`;
  const withPart = (subtype) =>
    as3mf(modelXml(objects, '<item objectid="3"/>'), {
      'Metadata/model_settings.config': `<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="${subtype}"/></object></config>`,
    });

  test.each([
    ['negative_part', 7 / 8, 'cut out'],
    ['modifier_part', 1, 'modifier, which was left out'],
    ['support_blocker', 1, 'support blocker, which was left out'],
  ])('has a %s', (subtype, volume, word) => {
    expect(volumeOf(meshIn('a.3mf', withPart(subtype)))).toBeCloseTo(volume, 12);
    expect(read('a.3mf', withPart(subtype)).warnings).toEqual([expect.stringContaining(word)]);
  });

  test('may give the roles by ranges of triangles', () => {
    const twice = MESH_XML.replace(/<triangle [\s\S]*\/>/, '$&$&');
    const volume = (first, type) =>
      `<volume firstid="${first}" lastid="${first + 3}"><metadata type="volume" key="volume_type" value="${type}"/></volume>`;
    const file = as3mf(modelXml(`<object id="1">${twice}</object>`, '<item objectid="1"/>'), {
      'Metadata/Slic3r_PE_model.config': `<config><object id="1">${volume(0, 'ModelPart')}${volume(4, 'ParameterModifier')}</object></config>`,
    });
    expect(volumeOf(meshIn('a.3mf', file))).toBe(1);
  });

  test('is refused if it requires an extension that is not read', () => {
    const xml = modelXml(objects, '<item objectid="1"/>').replace(
      '<model',
      '<model requiredextensions="s" xmlns:s="http://schemas.microsoft.com/3dmanufacturing/slice/2015/07"',
    );
    expect(refusal(() => read('a.3mf', as3mf(xml)))).toMatch(/UNSUPPORTED_FORMAT.*slice/);
  });
});

describe('glTF', () => {
  const file = (members) => JSON.stringify(gltf(members));
  const bufferOf = (bytes) => ({
    byteLength: bytes.length,
    uri: `data:;base64,${Buffer.from(bytes).toString('base64')}`,
  });
  const [primitive] = gltf().meshes[0].primitives;

  test('is in metres with y up, and is converted to go with 3MF or to a given unit', () => {
    const printed = meshIn(
      'a.3mf',
      as3mf(modelXml(`<object id="1">${MESH_XML}</object>`, '<item objectid="1"/>')),
    );
    const [converted] = reconcileAxes([meshIn('a.gltf', file()), printed]);
    expect([...converted.positions.slice(3)]).toEqual([0, 0, 2000, 1000, 0, 0, 0, -3000, 0]);
    expect(meshIn('a.gltf', file(), { units: 'mm' }).positions).toEqual(converted.positions);
  });

  test('is morphed by the weights of its node, or else of its mesh', () => {
    const meshes = [{ primitives: [{ ...primitive, targets: [{ POSITION: 0 }] }], weights: [1] }];
    const nodes = [{ mesh: 0 }, { mesh: 0, weights: [2] }];
    expect(read('a.gltf', file({ meshes, nodes })).parts.map(volumeOf)).toEqual([8, 27]);
  });

  test('with no node is read as stored, with a word', () => {
    const { parts, warnings } = read('a.gltf', file({ nodes: [] }));
    expect([volumeOf(parts[0]), warnings.length]).toEqual([1, 1]);
  });

  test('has an instance for each translation', () => {
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } };
    const { parts } = read('a.gltf', file({ nodes: [{ mesh: 0, extensions }] }));
    expect(parts.flatMap(({ positions }) => [...positions.slice(0, 3)])).toEqual(
      TETRAHEDRON.positions,
    );
  });

  test('may be packed by meshopt', async () => {
    await MeshoptEncoder.ready;
    const bytes = MeshoptEncoder.encodeGltfBuffer(
      pack(['FloatLE', ...TETRAHEDRON.positions]),
      4,
      12,
      'ATTRIBUTES',
    );
    const packing = {
      buffer: 1,
      byteLength: bytes.length,
      byteStride: 12,
      count: 4,
      mode: 'ATTRIBUTES',
    };
    const { accessors, bufferViews, buffers } = gltf();
    accessors[0].bufferView = 1;
    bufferViews.push({
      buffer: 2,
      byteLength: 48,
      extensions: { EXT_meshopt_compression: packing },
    });
    buffers.push(bufferOf(bytes), { byteLength: 48 });
    const extensionsRequired = ['EXT_meshopt_compression'];
    const { parts } = await readAsync(
      'a.gltf',
      file({ accessors, bufferViews, buffers, extensionsRequired }),
    );
    expect(volumeOf(parts[0])).toBe(1);
  });

  test('may be packed by Draco', async () => {
    const draco = await draco3d.createEncoderModule({});
    const [mesh, builder, packed] = [
      new draco.Mesh(),
      new draco.MeshBuilder(),
      new draco.DracoInt8Array(),
    ];
    builder.AddFacesToMesh(mesh, 4, Uint32Array.from(TETRAHEDRON.indices));
    const POSITION = builder.AddFloatAttribute(
      mesh,
      draco.POSITION,
      4,
      3,
      Float32Array.from(TETRAHEDRON.positions),
    );
    const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, packed);
    const extensions = { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION } } };
    const members = {
      extensionsRequired: Object.keys(extensions),
      meshes: [{ primitives: [{ ...primitive, extensions }] }],
      bufferViews: [{ buffer: 0, byteLength: length }],
      buffers: [bufferOf(Uint8Array.from({ length }, (_, i) => packed.GetValue(i)))],
    };
    expect(volumeOf((await readAsync('a.gltf', file(members))).parts[0])).toBeCloseTo(1, 3);
  });
});

test.each(['joinParts', 'reconcileAxes', 'sameAppearance', 'soleMaterial', 'transferAppearance'])(
  '%s refuses what is no part',
  (name) => {
    for (const given of [undefined, null, 1, [null], [{}]])
      expect(refusal(() => ({ ...formats })[name](given))).toMatch(`BAD_ARGUMENT: ${name}`);
  },
);
