// Most of a large, clean solid is far from the tool that cuts it. Only the near part is loaded and refined,
// and the result is spliced into a copy of the rest.
import { singletons } from '../../base/union-find.js';
import { ALL_SIDES, boxAround, frameOf, sidesBeyond } from '../../exact/spatial/oriented-box.js';
import type { Points } from '../../exact/spatial/points.js';
import type { IndexedMesh, MeshInput } from '../../mesh/types.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { boxOf, isBeyond, outcodes, Surroundings } from '../search/surroundings.js';
import { draftOf, type ExactDraft, emptySources, marksOf } from '../select/mesh.js';
import type { Surface } from '../select/surface.js';

const NEAR = 1;
const FAR = 2;

/** The near triangles of a manifold solid. Nothing may meet the far ones but their neighbours. */
export class Part {
  /** The near triangles, as an operand. */
  readonly mesh: IndexedMesh;
  private readonly triangles: number[] = [];
  /** For each vertex of the whole, whether near triangles have it, or far ones, or both. */
  private readonly users: Uint8Array;
  /** The vertices of the whole that the part has. */
  private readonly vertices: number[] = [];

  constructor(
    private readonly whole: IndexedMesh,
    private readonly isNear: Uint8Array,
  ) {
    this.users = new Uint8Array(whole.positions.length / 3);
    this.sortTriangles();
    this.mesh = this.extract();
  }

  /** The marks of the near triangles, of those for the whole. */
  nearMarks(marks: Uint8Array): Uint8Array {
    return Uint8Array.from(this.triangles, (t) => marks[t]);
  }

  /**
   * The draft of a result, from its surface near the tool and, if `keepsRest`, the far triangles. The part
   * was operand `place`. Nothing if the solid touches itself on the border, where fans would be confused.
   */
  splice(surface: Surface, place: number, keepsRest: boolean): ExactDraft | undefined {
    const border = keepsRest ? this.vertices.filter((v) => this.users[v] & FAR) : [];
    const anchors = this.pointsAt(border, surface.map.points);
    if (!anchors || hasCrowdedEdgeAt(surface.map, anchors)) return undefined;
    const near = draftOf(surface, anchors);
    const { sourceOperand, sourceFace } = near.mesh;
    for (let t = 0; t < sourceFace.length; t++) {
      if (sourceOperand[t] === place) sourceFace[t] = this.triangles[sourceFace[t]];
    }
    return keepsRest ? this.withRest(near, border, place) : near;
  }

  private sortTriangles(): void {
    const { users, isNear, triangles } = this;
    const { indices } = this.whole;
    for (let t = 0; t < isNear.length; t++) {
      const user = isNear[t] ? NEAR : FAR;
      users[indices[3 * t]] |= user;
      users[indices[3 * t + 1]] |= user;
      users[indices[3 * t + 2]] |= user;
      if (isNear[t]) triangles.push(t);
    }
  }

  private extract(): IndexedMesh {
    const { whole, triangles, vertices } = this;
    const numbers = new Int32Array(this.users.length);
    const indices = new Uint32Array(3 * triangles.length);
    for (let i = 0; i < indices.length; i++) {
      const v = whole.indices[3 * triangles[(i / 3) | 0] + (i % 3)];
      numbers[v] ||= vertices.push(v);
      indices[i] = numbers[v] - 1;
    }
    const positions = new Float64Array(3 * vertices.length);
    for (let i = 0; i < vertices.length; i++)
      copyVertex(whole.positions, vertices[i], positions, i);
    return { positions, indices };
  }

  /** The points of the border's vertices, unless another vertex of the part is at one of them. */
  private pointsAt(border: number[], points: Points): number[] | undefined {
    const { positions } = this.whole;
    const pointOf = (v: number): number =>
      points.add(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]);
    const sharers = new Int32Array(points.count);
    for (const v of this.vertices) sharers[pointOf(v)]++;
    const anchors = border.map(pointOf);
    return anchors.every((point) => sharers[point] === 1) ? anchors : undefined;
  }

  /** The near draft comes first, as it is. Its first vertices are those of the border. */
  private withRest(near: ExactDraft, border: number[], place: number): ExactDraft {
    const { whole, isNear, users } = this;
    const nearCount = near.suspect.length;
    const count = nearCount + isNear.length - this.triangles.length;
    const numbers = new Int32Array(users.length);
    for (const [number, v] of border.entries()) numbers[v] = number;
    const positions = new Float64Array(
      near.mesh.positions.length + 3 * (users.length - this.vertices.length),
    );
    positions.set(near.mesh.positions);
    for (let v = 0, number = near.isCrossing.length; v < users.length; v++) {
      if (users[v] !== FAR) continue;
      numbers[v] = number++;
      copyVertex(whole.positions, v, positions, numbers[v]);
    }
    const mesh = { positions, indices: new Uint32Array(3 * count), ...emptySources(count) };
    for (const list of ['indices', 'sourceOperand', 'sourceFace', 'sourceReversed'] as const)
      mesh[list].set(near.mesh[list]);
    mesh.sourceOperand.fill(place, nearCount);
    copyFarTriangles(
      whole.indices,
      isNear,
      numbers,
      mesh.indices.subarray(3 * nearCount),
      mesh.sourceFace.subarray(nearCount),
    );
    return {
      mesh,
      suspect: padded(near.suspect, count),
      isCrossing: padded(near.isCrossing, positions.length / 3),
    };
  }
}

/** Whether an edge of more than two faces ends at one of some points. */
function hasCrowdedEdgeAt(
  { corners, radial, faceCount, points }: SpatialMap,
  anchors: number[],
): boolean {
  const isAnchor = marksOf(anchors, points.count);
  for (let dart = 0; dart < 3 * faceCount; dart++) {
    if (radial[radial[dart]] !== dart && isAnchor[corners[dart]]) return true;
  }
  return false;
}

function copyFarTriangles(
  from: Uint32Array,
  isNear: Uint8Array,
  numbers: Int32Array,
  to: Uint32Array,
  sourceFace: Uint32Array,
): void {
  for (let t = 0, count = 0; t < isNear.length; t++) {
    if (isNear[t]) continue;
    to[3 * count] = numbers[from[3 * t]];
    to[3 * count + 1] = numbers[from[3 * t + 1]];
    to[3 * count + 2] = numbers[from[3 * t + 2]];
    sourceFace[count++] = t;
  }
}

function copyVertex(from: Float64Array, v: number, to: Float64Array, w: number): void {
  to[3 * w] = from[3 * v];
  to[3 * w + 1] = from[3 * v + 1];
  to[3 * w + 2] = from[3 * v + 2];
}

function padded(marks: Uint8Array, length: number): Uint8Array {
  const longer = new Uint8Array(length);
  longer.set(marks);
  return longer;
}

/** 1 for each triangle that meets both the upright and an oriented bounding box of some valid tools. */
export function nearTools(
  { positions, indices }: IndexedMesh,
  tools: readonly MeshInput[],
): Uint8Array {
  const xyz = new Float64Array(tools.reduce((sum, tool) => sum + tool.positions.length, 0));
  const corners: number[] = [];
  let start = 0;
  for (const tool of tools) {
    xyz.set(tool.positions, 3 * start);
    const own = tool.indices ?? singletons(tool.positions.length / 3);
    for (let i = 0; i < own.length; i++) corners.push(start + own[i]);
    start += tool.positions.length / 3;
  }
  const isNear = new Uint8Array(indices.length / 3);
  if (corners.length === 0) return isNear;
  // The corners of larger faces need not come in threes.
  while (corners.length % 3 !== 0) corners.push(corners[0]);
  const codes = outcodes(
    positions,
    boxOf({ positions: xyz, indices: Uint32Array.from(corners) }, singletons(corners.length / 3)),
  );
  const oriented = boxAround(xyz, corners, frameOf(xyz, corners));
  const sidesOf = (v: number): number => {
    if (codes[v] < KNOWN) codes[v] |= KNOWN | (sidesBeyond(oriented, positions, v, ALL_SIDES) << 6);
    return codes[v];
  };
  for (let t = 0; t < isNear.length; t++) {
    if (isBeyond(codes, indices, t, UPRIGHT_SIDES)) continue;
    isNear[t] = +(
      (sidesOf(indices[3 * t]) & sidesOf(indices[3 * t + 1]) & sidesOf(indices[3 * t + 2])) ===
      KNOWN
    );
  }
  return isNear;
}

/** An outcode has six bits for the upright box, six for the oriented one, and one that says if those are known. */
const UPRIGHT_SIDES = 0b111111;
const KNOWN = 1 << 12;

/** Adds to `isNear` the marked triangles, and all that they may meet. */
export function addSurroundings(
  mesh: IndexedMesh,
  marks: Uint8Array,
  isNear: Uint8Array,
): Uint8Array {
  const near = new Surroundings(mesh, marks);
  near.pairsWithOthers((i, j) => {
    isNear[near.triangles[Math.max(i, j)]] = 1;
  });
  // The search may pass over those that only share a corner.
  const isCorner = new Uint8Array(mesh.positions.length / 3);
  for (const v of near.corners.subarray(0, 3 * near.markedCount)) isCorner[v] = 1;
  for (let dart = 0; dart < near.corners.length; dart++) {
    if (isCorner[near.corners[dart]]) isNear[near.triangles[(dart / 3) | 0]] = 1;
  }
  return isNear;
}
