import { describe, expect, test } from 'vitest';
import {
  fromMesh,
  GMap,
  parseRules,
  surfaceRules,
  toMesh,
  volumeOf,
  volumeRules,
} from '../../src/gmap/index.js';

function cube(rules = volumeRules) {
  const map = new GMap(rules);
  map.apply('createSquare');
  map.apply('extrudeFace', [0]);
  return map;
}

function twoCubes() {
  const map = cube();
  map.apply('growPrism', [0], { by: [0, 0, -1] });
  return map;
}

const walk = (map, dart, ...links) => links.reduce((at, i) => map.alpha(i, at), dart);

function warningsOf(map) {
  const warnings = [];
  toMesh(map, { onWarning: (sentence) => warnings.push(sentence) });
  return warnings;
}

test.each([surfaceRules, volumeRules])('collapseEdge undoes the expansion of a vertex', (rules) => {
  const map = cube(rules);
  const [x, y, z] = map.get('point', 0);
  map.apply('expandVertex', [0, walk(map, 0, 2, 1, 2)], { by: [0, 0, 0.5] });
  expect(map.check()).toEqual([]);
  expect(map.cellCounts().slice(0, 3)).toEqual([9, 13, 6]);
  expect(map.get('point', 0)).toEqual([x, y, z + 0.5]);
  expect(map.get('point', walk(map, 0, 1, 0))).toEqual([x, y, z]);
  map.apply('collapseEdge', [map.alpha(1, 0)]);
  expect(map.cellCounts().slice(0, 3)).toEqual([8, 12, 6]);
});

test('an edge is inserted in a face between two volumes, and removed', () => {
  const map = twoCubes();
  map.apply('insertEdge', [0, walk(map, 0, 0, 1, 0)]);
  expect([map.check(), map.cellCounts(), volumeOf(map)]).toEqual([[], [12, 21, 12, 2], 2]);
  map.apply('mergeFaces', [map.alpha(1, 0)]);
  expect([map.check(), map.cellCounts()]).toEqual([[], [12, 20, 11, 2]]);
  expect(map.refusal('insertEdge', [map.alpha(2, 0), walk(map, 0, 1, 2, 1, 0, 1)])).toMatch(
    /is false/,
  );
});

test('a vertex of two edges is removed from volumes, and a corner is not', () => {
  const map = twoCubes();
  map.apply('insertVertex', [0]);
  map.apply('removeVertex', [map.alpha(0, 0)]);
  expect([map.check(), map.cellCounts(), volumeOf(map)]).toEqual([[], [12, 20, 11, 2], 2]);
  expect(map.refusal('removeVertex', [0])).toBeDefined();
});

test.each([
  [0.25, 0, 1.5 ** 3 - 1],
  [0.25, 1, 1.5 ** 3 - 1],
  [-0.25, 5, 1 - 0.5 ** 3],
])(
  'a wall of depth %d is even, from dart %d and however the faces are cut',
  (depth, hook, volume) => {
    const map = cube();
    map.apply('triangulate', [0]);
    map.apply('thickenAlongNormals', [hook], { depth });
    expect(map.check()).toEqual([]);
    expect(volumeOf(map)).toBeCloseTo(volume, 12);
  },
);

test('a loose square thickens upward, and a Möbius strip is refused', () => {
  const map = new GMap(volumeRules);
  map.apply('createSquare');
  const strip = map.clone();
  map.apply('thickenAlongNormals', [0], { depth: 2 });
  expect(Math.max(...toMesh(map).positions)).toBeCloseTo(2, 12);
  strip.apply('sew2', [0, 4]);
  expect(strip.refusal('thickenAlongNormals', [0])).toMatch(/one-sided/);
});

test('rounding one volume makes four times the darts', () => {
  const map = cube();
  map.apply('roundAll', [0]);
  expect([map.dartCount, map.cellCounts(), warningsOf(map)]).toEqual([4 * 48, [24, 48, 26, 1], []]);
});

test('full rounding exports as a closed solid, which fills what dug rounding leaves empty', () => {
  const volumes = (build) =>
    ['roundAllDug', 'roundAllFull'].map((rule) => {
      const map = build();
      map.apply(rule, [0]);
      expect(warningsOf(map)).toEqual([]);
      return volumeOf(map);
    });
  const [dug, full] = volumes(cube);
  expect(full).toBeCloseTo(dug, 12);
  const [hollow, filled] = volumes(() => {
    const map = cube();
    map.apply('triangulateVolume', [0]);
    return map;
  });
  expect(filled).toBeGreaterThan(hollow);
  expect(filled).toBeLessThan(1);
});

test('full rounding of a wall round a mesh faces outward, though the mesh is now its inner side', () => {
  const map = fromMesh(toMesh(cube()), volumeRules);
  map.apply('thickenAlongNormals', [0], { depth: 1 });
  map.apply('roundAllFull', [0], { t: 0.001 });
  expect(volumeOf(map)).toBeCloseTo(27 - 1, 1);
});

test('rounding 64 cubes: dug gives the count of Bellet et al., and full adds only the filling', () => {
  const dug = cube();
  dug.apply('subdivideHex', [0]);
  dug.apply('subdivideHex', [0]);
  expect([dug.dartCount, dug.cellCounts()]).toEqual([3072, [125, 300, 240, 64]]);
  const full = dug.clone();
  for (const [map, rule] of [
    [dug, 'roundAllDug'],
    [full, 'roundAllFull'],
  ])
    map.apply(rule, [0]);
  const oldVolumes = (map) =>
    new Set(
      map
        .darts()
        .slice(0, 3072)
        .flatMap((dart) => map.cell(3, dart)),
    );
  expect([dug.dartCount, oldVolumes(full).size]).toEqual([12288, 12288]);
  expect([full.cells(3).length, warningsOf(full)]).toEqual([64 + 300 + 125, []]);
});

describe('a map whose faces all have two sides', () => {
  const rules = volumeRules.extend(`
    rule back match hook a<0,1,2>!3 rewrite a<0,1,2> -3- b<0,1,2>
    rule fold match hook a<0>!2 -3- b<0>!2 rewrite a<0> -2- b<0>, a -3- b`);

  test('exports what its outermost volume wraps', () => {
    const map = cube(rules);
    map.apply('back', [0]);
    map.apply('triangulateVolume', [0]);
    expect([toMesh(map).faceSizes.length, volumeOf(map), warningsOf(map)]).toEqual([6, 1, []]);
    expect(toMesh(map, { inner: true }).faceSizes).toHaveLength(18);
  });

  test('exports a sheet once, facing one way, whether or not its sides are sewn at the rim', () => {
    const map = new GMap(rules);
    map.apply('createSquare');
    map.apply('subdivideQuad', [0]);
    map.apply('back', [0]);
    for (const rim of [[], map.cells(1).filter((dart) => map.alpha(2, dart) === dart)]) {
      for (const edge of rim) map.apply('fold', [edge]);
      expect(toMesh(map).faceSizes).toHaveLength(4);
      expect(warningsOf(map)).toEqual(['The mesh is open along 8 edges, so it bounds no solid.']);
    }
  });
});

test('an open mesh comes with a warning', () => {
  const map = cube(surfaceRules);
  map.apply('removeFace', [0]);
  expect(warningsOf(map)).toEqual(['The mesh is open along 4 edges, so it bounds no solid.']);
});

test("a program's own rule keeps a name that the library took later", () => {
  const rules = volumeRules.extend('rule insertEdge match hook a');
  expect(rules.describe('insertEdge').hooks).toHaveLength(1);
  expect(() => rules.extend('rule insertEdge match hook a')).toThrow(/twice/);
});

test('embeddings hold text, which rules compare and join', () => {
  const map = new GMap(
    parseRules(`dimension 1
      embedding label <0> : text = "no \\"#\\""
      rule make rewrite a!1 -0- b!1
      rule mark(suffix: text) match hook a<0> when a.label != "x" set a.label = a.label + suffix`),
  );
  map.apply('make');
  map.apply('mark', [0], { suffix: ' é' });
  expect(map.get('label', 1)).toBe('no "#" é');
  map.set('label', 0, 'x');
  expect(map.refusal('mark', [1], { suffix: '' })).toMatch(/is false/);
  expect(() => map.set('label', 0, 1)).toThrow(/needs a string/);
});
