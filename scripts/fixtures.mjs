// Makes the files of fixtures/. Run it with `npm run fixtures`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { write } from '../src/formats/index.js';

const range = (length) => Array.from({ length }, (_, i) => i);
/** Short decimals, so that the files do not depend on the last digit of a sine. */
const rounded = (values, digits) => values.map((value) => Number(value.toFixed(digits)));
const circle = (sides, radius) =>
  range(sides).map((i) => [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * i) / sides)));

function save(name, data) {
  const path = `fixtures/${name}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, write(path, data).bytes);
}

function mesh(points, faces) {
  const faceSizes = faces.map((face) => face.length);
  return { positions: rounded(points.flat(), 4), indices: faces.flat(), faceSizes };
}

/** A grid of quads over u and v from 0 to 1. */
function sheet(size, pointAt) {
  const row = size + 1;
  const points = range(row * row).map((i) => pointAt((i % row) / size, Math.floor(i / row) / size));
  const corners = range(size * size).map((i) => i + Math.floor(i / size));
  const quads = corners.map((at) => [at, at + 1, at + row + 1, at + row]);
  return { ...mesh(points, quads), axes: { zPositive: 'Elevation', units: ['m', 'm', 'm'] } };
}

/** A counter-clockwise outline, raised to a height and then placed. */
function prism(outline, height, place) {
  const n = outline.length;
  const points = [0, height].flatMap((z) => outline.map(([x, y]) => place(x, y, z)));
  const walls = range(n).map((i) => [i, (i + 1) % n, n + ((i + 1) % n), n + i]);
  return mesh(points, [range(n).reverse(), range(n).map((i) => n + i), ...walls]);
}

function cone(sides, radius, height, place) {
  const points = [...circle(sides, radius).map(([x, y]) => place(x, y, 0)), place(0, 0, height)];
  return mesh(points, [
    range(sides).reverse(),
    ...range(sides).map((i) => [i, (i + 1) % sides, sides]),
  ]);
}

const rectangle = (w, h) => [0, 1, 3, 2].map((i) => [i & 1 ? w : 0, i & 2 ? h : 0]);

// The paper's first example: secant faces. Every one reaches beyond the box 0,0,-600,1000,800,0,
// but for the splay, which ends inside a block.
const across = (u) => 1100 * u - 50;
const along = (v) => 900 * v - 50;
const horizon = (depth) =>
  sheet(12, (u, v) => [across(u), along(v), 35 * Math.sin(6 * u) * Math.cos(4 * v) - depth]);
const fault = (top, heave, bottom) =>
  sheet(8, (u, v) => [top + heave * v + 25 * Math.sin(5 * u), along(u), 50 + (bottom - 50) * v]);
save('faults/upper-horizon.ts', horizon(180));
save('faults/lower-horizon.ts', horizon(400));
save('faults/west-fault.ts', fault(220, 500, -650));
save('faults/east-fault.ts', fault(720, -330, -650));
save('faults/splay.ts', fault(900, -60, -290));

// Surfaces as an interpreter leaves them, in the same box: a graben whose antithetic fault stops 3 short of
// the main one, horizons that stop 4 short of the walls, and a blind fault.
const mainFault = (y, z) => 260 - 0.55 * z + 30 * Math.sin(y / 180);
const shortHorizon = (depth) =>
  sheet(12, (u, v) => [
    4 + 992 * u,
    4 + 792 * v,
    30 * Math.sin(5 * u + 1) * Math.cos(3 * v) - depth,
  ]);
const faultFrom = (bottom, xAt) =>
  sheet(8, (u, v) => {
    const [y, z] = [along(u), 50 + (bottom - 50) * v];
    return [xAt(y, z), y, z];
  });
save('graben/main.ts', faultFrom(-650, mainFault));
save(
  'graben/antithetic.ts',
  faultFrom(-480, (y, z) => mainFault(y, -480) + 3 + 0.6 * (z + 480)),
);
save('graben/chalk.ts', shortHorizon(150));
save('graben/shale.ts', shortHorizon(330));
save(
  'graben/blind.ts',
  sheet(4, (u, v) => [110 + 70 * v, 200 + 400 * u, -250 - 250 * v]),
);

// The second: four solids. The slab shares a plane with the base, the cylinder goes through the
// slab without meeting its edges, and the bar touches the base at one vertex.
const UNIT_BOX = rectangle(1, 1);
save(
  'solids/base.obj',
  prism(rectangle(60, 40), 20, (x, y, z) => [x, y, z]),
);
save(
  'solids/slab.obj',
  prism(rectangle(50, 30), 6, (x, y, z) => [x - 35, y + 5, z + 14]),
);
save(
  'solids/cylinder.obj',
  prism(circle(32, 8), 40, (x, y, z) => [x - 18, y + 20, z]),
);
save(
  'solids/bar.obj',
  prism(UNIT_BOX, 1, (x, y, z) => [50 + 8 * x + 20 * z, 20 + 8 * y, 20 + 2 * y + 3 * x + 40 * z]),
);

// The third: two cones, one through the other.
const [cos, sin] = [Math.cos(1.4), Math.sin(1.4)];
save(
  'cones/upright.stl',
  cone(96, 20, 60, (x, y, z) => [x, y, z]),
);
save(
  'cones/tilted.stl',
  cone(96, 11, 70, (x, y, z) => [x * cos + z * sin - 30, y + 1, z * cos - x * sin + 16]),
);

// A die to drill: a cube, a ball that rounds its corners, and a cylinder along each axis.
function ball(sides, radius) {
  const rings = sides / 2 - 1;
  const ringAt = (angle) =>
    circle(sides, radius * Math.sin(angle)).map(([x, y]) => [x, y, -radius * Math.cos(angle)]);
  const points = range(rings).flatMap((j) => ringAt((Math.PI * (j + 1)) / (rings + 1)));
  const next = (i) => i - (i % sides) + ((i + 1) % sides);
  const quads = range(sides * (rings - 1)).map((i) => [i, next(i), next(i) + sides, i + sides]);
  const caps = [range(sides).reverse(), range(sides).map((i) => sides * (rings - 1) + i)];
  return mesh(points, [...caps, ...quads]);
}
save(
  'die/cube.obj',
  prism(rectangle(40, 40), 40, (x, y, z) => [x - 20, y - 20, z - 20]),
);
save('die/ball.obj', ball(48, 27));
for (const [k, axis] of ['z', 'x', 'y'].entries()) {
  const place = (x, y, z) => range(3).map((i) => [x, y, z - 28][(i + 3 - k) % 3]);
  save(`die/drill-${axis}.obj`, prism(circle(48, 11), 56, place));
}

// A map: parcels with wavering borders, a flood zone with an island, and a reserve.
const closed = (points) => [...points, points[0]].map((point) => rounded(point, 1));
const feature = (properties, ...rings) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings.map(closed) },
});
const post = (i, j) => [100 * i + 18 * Math.sin(2 * j + i), 100 * j + 14 * Math.cos(3 * i + j)];
const blob = (x, y, radius, lobes) =>
  circle(48, 1).map(([dx, dy], i) => {
    const reach = radius * (1 + 0.18 * Math.sin((2 * Math.PI * lobes * i) / 48));
    return [x + 1.4 * reach * dx, y + reach * dy];
  });
const parcels = range(24).map((n) => {
  const ring = UNIT_BOX.map(([i, j]) => post((n % 6) + i, Math.floor(n / 6) + j));
  return feature(
    { parcel: n + 1, use: ['pasture', 'orchard', 'wood'][Math.floor((n % 6) / 2)] },
    ring,
  );
});
save('map/parcels.geojson', { type: 'FeatureCollection', features: parcels });
save('map/zones.geojson', {
  type: 'FeatureCollection',
  features: [
    feature({ zone: 'flood' }, blob(220, 170, 135, 3), blob(210, 160, 35, 2).reverse()),
    feature({ zone: 'reserve' }, blob(480, 290, 110, 5)),
  ],
});

// The parcels as a careless survey has them: some draw a common corner a little out of place.
const SLIPS = { 2: [0, 7], 8: [-9, -4], 10: [6, 5], 13: [0.4, 0.3], 15: [-5, 0], 16: [-0.3, -0.4] };
const fields = range(24).map((n) => {
  const ring = UNIT_BOX.map(([i, j]) => post((n % 6) + i, Math.floor(n / 6) + j));
  const slipped = ring[2].map((value, k) => value + (SLIPS[n]?.[k] ?? 0));
  return { ...feature({ field: n + 1 }, ring.with(2, slipped)), id: n + 1 };
});
save('survey/fields.geojson', { type: 'FeatureCollection', features: fields });

// Three shapes to refine step by step: edges cross and coincide, and a vertex lies on an edge.
const SWEPT = {
  house: [
    [0, 0],
    [6, 0],
    [6, 4],
    [3, 6],
    [0, 4],
  ],
  flag: [
    [6, 0],
    [11, 1],
    [9, 3],
    [10, 5],
    [6, 4],
  ],
  wedge: [
    [2, 2],
    [4, 0],
    [8, 2],
    [7, 6],
  ],
};
for (const [name, ring] of Object.entries(SWEPT)) {
  save(`sweep/${name}.wkt`, { type: 'FeatureCollection', features: [feature({}, ring)] });
}
