// Whatever is done to a file, the answer is sound data or a CorefineError.
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { CorefineError, commonCrs, read, write } from '../../src/formats/index.js';
import * as samples from './samples.js';

const ROUNDS = Number(process.env.MUTATIONS ?? 400);
const WORDS = [
  '-1',
  '0',
  '1e308',
  '4294967296',
  '0.5',
  'nan',
  '',
  'null',
  '[',
  '{',
  '"',
  '\n',
  '(',
];
const VALUES = [
  null,
  -1,
  0,
  1,
  0.5,
  1e15,
  '',
  'length',
  true,
  [],
  [[]],
  [null],
  {},
  { toString: 1 },
  undefined,
];
const limits = { expandedPoints: 100_000 };

const pick = (random, items) => items[Math.floor(random() * items.length)];

function mutate(bytes, random) {
  const at = Math.floor(random() * bytes.length);
  const end = Math.min(bytes.length, at + 1 + Math.floor(random() ** 3 * 40));
  const splice = (middle, resume) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(middle), bytes.subarray(resume)]);
  return pick(random, [
    () => bytes.subarray(0, at),
    () => splice([Math.floor(random() * 256)], at + 1),
    () => splice([255, 255, 255, pick(random, [127, 255])], at + 4),
    () => splice([], end),
    () => splice(bytes.subarray(at, end), at),
    () => splice(pick(random, WORDS), end),
  ])();
}

/** Replaces one member anywhere in a JSON value, which stays JSON. */
function mutateJson(bytes, random) {
  const root = JSON.parse(samples.text(bytes));
  const slotsOf = (value) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
      : [];
  const [owner, key] = pick(random, slotsOf(root));
  owner[key] = pick(random, VALUES);
  return Buffer.from(JSON.stringify(root));
}

/** The writers check all that they are given, so what was read must pass them. */
function isRefused(reader, bytes) {
  let contents;
  try {
    contents = reader(bytes);
    commonCrs([...(contents.layers ?? []), ...samples.readShapefile(samples.SHAPEFILE).layers]);
  } catch (error) {
    if (error instanceof CorefineError) return true;
    throw error;
  }
  for (const layer of contents.layers ?? []) write('a.geojson', layer);
  for (const { positions, ...part } of contents.parts ?? []) {
    expect(positions.every(Number.isFinite)).toBe(true);
    write('a.off', { ...part, positions: positions.map(Math.sign) });
  }
  return false;
}

const whole = (name) => (bytes) => read(name, bytes, { limits });
const json = (value) => Buffer.from(JSON.stringify(value));
const scene = samples.gltf({
  scenes: [{ nodes: [1] }],
  nodes: [
    { mesh: 0, rotation: [0, 0, 1, 0], extensions: {} },
    { children: [0], scale: [1, 2, 3] },
  ],
  extensionsRequired: ['KHR_mesh_quantization'],
});
scene.accessors[0].sparse = {
  count: 1,
  indices: { bufferView: 0, componentType: 5121 },
  values: { bufferView: 0 },
};
const crs = { type: 'name', properties: { name: 'EPSG:3857' } };
const model = samples.modelXml(
  `<object id="1">${samples.MESH_XML}</object><object id="2"><components><component objectid="1"/></components></object>`,
  '<item objectid="2" transform="1 0 0 0 1 0 0 0 1 5 5 5"/>',
);
const shapefileZip = samples.zip(
  Object.fromEntries(Object.entries(samples.SHAPEFILE).map(([e, data]) => [`a.${e}`, data])),
);
const { SHAPEFILE } = samples;

const CASES = [
  ...Object.entries(samples.TEXT_FILES).map(([name, bytes]) => [
    `text ${name}`,
    bytes,
    whole(name),
    mutate,
  ]),
  ...Object.entries(samples.BINARY_FILES).map(([name, bytes]) => [
    `binary ${name}`,
    bytes,
    whole(name),
    mutate,
  ]),
  ...Object.entries(SHAPEFILE).map(([e, bytes]) => [
    `a .${e}`,
    bytes,
    (b) => samples.readShapefile({ ...SHAPEFILE, [e]: b }),
    mutate,
  ]),
  ['a .shp alone', SHAPEFILE.shp, whole('a.shp'), mutate],
  ['a zipped Shapefile', shapefileZip, whole('a.zip'), mutate],
  ['the XML of a 3MF', Buffer.from(model), (bytes) => read('a.3mf', samples.as3mf(bytes)), mutate],
  ['the members of a glTF', json(scene), whole('a.gltf'), mutateJson],
  ['the members of a TopoJSON', json(samples.TOPOLOGY), whole('a.json'), mutateJson],
  ['the members of a GeoJSON', json({ ...samples.LAYER, crs }), whole('a.json'), mutateJson],
];

test.each(CASES)(
  'mutations of %s give sound data or a CorefineError',
  (name, bytes, reader, change) => {
    const random = seededRandom(name.length + bytes.length);
    let refusals = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const once = change(bytes, random);
      refusals += Number(isRefused(reader, round % 3 === 0 ? change(once, random) : once));
    }
    expect(refusals).toBeGreaterThan(0);
  },
);

test.each([
  ...Object.entries(samples.BINARY_FILES),
  ['a.shp', SHAPEFILE.shp],
  ['a.zip', shapefileZip],
  ...['geojson', 'topojson', 'off', 'ply'].map((e) => [
    `a.${e}`,
    samples.TEXT_FILES[`sample.${e}`],
  ]),
])('%s is refused wherever it is cut off', (name, bytes) => {
  // A text file cut inside its last number is a sound file.
  for (let length = 0; length < bytes.length - 3; length++) {
    expect(isRefused(whole(name), bytes.subarray(0, length)), `at ${length}`).toBe(true);
  }
});
