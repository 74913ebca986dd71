// The walls of the solids in a model of features, worked out from its numbers and not from its names.
// A wall is `{ name, polygons }`. Its polygons are convex, and face out of the body.
import { cross, dot, plus, unit } from '../../src/base/vectors.js';
import { toMesh } from '../../src/gmap/index.js';
import { extrude } from '../../src/shapes/index.js';
import { upTo } from '../gmap/random-rules.js';

const ROUNDOFF = 1e-7;

const minus = (a, b) => plus(a, b, -1);
const sidesOf = (ring) => ring.map((point, k) => [point, ring[(k + 1) % ring.length]]);
const normalOf = (polygon) =>
  unit(sidesOf(polygon).reduce((sum, [p, q]) => plus(sum, cross(p, q)), [0, 0, 0]));

/** The triangles of a mesh, as lists of points. */
export const trianglesOf = ({ positions, indices }) =>
  upTo(indices.length / 3).map((t) =>
    upTo(3).map((k) => upTo(3).map((axis) => positions[3 * indices[3 * t + k] + axis])),
  );

/** Whether two convex polygons, the first with a normal, face the same way in one plane, and have some area in common. */
function overlap(a, b, normal) {
  const level = dot(a[0], normal);
  for (const point of b) if (Math.abs(dot(point, normal) - level) > ROUNDOFF) return false;
  const separates = (polygon, other) =>
    sidesOf(polygon).some(([p, q]) => {
      const inward = unit(cross(normal, minus(q, p)));
      return other.every((point) => dot(minus(point, p), inward) < ROUNDOFF);
    });
  return dot(normalOf(b), normal) > 0 && !separates(a, b) && !separates(b, a);
}

/** For each dart of a map, its face: the `polygons` of that, and the names of the `walls` under it. */
function facesByDart(map, walls) {
  const mesh = toMesh(map, { triangles: true });
  const faces = new Map();
  for (const [t, triangle] of trianglesOf(mesh).entries()) {
    const face = faces.get(mesh.darts[t]) ?? { polygons: [], walls: new Set() };
    if (face.polygons.push(triangle) === 1)
      for (const dart of map.cell(2, mesh.darts[t])) faces.set(dart, face);
    const normal = normalOf(triangle);
    for (const { name, polygons } of walls)
      if (polygons.some((polygon) => overlap(triangle, polygon, normal))) face.walls.add(name);
  }
  return faces;
}

/** For each dart of a map, the names of the walls that its face lies on. */
export function wallsByDart(map, walls) {
  return new Map([...facesByDart(map, walls)].map(([dart, face]) => [dart, face.walls]));
}

/** Rings are objects of named points. The outline is counter-clockwise, and holes are clockwise. */
function prism(rings, height) {
  const caps = trianglesOf(extrude(rings.map(Object.values), height));
  const cap = (z) => caps.filter((triangle) => triangle.every((point) => point[2] === z));
  const sides = rings.flatMap((ring) => sidesOf(Object.entries(ring)));
  return [
    { name: 'bottom', polygons: cap(0) },
    { name: 'top', polygons: cap(height) },
    ...sides.map(([[from, p], [to, q]]) => ({
      name: [from, to].sort().join('-'),
      // biome-ignore format: a polygon
      polygons: [[[...p, 0], [...q, 0], [...q, height], [...p, height]]],
    })),
  ];
}

function onCircle(radius, k, count) {
  return [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * k) / count));
}

/** A side that is not level sweeps a wall for each segment. */
function revolved([ring], segments) {
  return sidesOf(Object.entries(ring)).flatMap(([[from, p], [to, q]]) =>
    upTo(p[0] + q[0] > 0 ? segments : 0).map((k) => {
      const at = ([radius, z], turn) => [...onCircle(radius, turn, segments), z];
      const corners = [at(p, k), p[0] > 0 && at(p, k + 1), q[0] > 0 && at(q, k + 1), at(q, k)];
      const name = p[1] === q[1] ? `${from}-${to}` : `${from}-${to}_${k}of${segments}`;
      return { name, polygons: [corners.filter(Boolean)] };
    }),
  );
}

const SOLIDS = {
  box: ({ size: [x, y, z] }) => prism([{ a: [0, 0], b: [x, 0], c: [x, y], d: [0, y] }], z),
  cylinder({ radius, height, segments }) {
    const points = upTo(segments).map((k) => [`${k}of${segments}`, onCircle(radius, k, segments)]);
    return prism([Object.fromEntries(points)], height);
  },
  extrude: ({ height }, { sketch }) => prism(sketch, height),
  revolve: ({ segments }, { sketch }) => revolved(sketch, segments),
  mesh: (_, { mesh }) =>
    trianglesOf(mesh).map((corners) => ({
      name: `facing ${normalOf(corners).map(Math.round)}`,
      polygons: [corners],
    })),
};

function moved(walls, move, isMirrored = false) {
  const image = (polygon) => (isMirrored ? polygon.toReversed() : polygon).map(move);
  return walls.map(({ name, polygons }) => ({ name, polygons: polygons.map(image) }));
}

const shifted = (walls, by, times = 1) => moved(walls, (point) => plus(point, by, times));

function turned(walls, angle, about) {
  const [cos, sin] = onCircle(1, angle, 360);
  return moved(walls, (point) => {
    const [x, y, z] = minus(point, about);
    return plus(about, [cos * x - sin * y, sin * x + cos * y, z]);
  });
}

function mirrored(walls, { normal, about }) {
  return moved(walls, (point) => plus(point, normal, -2 * dot(minus(point, about), normal)), true);
}

/** The walls of each copy get its number before their own label: `3.top` becomes `3#5:1.top`. */
function copies(key, count, copy) {
  const renamed = (wall, k) => ({ ...wall, name: wall.name.replace('.', `#${key}:${k}.`) });
  return upTo(count).flatMap((k) => copy(k).map((wall) => (k > 0 ? renamed(wall, k) : wall)));
}

const CHANGES = {
  translate: (walls, { by }) => shifted(walls, by),
  rotate: (walls, { angle, about }) => turned(walls, angle, about),
  mirror: mirrored,
  linearPattern: (walls, { count, by }, key) => copies(key, count, (k) => shifted(walls, by, k)),
  circularPattern: (walls, { count, about }, key) =>
    copies(key, count, (k) => turned(walls, (360 * k) / count, about)),
  mirrorPattern: (walls, params, key) =>
    copies(key, 2, (k) => (k > 0 ? mirrored(walls, params) : walls)),
};

/** For each edge that a chamfer took, a long strip that is named after the walls at that edge. */
function bevels(map, walls, { key, params: { distance } }, darts) {
  const faces = facesByDart(map, walls);
  return darts.flatMap((dart) => {
    const [p, q] = [dart, map.alpha(0, dart)].map((end) => map.get('point', end));
    const sides = [dart, map.alpha(2, dart)].map((side) => faces.get(side));
    const along = unit(minus(q, p));
    const [from, to] = [plus(p, along, -3 * distance), plus(q, along, 3 * distance)];
    const [u, v] = sides.map(({ polygons }) => unit(cross(normalOf(polygons[0]), along)));
    const strips = [distance, -distance].flatMap((d) => {
      const strip = [plus(from, u, d), plus(to, u, d), plus(to, v, -d), plus(from, v, -d)];
      return [strip, strip.toReversed()];
    });
    const [firsts, seconds] = sides.map((side) => [...side.walls]);
    const pairs = firsts.flatMap((a) => seconds.map((b) => [a, b].sort().join('|')));
    return pairs.map((pair) => ({ name: `${key}.${pair}`, polygons: strips }));
  });
}

/** The walls that went into the main body. The report tells which steps ran, and where chamfers did. */
export function wallsOf(model, report) {
  const bodies = new Map();
  for (const [position, step] of model.steps.entries()) {
    const { key, body, feature, params } = step;
    if (report[position].status === 'skipped' || step.rule) continue;
    const walls = bodies.get(body);
    if (step.boolean) {
      const tools = step.with.flatMap((name) => bodies.get(name));
      bodies.set(body, [...walls, ...moved(tools, (p) => p, step.boolean === 'difference')]);
    } else if (feature === 'chamfer') {
      const map = model.evaluate({ upTo: position }).map(body);
      const darts = report[position].names.flatMap((name) => name.darts);
      bodies.set(body, [...walls, ...bevels(map, walls, step, darts)]);
    } else if (feature in SOLIDS) {
      const own = SOLIDS[feature](params, step).map((w) => ({ ...w, name: `${key}.${w.name}` }));
      bodies.set(body, shifted(own, params.at));
    } else bodies.set(body, CHANGES[feature](walls, params, key));
  }
  return bodies.get('main') ?? [];
}
