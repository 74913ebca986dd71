// Small files of every format, built here from their specifications, and ways to measure them.
import { strToU8, zipSync } from 'fflate';
import { joinParts, read, write, writeAsync } from '../../src/formats/index.js';
import { withDatabase } from '../../src/formats/planar/sqlite.js';

export const text = (bytes) => new TextDecoder().decode(bytes);

/** A box of six quads, facing outward. */
export function box([x0, y0, z0], [x1, y1, z1], name = 'box') {
  const corner = (i) => [i & 1 ? x1 : x0, i & 2 ? y1 : y0, i & 4 ? z1 : z0];
  return {
    name,
    positions: [0, 1, 2, 3, 4, 5, 6, 7].flatMap(corner),
    indices: [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5],
    faceSizes: [4, 4, 4, 4, 4, 4],
  };
}

/** The signed volume of a mesh about the origin, by fans. */
export function volumeOf({ positions, indices, faceSizes }) {
  const corners = indices ?? Array.from({ length: positions.length / 3 }, (_, i) => i);
  const at = (i) => positions.slice(3 * corners[i], 3 * corners[i] + 3);
  let sum = 0;
  for (let face = 0, start = 0; start < corners.length; start += faceSizes?.[face++] ?? 3) {
    for (let i = 2; i < (faceSizes?.[face] ?? 3); i++) {
      const [a, b, c] = [at(start), at(start + i - 1), at(start + i)];
      for (let k = 0; k < 3; k++) {
        sum += a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]);
      }
    }
  }
  return sum / 6;
}

export const meshIn = (name, data, options) => joinParts(read(name, data, options).parts);
export const layerIn = (name, data, options) => read(name, data, options).layers[0];
export const geometriesIn = (name, data) => layerIn(name, data).features.map((f) => f.geometry);

/** The code and the sentence of what a call throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  return 'no refusal';
}

/** A closed counter-clockwise ring. */
export const square = (x, y, size) =>
  [0, 1, 3, 2, 0].map((i) => [x + (i & 1 ? size : 0), y + (i & 2 ? size : 0)]);

export const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
export const collection = (...features) => ({ type: 'FeatureCollection', features });
export const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings });

/** Bytes from `[type, ...values]` groups such as `['Int32LE', 1, 2]`, strings and other bytes. */
export function pack(...groups) {
  const one = (type, value) => {
    const bytes = Buffer.alloc(8);
    return bytes.subarray(0, bytes[`write${type}`](value));
  };
  return Buffer.concat(
    groups.flatMap((group) =>
      Array.isArray(group)
        ? group.slice(1).map((value) => one(group[0], value))
        : Buffer.from(group, 'latin1'),
    ),
  );
}

/** The content of a Shapefile record of type PolyLine (3) or Polygon (5). */
export function shape(type, paths) {
  const starts = paths.map((_, i) => paths.slice(0, i).flat().length);
  const counts = ['Int32LE', paths.length, paths.flat().length, ...starts];
  return pack(['Int32LE', type], Buffer.alloc(32), counts, ['DoubleLE', ...paths.flat(2)]);
}

/** A .shp file of the records, and a .shx file of those that are `alive`. */
export function shapeFiles(records, alive = records.map((_, i) => i)) {
  const file = (body) =>
    pack(
      ['Int32BE', 9994, 0, 0, 0, 0, 0, 50 + body.length / 2],
      ['Int32LE', 1000, 5],
      Buffer.alloc(64),
      body,
    );
  const framed = records.map((record, i) => pack(['Int32BE', i + 1, record.length / 2], record));
  const entry = (i) => [
    'Int32BE',
    50 + pack(...framed.slice(0, i)).length / 2,
    records[i].length / 2,
  ];
  return { shp: file(pack(...framed)), shx: file(pack(...alive.map(entry))) };
}

/** A .dbf file of `[name, type, width]` fields. A row is its flag and its cells, a byte a character. */
export function dbf(fields, rows, driver = 0) {
  const width = fields.reduce((sum, field) => sum + field[2], 1);
  const descriptors = fields.map(([name, type, length]) =>
    pack(name.padEnd(11, '\0'), type, Buffer.alloc(4), ['UInt8', length], Buffer.alloc(15)),
  );
  const records = rows.map(
    ([flag, ...cells]) => flag + cells.map((cell, i) => cell.padEnd(fields[i][2])).join(''),
  );
  const sizes = ['UInt16LE', 33 + 32 * fields.length, width];
  const header = pack(['UInt32LE', 3, rows.length], sizes, Buffer.alloc(17), [
    'UInt8',
    driver,
    0,
    0,
  ]);
  return pack(header, ...descriptors, '\r', ...records, '\x1a');
}

/** Reads a Shapefile given as its files by extension. */
export const readShapefile = (files, options) =>
  read('land.shp', files.shp, { sibling: (name) => files[name.slice(-3)], ...options });

export const zip = (files, level = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [
        name,
        typeof data === 'string' ? strToU8(data) : data,
      ]),
    ),
    { level },
  );

/** A tetrahedron of volume 1. */
export const TETRAHEDRON = {
  positions: [0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3],
  indices: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3],
};

export const MESH_XML = `<mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/>
<vertex x="0" y="2" z="0"/><vertex x="0" y="0" z="3"/></vertices><triangles>
<triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>
<triangle v1="0" v2="3" v3="2"/><triangle v1="1" v2="2" v3="3"/></triangles></mesh>`;

export const modelXml = (resources, build, unit = 'millimeter') =>
  `<model unit="${unit}"><resources>${resources}</resources><build>${build}</build></model>`;
export const as3mf = (xml, others) => zip({ '3D/3dmodel.model': xml, ...others });

/** A glTF document whose mesh 0 is the tetrahedron. */
export function gltf(members) {
  const data = pack(['FloatLE', ...TETRAHEDRON.positions], ['UInt8', ...TETRAHEDRON.indices]);
  return {
    asset: { version: '2.0' },
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 4, type: 'VEC3' },
      { bufferView: 0, byteOffset: 48, componentType: 5121, count: 12, type: 'SCALAR' },
    ],
    bufferViews: [{ buffer: 0, byteLength: 60 }],
    buffers: [{ byteLength: 60, uri: `data:;base64,${data.toString('base64')}` }],
    ...members,
  };
}

export const TOPOLOGY = {
  type: 'Topology',
  transform: { scale: [0.5, 2], translate: [10, 20] },
  arcs: JSON.parse('[[[2,0],[0,1]], [[2,1],[-2,0],[0,-1],[2,0]], [[2,0],[2,0],[0,1],[-2,0]]]'),
  objects: {
    plots: {
      type: 'GeometryCollection',
      geometries: [
        { type: 'Polygon', arcs: [[0, 1]], id: 'west', properties: { crop: 'rye' } },
        { type: 'MultiPolygon', arcs: [[[2, -1]]] },
        { type: null },
      ],
    },
    well: { type: 'Point', coordinates: [2, 1] },
  },
};

export const LAYER = collection(
  feature(polygon(square(0, 0, 4), square(1, 1, 0.5)), { name: 'Zoë', size: 15.75 }),
  feature({ type: 'MultiPoint', coordinates: square(0.1, -1e-7, 3).slice(0, 2) }),
  feature({
    type: 'GeometryCollection',
    geometries: [
      { type: 'Point', coordinates: [1, 2] },
      { type: 'LineString', coordinates: square(5, 5, 1) },
      { type: 'MultiPolygon', coordinates: [[square(7, 7, 1)], [square(9, 9, 1)]] },
    ],
  }),
);

const MESHES = [box([0, 0, 0], [1, 2, 3.5], 'Zoë'), box([5, 5, 5], [6, 6, 6], 'lid')];
const written = (data, extensions, options) =>
  Object.fromEntries(
    extensions.map((e) => [`sample.${e}`, write(`sample.${e}`, data, options).bytes]),
  );

/** A sound file of every text format, by name. */
export const TEXT_FILES = {
  ...written(LAYER, ['geojson', 'geojsonl', 'geojsons', 'wkt']),
  ...written(MESHES, ['stl', 'obj', 'off', 'ply', 'ts'], { ascii: true }),
  'sample.topojson': strToU8(JSON.stringify(TOPOLOGY, null, 1)),
};

/** A sound file of every binary format, by name. */
export const BINARY_FILES = written(MESHES, ['stl', 'ply', '3mf', 'glb']);

export const SHAPEFILE = {
  ...shapeFiles([
    shape(5, [square(0, 0, 4).reverse(), square(1, 1, 1)]),
    shape(3, [square(0, 0, 1)]),
  ]),
  dbf: dbf(
    [
      ['NAME', 'C', 8],
      ['SIZE', 'N', 6],
    ],
    [
      [' ', 'Zo\xeb', '1.5'],
      [' ', 'Ada', '2'],
    ],
  ),
  cpg: strToU8('1252'),
  prj: strToU8('GEOGCS["Mine",DATUM["D_Mine",SPHEROID["Ball",6e6,300]],UNIT["Degree",0.0174]]'),
};

/** EPSG:2263, as a .prj file has it. */
export const LONG_ISLAND =
  'PROJCS["NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],PARAMETER["Standard_Parallel_1",40.66666666666666],PARAMETER["Standard_Parallel_2",41.03333333333333],PARAMETER["Latitude_Of_Origin",40.16666666666666],UNIT["Foot_US",0.3048006096012192]]';

/** A GeoPackage of a layer named `a`, after some SQL. */
export async function editedGeoPackage(layer, sql) {
  const { bytes } = await writeAsync('a.gpkg', layer);
  return withDatabase(bytes, (database) => database.run(sql).export());
}
