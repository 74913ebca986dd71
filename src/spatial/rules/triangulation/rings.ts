// The constrained Delaunay triangulation of a polygon with holes.
import { Points } from '../../../exact/spatial/points.js';
import type { Projection } from '../../../exact/spatial/projection.js';
import { faceOf } from '../../../mesh/darts.js';
import { insertSegment } from './segments.js';
import { Triangulation, UNCUT } from './triangulation.js';
import { insertVertices } from './vertices.js';

const FROM_ABOVE: Projection = 4;
const CROSSED = Symbol('crossed');

/**
 * Counter-clockwise triangles that fill some rings by the even-odd rule, or `undefined` if two edges
 * cross. Rings and triangles index the vertices in `xy`; of equal vertices, the first stands for all.
 */
export function triangulateRings(
  xy: ArrayLike<number>,
  rings: readonly (readonly number[])[],
): number[] | undefined {
  const points = new Points(xy.length / 2);
  const pointOf = Array.from({ length: xy.length / 2 }, (_, i) =>
    points.add(xy[2 * i], xy[2 * i + 1], 0),
  );
  const mesh = enclosingTriangle(points);
  const firstAt: number[] = [];
  const vertexOf = pointOf.map((point, i) => {
    mesh.include(point, 0);
    firstAt[mesh.vertexAt(point)] ??= i;
    return mesh.vertexAt(point);
  });
  insertVertices(mesh);
  try {
    insertRings(mesh, rings, vertexOf);
  } catch (thrown) {
    if (thrown === CROSSED) return undefined;
    throw thrown;
  }
  const corners = oddTriangles(mesh).map((dart) => firstAt[mesh.vertex[dart]] ?? -1);
  // Edges that lie on each other count once, which lets the outside in.
  return corners.includes(-1) ? undefined : corners;
}

function enclosingTriangle(points: Points): Triangulation {
  const far = 4 * (points.xyz.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1);
  const [a, b, c] = [points.add(-far, -far, 0), points.add(far, -far, 0), points.add(0, far, 0)];
  const mesh = new Triangulation();
  mesh.reset(points, FROM_ABOVE, false, a, b, c);
  return mesh;
}

function insertRings(
  mesh: Triangulation,
  rings: readonly (readonly number[])[],
  vertexOf: readonly number[],
): void {
  const crossings = {
    crossing(): never {
      throw CROSSED;
    },
  };
  let support = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const [a, b] = [vertexOf[ring[i]], vertexOf[ring[(i + 1) % ring.length]]];
      if (a !== b) insertSegment(mesh, a, b, support++, crossings);
    }
  }
}

/** The darts of the triangles that lie across an odd number of ring edges from the outside. */
function oddTriangles(mesh: Triangulation): number[] {
  const [UNSEEN, EVEN, ODD] = [0, 1, 2];
  const parity = new Uint8Array(mesh.dartCount / 3);
  const queue = [faceOf(mesh.dartAt[0])];
  const darts: number[] = [];
  parity[queue[0]] = EVEN;
  for (const face of queue) {
    for (let dart = 3 * face; dart < 3 * face + 3; dart++) {
      if (parity[face] === ODD) darts.push(dart);
      const twin = mesh.twin[dart];
      if (twin < 0 || parity[faceOf(twin)] !== UNSEEN) continue;
      parity[faceOf(twin)] =
        mesh.support[dart] === UNCUT ? parity[face] : EVEN + ODD - parity[face];
      queue.push(faceOf(twin));
    }
  }
  return darts;
}
