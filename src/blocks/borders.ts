// The free borders of surfaces, doubled ones included.
import { cross, dot, plus, unit, type Vector } from '../base/vectors.js';
import {
  type Assembly,
  type BorderEdge,
  cyclesOfEqualEdges,
  edgesByVertex,
  faceOf,
  type SpatialMap,
} from '../spatial/index.js';
import { faceNormal } from './proximity.js';

/**
 * An edge with several faces is a border if they all leave it the same way. Dual contouring covers a
 * quad twice, by both diagonals, and a bent quad parts the two covers by tens of degrees. Faces that
 * pair off may be a true fold, or the keel of a closed lens, and must lie much closer.
 */
const COSINES = { doubled: Math.cos(Math.PI / 3), folded: Math.cos(Math.PI / 18), keel: 1 - 1e-9 };

/** A crumpled part of a border is at most this many edges long. */
const LONGEST_SHORTCUT = 2;

/** The direction out of a face across one of its darts. The plane is its origin's, since a piece may be a sliver. */
export function outwardOf(map: SpatialMap, dart: number): Vector {
  const along = unit(plus(map.points.at(map.head(dart)), map.points.at(map.corners[dart]), -1));
  return unit(cross(along, faceNormal(map, map.origin(faceOf(dart)))));
}

/** The darts of a cycle of links, from one of them. */
export function cycleOf(links: Int32Array, first: number): number[] {
  const darts = [first];
  for (let dart = links[first]; dart !== first; dart = links[dart]) darts.push(dart);
  return darts;
}

/** The border edges of each operand, before refinement. */
export function bordersOf({ map, open }: Assembly): BorderEdge[][] {
  const { corners, input, points } = map;
  const borders = open.map((edges) => edges.filter((edge) => edge.faces === 1));
  const links = cyclesOfEqualEdges(corners, 3 * input.count, points.count);
  for (let dart = 0; dart < links.length; dart++) {
    if (links[dart] === dart) continue;
    const operand = input.operand[faceOf(dart)];
    const darts = cycleOf(links, dart).filter((d) => input.operand[faceOf(d)] === operand);
    if (darts.length < 2 || darts.some((d) => d < dart) || !isDoubledBorder(map, darts)) continue;
    const [from, to] = [corners[dart], map.head(dart)];
    borders[operand].push({ from, to, surplus: 1, faces: darts.length, dart });
  }
  return borders.map((border, operand) =>
    border.length > 0 ? [...border, ...shortcutsOf(map, links, operand, border)] : border,
  );
}

/**
 * Where a doubled surface is crumpled, its border may pass along edges that are in no way special, and so
 * seem to have dead ends. Gives the edges that join those in pairs, found by breadth-first search.
 */
function shortcutsOf(
  map: SpatialMap,
  links: Int32Array,
  operand: number,
  border: BorderEdge[],
): BorderEdge[] {
  const ends = new Map([...edgesByVertex(border)].filter(([, edges]) => edges.length === 1));
  if (ends.size === 0) return [];
  const { start, end } = map.operands[operand];
  const isOwn = (dart: number): boolean => faceOf(dart) >= start && faceOf(dart) < end;
  const known = new Set(border.flatMap(({ dart }) => cycleOf(links, dart)));
  const inner = Array.from({ length: 3 * (end - start) }, (_, i) => 3 * start + i)
    .filter((dart) => !known.has(dart))
    .map((dart) => ({ from: map.corners[dart], to: map.head(dart), dart }));
  const innerAt = edgesByVertex(inner);
  const pathFrom = (origin: number): number[] => {
    const paths = new Map<number, number[]>([[origin, []]]);
    for (const [vertex, path] of paths) {
      if (vertex !== origin && ends.delete(vertex)) return path;
      for (const i of path.length < LONGEST_SHORTCUT ? (innerAt.get(vertex) ?? []) : []) {
        const next = inner[i].from + inner[i].to - vertex;
        if (!paths.has(next)) paths.set(next, [...path, inner[i].dart]);
      }
    }
    return [];
  };
  const shortcuts: BorderEdge[] = [];
  for (const [vertex, [last]] of ends) {
    ends.delete(vertex);
    const outward = outwardOf(map, border[last].dart);
    const agreement = (dart: number): number => dot(outward, outwardOf(map, dart));
    for (const step of pathFrom(vertex)) {
      const darts = cycleOf(links, step).filter(isOwn);
      const dart = darts.reduce((a, b) => (agreement(b) > agreement(a) ? b : a));
      shortcuts.push({
        from: map.corners[dart],
        to: map.head(dart),
        surplus: 1,
        faces: darts.length,
        dart,
      });
    }
  }
  return shortcuts;
}

/** A dart of each border edge that no other surface touches, after refinement. */
export function tipsOf(map: SpatialMap): number[] {
  const { radial, input } = map;
  const operandOf = (dart: number): number => input.operand[map.origin(faceOf(dart))];
  const tips: number[] = [];
  for (let dart = 0; dart < 3 * map.faceCount; dart++) {
    const other = radial[dart];
    if (map.gone[faceOf(dart)] || other < dart || radial[other] !== dart) continue;
    const isTip =
      other === dart ||
      (operandOf(dart) === operandOf(other) && isDoubledBorder(map, [dart, other]));
    if (isTip) tips.push(dart);
  }
  return tips;
}

function isDoubledBorder(map: SpatialMap, [first, ...others]: number[]): boolean {
  const pairsOff = others.length === 1 && map.corners[others[0]] !== map.corners[first];
  const { solid } = map.operands[map.input.operand[map.origin(faceOf(first))]];
  const least = !pairsOff ? COSINES.doubled : solid ? COSINES.keel : COSINES.folded;
  const outward = outwardOf(map, first);
  return others.every((dart) => dot(outward, outwardOf(map, dart)) > least);
}
