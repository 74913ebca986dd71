// Where to draw the darts of a map: each near its vertex, drawn a little into its edge, face and volume.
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
const GREY = [0.5, 0.5, 0.5];

/** The drawing of a map. One without points has its darts on a circle. */
export function drawingOf(name: string, map: GMap): BodyDrawing {
  const darts = map.darts();
  const index = new Map(darts.map((dart, i) => [dart, i]));
  const indexOf = (dart: number) => index.get(dart) as number;
  const links = Array.from({ length: map.dimension + 1 }, (_, i) =>
    Int32Array.from(darts, (dart) => indexOf(map.alpha(i, dart))),
  );
  const has = (wanted: string, ...types: string[]) =>
    map.rules.embeddings.some(({ name, type }) => name === wanted && types.includes(type));
  const hasPoints = has('point', 'vec3');
  const points = darts.flatMap((dart, i) => {
    const angle = (2 * Math.PI * i) / darts.length;
    return hasPoints ? map.get('point', dart) : [Math.cos(angle), Math.sin(angle), 0];
  });
  const cells = PULLS.slice(0, map.dimension).map((_, i) =>
    middlesOf(links.slice(0, i + 1), points),
  );
  const spread = (into: Spreading, point: ArrayLike<number>, dart: number, firstPull: number) => {
    for (let k = 0; k < 3; k++) {
      let moved = point[k];
      for (let i = firstPull; i < cells.length; i++) {
        moved += PULLS[i] * (cells[i].middles[3 * cells[i].first[dart] + k] - moved);
      }
      into.points.push(point[k]);
      into.moves.push(moved - point[k]);
    }
  };
  const drawing: BodyDrawing = {
    name,
    cellCounts: map.cellCounts(),
    darts,
    links,
    faceOf: cells[1]?.first ?? new Int32Array(darts.length),
    places: { points: [], moves: [] },
    corners: { points: [], moves: [] },
    colors: [],
    triangleFaces: [],
  };
  for (const i of darts.keys()) spread(drawing.places, points.slice(3 * i, 3 * i + 3), i, 0);
  if (!hasPoints || ![2, 3].includes(map.dimension)) return drawing;

  const hasColors = has('color', 'color', 'vec3');
  const mesh = toMesh(map, { triangles: true, inner: map.dimension === 3 });
  for (const [triangle, dart] of mesh.darts.entries()) {
    // A face between two volumes is drawn once with each.
    for (const side of new Set([indexOf(dart), links[3]?.[indexOf(dart)] ?? indexOf(dart)])) {
      for (const vertex of mesh.indices.subarray(3 * triangle, 3 * triangle + 3)) {
        spread(drawing.corners, mesh.positions.subarray(3 * vertex), side, 1);
        drawing.colors.push(...(hasColors ? map.get('color', darts[side]) : GREY));
      }
      drawing.triangleFaces.push(drawing.faceOf[side]);
    }
  }
  return drawing;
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
