// Generators of polygons (MultiPolygon coordinates) and meshes ({ positions, indices }).

const closed = (ring) => [...ring, ring[0]];

export const disc = (x, y, radius, sides, phase = 0) => [
  [
    closed(
      Array.from({ length: sides }, (_, i) => phase + (2 * Math.PI * i) / sides).map((a) => [
        x + radius * Math.cos(a),
        y + radius * Math.sin(a),
      ]),
    ),
  ],
];

export const square = (x, y, size) => [
  [
    closed([
      [x, y],
      [x + size, y],
      [x + size, y + size],
      [x, y + size],
    ]),
  ],
];

export const mapPoints = (polygons, move) =>
  polygons.map((rings) => rings.map((ring) => ring.map(move)));

const mesh = (positions, indices) => ({
  positions: Float64Array.from(positions),
  indices: Uint32Array.from(indices),
});

const quad = (a, b, c, d) => [a, b, c, a, c, d];

/** Rounds to single precision, so that peers that take floats get the same solid. */
export const single = ({ positions, indices }) => ({
  positions: positions.map(Math.fround),
  indices,
});

export function box([x0, y0, z0], [x1, y1, z1]) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((c) => [
    c & 1 ? x1 : x0,
    c & 2 ? y1 : y0,
    c & 4 ? z1 : z0,
  ]);
  const quads = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  return mesh(
    corners,
    quads.flatMap((corners) => quad(...corners)),
  );
}

/** A surface of revolution round the z axis; `profile` lists [radius, z] from the bottom pole to the top pole. */
function revolve([x, y, z], profile, sides, bump = () => 1) {
  const rows = profile.slice(1, -1);
  const positions = [x, y, z + profile[0][1], x, y, z + profile.at(-1)[1]];
  for (const [radius, height] of rows)
    for (let i = 0; i < sides; i++) {
      const angle = (2 * Math.PI * i) / sides;
      const r = radius * bump(angle, height);
      positions.push(x + r * Math.cos(angle), y + r * Math.sin(angle), z + height);
    }
  const at = (row, i) => 2 + row * sides + (i % sides);
  const indices = [];
  for (let i = 0; i < sides; i++) {
    indices.push(0, at(0, i + 1), at(0, i), 1, at(rows.length - 1, i), at(rows.length - 1, i + 1));
    for (let row = 1; row < rows.length; row++)
      indices.push(...quad(at(row - 1, i), at(row - 1, i + 1), at(row, i + 1), at(row, i)));
  }
  return mesh(positions, indices);
}

/** About `sides`² triangles. */
export function sphere(centre, radius, sides, bump) {
  const latitudes = Array.from({ length: sides / 2 + 1 }, (_, row) => (2 * Math.PI * row) / sides);
  return revolve(
    centre,
    latitudes.map((a) => [radius * Math.sin(a), -radius * Math.cos(a)]),
    sides,
    bump,
  );
}

export const cylinder = (base, radius, height, sides) =>
  revolve(
    base,
    [
      [0, 0],
      [radius, 0],
      [radius, height],
      [0, height],
    ],
    sides,
  );

export const cone = (base, radius, height, sides) =>
  revolve(
    base,
    [
      [0, 0],
      [radius, 0],
      [0, height],
    ],
    sides,
  );

/** A ring round the z axis, of `sides`² triangles. */
export function torus(radius, thickness, sides) {
  const [positions, indices, rows] = [[], [], sides / 2];
  const at = (row, i) => (row % rows) * sides + (i % sides);
  for (let row = 0; row < rows; row++)
    for (let i = 0; i < sides; i++) {
      const [u, v] = [(2 * Math.PI * i) / sides, (2 * Math.PI * row) / rows];
      const r = radius + thickness * Math.cos(v);
      positions.push(r * Math.cos(u), r * Math.sin(u), thickness * Math.sin(v));
      indices.push(...quad(at(row, i), at(row, i + 1), at(row + 1, i + 1), at(row + 1, i)));
    }
  return mesh(positions, indices);
}

/** Applies a row-major 3×4 matrix. */
export function transform({ positions: p, indices }, m) {
  const positions = p.map((_, i) => {
    const [row, v] = [4 * (i % 3), i - (i % 3)];
    return m[row] * p[v] + m[row + 1] * p[v + 1] + m[row + 2] * p[v + 2] + m[row + 3];
  });
  return { positions, indices };
}

/** The matrix of a turn about z, then about x. */
export function rotation(aboutZ, aboutX) {
  const [c, s, d, t] = [Math.cos(aboutZ), Math.sin(aboutZ), Math.cos(aboutX), Math.sin(aboutX)];
  return [c, -s, 0, 0, d * s, d * c, -t, 0, t * s, t * c, d, 0];
}
