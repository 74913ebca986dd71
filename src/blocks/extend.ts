import { dot, plus, unit, type Vector } from '../base/vectors.js';
import { faceOf } from '../mesh/darts.js';
import { type Assembly, assemble } from '../spatial/load/assemble.js';
import { type BorderEdge, edgesByVertex } from '../spatial/load/border.js';
import type { SpatialMap } from '../spatial/map/spatial-map.js';
import { outwardOf } from './outward.js';

/** The operands with a strip of the given width along each free border, in the border's own surface. */
export function extendBorders({ map, open }: Assembly, distance: number): Assembly {
  const { input } = map;
  const corners: number[] = [];
  const operand: number[] = [];
  const sourceFace: number[] = [];
  const add = (face: number, points: Iterable<number>): void => {
    corners.push(...points);
    operand.push(input.operand[face]);
    sourceFace.push(input.sourceFace[face]);
  };
  for (const [i, { start, end }] of map.operands.entries()) {
    for (let face = start; face < end; face++)
      add(face, map.corners.subarray(3 * face, 3 * face + 3));
    const free = open[i].filter((edge) => edge.faces === 1);
    for (const [dart, ...points] of strip(map, free, distance)) add(faceOf(dart), points);
  }
  const triangles = {
    count: operand.length,
    corners: Int32Array.from(corners),
    operand: Int32Array.from(operand),
    sourceFace: Int32Array.from(sourceFace),
  };
  return assemble(map.points, triangles, map.operands.length);
}

/** The strip's triangles, each as the dart that it grows from and its three corners. */
function* strip(map: SpatialMap, border: BorderEdge[], distance: number): Generator<number[]> {
  const edgesAt = edgesByVertex(border);
  const rim = (dart: number, vertex: number): number[] => {
    const darts = (edgesAt.get(vertex) as number[]).map((i) => border[i].dart);
    const neighbour = darts.length === 2 ? darts[0] + darts[1] - dart : dart;
    return rimAt(map, vertex, dart, neighbour).map((offset) =>
      map.points.add(...plus(map.points.at(vertex), offset, distance)),
    );
  };
  for (const { dart } of border) {
    const [a, b] = [map.corners[dart], map.head(dart)];
    const [[farA, tipA], [farB, tipB]] = [rim(dart, a), rim(dart, b)];
    yield [dart, b, a, farA];
    yield [dart, b, farA, farB];
    if (tipA !== undefined) yield [dart, a, tipA, farA];
    if (tipB !== undefined) yield [dart, b, farB, tipB];
  }
}

/**
 * The offsets, for a strip of width one, at a vertex where two border darts meet: one for a mitre; two
 * for a sharp tip, which is cut off square. The last is the same whichever of the darts asks.
 */
function rimAt(map: SpatialMap, vertex: number, dart: number, neighbour: number): Vector[] {
  const towards = (d: number): Vector =>
    unit(plus(map.points.at(vertex), map.points.at(map.corners[d] + map.head(d) - vertex), -1));
  const [own, other] = [outwardOf(map, dart), outwardOf(map, neighbour)];
  const agreement = dot(own, other);
  const sum = plus(own, other);
  if (agreement >= 0 && neighbour !== dart) return [plus([0, 0, 0], sum, 1 / (1 + agreement))];
  const ahead = plus(towards(dart), towards(neighbour));
  const isNotch = neighbour !== dart && dot(sum, ahead) < 0;
  return isNotch
    ? [plus([0, 0, 0], unit(sum), Math.SQRT2)]
    : [plus(own, towards(dart)), plus([0, 0, 0], unit(ahead), Math.SQRT2)];
}
