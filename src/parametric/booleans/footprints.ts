// Flush faces become one face in a boolean, and the name of each then matches it all. Its footprint
// tells which part was its own, so that a cell which lies wholly on another part is not taken in silence.
import { cross, dot, normalOf, plus, pointAt, unit, type Vector } from '../../base/vectors.js';
import { type GMap, meanOf, type OrbitType, toMesh } from '../../gmap/kernel.js';
import type { Body } from '../naming/body.js';
import { best, FACE, isFaceOrMore, isVertex } from '../naming/cells.js';
import type { Footprint, Found } from '../naming/resolver.js';
import type { BooleanResult } from './result.js';

/** A cell is shrunk by this share, so that it does not meet a footprint that it only borders on. */
const SHRINK = 1e-3;

/** As a share of the coordinates, far above what some motions and cuts leave in doubles. */
const ROUNDOFF = 1e-9;

type Triangle = readonly Vector[];

/** The footprints of names in the result of one boolean. */
export class Footprints {
  private readonly result: BooleanResult;
  private readonly body: Body;
  /** For each body, the triangles of each face by any of its darts. */
  private readonly triangles = new Map<Body, Triangle[][]>();

  /** `body` is the one that the result has become. */
  constructor(result: BooleanResult, body: Body) {
    this.result = result;
    this.body = body;
  }

  /**
   * The footprint of some matches of names on a few faces of the result. None if those are all
   * theirs, or if a rule has bent a merged face, since its parts are then no longer known.
   */
  of(matches: readonly Found[], faces: number[]): Footprint | undefined {
    const isMerged = faces.some((face) => this.result.sourcesOf[face].length > 1);
    if (!isMerged && !matches.some(({ footprint }) => footprint)) return undefined;
    const parts = matches.map((match) => this.trianglesOf(match));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return { frame: this.result.map, triangles: [...new Set(parts.flat())] };
  }

  /** Whether the face, the edge or the vertex of a dart of the result lies partly on a footprint. */
  meets(dart: number, type: OrbitType, { triangles }: Footprint): boolean {
    const ends = (isVertex(type) ? [dart] : [dart, dart ^ 1]).map((end) =>
      pointOf(this.result.map, end),
    );
    const parts = isFaceOrMore(type) ? this.trianglesAt(this.body, dart) : [ends];
    const slack = 4 * this.result.tolerance + ROUNDOFF * reachOf(parts.flat());
    return parts.map(shrunk).some((part) => triangles.some((each) => touch(part, each, slack)));
  }

  private trianglesOf({ body, darts, footprint }: Found): readonly Triangle[] | undefined {
    if (!body || darts.length === 0) return [];
    if (footprint) return movedWith(footprint, body.map, darts);
    return darts.flatMap((dart) => this.trianglesAt(body, dart));
  }

  private trianglesAt(body: Body, dart: number): Triangle[] {
    if (!this.triangles.has(body)) this.triangles.set(body, trianglesByDart(body.map));
    return this.triangles.get(body)?.[dart] ?? [];
  }
}

function trianglesByDart(map: GMap): Triangle[][] {
  const { positions, indices, darts } = toMesh(map, { triangles: true });
  const byDart = new Array<Triangle[]>(map.store.limit);
  for (const [t, first] of darts.entries()) {
    if (!byDart[first]) {
      const shared: Triangle[] = [];
      for (const dart of map.store.orbit(first, FACE).toArray()) byDart[dart] = shared;
    }
    byDart[first].push([0, 1, 2].map((k) => pointAt(positions, indices[3 * t + k])));
  }
  return byDart;
}

/** A footprint where the faces of some darts are now. Undefined unless an affine map took them there. */
function movedWith(
  { frame, triangles }: Footprint,
  map: GMap,
  darts: number[],
): readonly Triangle[] | undefined {
  const olds = darts
    .flatMap((dart) => map.store.orbit(dart, FACE).toArray())
    .filter((dart) => frame.store.has(dart));
  if (olds.length === 0) return undefined;
  const [from, to] = [frame, map].map((each) => olds.map((dart) => pointOf(each, dart)));
  const slack = ROUNDOFF * reachOf(to);
  const fits = (points: Vector[]) =>
    points.every((point, k) => Math.hypot(...plus(point, to[k], -1)) <= slack);
  if (fits(from)) return triangles;
  const move = planeMap(from, to);
  return fits(from.map(move)) ? triangles.map((triangle) => triangle.map(move)) : undefined;
}

/** The affine map of a plane that agrees with two lists of points on a large triangle of them. */
function planeMap(from: Vector[], to: Vector[]): (point: Vector) => Vector {
  const spokes = from.map((point) => plus(point, from[0], -1));
  const longest = (vectors: Vector[]) => vectors.indexOf(best(vectors, (v) => dot(v, v))[0]);
  const i = longest(spokes);
  const j = longest(spokes.map((spoke) => cross(spokes[i], spoke)));
  const normal = cross(spokes[i], spokes[j]);
  const shareOf = (area: Vector) => dot(area, normal) / dot(normal, normal);
  return (point) => {
    const spoke = plus(point, from[0], -1);
    const along = plus(to[0], plus(to[i], to[0], -1), shareOf(cross(spoke, spokes[j])));
    return plus(along, plus(to[j], to[0], -1), shareOf(cross(spokes[i], spoke)));
  };
}

/** Whether a point, a segment or a triangle meets a triangle in its plane, by separating axes. */
function touch(part: Triangle, triangle: Triangle, slack: number): boolean {
  const normal = normalOf(triangle[0], triangle[1], triangle[2]);
  const separates = (axis: Vector) => {
    const [a, b] = [part, triangle].map((points) => points.map((point) => dot(point, axis)));
    return Math.max(Math.min(...a) - Math.max(...b), Math.min(...b) - Math.max(...a)) > slack;
  };
  const hasSeparatingSide = (points: Triangle) =>
    points.some((point, k) =>
      separates(unit(cross(normal, plus(points[(k + 1) % points.length], point, -1)))),
    );
  if (normal.every((x) => x === 0) || separates(normal)) return false;
  return !hasSeparatingSide(triangle) && !hasSeparatingSide(part);
}

function shrunk(points: Triangle): Triangle {
  const middle = meanOf([...points]) as Vector;
  return points.map((point) => plus(point, plus(middle, point, -1), SHRINK));
}

function reachOf(points: Vector[]): number {
  return points.reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0);
}

function pointOf(map: GMap, dart: number): Vector {
  return map.get('point', dart) as Vector;
}
