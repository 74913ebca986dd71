import type { Points } from '../../exact/spatial/points.js';
import { areCollinear } from '../../exact/spatial/projection.js';
import { cyclesOfEqualEdges, faceOf } from '../../mesh/darts.js';
import type { Triangles } from '../../mesh/types.js';
import { SpatialMap } from '../map/spatial-map.js';
import { type BorderEdge, openEdges } from './border.js';

/** A map of the input, and each operand's open edges. */
export interface Assembly {
  map: SpatialMap;
  open: BorderEdge[][];
}

/**
 * Makes a map of the triangles that have an area. Two darts are sewn if they run opposite ways in
 * one operand and their edge has no other. The rest stay free, for the rules to sort out.
 */
export function assemble(points: Points, triangles: Triangles, operandCount: number): Assembly {
  const degenerate = new Set<number>();
  const input = withoutDegenerate(points, triangles, degenerate);
  const radial = cyclesOfEqualEdges(input.corners, 3 * input.count, points.count);
  const map = new SpatialMap(points, input, radial);
  const borders = Array.from({ length: operandCount }, (): BorderEdge[] => []);
  freeIrregularEdges(map, borders);
  const open = borders.map((border) => (border.length > 0 ? openEdges(points, border) : border));
  for (let operand = 0, start = 0, end = 0; operand < operandCount; operand++, start = end) {
    end = endOfOperand(input, operand, start);
    map.operands.push({
      start,
      end,
      solid: open[operand].length === 0,
      balanced: borders[operand].length === 0,
      degenerate: degenerate.has(operand),
      clean: false,
      suspect: undefined,
    });
  }
  return { map, open };
}

function endOfOperand(input: Triangles, operand: number, start: number): number {
  let end = start;
  while (end < input.count && input.operand[end] === operand) end++;
  return end;
}

function withoutDegenerate(points: Points, all: Triangles, operands: Set<number>): Triangles {
  const isFlat = flatTriangles(points, all.corners, all.count);
  // A copy, since the map replaces its corners. A spread would give V8 a second layout to compile for.
  if (!isFlat.includes(1))
    return {
      count: all.count,
      corners: all.corners,
      operand: all.operand,
      sourceFace: all.sourceFace,
    };
  for (let f = isFlat.indexOf(1); f >= 0; f = isFlat.indexOf(1, f + 1))
    operands.add(all.operand[f]);
  return someTriangles(all, (f) => isFlat[f] === 0);
}

function flatTriangles(points: Points, corners: Int32Array, count: number): Uint8Array {
  const isFlat = new Uint8Array(count);
  for (let f = 0; f < count; f++) {
    isFlat[f] = +areCollinear(points, corners[3 * f], corners[3 * f + 1], corners[3 * f + 2]);
  }
  return isFlat;
}

/** The triangles that pass a test. */
export function someTriangles(all: Triangles, keeps: (face: number) => boolean): Triangles {
  const operand = all.operand.filter((_, f) => keeps(f));
  return {
    count: operand.length,
    corners: all.corners.filter((_, dart) => keeps(faceOf(dart))),
    operand,
    sourceFace: all.sourceFace.filter((_, f) => keeps(f)),
  };
}

function freeIrregularEdges(map: SpatialMap, borders: BorderEdge[][]): void {
  const { radial, corners } = map;
  const { operand } = map.input;
  const irregular: number[] = [];
  for (let dart = 0; dart < radial.length; dart++) {
    const other = radial[dart];
    // A cycle is in ascending order, so this holds for its last dart alone.
    if (other > dart) continue;
    const paired = radial[other] === dart && corners[other] !== corners[dart];
    if (!paired || operand[faceOf(other)] !== operand[faceOf(dart)]) irregular.push(other);
  }
  for (const first of irregular) freeEdge(map, first, borders);
}

/** Frees the darts of an edge, and notes each operand whose darts there do not pair off. */
function freeEdge(map: SpatialMap, first: number, borders: BorderEdge[][]): void {
  const { radial, corners, input } = map;
  const from = corners[first];
  const to = map.head(first);
  let surplus = 0;
  let faces = 0;
  for (let dart = first, following = -1; following !== first; dart = following) {
    following = radial[dart];
    radial[dart] = dart;
    surplus += corners[dart] === from ? 1 : -1;
    faces++;
    const operand = input.operand[faceOf(dart)];
    if (following !== first && input.operand[faceOf(following)] === operand) continue;
    if (surplus !== 0) borders[operand].push({ from, to, surplus, faces, dart });
    surplus = 0;
    faces = 0;
  }
}
