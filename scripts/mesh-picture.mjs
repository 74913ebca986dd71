// Draws docs/images/simulation.svg: the graben of fixtures/, before and after remeshing.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { blocks } from '../src/3d.js';
import { dot, normalOf, unit } from '../src/base/vectors.js';
import { read } from '../src/formats/index.js';

const [WIDTH, HEIGHT] = [1300, 1130];
const RIGHT = unit([1, 0.36, 0]);
const EYE = unit([0.36, -1, 0.55]);
const UP = normalOf([0, 0, 0], EYE, RIGHT);
const LIGHT = unit([0.1, -0.6, 1]);
const HUES = { chalk: 48, shale: 205, undefined: 110, fault: 8 };

const surfaces = readdirSync('fixtures/graben').flatMap(
  (name) => read(name, readFileSync(`fixtures/graben/${name}`)).parts,
);
const options = { box: [0, 0, -600, 1000, 800, 0], seal: 5, horizons: ['chalk', 'shale'] };

/** The triangles that face the eye, once the blocks in the graben are lifted out. */
function visibleTriangles(model) {
  const { mesh, idNames } = model.conforming();
  const { surface, front, back } = mesh.faceIds;
  const lifted = [-50, -250].map((z) => model.locate([550, 400, z]));
  const isShown = (id) => id >= 0 && !lifted.includes(id);
  return [...surface.keys()].flatMap((t) => {
    if (isShown(front[t]) === isShown(back[t])) return [];
    const corners = [...mesh.indices.subarray(3 * t, 3 * t + 3)].map((v) => [
      ...mesh.positions.subarray(3 * v, 3 * v + 3),
    ]);
    const [inner, outer] = isShown(back[t]) ? [back[t], front[t]] : [front[t], back[t]];
    const normal = normalOf(...(inner === back[t] ? corners : corners.toReversed()));
    if (dot(normal, EYE) <= 0) return [];
    const isFault = ['main', 'antithetic'].includes(idNames.surface[surface[t]]);
    const hue = HUES[isFault ? 'fault' : model.volumes()[inner].unit];
    const colour = `hsl(${hue} 50% ${56 + 4 * Math.round(6 * dot(normal, LIGHT))}%)`;
    return { corners, colour, isWall: outer < 0 };
  });
}

/** The painter's algorithm. Nothing hides a wall that faces the eye. */
function panel(model, title, left) {
  const depth = ({ corners }) => corners.reduce((sum, corner) => sum + dot(corner, EYE), 0);
  const place = (point) => [dot(point, RIGHT), -dot(point, UP)].map(Math.round).join(' ');
  const paths = visibleTriangles(model)
    .sort((a, b) => a.isWall - b.isWall || depth(a) - depth(b))
    .map(({ corners, colour }) => `<path d="M${corners.map(place).join(' ')}z" fill="${colour}"/>`);
  return `<g transform="translate(${left + 40} 400)"><text x="0" y="690" stroke="none">${title}</text>${paths.join('')}</g>`;
}

writeFileSync(
  'docs/images/simulation.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="44" stroke="#333" stroke-linejoin="round">
<rect width="100%" height="100%" fill="#f7f8fa" stroke="none"/>
${panel(blocks(surfaces, options), '--seal 5', 0)}
${panel(blocks(surfaces, { ...options, size: 60 }), '--seal 5 --size 60', WIDTH)}
</svg>
`,
);
