import type { Points } from '../../exact/spatial/points.js';
import type { Mesh } from '../../mesh/types.js';
import { Fans } from './fans.js';
import { cornersOf, pairDarts, type Surface, sourceOf } from './surface.js';

/** A mesh that also says how each triangle lies on its source. */
export interface SourcedMesh extends Mesh {
  /** For each triangle, 1 if it faces the other way from its source, as the wall of a hole does. */
  sourceReversed: Uint8Array;
}

/** Where the triangles of a mesh come from. */
export type Sources = Omit<SourcedMesh, 'positions' | 'indices'>;

/** A closed mesh in doubles. Two of its triangles can cut each other only if one is marked `suspect`. */
export interface Draft {
  mesh: SourcedMesh;
  suspect: Uint8Array;
  /** How far snapping may have moved the suspect triangles. Absent: no further than rounding does. */
  slack?: number;
}

/** The draft of an exact surface. */
export interface ExactDraft extends Draft {
  /** 1 for each vertex that was rounded. */
  isCrossing: Uint8Array;
}

/**
 * A closed surface as a mesh in which every edge has two triangles by index. Each fan of triangles
 * gets a vertex of its own, so a point where the solid touches itself appears more than once.
 * The surface may have borders on `anchors`: points that become the first vertices, one each.
 */
export function draftOf(surface: Surface, anchors: readonly number[] = []): ExactDraft {
  const corners = cornersOf(surface);
  const { indices, pointOf, count } = new Fans(corners, pairDarts(surface, corners), anchors);
  const used = pointOf.subarray(0, count);
  const isCrossing = roundedAmong(surface.map.points, used);
  return {
    mesh: meshOf(surface, indices, used),
    suspect: trianglesAt(indices, isCrossing),
    isCrossing,
  };
}

function roundedAmong({ inexact }: Points, pointOf: Int32Array): Uint8Array {
  const isRounded = new Uint8Array(pointOf.length);
  for (let v = 0; v < pointOf.length; v++) isRounded[v] = +(inexact[pointOf[v]] !== 0);
  return isRounded;
}

/** 1 for each triangle with a marked corner. */
export function trianglesAt(indices: Uint32Array, marks: Uint8Array): Uint8Array {
  const triangles = new Uint8Array(indices.length / 3);
  for (let t = 0; t < triangles.length; t++) {
    triangles[t] = marks[indices[3 * t]] | marks[indices[3 * t + 1]] | marks[indices[3 * t + 2]];
  }
  return triangles;
}

/** `count` marks, of which those in a list are set. */
export function marksOf(items: readonly number[], count: number): Uint8Array {
  const marks = new Uint8Array(count);
  for (const item of items) marks[item] = 1;
  return marks;
}

/** Room for the sources of some triangles. */
export function emptySources(count: number): Sources {
  return {
    sourceOperand: new Uint32Array(count),
    sourceFace: new Uint32Array(count),
    sourceReversed: new Uint8Array(count),
  };
}

/** The sources of some triangles of a mesh. */
export function sourcesFrom(mesh: Sources, triangles: ArrayLike<number>): Sources {
  const sources = emptySources(triangles.length);
  for (let t = 0; t < triangles.length; t++) {
    sources.sourceOperand[t] = mesh.sourceOperand[triangles[t]];
    sources.sourceFace[t] = mesh.sourceFace[triangles[t]];
    sources.sourceReversed[t] = mesh.sourceReversed[triangles[t]];
  }
  return sources;
}

/** Any surface as a mesh with one vertex for each point. */
export function openMesh(surface: Surface): Mesh {
  const vertexOf = new Int32Array(surface.map.points.count);
  const pointOf: number[] = [];
  const indices = cornersOf(surface).map((point) => {
    vertexOf[point] ||= pointOf.push(point);
    return vertexOf[point] - 1;
  });
  return meshOf(surface, new Uint32Array(indices.buffer), Int32Array.from(pointOf));
}

function meshOf(surface: Surface, indices: Uint32Array, pointOf: Int32Array): SourcedMesh {
  const { sourceOperand, sourceFace, sourceReversed } = sourcesOfSides(surface);
  const positions = positionsOf(surface.map.points, pointOf);
  return { positions, indices, sourceOperand, sourceFace, sourceReversed };
}

function positionsOf({ xyz }: Points, pointOf: Int32Array): Float64Array {
  const positions = new Float64Array(3 * pointOf.length);
  for (let v = 0; v < pointOf.length; v++) {
    const at = 3 * pointOf[v];
    positions[3 * v] = xyz[at];
    positions[3 * v + 1] = xyz[at + 1];
    positions[3 * v + 2] = xyz[at + 2];
  }
  return positions;
}

function sourcesOfSides({ map, sides }: Surface): Sources {
  const sources = emptySources(sides.length);
  for (let t = 0; t < sides.length; t++) {
    const source = sourceOf(map, sides[t]);
    sources.sourceOperand[t] = map.input.operand[source >> 1];
    sources.sourceFace[t] = map.input.sourceFace[source >> 1];
    sources.sourceReversed[t] = source & 1;
  }
  return sources;
}
