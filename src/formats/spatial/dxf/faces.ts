// The entities of DXF that have faces.
import type { Vector } from '../../../base/vectors.js';
import type { Entity } from './entities.js';

/** The flags of a `POLYLINE`. */
const POLYLINE = { closedM: 1, polygonMesh: 16, closedN: 32, polyface: 64 };
/** The flag of a polyface's `VERTEX` that is a point. The others are faces. */
const IS_POINT = 64;

/** The corners of each face of an entity, or undefined if it is of a kind that has none. */
export function facesIn(entity: Entity): Vector[][] | undefined {
  if (entity.type === '3DFACE') return [faceCorners(entity)];
  if (entity.type === 'MESH') return subdivisionMesh(entity);
  const flags = entity.type === 'POLYLINE' ? entity.number(70, 0) : 0;
  if (flags & POLYLINE.polyface) return polyface(entity);
  return flags & POLYLINE.polygonMesh ? polygonMesh(entity, flags) : undefined;
}

function faceCorners(entity: Entity): Vector[] {
  const codes = entity.text(13) === undefined ? [10, 11, 12] : [10, 11, 12, 13];
  return codes.map((code) => entity.point(code));
}

/** A face counts its points from 1, and a negative number only hides an edge. */
function polyface({ vertices }: Entity): Vector[][] {
  const isPoint = (vertex: Entity) => (vertex.number(70, 0) & IS_POINT) !== 0;
  const points = vertices.filter(isPoint).map((vertex) => vertex.point(10));
  return vertices
    .filter((vertex) => !isPoint(vertex))
    .map((face) =>
      [71, 72, 73, 74]
        .map((code) => Math.abs(face.number(code, 0)))
        .filter(Boolean)
        .map(
          (number) => points[number - 1] ?? face.refuse(`vertex ${number}, of ${points.length}`),
        ),
    );
}

/** A lattice of M by N points, which may close on itself either way. */
function polygonMesh(entity: Entity, flags: number): Vector[][] {
  const [m, n] = [entity.number(71), entity.number(72)];
  const points = entity.vertices.map((vertex) => vertex.point(10));
  if (points.length !== m * n || m < 0) entity.refuse(`${points.length} vertices for ${m} by ${n}`);
  const at = (i: number, j: number) => points[(i % m) * n + (j % n)];
  return points.flatMap((_, k) => {
    const [i, j] = [Math.floor(k / n), k % n];
    const isLast =
      (i === m - 1 && !(flags & POLYLINE.closedM)) || (j === n - 1 && !(flags & POLYLINE.closedN));
    return isLast ? [] : [[at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]];
  });
}

/** The control mesh: group 92 counts the points after it, and 93 the numbers of its faces. */
function subdivisionMesh(entity: Entity): Vector[][] {
  const { codes } = entity;
  const points: Vector[] = [];
  let at = codes.indexOf(92, codes.indexOf(91)) + 1;
  for (; codes[at] === 10; at += 3)
    points.push([0, 1, 2].map((k) => entity.numberAt(at + k)) as Vector);
  if (codes[at] !== 93) entity.refuse('no list of faces');
  const faces: Vector[][] = [];
  for (const end = at + entity.numberAt(at); at < end; ) {
    const face: Vector[] = [];
    for (let left = entity.numberAt(++at); left > 0; left--) {
      const index = entity.numberAt(++at);
      face.push(points[index] ?? entity.refuse(`vertex ${index}, of ${points.length}`));
    }
    faces.push(face);
  }
  return faces;
}
