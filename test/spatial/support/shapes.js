// Meshes for tests, all facing outward.

export const mesh = (vertices, faces) => ({
  positions: vertices.flat(),
  indices: faces.flat(),
  faceSizes: faces.map((face) => face.length),
});

export const soup = (...triangles) => ({ positions: triangles.flat(2) });

export function box([x0, y0, z0], [x1, y1, z1]) {
  const ring = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  return triangulated(prism(ring, z0, z1));
}

export const cube = (x, y, z, size = 1) => box([x, y, z], [x + size, y + size, z + size]);

/** A counter-clockwise ring swept along z, with one polygon at each end. */
export function prism(ring, bottom, top) {
  const n = ring.length;
  const vertices = [bottom, top].flatMap((z) => ring.map(([x, y]) => [x, y, z]));
  const walls = ring.map((_, i) => [i, (i + 1) % n, n + ((i + 1) % n), n + i]);
  return mesh(vertices, [ring.map((_, i) => n - 1 - i), ring.map((_, i) => n + i), ...walls]);
}

export const circle = (x, y, radius, sides) =>
  Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides).map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);

export const tetrahedron = (...corners) =>
  triangulated(
    mesh(corners, [
      [0, 2, 1],
      [0, 1, 3],
      [1, 2, 3],
      [0, 3, 2],
    ]),
  );

/** A grid of quads over u and v from 0 to 1, as triangles. */
export function sheet(columns, rows, pointAt) {
  const vertices = [];
  const faces = [];
  for (let i = 0; i <= columns; i++) {
    for (let j = 0; j <= rows; j++) {
      const at = vertices.push(pointAt(i / columns, j / rows)) - 1;
      if (i < columns && j < rows) faces.push([at, at + rows + 1, at + rows + 2, at + 1]);
    }
  }
  return triangulated(mesh(vertices, faces));
}

/** Its seam is closed exactly. */
export const torus = (major, minor, sides) =>
  sheet(2 * sides, sides, (u, v) => {
    const [a, b] = [2 * Math.PI * (u % 1), 2 * Math.PI * (v % 1)];
    const radius = major + minor * Math.cos(b);
    return [radius * Math.cos(a), radius * Math.sin(a), minor * Math.sin(b)];
  });

/** Its seam and its poles are off by a rounding error, as those of most generators are. */
export const sphere = (radius, sides) =>
  sheet(2 * sides, sides, (u, v) => {
    const [a, b] = [2 * Math.PI * u, Math.PI * (v - 0.5)];
    return [Math.cos(a) * Math.cos(b), Math.sin(a) * Math.cos(b), Math.sin(b)].map(
      (x) => radius * x,
    );
  });

/** Fans each face from its first corner. */
export function triangulated({ positions, indices, faceSizes }) {
  const triangles = [];
  let at = 0;
  for (const size of faceSizes) {
    for (let i = 2; i < size; i++)
      triangles.push(indices[at], indices[at + i - 1], indices[at + i]);
    at += size;
  }
  return { positions, indices: triangles };
}

export function mapped(shape, move) {
  const positions = [];
  for (let i = 0; i < shape.positions.length; i += 3)
    positions.push(...move([...shape.positions.slice(i, i + 3)]));
  return { ...shape, positions };
}

export const shifted = (shape, by) => mapped(shape, (p) => p.map((x, k) => x + by[k]));

export const scaled = (shape, factor) => mapped(shape, (p) => p.map((x) => x * factor));

/** Turned about z, then about x. */
export const turned = (shape, a, b = 0) =>
  mapped(shape, ([x, y, z]) => {
    const [u, v] = [x * Math.cos(a) - y * Math.sin(a), x * Math.sin(a) + y * Math.cos(a)];
    return [u, v * Math.cos(b) - z * Math.sin(b), v * Math.sin(b) + z * Math.cos(b)];
  });

export const insideOut = ({ positions, indices }) => ({
  positions,
  indices: [...indices].reverse(),
});

/** The corners of each triangle. */
export function trianglesOf({ positions, indices }) {
  const corner = (i) => [0, 1, 2].map((k) => positions[3 * (indices ? indices[i] : i) + k]);
  const length = (indices?.length ?? positions.length / 3) / 3;
  return Array.from({ length }, (_, t) => [0, 1, 2].map((k) => corner(3 * t + k)));
}

/** Several triangle meshes as one soup. */
export const together = (...shapes) => ({ positions: shapes.flatMap(trianglesOf).flat(2) });
