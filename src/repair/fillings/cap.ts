import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import type { Points } from '../../exact/spatial/points.js';
import { extentOfPoints } from '../../mesh/index.js';
import { next, triangulateRings } from '../../spatial/index.js';
import { windingOfTriangle } from '../geometry.js';
import type { Rim } from '../rims.js';

/** A curved cap has a grid of this many vertices each way. Its volume is then within a percent or so. */
const GRID = 12;

/** Halvings of the rim's thickness, in the search for the height of one of them. */
const BISECTIONS = 10;

/**
 * A filling that is a height field over the plane of a rim: its constrained Delaunay triangulation.
 * A curved one follows the surface from which the rim fills half of all directions, which is where
 * the generalized winding number of a mesh with this one hole is a half.
 */
export class Cap {
  readonly isFlat: boolean;
  private readonly axes: Vector[];
  /** The rim in the cap's own coordinates, whose z is along its normal. */
  private readonly outline: Vector[];
  private readonly low: Vector;
  private readonly high: Vector;

  constructor(
    private readonly points: Points,
    private readonly rim: Rim,
    private readonly noise: number,
  ) {
    const { normal } = rim;
    const right = unit(cross(Math.abs(normal[2]) > 0.5 ? [0, 1, 0] : [0, 0, 1], normal));
    this.axes = [right, cross(normal, right), normal];
    this.outline = rim.places.map((place) => this.local(place));
    ({ low: this.low, high: this.high } = extentOfPoints(this.outline.flat()));
    this.isFlat = this.high[2] - this.low[2] <= noise;
  }

  /** Whether another rim lies in the cap: in its plane if it is flat, or else as a loose island. */
  surrounds(other: Rim): boolean {
    if (!this.isFlat && other.piece === this.rim.piece) return false;
    const [bottom, top] = [this.low[2] - this.noise, this.high[2] + this.noise];
    const isLevel = (place: Vector): boolean => {
      const height = this.local(place)[2];
      return height >= bottom && height <= top;
    };
    const [a, b] = other.places;
    return other.places.every(isLevel) && this.covers(this.local(plus(a, plus(b, a, -1), 0.5)));
  }

  /** The triangles between the rim and its islands, unless those cross or overlap as seen from above. */
  fill(islands: Rim[], mayCurve: boolean): number[] | undefined {
    const rims = [this.rim, ...islands];
    const outlines = rims.map(({ places }) => places.map((place) => this.local(place)));
    const inner = mayCurve && !this.isFlat ? this.grid() : [];
    const places = [...outlines.flat(), ...inner];
    let vertices = 0;
    const rings = outlines.map((outline) => outline.map(() => vertices++));
    const triangles = triangulateRings(
      places.flatMap((place) => place.slice(0, 2)),
      rings,
    );
    const pointOf = rims.flatMap(({ ring }) => ring);
    const corners = triangles?.map((v) => (pointOf[v] ??= this.lifted(places[v], outlines)));
    return corners && hasBorder(corners, rims) ? corners : undefined;
  }

  private local(place: Vector): Vector {
    const offset = plus(place, this.rim.places[0], -1);
    return [dot(offset, this.axes[0]), dot(offset, this.axes[1]), dot(offset, this.axes[2])];
  }

  private covers([x, y]: Vector): boolean {
    let isInside = false;
    for (const [i, a] of this.outline.entries()) {
      const b = this.outline.at(i - 1) as Vector;
      const isCrossed = a[1] > y !== b[1] > y;
      if (isCrossed && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
        isInside = !isInside;
    }
    return isInside;
  }

  /** The offsets are irrational, so that no vertex falls on an edge of a rim with round numbers. */
  private grid(): Vector[] {
    const { low, high } = this;
    return Array.from({ length: GRID * GRID }, (_, i) => [
      low[0] + ((high[0] - low[0]) * ((i % GRID) + Math.PI / 6)) / GRID,
      low[1] + ((high[1] - low[1]) * (Math.floor(i / GRID) + Math.E / 6)) / GRID,
      0,
    ]);
  }

  /** The point of the curved cap over x and y. The rims are joined to an apex straight above it. */
  private lifted([x, y]: Vector, outlines: Vector[][]): number {
    let [below, above] = [this.low[2], this.high[2]];
    const fans = outlines.map((outline) =>
      Float64Array.from([x, y, 2 * above - below, ...outline.flat()]),
    );
    for (let step = 0; step < BISECTIONS; step++) {
      const middle: Vector = [x, y, (below + above) / 2];
      let winding = 0;
      for (const fan of fans) {
        for (let a = fan.length - 3, b = 3; b < fan.length; a = b, b += 3) {
          winding += windingOfTriangle(fan, a, b, 0, middle);
        }
      }
      if (winding < 0.5) below = middle[2];
      else above = middle[2];
    }
    const place = [x, y, (below + above) / 2].reduce(
      (sum, t, k) => plus(sum, this.axes[k], t),
      this.rim.places[0],
    );
    return this.points.add(...place);
  }
}

/** Whether the edges of some triangles cancel, but for those of the rims. */
function hasBorder(corners: number[], rims: Rim[]): boolean {
  const base = corners.reduce((most, point) => Math.max(most, point), 0) + 1;
  const surplus = new Map<number, number>();
  const count = (from: number, to: number): void => {
    const key = Math.min(from, to) * base + Math.max(from, to);
    surplus.set(key, (surplus.get(key) ?? 0) + Math.sign(to - from));
  };
  for (const [dart, from] of corners.entries()) count(from, corners[next(dart)]);
  for (const { ring } of rims)
    for (const [i, to] of ring.entries()) count(to, ring.at(i - 1) as number);
  return [...surplus.values()].every((value) => value === 0);
}
