// Joining, placing and splitting parts.
import { minor } from '../../base/vectors.js';
import { readTriangles } from '../../mesh/index.js';
import { appearanceOf, cornerColors, joinAppearances } from './appearance/build.js';
import { transferAppearance } from './appearance/transfer.js';
import { Faces, inOrder, Vertices } from './builder.js';
import { checkPartList } from './checks.js';
import type { Part } from './model.js';

/** A checked part on its way into a file. */
export interface OutputPart extends Part {
  faceIds: Readonly<Record<string, ArrayLike<number>>>;
}

type Topology = Pick<Part, 'indices' | 'faceSizes'>;

/** The images of the x, y and z axes and of the origin: twelve numbers. */
export type Transform = readonly number[];

/** The transform that moves nothing. */
export const IDENTITY: Transform = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

/** The number of faces of a part. */
export function faceCount({ indices, faceSizes }: Topology): number {
  return faceSizes ? faceSizes.length : indices.length / 3;
}

/** The corners of each face in turn. */
export function* facesOf(part: Topology): Generator<Uint32Array> {
  for (let face = 0, at = 0; face < faceCount(part); face++) {
    const size = part.faceSizes?.[face] ?? 3;
    yield part.indices.subarray(at, at + size);
    at += size;
  }
}

/** The normal of a triangle, as long as twice its area. */
export function areaNormal(xyz: Float64Array, a: number, b: number, c: number): number[] {
  return [0, 1, 2].map((k) => minor(xyz, 3 * a, 3 * b, 3 * c, (k + 1) % 3, (k + 2) % 3));
}

/** "x y z" for each vertex in turn, in the fewest digits that give the same doubles back. */
export function* vertexLines({ positions }: Part): Generator<string> {
  for (let at = 0; at < positions.length; at += 3) {
    yield `${positions[at]} ${positions[at + 1]} ${positions[at + 2]}`;
  }
}

/** The parts as one mesh, with the axes of the first that declares any. It is single if any is. */
export function joinParts(parts: readonly Part[], title?: string): Part {
  checkPartList(parts, 'joinParts');
  const name = title ?? parts[0]?.name ?? '';
  if (parts.length === 1) return { ...parts[0], name };
  const total = (size: (part: Part) => number) => parts.reduce((sum, p) => sum + size(p), 0);
  const positions = new Float64Array(total((part) => part.positions.length));
  const indices = new Uint32Array(total((part) => part.indices.length));
  const faceSizes =
    parts.some((part) => part.faceSizes) && new Uint32Array(total(faceCount)).fill(3);
  let [vertex, corner, face] = [0, 0, 0];
  for (const part of parts) {
    positions.set(part.positions, 3 * vertex);
    for (const index of part.indices) indices[corner++] = vertex + index;
    if (faceSizes && part.faceSizes) faceSizes.set(part.faceSizes, face);
    vertex += part.positions.length / 3;
    face += faceCount(part);
  }
  const axes = parts.find((part) => part.axes)?.axes;
  const precision = parts.find((part) => part.precision)?.precision;
  const stretches = parts.map((part) => ({
    appearance: part.appearance,
    faces: faceCount(part),
    corners: part.indices.length,
  }));
  return {
    name,
    positions,
    indices,
    ...(faceSizes && { faceSizes }),
    ...(axes && { axes }),
    ...(precision && { precision }),
    ...joinAppearances(stretches),
  };
}

/** The parts, with those of one name joined. */
export function joinByName(parts: readonly Part[]): Part[] {
  const named = new Map<string, Part[]>(parts.map(({ name }) => [name, []]));
  for (const part of parts) named.get(part.name)?.push(part);
  return Array.from(named.values(), (namesakes) => joinParts(namesakes));
}

/** Some consecutive faces of a part that has only triangles. */
export function triangleRange(part: Part, start: number, end: number): Part {
  const faces = new Faces();
  for (let at = 3 * start; at < 3 * end; at += 3) faces.addFace(part.indices.subarray(at, at + 3));
  const { appearance } = part;
  const faceMaterials = appearance?.faceMaterials?.slice(start, end);
  const colors = appearance?.colors?.slice(12 * start, 12 * end);
  return {
    ...Vertices.of(part.positions).cutOut(part.name, faces),
    ...appearanceOf({ ...appearance, faceMaterials, colors }),
  };
}

/** Each kind of id, over the faces of all the parts in turn; -1 where a part has none. */
export function joinFaceIds(parts: readonly OutputPart[]): [name: string, ids: Int32Array][] {
  const names = new Set(parts.flatMap((part) => Object.keys(part.faceIds)));
  const total = parts.reduce((sum, part) => sum + faceCount(part), 0);
  return Array.from(names, (name) => {
    const ids = new Int32Array(total).fill(-1);
    let at = 0;
    for (const part of parts) {
      ids.set(part.faceIds[name] ?? [], at);
      at += faceCount(part);
    }
    return [name, ids];
  });
}

/** The part with its faces split into triangles, as the engine splits them. */
export function triangulated(part: Part): Part {
  if (!part.faceSizes) return part;
  const [points, { corners, operand, sourceFace }] = readTriangles([part], () => part.name);
  const positions = points.xyz.slice(0, 3 * points.count);
  const indices = Uint32Array.from(corners);
  const sources = {
    sourceOperand: Uint32Array.from(operand),
    sourceFace: Uint32Array.from(sourceFace),
  };
  const appearance = transferAppearance({ positions, indices, ...sources }, [part]);
  return { name: part.name, axes: part.axes, positions, indices, appearance };
}

/** The transform that applies `inner` and then `outer`. */
export function compose(outer: Transform, inner: Transform): Transform {
  return inner.map((_, i) => {
    const [k, at] = [i % 3, i - (i % 3)];
    const turned =
      outer[k] * inner[at] + outer[3 + k] * inner[at + 1] + outer[6 + k] * inner[at + 2];
    return at === 9 ? turned + outer[9 + k] : turned;
  });
}

/** A counter-clockwise turn, and then a move. Right angles are exact. */
export function turnAboutZ(degrees: number, move: readonly number[]): Transform {
  const angle = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map(
    degrees % 90 === 0 ? Math.round : Number,
  );
  return [cos, sin, 0, -sin, cos, 0, 0, 0, 1, ...move];
}

/** A moved copy. Under a mirror the faces are turned over, so that they still face outward. */
export function placed(part: Part, m: Transform): Part {
  const from = part.positions;
  const positions = new Float64Array(from.length);
  for (let at = 0; at < from.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      positions[at + k] =
        m[k] * from[at] + m[3 + k] * from[at + 1] + m[6 + k] * from[at + 2] + m[9 + k];
    }
  }
  const copy = { ...part, positions, indices: part.indices.slice() };
  const determinant =
    m[0] * (m[4] * m[8] - m[5] * m[7]) -
    m[1] * (m[3] * m[8] - m[5] * m[6]) +
    m[2] * (m[3] * m[7] - m[4] * m[6]);
  return determinant < 0 ? turnedOver(copy) : copy;
}

/** The part with the corners of each face, and their colours, in the opposite order. */
function turnedOver(part: Part): Part {
  const order = inOrder(part.indices.length);
  for (const corners of facesOf({ ...part, indices: order })) corners.reverse();
  const turned = { ...part, indices: order.map((corner) => part.indices[corner]) };
  const { appearance } = part;
  if (!appearance?.colors) return turned;
  return {
    ...turned,
    appearance: { ...appearance, colors: cornerColors(appearance.colors, order) },
  };
}

/** The least x, y and z of some meshes, and then the greatest. */
export function boundsOfParts(parts: readonly { positions: ArrayLike<number> }[]): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const { positions } of parts) {
    for (let i = 0; i < positions.length; i++) {
      box[i % 3] = Math.min(box[i % 3], positions[i]);
      box[3 + (i % 3)] = Math.max(box[3 + (i % 3)], positions[i]);
    }
  }
  return box;
}
