import { dot, plus, unit, type Vector } from '../base/vectors.js';
import { type Assembly, type BorderEdge, faceOf, type SpatialMap } from '../spatial/index.js';
import { bordersOf, outwardOf } from './borders.js';
import { Chains, type FreeEdge, freeEdgeOf, meanOutward } from './chains.js';
import { withGrowth } from './growth.js';
import { isDangling, originsOf } from './pieces.js';
import { type Partition, removeFaces } from './regroup.js';
import { fillSheets } from './seal/fillings.js';

/** Strips that grow more than 120° apart are on different sides of their vertex. */
const OPPOSED = -1 / 2;

/**
 * On a stepped or jagged border, an offset may point along the border or out of the surface. One that is
 * more than 15° off the general course takes that course instead.
 */
const ASTRAY = Math.cos(Math.PI / 12);

/** As long as that of a right angle. */
const LONGEST_MITRE = Math.SQRT2;

/** Whether a point is one that `extendBorders` has added. */
type IsRim = (point: number) => boolean;

/**
 * The operands with a strip of the given width along each free border, in the border's own surface. Holes and
 * slits that the strips would cover are filled instead: on a curved surface, strips pass each other.
 */
export function extendBorders(
  given: Assembly,
  bounds: number[],
  distance: number,
): [Assembly, IsRim] {
  const [{ loaded }] = fillSheets(given, bounds, 2 * distance);
  const { map } = loaded;
  const start = map.points.count;
  const growth = bordersOf(loaded)
    .slice(0, -1)
    .flatMap((border) => [...strip(map, border, distance)])
    .map(([dart, ...corners]) => ({ face: faceOf(dart), corners }));
  const end = map.points.count;
  return [withGrowth(map, growth)[0], (point) => point >= start && point < end];
}

/** Removes the parts of the strips that divide nothing, so that no mesher takes them for fault tips. */
export function dropExtendedFins(partition: Partition, isRim: IsRim): void {
  const { map } = partition;
  const isOfStrip = (origin: number): boolean =>
    map.corners.subarray(3 * origin, 3 * origin + 3).some(isRim);
  const isFin = (face: number): boolean =>
    isDangling(partition, face) && originsOf(map, face).every(isOfStrip);
  removeFaces(partition, map.liveFaces().filter(isFin));
}

/** The strip's triangles, each as the dart that it grows from and its three corners. */
function* strip(map: SpatialMap, border: BorderEdge[], distance: number): Generator<number[]> {
  const chains = new Chains(border.map(({ dart }) => freeEdgeOf(map, dart)));
  const rims = new Map(
    chains.vertices().map((vertex) => [vertex, rimsAt(map, chains, vertex, distance)]),
  );
  const rim = (edge: FreeEdge, vertex: number): number[] =>
    (rims.get(vertex) as number[][])[chains.at(vertex).indexOf(edge)];
  for (const edge of chains.edges) {
    const { dart, from: a, to: b } = edge;
    const [[farA, tipA], [farB, tipB]] = [rim(edge, a), rim(edge, b)];
    yield [dart, b, a, farA];
    yield [dart, b, farA, farB];
    if (tipA !== undefined) yield [dart, a, tipA, farA];
    if (tipB !== undefined) yield [dart, b, farB, tipB];
  }
  // Where a border forks, as that of a doubled surface does, each two strips on one side are joined.
  for (const vertex of chains.vertices()) {
    const edges = chains.at(vertex).length > 2 ? chains.at(vertex) : [];
    for (const [i, edge] of edges.entries()) {
      for (const other of edges.slice(0, i)) {
        if (dot(edge.outward, other.outward) > OPPOSED)
          yield [edge.dart, vertex, rim(edge, vertex)[0], rim(other, vertex)[0]];
      }
    }
  }
}

/** The points that a vertex grows to, for each edge there. */
function rimsAt(
  map: SpatialMap,
  chains: Chains<FreeEdge>,
  vertex: number,
  distance: number,
): number[][] {
  const edges = chains.at(vertex);
  const offsets = edges.map((edge) =>
    offsetsAt(map, vertex, edge.dart, (chains.after(edge, vertex) ?? edge).dart),
  );
  const mean = meanOutward(chains, vertex, distance);
  const course = unit(mean);
  const isJagged =
    edges.some(({ length }) => length < distance) &&
    (edges.length > 2 || offsets.flat().some((offset) => dot(unit(offset), course) < ASTRAY));
  const mitre = plus([0, 0, 0], course, Math.min(1 / Math.hypot(...mean), LONGEST_MITRE));
  return offsets.map((own) =>
    (isJagged ? [mitre] : own).map((offset) =>
      map.points.add(...plus(map.points.at(vertex), offset, distance)),
    ),
  );
}

/**
 * The offsets, for a strip of width one, at a vertex where two border darts meet: one for a mitre; two
 * for a sharp tip, which is cut off square. The last is the same whichever of the darts asks.
 */
function offsetsAt(map: SpatialMap, vertex: number, dart: number, neighbour: number): Vector[] {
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
