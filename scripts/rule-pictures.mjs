// Draws the pictures of docs/rules.md and docs/parametric.md with the built package.
// Usage: npm run build && node scripts/rule-pictures.mjs
import { readFileSync, writeFileSync } from 'node:fs';
import { GMap, surfaceRules, toMesh, volumeRules } from '../dist/esm/gmap.js';
import { Model } from '../dist/esm/parametric.js';

const [WIDTH, HEIGHT] = [200, 215];
const LINK_COLOURS = ['#222', '#d33', '#27c'];
const NODE_COLOURS = ['#222', '#e80', '#2a5'];
/** Right, up, and towards the viewer. */
const VIEW = [
  [0.857, 0.515, 0],
  [-0.258, 0.429, 0.866],
  [0.446, -0.742, 0.5],
];

const dot = (u, v) => u.reduce((sum, x, k) => sum + x * v[k], 0);
const mix = (p, q, t) => p.map((x, k) => x + t * (q[k] - x));
const mean = (points) =>
  points[0].map((_, k) => points.reduce((sum, p) => sum + p[k], 0) / points.length);
const rgb = (colour, light = 1) =>
  `rgb(${colour.map((x) => Math.round(255 * light * (0.45 + 0.55 * x)))})`;

/** A function from points to the panel, in which these points just fit. */
function fit(points) {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1].map((k) => pick(...points.map((p) => p[k]))),
  );
  const scale = 170 / Math.max(high[0] - low[0], high[1] - low[1]);
  const [x, y] = mix(low, high, 0.5);
  return (p) => [100 + scale * (p[0] - x), 97 - scale * (p[1] - y)].map((v) => v.toFixed(1));
}

function facesOf(map) {
  const { positions, indices, faceSizes, darts } = toMesh(map);
  let end = 0;
  return Array.from(faceSizes, (size, face) => {
    end += size;
    const ring = Array.from(indices.subarray(end - size, end), (v) => [
      ...positions.subarray(3 * v, 3 * v + 3),
    ]);
    return { ring, colour: map.get('color', darts[face]) };
  });
}

const polygon = (ring, place, fill) =>
  `<polygon points="${ring.map(place).join(' ')}" fill="${fill}"/>`;

function flat(map) {
  const points = map.cells(0).map((dart) => map.get('point', dart));
  const place = fit(points);
  return [
    ...facesOf(map).map(({ ring, colour }) => polygon(ring, place, rgb(colour))),
    ...points.map(place).map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.5"/>`),
  ];
}

/** The faces that are turned to the viewer, from the far ones to the near. */
function solid(map, depthOf = (ring) => mean(ring)[2]) {
  const faces = facesOf(map).map(({ ring, colour }) => {
    const seen = ring.map((p) => VIEW.map((axis) => dot(axis, p)));
    const area = (i, j) =>
      seen.reduce((sum, p, k) => sum + seen.at(k - 1)[i] * p[j] - seen.at(k - 1)[j] * p[i], 0);
    const normal = [area(1, 2), area(2, 0), area(0, 1)];
    const light = 0.95 + (0.35 * dot(normal, [-0.4, 0.8, 0.45])) / Math.hypot(...normal);
    return {
      seen,
      fill: rgb(colour, Math.min(light, 1.3)),
      shown: normal[2] > 0,
      depth: depthOf(seen, ring),
    };
  });
  const place = fit(faces.flatMap(({ seen }) => seen));
  return faces
    .filter(({ shown }) => shown)
    .sort((a, b) => a.depth - b.depth)
    .map(({ seen, fill }) => polygon(seen, place, fill));
}

function darts(map, colourOf = () => '#222') {
  const point = (dart) => map.get('point', dart);
  const fitted = fit(map.darts().map(point));
  const place = (dart) => {
    const along = mix(point(dart), point(map.alpha(0, dart)), 0.22);
    return fitted(mix(along, mean(map.cell(2, dart).map(point)), 0.22));
  };
  const links = map
    .darts()
    .flatMap((dart) =>
      LINK_COLOURS.flatMap((colour, i) =>
        map.alpha(i, dart) > dart
          ? [
              `<path d="M${place(dart)} ${place(map.alpha(i, dart))}" stroke="${colour}" stroke-width="2"/>`,
            ]
          : [],
      ),
    );
  const dots = map
    .darts()
    .map(
      (dart) =>
        `<circle cx="${place(dart)[0]}" cy="${place(dart)[1]}" r="4" fill="${colourOf(dart)}" stroke="none"/>`,
    );
  return [...links, ...dots];
}

function save(name, panels) {
  const groups = panels.map(([caption, shapes], k) => [
    `<g transform="translate(${k * WIDTH})">`,
    `<g stroke="#333" stroke-width="0.6" stroke-linejoin="round">${shapes.join('')}</g>`,
    `<text x="100" y="204">${caption}</text></g>`,
  ]);
  const size = `width="${WIDTH * panels.length}" height="${HEIGHT}"`;
  const style = 'font-family="sans-serif" font-size="13" text-anchor="middle"';
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>`,
    `<rect ${size} fill="#fff"/>`,
    ...groups.flat(),
    '</svg>\n',
  ];
  writeFileSync(`docs/images/${name}.svg`, lines.join('\n'));
}

function build(rules, ...names) {
  const map = new GMap(rules);
  map.apply('createSquare');
  for (const name of names) map.apply(name, [0]);
  return map;
}

const house = build(surfaceRules);
house.apply('createTriangle', [], { p: [0, 1, 0], q: [1, 1, 0], r: [0.5, 1.7, 0] });
house.apply('sew2', [6, 9]);
save('rules-darts', [
  ['two faces', flat(house)],
  ['their 14 darts', darts(house)],
]);

const byNode = (dart) => NODE_COLOURS[dart < 8 ? 0 : 1 + (dart % 2)];
save('rules-triangulate', [
  ['match', darts(build(surfaceRules))],
  ['rewrite', darts(build(surfaceRules, 'triangulate'), byNode)],
]);

const cube = (rules, ...names) => solid(build(rules, 'extrudeFace', ...names));
save('rules-library', [
  ['roundAll', cube(surfaceRules, 'roundAll')],
  ['catmullClark, twice', cube(surfaceRules, 'catmullClark', 'catmullClark')],
  ['dual', cube(surfaceRules, 'dual')],
  ['menger', cube(volumeRules, 'menger')],
]);

const model = (name) => Model.load(readFileSync(`fixtures/models/${name}.json`, 'utf8'));
save('parametric-square', [
  ['steps 1 2 3 4 5 6 7', flat(model('square').evaluate().map())],
  ['steps 1 3 4 2 5 6 7', flat(model('square-edited').evaluate().map())],
]);

// Of these upright boxes, whatever reaches higher is in front, and so are the outer walls.
const layered = (_, ring) =>
  Math.max(...ring.map((p) => p[2])) +
  (ring.every((p) => p[2] === ring[0][2]) ? 0.5 : 0) +
  (ring.every((p) => p[1] === 0) ? 0.25 : 0);
save(
  'parametric-slot',
  [6, 3].map((length) => [
    `length = ${length}`,
    solid(model('slot').evaluate({ set: { length } }).map(), layered),
  ]),
);
