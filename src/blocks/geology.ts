// Which surface ends at which.
import { BACK, FRONT, type Options, OUTSIDE } from '../spatial/index.js';
import type { Geology, NamedSurface } from './options.js';
import { areaOfFaces, dartsOf, facesAround, liesOn, operandsAt, piecesOf } from './pieces.js';
import { ANY_HEIGHT, centreOf, firstHit } from './proximity.js';
import { type Partition, removeFaces } from './regroup.js';

/** A piece is above a surface if at most this share of it seems to be below: roundoff, where they meet. */
const DOUBT = 1e-3;
/** A part is on one side, or has a fair share of its faces on both, so this many of them tell. */
const SOUNDINGS = 2000;
const REMEDY = 'If a gap is in the way, seal it.';

/** Applies the stops and then the erosions, each in the order given. `up` is 1, or -1 if z is depth. */
export function applyGeology(
  partition: Partition,
  geology: Geology,
  up: number,
  { onWarning }: Options,
): void {
  for (const [surface, other] of geology.stops) {
    if (!stopAt(partition, surface, other))
      onWarning?.(
        `${other.name} does not cut ${surface.name} in two, so none of it is removed. ${REMEDY}`,
      );
  }
  for (const unconformity of geology.unconformities) {
    for (const surface of erodeAbove(partition, unconformity, up))
      onWarning?.(
        `${geology.names[surface]} passes round the border of ${unconformity.name}, and is not eroded there. ${REMEDY}`,
      );
  }
}

/** Of the parts that `other` cuts each sheet of a surface into, keeps the largest. Says whether it now ends there. */
function stopAt(partition: Partition, surface: NamedSurface, other: NamedSurface): boolean {
  const { map } = partition;
  const faces = map.liveFaces().filter((face) => liesOn(map, face, surface.operands));
  const lost = piecesOf(map, faces, () => true).flatMap((sheet) =>
    partsCutBy(partition, sheet, other)
      .map((part) => ({ part, area: areaOfFaces(map, part) }))
      .sort((a, b) => b.area - a.area)
      .slice(1)
      .flatMap(({ part }) => part),
  );
  const isOnlyOwn = (face: number): boolean =>
    operandsAt(map, face).every((one) => surface.operands.includes(one));
  removeFaces(
    partition,
    lost.filter((face) => isOnlyOwn(face) && isInner(partition, face)),
  );
  return lost.length > 0 || endsAt(partition, faces, other);
}

/** Whether some faces touch a surface, and nowhere pass through it. */
function endsAt({ map }: Partition, faces: Int32Array, other: NamedSurface): boolean {
  const own = new Set(faces);
  const contacts = [...own]
    .flatMap(dartsOf)
    .map((dart) => facesAround(map, dart))
    .filter((around) => around.some((face) => liesOn(map, face, other.operands)));
  return (
    contacts.length > 0 &&
    contacts.every(
      (around) =>
        around.filter((face) => own.has(face) && !liesOn(map, face, other.operands)).length < 2,
    )
  );
}

/**
 * Removes the other surfaces above an unconformity. Returns those that pass round its border, and so
 * have a part that is both above and below it.
 */
function erodeAbove(partition: Partition, unconformity: NamedSurface, up: number): number[] {
  const { map } = partition;
  const bySurface = map.operands.map((): number[] => []);
  for (const face of map.liveFaces())
    if (isInner(partition, face)) bySurface[operandsAt(map, face)[0]].push(face);
  const isUnconformity = (face: number): boolean =>
    unconformity.operands.includes(map.input.operand[face]);
  const sees = (face: number, way: number): boolean =>
    Boolean(firstHit(partition, centreOf(map, face), [0, 0, way], ANY_HEIGHT, isUnconformity));
  const uncut = new Set<number>();
  const eroded = bySurface.flatMap((faces, surface) =>
    partsCutBy(partition, faces, unconformity).filter((part) => {
      const stride = Math.ceil(part.length / SOUNDINGS);
      const sample = part.filter((_, i) => i % stride === 0);
      const [above, below] = [-up, up].map((way) =>
        areaOfFaces(
          map,
          sample.filter((face) => sees(face, way)),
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
function partsCutBy({ map }: Partition, faces: number[], cutter: NamedSurface): number[][] {
  const isCutter = (face: number): boolean => liesOn(map, face, cutter.operands);
  return piecesOf(
    map,
    faces.filter((face) => !isCutter(face)),
    (around) => !around.some(isCutter),
  );
}

function isInner({ volumes }: Partition, face: number): boolean {
  return volumes.beside(face, FRONT) !== OUTSIDE && volumes.beside(face, BACK) !== OUTSIDE;
}
