// Plain measurements of polygons and meshes, independent of the engine under test.

/** A seeded generator of numbers in [0, 1). */
export function random(seed) {
  let state = seed >>> 0 || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export function ringArea(ring) {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [o, p, q] = [ring[0], ring[i - 1], ring[i]];
    twice += (p[0] - o[0]) * (q[1] - o[1]) - (q[0] - o[0]) * (p[1] - o[1]);
  }
  return twice / 2;
}

export function area(polygons) {
  let sum = 0;
  for (const rings of polygons)
    for (const [i, ring] of rings.entries()) sum += (i === 0 ? 1 : -1) * Math.abs(ringArea(ring));
  return sum;
}

/** Signed volume; outward normals make it positive. */
export function volume({ positions: p, indices }) {
  const o = 3 * (indices[0] ?? 0);
  let sixfold = 0;
  for (let t = 0; t < indices.length; t += 3) {
    const [a, b, c] = [0, 1, 2]
      .map((k) => 3 * indices[t + k])
      .map((v) => [p[v] - p[o], p[v + 1] - p[o + 1], p[v + 2] - p[o + 2]]);
    sixfold +=
      a[0] * (b[1] * c[2] - b[2] * c[1]) -
      a[1] * (b[0] * c[2] - b[2] * c[0]) +
      a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
  return sixfold / 6;
}
