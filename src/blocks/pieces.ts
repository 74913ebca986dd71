// Connected sets of faces in a refined map.
import { triangleArea } from '../mesh/index.js';
import {
  BACK,
  type Cell,
  FRONT,
  faceOf,
  type Refinement,
  type SpatialMap,
} from '../spatial/index.js';
import { cycleOf } from './borders.js';
import { lengthOf } from './proximity.js';

/** Some faces, in the sets that hang together across the edges that pass a test of all faces there. */
export function piecesOf(
  map: SpatialMap,
  faces: Iterable<number>,
  joins: (around: number[]) => boolean,
): number[][] {
  const left = new Set(faces);
  const pieces: number[][] = [];
  for (const seed of left) {
    const piece = [seed];
    left.delete(seed);
    for (const face of piece) {
      for (const dart of dartsOf(face)) {
        const around = facesAround(map, dart);
        if (!around.some((other) => left.has(other)) || !joins(around)) continue;
        for (const other of around) if (left.delete(other)) piece.push(other);
      }
    }
    pieces.push(piece);
  }
  return pieces;
}

/** The three darts of a face. */
export const dartsOf = (face: number): number[] => [3 * face, 3 * face + 1, 3 * face + 2];

/** The faces at a dart's edge, its own first. */
export function facesAround(map: SpatialMap, dart: number): number[] {
  return cycleOf(map.radial, dart).map(faceOf);
}

/** The input faces that a face lies on: more than one where surfaces coincide. */
export function originsOf(map: SpatialMap, face: number): number[] {
  const origins: number[] = [];
  for (let equal = face; equal >= 0; equal = map.nextEqual(equal)) origins.push(map.origin(equal));
  return origins;
}

/** The earliest operand that a face lies on. */
export function surfaceOf(map: SpatialMap, face: number): number {
  return map.input.operand[map.origin(face)];
}

/** The operands that a face lies on. */
export function operandsAt(map: SpatialMap, face: number): number[] {
  return originsOf(map, face).map((origin) => map.input.operand[origin]);
}

/** Whether a face lies on any of some operands. */
export function liesOn(map: SpatialMap, face: number, operands: readonly number[]): boolean {
  return operandsAt(map, face).some((operand) => operands.includes(operand));
}

/** The area of some faces. */
export function areaOfFaces(map: SpatialMap, faces: Iterable<number>): number {
  let area = 0;
  for (const face of faces) area += triangleArea(map.points.xyz, map.corners, 3 * face);
  return area;
}

/** The area of a cell's boundary. */
export function boundaryArea({ map, volumes }: Refinement, { sides }: Cell): number {
  return sides.reduce((sum, side) => sum + areaOfFaces(map, volumes.facesOf(side >> 1)), 0);
}

/** The length of those edges of some faces that pass a test of all faces there. */
export function lengthOfEdges(
  map: SpatialMap,
  faces: number[],
  counts: (around: number[]) => boolean,
): number {
  return faces
    .flatMap(dartsOf)
    .filter((dart) => counts(facesAround(map, dart)))
    .reduce((sum, dart) => sum + lengthOf(map, dart), 0);
}

/** The width of a long piece: twice its area over its perimeter. */
export function meanWidth(map: SpatialMap, piece: number[]): number {
  const own = new Set(piece);
  const isRim = ([, ...others]: number[]): boolean => !others.some((face) => own.has(face));
  return (2 * areaOfFaces(map, piece)) / lengthOfEdges(map, piece, isRim);
}

/** Whether a face has one volume on both sides. */
export function isDangling({ volumes }: Refinement, face: number): boolean {
  return volumes.beside(face, FRONT) === volumes.beside(face, BACK);
}

/** The patches that divide nothing. */
export function danglingPieces(refinement: Refinement): number[][] {
  const { map } = refinement;
  const faces = map.liveFaces().filter((face) => isDangling(refinement, face));
  return piecesOf(map, faces, (around) => around.length === 2);
}

/** The same, but joined wherever one surface goes on through a junction. */
export function danglingSheets(refinement: Refinement): number[][] {
  const { map } = refinement;
  const bySurface = map.operands.map((): number[] => []);
  for (const face of map.liveFaces())
    if (isDangling(refinement, face)) bySurface[surfaceOf(map, face)].push(face);
  return bySurface.flatMap((faces) => piecesOf(map, faces, () => true));
}

/**
 * Whether a dangling piece is only the overshoot of a surface that parts two blocks: `part` of it is on
 * average narrower than some width, measured from where it comes through.
 */
export function isOvershoot(
  refinement: Refinement,
  piece: number[],
  width: number,
  part = piece,
): boolean {
  const { map } = refinement;
  const surface = surfaceOf(map, piece[0]);
  const divides = (face: number): boolean =>
    surfaceOf(map, face) === surface && !isDangling(refinement, face);
  return (
    areaOfFaces(map, part) < width * lengthOfEdges(map, piece, (around) => around.some(divides))
  );
}
