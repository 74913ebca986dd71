// Plain measurements, which use nothing of the engine.
import { expect } from 'vitest';
import { trianglesOf } from './shapes.js';

export const minus = (a, b) => a.map((x, k) => x - b[k]);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) =>
  [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
export const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));
export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function volume(mesh) {
  const triangles = trianglesOf(mesh);
  return sum(triangles.map((t) => dot(minus(t[0], triangles[0][0]), normalOf(t)))) / 6;
}

export const area = (mesh) => sum(trianglesOf(mesh).map((t) => Math.hypot(...normalOf(t)))) / 2;

/** From the solid angles of the triangles, for a point that is on none of them. */
export function winding(mesh, point) {
  const angles = trianglesOf(mesh).map((triangle) => {
    const [a, b, c] = triangle.map((corner) => minus(corner, point));
    const [p, q, r] = [a, b, c].map((v) => Math.hypot(...v));
    return Math.atan2(
      dot(a, cross(b, c)),
      p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q,
    );
  });
  return Math.round(sum(angles) / (2 * Math.PI)) + 0;
}

/** Expects each edge to be run once each way, by index, and returns the mesh's volume. */
export function solidVolume(mesh) {
  const { indices } = mesh;
  const edges = Array.from(indices, (from, i) => [from, indices[i % 3 === 2 ? i - 2 : i + 1]]);
  const keys = new Set(edges.map(String));
  expect(keys.size, 'edges used once each way').toBe(edges.length);
  expect(edges.filter(([from, to]) => from === to || !keys.has(`${to},${from}`))).toEqual([]);
  return volume(mesh);
}

/** The code and the sentence of the error that a call throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    return `${error.name} ${error.code}: ${error.message}`;
  }
  return 'no refusal';
}
