// Which surface ends at which.
import { plus, type Vector } from '../base/vectors.js';
import { BACK, FRONT, OUTSIDE } from '../spatial/index.js';
import { areaOfFaces, operandsOf, piecesOf } from './pieces.js';
import { cornersOf, firstHit } from './proximity.js';
import { type Partition, removeFaces } from './regroup.js';

/** A piece is above a surface if at most this share of it seems to be below: roundoff, where they meet. */
const DOUBT = 1e-3;

/** Of the parts that `other` cuts a surface into, keeps the largest. Says whether any part went. */
export function stopAt(partition: Partition, surface: number, other: number): boolean {
  const { map } = partition;
  const faces = map.liveFaces().filter((face) => operandsOf(map, face).includes(surface));
  const lost = piecesOf(map, faces, () => true).flatMap((sheet) =>
    partsCutBy(partition, sheet, other)
      .map((part) => ({ part, area: areaOfFaces(map, part) }))
      .sort((a, b) => b.area - a.area)
      .slice(1)
      .flatMap(({ part }) => part),
  );
  const isOnlyOwn = (face: number): boolean =>
    operandsOf(map, face).every((one) => one === surface);
  removeFaces(
    partition,
    lost.filter((face) => isOnlyOwn(face) && isInner(partition, face)),
  );
  return lost.length > 0;
}

/**
 * Removes the other surfaces above an unconformity. `rise` is the box's height, negative if z is depth.
 * Returns the surfaces that pass round its border, and so have no part that is only above it.
 */
export function erodeAbove(partition: Partition, unconformity: number, rise: number): number[] {
  const { map } = partition;
  const bySurface = map.operands.map((): number[] => []);
  for (const face of map.liveFaces())
    if (isInner(partition, face)) bySurface[operandsOf(map, face)[0]].push(face);
  const isUnconformity = (face: number): boolean => map.input.operand[face] === unconformity;
  const sees = (face: number, way: number): boolean => {
    const centre = cornersOf(map, face).reduce((sum, p) => plus(sum, p, 1 / 3), [
      0, 0, 0,
    ] as Vector);
    return Boolean(
      firstHit(partition, centre, [0, 0, Math.sign(way)], Math.abs(way), isUnconformity),
    );
  };
  const uncut = new Set<number>();
  const eroded = bySurface.flatMap((faces, surface) =>
    partsCutBy(partition, faces, unconformity).filter((part) => {
      const [above, below] = [-rise, rise].map((way) =>
        areaOfFaces(
          map,
          part.filter((face) => sees(face, way)),
        ),
      );
      if (Math.min(above, below) > DOUBT * Math.max(above, below)) uncut.add(surface);
      return above > 0 && below <= DOUBT * above;
    }),
  );
  removeFaces(partition, eroded.flat());
  return [...uncut];
}

/** Faces that lie on the cutter itself are in no part. */
function partsCutBy({ map }: Partition, faces: number[], cutter: number): number[][] {
  const isCutter = (face: number): boolean => operandsOf(map, face).includes(cutter);
  return piecesOf(
    map,
    faces.filter((face) => !isCutter(face)),
    (around) => !around.some(isCutter),
  );
}

function isInner({ volumes }: Partition, face: number): boolean {
  return volumes.beside(face, FRONT) !== OUTSIDE && volumes.beside(face, BACK) !== OUTSIDE;
}
