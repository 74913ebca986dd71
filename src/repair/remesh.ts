// The last resort, for pieces that lie too far apart to be joined: the surface on which the
// generalized winding number is a half, by marching tetrahedra.
import { seededRandom } from '../base/random.js';
import { cross, dot, plus, type Vector } from '../base/vectors.js';
import type { Extent, MeshInput } from '../mesh/index.js';
import type { Shell } from './shells.js';
import { FILLING, type Soup } from './soup.js';
import { WindingNumber } from './winding.js';

/** Fillings with less of the whole area than this cannot have gone far wrong. */
const NEGLIGIBLE = 0.05;

/** The fillings are judged at so many points, and fail if they leave out this share of what is inside. */
const SAMPLES = 600;
const MISSED = 0.1;

/** So many of those points may be missed by chance. */
const STRAYS = 2;

/** Above this, a winding number is over a half by more than its error. */
const SURELY_INSIDE = 0.6;

/** The grid has about as many cubes as one of this side. */
const SIDE = 32;

/** Halvings of an edge of the grid, in the search for the surface. */
const BISECTIONS = 4;

/** Kuhn's six tetrahedra of a cube. Bit k of a corner is its step along axis k. */
const TETRAHEDRA = [
  [0, 1, 3, 7],
  [0, 1, 5, 7],
  [0, 2, 3, 7],
  [0, 2, 6, 7],
  [0, 4, 5, 7],
  [0, 4, 6, 7],
];

/** A new surface, if the filled shells leave out much of what the given faces wind round. */
export function remeshIfNeeded(soup: Soup, shells: Shell[], extent: Extent): MeshInput | undefined {
  const excess = shells.reduce(
    (sum, { filledArea, area }) => sum + filledArea - NEGLIGIBLE * area,
    0,
  );
  if (excess <= 0) return undefined;
  const faces = shells.flatMap((shell) => shell.faces);
  const given = faces.filter((face) => !(soup.marks[face] & FILLING));
  const filled = faces.filter((face) => soup.marks[face] & FILLING);
  const fillings = new WindingNumber(soup, filled);
  const random = seededRandom(1);
  const samples = Array.from(
    { length: SAMPLES },
    () => extent.low.map((low, k) => low + random() * (extent.high[k] - low)) as Vector,
  );
  // Outside the filled shells, the given faces wind as much as the fillings do the other way.
  const doubtful = samples.filter((point) => Math.abs(fillings.at(point)) >= SURELY_INSIDE);
  if (doubtful.length <= STRAYS) return undefined;
  const winding = new WindingNumber(soup, given);
  const missed = doubtful.filter((point) => Math.abs(winding.at(point) + fillings.at(point)) < 0.5);
  const inside = samples.filter((point) => Math.abs(winding.at(point)) >= SURELY_INSIDE);
  if (missed.length <= Math.max(STRAYS, MISSED * inside.length)) return undefined;
  const surface = new Contour((point) => Math.abs(winding.at(point)) > 0.5, extent);
  for (const face of given)
    surface.follow(
      plus(
        plus(soup.start(3 * face), soup.along(3 * face), 2 / 3),
        soup.along(3 * face + 1),
        1 / 3,
      ),
    );
  return surface;
}

/** The border of a region, followed from cube to cube of a grid. Nodes on the grid's walls are outside. */
class Contour implements MeshInput {
  readonly positions: number[] = [];
  readonly indices: number[] = [];
  private readonly step: number;
  private readonly start: Vector;
  private readonly counts: number[];
  private readonly strides: number[];
  private readonly insides = new Map<number, boolean>();
  private readonly vertices = new Map<number, number>();
  private readonly seen = new Set<number>();

  constructor(
    private readonly holds: (point: Vector) => boolean,
    { low, high, size }: Extent,
  ) {
    const sides = plus(high, low, -1);
    this.step = Math.max(Math.cbrt(sides[0] * sides[1] * sides[2]), size / 8) / SIDE;
    this.start = plus(low, [1, 1, 1], -1.5 * this.step);
    this.counts = sides.map((side) => Math.ceil(side / this.step) + 4);
    this.strides = [1, this.counts[0], this.counts[0] * this.counts[1]];
  }

  /** Adds the surface that passes through the cube round a point. */
  follow(point: Vector): void {
    const cell = point.map((value, k) => Math.floor((value - this.start[k]) / this.step));
    const cubes = [dot(cell as Vector, this.strides as Vector)];
    for (const cube of cubes) {
      if (this.seen.has(cube) || this.cellOf(cube).some((i, k) => i < 0 || i > this.counts[k] - 2))
        continue;
      this.seen.add(cube);
      const before = this.indices.length;
      const nodeAt = (corner: number): number =>
        this.strides.reduce((node, stride, k) => node + ((corner >> k) & 1) * stride, cube);
      for (const corners of TETRAHEDRA) this.cut(corners.map(nodeAt));
      if (this.indices.length > before)
        cubes.push(...this.strides.flatMap((s) => [cube - s, cube + s]));
    }
  }

  private cut(nodes: number[]): void {
    const inner = nodes.filter((node) => this.isInside(node));
    const outer = nodes.filter((node) => !inner.includes(node));
    const ring = inner.flatMap((from, i) =>
      (i === 1 ? [...outer].reverse() : outer).map((to) => this.vertexBetween(from, to)),
    );
    if (ring.length === 0) return;
    const [a, b, c] = ring.map((v) => this.positions.slice(3 * v, 3 * v + 3) as Vector);
    const outward = plus(a, this.placeOf(inner[0]), -1);
    if (dot(cross(plus(b, a, -1), plus(c, a, -1)), outward) < 0) ring.reverse();
    for (let i = 2; i < ring.length; i++) this.indices.push(ring[0], ring[i - 1], ring[i]);
  }

  private isInside(node: number): boolean {
    if (!this.insides.has(node)) {
      const isOnWall = this.cellOf(node).some((i, k) => i === 0 || i === this.counts[k] - 1);
      this.insides.set(node, !isOnWall && this.holds(this.placeOf(node)));
    }
    return this.insides.get(node) as boolean;
  }

  private vertexBetween(inner: number, outer: number): number {
    const key = inner * this.strides[2] * this.counts[2] + outer;
    if (!this.vertices.has(key)) {
      const from = this.placeOf(inner);
      const edge = plus(this.placeOf(outer), from, -1);
      let share = 0.5;
      for (let i = 0; i < BISECTIONS; i++) {
        share += (this.holds(plus(from, edge, share)) ? 0.25 : -0.25) / 2 ** i;
      }
      this.vertices.set(key, this.positions.push(...plus(from, edge, share)) / 3 - 1);
    }
    return this.vertices.get(key) as number;
  }

  private cellOf(node: number): Vector {
    return this.strides.map((stride, k) => Math.floor(node / stride) % this.counts[k]) as Vector;
  }

  private placeOf(node: number): Vector {
    return plus(this.start, this.cellOf(node), this.step);
  }
}
