// What a tetrahedral mesher takes: a piecewise linear complex of triangles, with labels.
import { CorefineError } from '../../../base/errors.js';
import { findRoot, singletons, unite } from '../../../base/union-find.js';
import type { Vector } from '../../../base/vectors.js';
import { cyclesOfEqualEdges, faceOf, readTriangles } from '../../../mesh/index.js';
import type { Target } from '../../support/format.js';
import type { MeshWriteOptions } from '../model.js';
import { faceCount, joinFaceIds, joinParts, type OutputPart } from '../parts.js';

/** Triangles on shared vertices, each with its surface and the blocks on its sides: -1 is outside. */
export interface Complex {
  positions: Float64Array;
  corners: Int32Array;
  surface: Int32Array;
  front: Int32Array;
  back: Int32Array;
  /** The name of each id that is in use, in ascending order. */
  surfaceNames: Map<number, string>;
  blockNames: Map<number, string>;
}

/** Gmsh cuts a name at 128 bytes, and TetGen reads the end of a long comment as data. */
const LONGEST_NAME = 110;

/** Takes the sides from the `front` and `back` of `faceIds`. Without those, each part is one block. */
export function complexOf(
  parts: readonly OutputPart[],
  { idNames = {} }: MeshWriteOptions,
  target: Target,
): Complex {
  const hasSides = parts.every(({ faceIds }) => faceIds.front && faceIds.back);
  if (!hasSides && parts.length > 1)
    target.warn('has each mesh as a block of its own. If they touch, refine them first');
  const ids = new Map(joinFaceIds(parts.map((part, i) => withLabels(part, i, hasSides))));
  const [points, { corners, sourceFace }] = readTriangles([joinParts(parts)], () => target.name);
  const [surface, front, back] = ['surface', 'front', 'back'].map((kind) =>
    sourceFace.map((face) => (ids.get(kind) as Int32Array)[face]),
  );
  const partNames = parts.map(({ name }) => name);
  const hasSurfaces = parts.every(({ faceIds }) => faceIds.surface);
  const complex = {
    ...withUsedVertices(points.xyz, corners),
    surface,
    front,
    back,
    surfaceNames: namesOf([surface], 'surface', hasSurfaces ? idNames.surface : partNames),
    blockNames: namesOf([front, back], 'block', hasSides ? idNames.block : partNames),
  };
  checkComplex(complex, target);
  return complex;
}

/** The position of a triangle's corner. */
export function cornerAt({ positions, corners }: Complex, dart: number): Vector {
  const at = 3 * corners[dart];
  return [positions[at], positions[at + 1], positions[at + 2]];
}

/** Some triangles, in the sets that hang together across edges. Two join only if they are alike. */
export function connectedSets(
  complex: Complex,
  triangles: number[],
  areAlike: (t: number, u: number) => boolean,
): number[][] {
  const cycles = edgeCycles(complex);
  const sets = singletons(complex.surface.length);
  for (const t of triangles) {
    for (let first = 3 * t; first < 3 * t + 3; first++) {
      for (let dart = cycles[first]; dart !== first; dart = cycles[dart])
        if (areAlike(t, faceOf(dart))) unite(sets, t, faceOf(dart));
    }
  }
  return [...groupBy(triangles, (t) => [findRoot(sets, t)]).values()];
}

/** The items under each of their keys. */
export function groupBy<T>(items: Iterable<T>, keysOf: (item: T) => number[]): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const item of items)
    for (const key of keysOf(item)) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  return groups;
}

/** "number x y z" for each vertex. Both meshers count from 1. */
export function* nodeLines({ positions }: Complex): Generator<string> {
  for (let at = 0; at < positions.length; at += 3)
    yield `${at / 3 + 1} ${positions[at]} ${positions[at + 1]} ${positions[at + 2]}`;
}

/** The numbers of a triangle's three nodes. */
export function nodesOf({ corners }: Complex, triangle: number): string {
  const at = 3 * triangle;
  return `${corners[at] + 1} ${corners[at + 1] + 1} ${corners[at + 2] + 1}`;
}

/** A name that can end neither a line nor a string. A .geo file is a script, and has no escapes. */
export function quotable(name: string): string {
  return name.replace(/[\p{Cc}\p{Zl}\p{Zp}\\"]/gu, '_').trim() || '_';
}

function withLabels(part: OutputPart, index: number, hasSides: boolean): OutputPart {
  const all = (id: number): Int32Array => new Int32Array(faceCount(part)).fill(id);
  const sides = hasSides ? {} : { front: all(-1), back: all(index) };
  return {
    ...part,
    faceIds: { surface: all(index), ...part.faceIds, ...sides } as OutputPart['faceIds'],
  };
}

/** A mesher would keep a vertex that no triangle uses. */
function withUsedVertices(
  xyz: Float64Array,
  points: Int32Array,
): Pick<Complex, 'positions' | 'corners'> {
  const numberOf = new Int32Array(xyz.length / 3);
  const used: number[] = [];
  const corners = points.map((point) => {
    numberOf[point] ||= used.push(point);
    return numberOf[point] - 1;
  });
  const positions = new Float64Array(3 * used.length);
  for (const [v, point] of used.entries())
    positions.set(xyz.subarray(3 * point, 3 * point + 3), 3 * v);
  return { positions, corners };
}

/** Distinct names, since Gmsh joins or refuses groups of one name. */
function namesOf(
  lists: Int32Array[],
  kind: string,
  given: readonly string[] = [],
): Map<number, string> {
  const ids = [...new Set(lists.flatMap((list) => [...new Set(list)]))].filter((id) => id >= 0);
  const taken = new Set<string>();
  const nameOf = (id: number): [number, string] => {
    const base = shortened(quotable(String(given[id] ?? `${kind}_${id}`)));
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} ${copy}`;
    taken.add(name);
    return [id, name];
  };
  return new Map(ids.sort((a, b) => a - b).map(nameOf));
}

function shortened(name: string): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_NAME)).read);
}

/** For each dart, the next that has the same two ends. */
export function edgeCycles({ positions, corners }: Complex): Int32Array {
  return cyclesOfEqualEdges(corners, corners.length, positions.length / 3);
}

/** A block is closed if it is on an even number of the sides round each edge. */
function checkComplex(complex: Complex, { name }: Target): void {
  if (complex.surface.some((id) => id < 0))
    throw new CorefineError('BAD_MESH', `${name} needs a surface id of 0 or more for each face.`);
  const cycles = edgeCycles(complex);
  const odd = new Set<number>();
  for (let first = 0; first < cycles.length; first++) {
    if (cycles[first] > first) continue;
    let dart = first;
    do {
      for (const id of [complex.front[faceOf(dart)], complex.back[faceOf(dart)]])
        if (id >= 0 && !odd.delete(id)) odd.add(id);
      dart = cycles[dart];
    } while (dart !== first);
    if (odd.size === 0) continue;
    const [block] = odd;
    throw new CorefineError(
      'OPEN_MESH',
      `${name} needs closed blocks, but ${complex.blockNames.get(block)} is open at (${cornerAt(complex, first).join(', ')}). Mend it with repair, or divide a box with blocks.`,
    );
  }
}
