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
  expect(refusal(() => union(new THREE.InstancedBufferGeometry().copy(box)))).toMatch(
    /BAD_MESH: .*InstancedBufferGeometry.*InstancedMesh/,
  );
  expect(refusal(() => union(box, box, { tolerance: -1 }))).toMatch('BAD_OPTION');
});

const boxAt = (size, position, material) => {
  const mesh = meshOf(new THREE.BoxGeometry(...size), material);
  mesh.position.set(...position);
  return mesh;
};
const volumeOf = (geometry) => volume(plain(geometry));
const triangles = (geometry) => geometry.index.count / 3;

describe('any object', () => {
  const UNIT = [1, 1, 1];

  test('stands for the meshes below it, hidden or not, and for no line', () => {
    const child = Object.assign(boxAt(UNIT, [3, 0, 0]), { visible: false });
    const parent = boxAt(UNIT, [0, 0, 0]).add(new THREE.Group().add(child), new THREE.Line());
    parent.scale.setScalar(2);
    expect(volumeOf(union(parent))).toBeCloseTo(16);
  });

  test('leaves out a child that is an operand too', () => {
    const tool = boxAt(UNIT, [0.5, 0, 0]);
    expect(volumeOf(intersection(boxAt(UNIT, [0, 0, 0]).add(tool), tool))).toBeCloseTo(0.5);
  });

  test('may be one solid in several open meshes', () => {
    const group = new THREE.Group();
    for (const start of [0, 18]) {
      group
        .add(boxAt(UNIT, [0, 0, 0]))
        .children.at(-1)
        .geometry.setDrawRange(start, 18);
    }
    const result = union(group);
    expect([volumeOf(result), result.groups.length]).toEqual([1, 2]);
  });

  test('has each instance in its place, with its colour', () => {
    const holes = new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 3);
    for (const i of [0, 1, 2]) {
      holes.setMatrixAt(i, new THREE.Matrix4().makeTranslation(2 * i - 2, 0, 0));
      holes.setColorAt(i, new THREE.Color(i / 4, 0, 0));
    }
    expect(volumeOf(difference(new THREE.BoxGeometry(8, 2, 2), holes))).toBeCloseTo(29);
    const result = union(holes);
    for (const v of vertices(result))
      expect(at(result, 'color', v)[0]).toBeCloseTo(
        Math.round(at(result, 'position', v)[0] / 2 + 1) / 4,
      );
  });

  test('gives only its finest level of detail', () => {
    const lod = new THREE.LOD()
      .addLevel(boxAt([2, 2, 2], [0, 0, 0]), 9)
      .addLevel(boxAt(UNIT, [0, 0, 0]));
    expect(volumeOf(union(lod))).toBeCloseTo(1);
  });
});

describe('far from the origin', () => {
  const pair = (x) => [boxAt([1, 1, 1], [x, 0, 0]), boxAt([0.3, 2, 0.3], [x + 0.1, 0, 0])];

  test('a part that would be distorted gets a warning, and one that would collapse is refused', () => {
    const warnings = [];
    difference(...pair(1e5), { onWarning: (sentence) => warnings.push(sentence) });
    expect(warnings[0]).toContain("space: 'local'");
    expect(refusal(() => difference(...pair(1e7)))).toMatch(/OUT_OF_RANGE: .*space: 'local'/);
  });

  test("the first operand's own coordinates keep it", () => {
    const result = difference(...pair(1e7), { space: 'local' });
    expect(volumeOf(result)).toBeCloseTo(0.91, 6);
    expect(Math.max(...result.attributes.position.array)).toBe(0.5);
  });
});

describe('under the default tolerance', () => {
  test('a flush pocket is open, which it is not exactly', () => {
    const pocket = [boxAt([2, 1, 2], [0, 0, 0]), boxAt([1, 0.04, 1], [0, 0.48, 0])];
    const areaOf = (options) => inspect(plain(difference(...pocket, options))).area;
    expect(areaOf()).toBeCloseTo(16.16, 5);
    expect(areaOf({ tolerance: 0, rounding: 'nearest' })).toBeGreaterThan(18);
  });

  test('a flat face is rebuilt with few triangles and the same UVs, step after step', () => {
    let wall = new THREE.BoxGeometry(10, 2, 0.2, 20, 4, 1).rotateY(0.4);
    const turn = new THREE.Matrix4().makeRotationY(0.4);
    for (let x = -4; x <= 4; x++) {
      const pane = new THREE.BoxGeometry(0.37, 0.61, 0.2).translate(x + 0.1, 0.1, 0);
      wall = difference(wall, pane.applyMatrix4(turn), { mergeCoplanar: true });
    }
    expect(triangles(wall)).toBeLessThanOrEqual(12 + 10 * 20);
    const back = wall.clone().applyMatrix4(turn.invert());
    const front = vertices(back).filter((v) => at(back, 'normal', v)[2] > 0.99);
    expect(front.length).toBeGreaterThanOrEqual(4 + 9 * 4);
    for (const v of front) {
      const [x, y] = at(back, 'position', v);
      expect(at(back, 'uv', v)).toEqual(
        [x / 10 + 0.5, y / 2 + 0.5].map((u) => expect.closeTo(u, 5)),
      );
    }
  });

  test('a colour that varies slowly over a flat face is not flattened', () => {
    const slab = new THREE.BoxGeometry(1, 1, 0.1, 200, 1, 1);
    const shade = (x) => (x + 0.5) ** 2;
    const shades = vertices(slab).map((v) => shade(at(slab, 'position', v)[0]));
    slab.setAttribute('shade', new THREE.Float32BufferAttribute(shades, 1));
    const result = difference(slab, boxAt([2, 0.2, 0.1], [0, 0.5, 0]), { mergeCoplanar: true });
    const corners = new THREE.Triangle();
    const [side] = result.groups.filter(({ materialIndex }) => materialIndex === 4);
    for (let i = side.start; i < side.start + side.count; i += 3) {
      const ids = result.index.array.slice(i, i + 3);
      corners.setFromAttributeAndIndices(result.attributes.position, ...ids);
      const mean = ids.reduce((sum, v) => sum + at(result, 'shade', v)[0] / 3, 0);
      expect(mean).toBeCloseTo(shade(corners.getMidpoint(new THREE.Vector3()).x), 3);
    }
  });

  test('flush faces of two materials keep their seam, and a chain keeps the materials', () => {
    const [left, right] = [boxAt([1, 1, 1], [0.1 + 0.2, 0, 0]), boxAt([1, 1, 1], [1.3, 0, 0])];
    for (const { geometry } of [left, right]) geometry.deleteAttribute('uv');
    const both = union(union(left, right));
    expect(both.materials).toEqual([left.material, right.material]);
    expect(both.groups.map(({ count }) => count / 3)).toEqual([10, 10]);
    right.material = left.material;
    expect(triangles(union(left, right))).toBe(12);
  });
});

describe('a large operand that comes again', () => {
  const ball = () => meshOf(new THREE.SphereGeometry(1, 48, 32));
  const tool = boxAt([0.5, 0.5, 0.5], [0.9, 0.1, 0]);
  const copyOf = (mesh) => Object.assign(mesh.clone(), { geometry: mesh.geometry.clone() });
  const rowsOf = (geometry) =>
    vertices(geometry)
      .map((v) => ['position', 'normal', 'uv'].flatMap((name) => at(geometry, name, v)))
      .map((row) => row.map((value) => Math.round(value * 1e3) + 0).join())
      .sort();
  const expectAsIfNew = (part) =>
    expect(rowsOf(difference(part, tool))).toEqual(rowsOf(difference(copyOf(part), tool)));

  test.each([
    ['nothing', () => {}],
    ['its place', (part) => part.translateX(0.05)],
    [
      'a vertex',
      ({ geometry }) => geometry.attributes.position.setX(geometry.index.array[4020], 0.123),
    ],
    ['its UVs', ({ geometry }) => geometry.attributes.uv.array.reverse()],
    ['its indices', ({ geometry }) => geometry.index.array.reverse()],
  ])('is read right after a change of %s', (_, change) => {
    for (const part of [ball(), meshOf(difference(ball(), boxAt([1, 1, 1], [0, 1, 0])))]) {
      for (let i = 0; i < 2; i++) difference(part, tool);
      change(part);
      expectAsIfNew(part);
    }
  });
});
