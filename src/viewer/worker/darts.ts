// Where to draw the darts of a map: each near its vertex, drawn a little into its edge, face and volume.

import { cross, dot, plus, type Vector } from '../../base/vectors.js';
import { type GMap, toMesh } from '../../gmap/index.js';

/** Points, and how far each moves when the drawing is fully spread. Both are flat x, y and z. */
export interface Spreading {
  points: number[];
  moves: number[];
}

/** A body of a model, ready to draw. Darts are referred to by their index in `darts`. */
export interface BodyDrawing {
  name: string;
  cellCounts: number[];
  darts: number[];
  /** For each dimension, the far end of each dart's link. */
  links: Int32Array[];
  /** For each dart, the first dart of its face. */
  faceOf: Int32Array;
  places: Spreading;
  /** Three corners for each triangle of a face. */
  corners: Spreading;
  /** Red, green and blue at each corner. */
  colors: number[];
  /** For each triangle, the first dart of its face. */
  triangleFaces: number[];
}

/** The share of the way to the middle of its edge, face and volume that a dart moves. */
const PULLS = [0.3, 0.3, 0.3];
const [EDGE, FACE] = [0, 1];
const GREY = [0.5, 0.5, 0.5];

/** The drawing of a map. One without points has its darts on a circle. */
export function drawingOf(name: string, map: GMap): BodyDrawing {
  const layout = new DartLayout(map);
  const { darts, links, faceOf } = layout;
  const drawing: BodyDrawing = {
    name,
    cellCounts: map.cellCounts(),
    darts,
    links,
    faceOf,
    places: { points: [], moves: [] },
    corners: { points: [], moves: [] },
    colors: [],
    triangleFaces: [],
  };
  for (const dart of darts.keys()) layout.spread(drawing.places, layout.pointOf(dart), dart, EDGE);
  if (!layout.hasPoints || ![2, 3].includes(map.dimension)) return drawing;
  const hasColors = hasTriple(map, 'color');
  for (const { face, corners } of trianglesOf(map, layout)) {
    for (const [point, dart] of corners) {
      layout.spread(drawing.corners, point, dart ?? face, dart === undefined ? FACE : EDGE);
      drawing.colors.push(...(hasColors ? map.get('color', darts[face]) : GREY));
    }
    drawing.triangleFaces.push(face);
  }
  return drawing;
}

/** A map's darts by index, with the middles of their cells. */
class DartLayout {
  readonly darts: number[];
  readonly links: Int32Array[];
  readonly faceOf: Int32Array;
  readonly hasPoints: boolean;
  private readonly index: Map<number, number>;
  private readonly points: number[];
  private readonly cells: ReturnType<typeof middlesOf>[];

  constructor(map: GMap) {
    this.darts = map.darts();
    this.index = new Map(this.darts.map((dart, i) => [dart, i]));
    this.links = Array.from({ length: map.dimension + 1 }, (_, i) =>
      Int32Array.from(this.darts, (dart) => this.indexOf(map.alpha(i, dart))),
    );
    this.hasPoints = hasTriple(map, 'point');
    this.points = this.darts.flatMap((dart, i, { length }) => {
      const angle = (2 * Math.PI * i) / length;
      return this.hasPoints
        ? map.get<number[]>('point', dart)
        : [Math.cos(angle), Math.sin(angle), 0];
    });
    this.cells = PULLS.slice(0, map.dimension).map((_, i) =>
      middlesOf(this.links.slice(0, i + 1), this.points),
    );
    this.faceOf = this.cells[FACE]?.first ?? new Int32Array(this.darts.length);
  }

  indexOf(dart: number): number {
    return this.index.get(dart) as number;
  }

  pointOf(dart: number): Vector {
    return this.points.slice(3 * dart, 3 * dart + 3) as Vector;
  }

  middleOf(cell: number, dart: number): Vector {
    const { first, middles } = this.cells[cell];
    const at = 3 * first[dart];
    return [middles[at], middles[at + 1], middles[at + 2]];
  }

  /** Adds a point that is drawn into the cells of a dart, from `lowest` up. */
  spread(into: Spreading, point: Vector, dart: number, lowest: number): void {
    let moved = point;
    for (let cell = lowest; cell < this.cells.length; cell++) {
      moved = plus(moved, plus(this.middleOf(cell, dart), moved, -1), PULLS[cell]);
    }
    into.points.push(...point);
    into.moves.push(...plus(moved, point, -1));
  }
}

/** A corner that is at a dart moves with it. */
interface Triangle {
  face: number;
  corners: [point: Vector, dart?: number][];
}

/** A face is a fan that ends at its links; or if a fan would spill out of it, its true triangles. */
function* trianglesOf(map: GMap, layout: DartLayout): Generator<Triangle> {
  const { links, faceOf } = layout;
  const mesh = toMesh(map, { triangles: true, inner: map.dimension === 3 });
  const fans = new Map<number, Triangle[] | undefined>();
  for (const [triangle, dart] of mesh.darts.entries()) {
    const near = layout.indexOf(dart);
    // A face between two volumes is drawn once with each.
    for (const face of new Set([faceOf[near], faceOf[links[3]?.[near] ?? near]])) {
      if (!fans.has(face)) {
        fans.set(face, fanOf(layout, face));
        yield* fans.get(face) ?? [];
      }
      if (fans.get(face)) continue;
      const vertices = [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)];
      yield {
        face,
        corners: vertices.map((v) => [[...mesh.positions.subarray(3 * v, 3 * v + 3)] as Vector]),
      };
    }
  }
}

function fanOf(layout: DartLayout, face: number): Triangle[] | undefined {
  const middle = layout.middleOf(FACE, face);
  const fan: Triangle[] = [];
  let firstNormal: Vector | undefined;
  for (let dart = face; fan.length === 0 || dart !== face; ) {
    const next = layout.links[fan.length % 2][dart];
    const [from, to] = [layout.pointOf(dart), layout.pointOf(next)];
    const normal = cross(plus(from, middle, -1), plus(to, middle, -1));
    firstNormal ??= normal;
    if (fan.length % 2 === 0 && dot(normal, firstNormal) <= 0) return undefined;
    fan.push({ face, corners: [[middle], [from, dart], [to, next]] });
    dart = next;
  }
  return fan;
}

function hasTriple({ rules }: GMap, embedding: string): boolean {
  const types = embedding === 'point' ? ['vec3'] : ['vec3', 'color'];
  return rules.embeddings.some(({ name, type }) => name === embedding && types.includes(type));
}

/** The first dart of each dart's orbit under some links, and at that dart, the orbit's mean point. */
function middlesOf(links: Int32Array[], points: number[]) {
  const first = new Int32Array(links[0].length).fill(-1);
  const middles = new Float64Array(points.length);
  for (const start of first.keys()) {
    if (first[start] >= 0) continue;
    const orbit = [start];
    first[start] = start;
    for (const dart of orbit) {
      for (const link of links) {
        if (first[link[dart]] < 0) orbit.push(link[dart]);
        first[link[dart]] = start;
      }
    }
    for (const dart of orbit) {
      for (let k = 0; k < 3; k++) middles[3 * start + k] += points[3 * dart + k] / orbit.length;
    }
  }
  return { first, middles };
}
