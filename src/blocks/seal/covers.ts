// Where a surface covers itself twice, as dual contouring leaves it, one cover is dropped.
import {
  BACK,
  type Cell,
  cyclesOfEqualEdges,
  FRONT,
  type SpatialMap,
} from '../../spatial/index.js';
import {
  areaOfFaces,
  boundaryArea,
  danglingPieces,
  dartsOf,
  facesAround,
  isDangling,
  surfaceOf,
} from '../pieces.js';
import { centreOf, nearestFace } from '../proximity.js';
import { absorbSlivers, type Partition, removeFaces } from '../regroup.js';

/** The space between two covers is bounded by their surface alone, but where others cut across it. */
const OWN_SHARE = 3 / 4;

/** Drops each second cover that is within some distance of the first. Returns the surfaces that had one. */
export function dropSecondCovers(partition: Partition, distance: number): number[] {
  const { map, volumes } = partition;
  const forks = map.liveFaces().filter((face) => isAtFork(map, face));
  if (forks.length === 0) return [];
  const forkedIn = new Map<number, number>();
  for (const face of forks)
    for (const side of [FRONT, BACK])
      forkedIn.set(volumes.beside(face, side), surfaceOf(map, face));

  const doubled = new Set<number>();
  absorbSlivers(partition, (cell, volume) => {
    const surface = forkedIn.get(volume);
    const least =
      surface === undefined ? 0 : leastBetweenCovers(partition, cell, surface, distance);
    if (cell.volume < least) doubled.add(surface as number);
    return least;
  });
  const flaps = danglingPieces(partition).filter(
    (piece) =>
      piece.some((face) => isAtFork(map, face)) && hugsItsSurface(partition, piece, distance),
  );
  for (const [face] of flaps) doubled.add(surfaceOf(map, face));
  removeFaces(partition, flaps.flat());
  return [...doubled];
}

/** Whether a surface has an edge with more than two faces before refinement. If not, only its growth can fold. */
export function forksAsGiven({ operands, corners, points }: SpatialMap, surface: number): boolean {
  const own = corners.subarray(3 * operands[surface].start, 3 * operands[surface].end);
  const links = cyclesOfEqualEdges(own, own.length, points.count);
  return links.some((other, dart) => links[other] !== dart);
}

/** Whether three faces of an open surface meet at an edge of this one. */
function isAtFork(map: SpatialMap, face: number): boolean {
  const { radial } = map;
  const surface = surfaceOf(map, face);
  const isFork = (dart: number): boolean =>
    radial[radial[dart]] !== dart &&
    facesAround(map, dart).filter((other) => surfaceOf(map, other) === surface).length > 2;
  return !map.operands[surface].solid && dartsOf(face).some(isFork);
}

/** The size below which a cell is only the space between two covers of a surface. */
function leastBetweenCovers(
  partition: Partition,
  cell: Cell,
  surface: number,
  distance: number,
): number {
  const { map, volumes } = partition;
  const own = cell.sides
    .flatMap((side) => [...volumes.facesOf(side >> 1)])
    .filter((face) => surfaceOf(map, face) === surface);
  const area = areaOfFaces(map, own);
  return area < OWN_SHARE * boundaryArea(partition, cell) ? 0 : (distance * area) / 2;
}

/** Whether all of a dangling piece lies along faces of its own surface that part two blocks. */
function hugsItsSurface(partition: Partition, piece: number[], distance: number): boolean {
  const { map } = partition;
  const surface = surfaceOf(map, piece[0]);
  const divides = (origin: number): boolean => {
    let isDividing = false;
    if (map.input.operand[origin] === surface)
      map.forEachPiece(origin, (face) => {
        isDividing ||= !isDangling(partition, face);
      });
    return isDividing;
  };
  return piece.every((face) => nearestFace(partition, centreOf(map, face), distance, divides));
}
