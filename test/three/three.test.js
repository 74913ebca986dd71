import * as THREE from 'three';
import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { difference, intersection, union, xor } from '../../src/three/index.js';
import { refusal, volume } from '../spatial/support/measure.js';

const plain = ({ attributes, index }) => ({
  positions: attributes.position.array,
  indices: index?.array,
});
const meshOf = (geometry, material = new THREE.MeshBasicMaterial()) =>
  new THREE.Mesh(geometry, material);
const at = (geometry, name, v) =>
  [0, 1, 2, 3]
    .slice(0, geometry.attributes[name].itemSize)
    .map((k) => geometry.attributes[name].getComponent(v, k));
const vertices = (geometry) =>
  Array.from({ length: geometry.attributes.position.count }, (_, v) => v);

/** The least cosine between a vertex normal and the normal of a triangle that uses it. */
function worstNormal(geometry) {
  const { position, normal } = geometry.attributes;
  const cosines = Array.from(geometry.index.array, (v, i) => {
    const corners = geometry.index.array.subarray(i - (i % 3));
    const triangle = new THREE.Triangle().setFromAttributeAndIndices(
      position,
      ...corners.subarray(0, 3),
    );
    return triangle.getArea() < 1e-6
      ? 1
      : triangle
          .getNormal(new THREE.Vector3())
          .dot(new THREE.Vector3().fromBufferAttribute(normal, v));
  });
  return cosines.reduce((a, b) => Math.min(a, b));
}

const washer = new THREE.Shape().absarc(0, 0, 1, 0, 2 * Math.PI);
washer.holes.push(new THREE.Path().absarc(0, 0, 0.4, 0, 2 * Math.PI, true));
const loop = new THREE.CatmullRomCurve3(
  [
    [1, 0, 0],
    [0, 1, 0.3],
    [-1, 0, 0],
    [0, -1, 0.3],
  ].map((p) => new THREE.Vector3(...p)),
  true,
);
const STOCK = [
  new THREE.BoxGeometry(1, 2, 0.7, 3, 7, 2),
  new THREE.SphereGeometry(),
  new THREE.CylinderGeometry(0.4, 1, 2, 17, 3),
  new THREE.ConeGeometry(1, 2, 16, 3),
  new THREE.CapsuleGeometry(),
  new THREE.TorusGeometry(),
  new THREE.TorusKnotGeometry(),
  new THREE.IcosahedronGeometry(1, 2),
  new THREE.DodecahedronGeometry(1, 1),
  new THREE.OctahedronGeometry(),
  new THREE.TetrahedronGeometry(1, 4),
  new THREE.LatheGeometry(),
  new THREE.ExtrudeGeometry(washer, { depth: 0.5 }),
  new THREE.TubeGeometry(loop, 40, 0.2, 8, true),
];

describe.each(STOCK.map((geometry) => [geometry.type, geometry]))('%s', (_, geometry) => {
  test('is split whole by a box when moved, scaled and mirrored', () => {
    const mesh = meshOf(geometry);
    mesh.scale.set(-2, 1.5, 3);
    mesh.rotation.set(0.3, 0.5, 0.1);
    new THREE.Group().add(mesh).position.set(10, 0, 0);
    const tool = meshOf(new THREE.BoxGeometry(20, 20, 20));
    tool.position.set(20.1, 0, 0);
    const parts = [difference(mesh, tool), intersection(mesh, tool)].map(plain);
    expect(parts.map((part) => inspect(part).closed && volume(part) > 0)).toEqual([true, true]);
    expect(
      (volume(parts[0]) + volume(parts[1])) / (9 * Math.abs(volume(plain(geometry)))),
    ).toBeCloseTo(1, 3);
  });
});

test('normals point out of the result, in a hole and on a mirrored mesh', () => {
  const ball = meshOf(new THREE.SphereGeometry(0.6));
  ball.scale.set(-1, 1.2, 1);
  for (const operation of [difference, union, xor]) {
    for (const options of [{}, { rounding: 'float32' }, { mergeCoplanar: true }]) {
      expect(worstNormal(operation(new THREE.BoxGeometry(), ball, options))).toBeGreaterThan(0.95);
    }
  }
});

test('interleaved and normalised attributes are interpolated, and missing colour is white', () => {
  const box = new THREE.BoxGeometry().toNonIndexed();
  const rows = vertices(box).map((v) => at(box, 'position', v));
  const buffer = new THREE.InterleavedBuffer(
    Float32Array.from(rows.flatMap(([x, y, z]) => [x, y, z, x + y, z])),
    5,
  );
  box.setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 0));
  box.setAttribute('uv', new THREE.InterleavedBufferAttribute(buffer, 2, 3));
  box.setAttribute(
    'color',
    new THREE.BufferAttribute(
      Uint8Array.from(rows.flat(), (x) => (x > 0 ? 255 : 0)),
      3,
      true,
    ),
  );
  const result = difference(meshOf(box), meshOf(new THREE.SphereGeometry(0.6)));
  const [ofBox, ofBall] = result.groups.map(({ start, count }) =>
    result.index.array.subarray(start, start + count),
  );
  for (const v of new Set(ofBox)) {
    const [x, y, z] = at(result, 'position', v);
    const expected = [x + y, z, x + 0.5, y + 0.5, z + 0.5].map((value) => expect.closeTo(value, 5));
    expect([...at(result, 'uv', v), ...at(result, 'color', v)]).toEqual(expected);
  }
  expect(at(result, 'color', ofBall[0])).toEqual([1, 1, 1]);
});

test('each material has one group, however many faces and operands use it', () => {
  const [wall, lid, bore] = [0, 1, 2].map(() => new THREE.MeshBasicMaterial());
  const box = meshOf(new THREE.BoxGeometry(), [wall, wall, lid, lid, wall, wall]);
  const result = difference(box, meshOf(new THREE.BoxGeometry(0.5, 2, 0.5), bore));
  expect(result.materials).toEqual([wall, lid, bore]);
  const areas = result.groups.map(({ start, count, materialIndex }) => [
    materialIndex,
    inspect({ ...plain(result), indices: result.index.array.slice(start, start + count) }).area,
  ]);
  expect(areas).toEqual([4, 1.5, 2].map((area, i) => [i, expect.closeTo(area, 6)]));
});

test('an untouched box keeps its 24 vertices, and an empty result has none', () => {
  expect(union(new THREE.BoxGeometry()).attributes.position.count).toBe(24);
  expect(xor(new THREE.BoxGeometry(), new THREE.BoxGeometry()).attributes.position.count).toBe(0);
});

test('what cannot be an operand is refused by name', () => {
  const box = new THREE.BoxGeometry();
  const floor = Object.assign(meshOf(new THREE.PlaneGeometry()), { name: 'floor' });
  expect(refusal(() => union(box, floor))).toMatch(/OPEN_MESH: floor is not closed: 4 edges/);
  expect(refusal(() => union(box, new THREE.Group()))).toMatch(/BAD_MESH: Operand b is a Group/);
  expect(refusal(() => union(new THREE.InstancedMesh(box, undefined, 2)))).toMatch(
    /many instances/,
  );
});
