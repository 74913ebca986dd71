// The parts of the viewer that need no browser.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspect } from '../../src/3d.js';
import { fromMesh, writeMap } from '../../src/gmap/index.js';
import { countingParameters, readFormula } from '../../src/viewer/modeller/formula-field.js';
import { layOutGraph } from '../../src/viewer/modeller/graph-layout.js';
import { anglesAfter, turned, UNIT_AXES } from '../../src/viewer/pose.js';
import { ownDocument, pageWith, unpackScene } from '../../src/viewer/scene.js';
import { nthColor } from '../../src/viewer/ui/colors.js';
import { drawingOf } from '../../src/viewer/worker/darts.js';
import { editModel, startModel } from '../../src/viewer/worker/model.js';
import { TASKS } from '../../src/viewer/worker/tasks.js';
import { box } from '../formats/samples.js';

test.each([
  ['1e3', 1000],
  ['false', false],
  ['max(a, min(b, 2))', 'max(a, min(b, 2))'],
  ['0, max(a, b), -1', [0, 'max(a, b)', -1]],
])('the formula %s is read', (text, formula) => {
  expect(readFormula(text)).toEqual(formula);
});

test('a parameter is whole if a count comes from it with no rounding', () => {
  const parameters = { holes: 'pairs * 2', pairs: 2, length: 9, pitch: 3 };
  const steps = [
    { feature: 'linearPattern', params: { count: 'holes + 1', by: ['pitch', 0, 0] } },
    { feature: 'circularPattern', params: { count: 'floor(length / pitch)' } },
  ];
  expect([...countingParameters(steps, parameters)]).toEqual(['holes', 'pairs']);
});

test('an export says which body is open or empty', () => {
  const text = startModel({}, [
    { feature: 'box', params: { size: [1, 1, 1] } },
    { feature: 'box', body: 'far', params: { size: [1, 1, 1], at: [5, 0, 0] } },
    { boolean: 'intersection', with: ['far'] },
    { rule: 'createSquare', body: 'sheet' },
  ]);
  expect(TASKS.exportBodies({ text }, ['main', 'sheet'], 'a.obj').warnings).toEqual([
    'Body "main": It is empty.',
    expect.stringMatching(/^Body "sheet": The mesh is open along 4 edges/),
  ]);
});

test('the points of a layer are not left out in silence', () => {
  const features = [{ geometry: { type: 'MultiPoint', coordinates: [[1, 2]] } }];
  expect(TASKS.hold([{ name: 'wells', data: { features } }]).warnings).toEqual([
    'wells has points. They have no inside, and are left out.',
  ]);
});

test('a path is laid out straight, from the left', () => {
  const places = layOutGraph(4, [
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
  for (const [i, [x, y]] of places.entries())
    expect(Math.hypot(x - (i - 1.5), y)).toBeLessThan(0.1);
});

test('a box is drawn with its twelve edges and no diagonal', () => {
  const [shape] = TASKS.hold([
    { name: 'box', data: [{ name: 'box', ...typed(box([0, 0, 0], [1, 2, 3])) }] },
  ]).shapes;
  expect([shape.bounds, shape.edges.length / 6]).toEqual([[0, 0, 0, 1, 2, 3], 12]);
});

test('a flat sheet is drawn with its border alone, and is taken for a horizon', () => {
  const positions = Float64Array.of(0, 0, 5, 2, 0, 5, 2, 2, 5, 0, 2, 5, 1, 1, 5);
  const indices = Uint32Array.of(0, 1, 4, 2, 3, 4, 1, 2, 4, 3, 0, 4);
  const { shapes, attitudes } = TASKS.hold([
    { name: 'a', data: [{ name: 'a', positions, indices }] },
  ]);
  expect(shapes[0].edges.length / 6).toBe(4);
  expect(attitudes).toEqual([{ isSheet: true, isLevel: true, meanZ: 5 }]);
});

test.each([
  ['convex', [0, 0, 0, 3, 0, 0, 3, 3, 0, 0, 3, 0], 9],
  ['U-shaped', [0, 0, 0, 3, 0, 0, 3, 3, 0, 2, 3, 0, 2, 1, 0, 1, 1, 0, 1, 3, 0, 0, 3, 0], 7],
])('the triangles of a %s face cover it once', (_, positions, area) => {
  const count = positions.length / 3;
  const map = fromMesh({ positions, indices: [...Array(count).keys()], faceSizes: [count] });
  const { points } = drawingOf('main', map).corners;
  let sum = 0;
  for (let at = 0; at < points.length; at += 9) {
    const [ax, ay, , bx, by, , cx, cy] = points.slice(at);
    sum += Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
  }
  expect(sum).toBe(area);
});

test('a map without points or faces is still drawn', () => {
  const text = startModel({ rules: 'dimension 1\nrule pair\n  rewrite a!1 -0- b!1' }, [
    { rule: 'pair' },
  ]);
  const [{ places, links, triangleFaces }] = editModel(text).bodies;
  expect([places.points.length, [...links[0]], triangleFaces]).toEqual([6, [1, 0], []]);
});

test('the event log goes on after a boolean', () => {
  const log = TASKS.eventLog(readFileSync('fixtures/models/slot.json', 'utf8'));
  expect(log[4]).toEqual([]);
  expect(log[5]).toContainEqual({ kind: 'created', dimension: 3, count: 1 });
});

test.each([
  [[20, 30, 40], 0, 25],
  [[0, 90, 0], 0, 30],
  [[10, 0, 0], 1, -90],
])('the angles %j, turned on about axis %d by %d, are the same turn', (angles, axis, degrees) => {
  const wanted = turned(turned(UNIT_AXES, angles), [0, 0, 0].with(axis, degrees)).flat();
  expect(turned(UNIT_AXES, anglesAfter(angles, axis, degrees)).flat()).toEqual(
    wanted.map((value) => expect.closeTo(value, 4)),
  );
});

test('a scene keeps the colours and the regions of its meshes', () => {
  const part = {
    ...typed(box([0, 0, 0], [1, 1, 1])),
    appearance: {
      materials: [{}],
      faceMaterials: Int32Array.of(0, -1),
      colors: Float32Array.of(0.5),
    },
    regions: { names: ['sand'], front: Int32Array.of(-1), back: Int32Array.of(0) },
  };
  const scene = { documents: [{ name: 'a', kind: 'geometry', contents: { parts: [part] } }] };
  const slot = '<script id="scene" type="text/plain">';
  expect(unpackScene(pageWith(slot, scene).slice(slot.length))).toEqual(scene);
});

test.each(['gmap', 'moka', 'jba'])('a bare map opens as its mesh: %s', (format) => {
  const text = writeMap(fromMesh(box([0, 0, 0], [1, 2, 3])), { format });
  const open = (text) => ownDocument(`box.${format}`, new TextEncoder().encode(text));
  expect(inspect(open(text).contents.parts[0]).volume).toBe(6);
  expect(() => open(text.slice(0, 90))).toThrow(`box.${format}: `);
});

test('each of many surfaces has its own colour', () => {
  expect(new Set(Array.from({ length: 55 }, (_, k) => nthColor(k))).size).toBe(55);
});

function typed({ positions, indices, faceSizes }) {
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices), faceSizes };
}
