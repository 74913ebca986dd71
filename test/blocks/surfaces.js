// Surfaces for a box of 100 on each side.
import { inspect } from '../../src/3d.js';
import { sheet } from '../spatial/support/shapes.js';

export const box = [0, 0, 0, 100, 100, 100];
export const mix = (a, b, t) => a + (b - a) * t;
export const named = (name, mesh) => ({ ...mesh, name });

/** A horizon at z, a number or a function of x and y, over [x0, x1] and [y0, y1]. */
export function horizon(z, [x0, x1] = [-5, 105], [y0, y1] = [-5, 105], cells = 3) {
  return sheet(cells, cells, (u, v) => {
    const [x, y] = [mix(x0, x1, u), mix(y0, y1, v)];
    return [x, y, typeof z === 'number' ? z : z(x, y)];
  });
}

/** A fault at x, a number or a function of y and z, over [z0, z1] and [y0, y1]. */
export function fault(x, [z0, z1] = [-5, 105], [y0, y1] = [-5, 105], cells = 3) {
  return sheet(cells, cells, (u, v) => {
    const [y, z] = [mix(y0, y1, u), mix(z0, z1, v)];
    return [typeof x === 'number' ? x : x(y, z), y, z];
  });
}

/** The blocks' shares of the box in per cent, largest first. */
export const shares = (model, digits = 6) =>
  model
    .volumes()
    .map(({ volume }) => +(volume / 1e4).toFixed(digits))
    .sort((a, b) => b - a);

export const danglingArea = (model) => +inspect(model.dangling()).area.toFixed(6);

/** The zero set of a field by dual contouring, as GemPy makes it: a vertex in each cell that `keeps` passes. */
export function contoured(field, cells, keeps = () => true) {
  const at = (node) => node.map((i) => (100 * i) / cells + 1e-4);
  const [vertexOf, crossings, indices] = [new Map(), [], []];
  const vertex = (cell, point) => {
    if (cell.some((i) => i < 0 || i >= cells) || !keeps(...at(cell.map((i) => i + 0.5)))) return [];
    if (!vertexOf.has(`${cell}`)) vertexOf.set(`${cell}`, crossings.push([]) - 1);
    crossings[vertexOf.get(`${cell}`)].push(point);
    return vertexOf.get(`${cell}`);
  };
  for (let i = 0; i < 3 * (cells + 1) ** 3; i++) {
    const node = [0, 1, 2].map((k) => Math.floor(i / 3 / (cells + 1) ** k) % (cells + 1));
    const [a, b, c] = [i % 3, (i + 1) % 3, (i + 2) % 3];
    const [here, there] = [node, node.with(a, node[a] + 1)].map((end) => field(...at(end)));
    if (here < 0 === there < 0) continue;
    const point = at(node.with(a, node[a] + here / (here - there)));
    const quad = [0, 1, 3, 2].flatMap((k) =>
      vertex(node.with(b, node[b] - (k & 1)).with(c, node[c] - (k >> 1)), point),
    );
    if (quad.length === 4)
      indices.push(...(here < 0 ? [0, 1, 2, 0, 2, 3] : [0, 2, 1, 0, 3, 2]).map((k) => quad[k]));
  }
  const mean = (points) =>
    [0, 1, 2].map((k) => points.reduce((sum, point) => sum + point[k] / points.length, 0));
  return { positions: crossings.flatMap(mean), indices };
}
