// Takes away the growth that parts no blocks, unless it joins a border to what that border faces.
import {
  areaOfFaces,
  danglingPieces,
  danglingSheets,
  dartsOf,
  isDangling,
  isOvershoot,
  lengthOfEdges,
  piecesOf,
} from '../pieces.js';
import { centreOf } from '../proximity.js';
import type { Band } from './bands.js';
import type { Growth } from './growth.js';
import { LONGEST_GROWTH } from './samples.js';
import { isInSpans } from './strips.js';

/** Removes the fins. Nothing loose stays of the `opened` bands, which had enclosed a pocket. */
export function removeFins(growth: Growth, opened: Set<Band>, distance: number): void {
  // Each piece that goes may leave another with a free edge.
  for (let before = -1; growth.count !== before; ) {
    before = growth.count;
    removeIdle(growth);
    removeUnfinished(growth, opened);
    removeFromOvershoots(growth, distance);
  }
  const meets = (around: number[]): boolean =>
    around.length > 2 || around.some(growth.isFlange) || overlaps(growth, around);
  removeLoose(growth, (piece) => !growth.hasEdge(piece, meets));
  removeStubs(growth);
}

/** Removes the pieces that part no blocks and pass a test. */
function removeLoose(growth: Growth, test: (piece: number[]) => boolean): void {
  const loose = growth.pieces().filter(([face]) => isDangling(growth.partition, face));
  growth.remove(loose.filter(test).flat());
}

/** Removes loose strips that start from no border, and flanges that do not join a strip to a given face. */
function removeIdle(growth: Growth): void {
  const { has, isFlange, isRoot } = growth;
  const lands = (around: number[]): boolean => around.length > 2 && !around.every(has);
  const isOnStrip = (around: number[]): boolean => around.some((f) => has(f) && !isFlange(f));
  removeLoose(growth, (piece) => isFlange(piece[0]) && !growth.hasEdge(piece, lands));
  removeLoose(growth, (piece) => !isFlange(piece[0]) && !growth.hasEdge(piece, isRoot));
  removeLoose(growth, (piece) => isFlange(piece[0]) && !growth.hasEdge(piece, isOnStrip));
}

/** Loose growth with no free edge has closed a whole gap, and stays. So does that of a span, if it has landed. */
function removeUnfinished(growth: Growth, opened: Set<Band>): void {
  const { map, partition } = growth;
  const sticksOut = (face: number): boolean =>
    dartsOf(face).some((dart) => growth.at(face).far.includes(map.corners[dart]));
  const isPlanned = (face: number): boolean => {
    const { band, role } = growth.at(face);
    const isNeeded = role === 'strip' || band.isBridge;
    return isNeeded && !opened.has(band) && isInSpans(map, band, band.spans, centreOf(map, face));
  };
  const loose = growth.faces().filter((face) => isDangling(partition, face));
  const strays = piecesOf(map, loose, (around) => around.length === 2).flatMap((piece) => {
    const isWhole = !growth.hasEdge(piece, (around) => around.length === 1);
    if (isWhole && !growth.isFromOvershoot(piece)) return [];
    const planned = new Set(piece.filter(isPlanned));
    const unlanded = new Set([...planned].filter(sticksOut).map((face) => growth.at(face).band));
    return piece.filter((face) => !planned.has(face) || unlanded.has(growth.at(face).band));
  });
  growth.remove(strays);
}

/** Removes loose growth unless it continues a larger part of its surface, which is more than an overshoot. */
function removeFromOvershoots(growth: Growth, distance: number): void {
  const { map, partition } = growth;
  const fins = danglingSheets(partition).flatMap((sheet) => {
    const [grown, given] = [sheet.filter(growth.has), sheet.filter((face) => !growth.has(face))];
    const isFin =
      areaOfFaces(map, grown) > areaOfFaces(map, given) ||
      isOvershoot(partition, sheet, LONGEST_GROWTH * distance, given);
    return isFin ? grown : [];
  });
  growth.remove(fins);
}

/** Whether a strip runs on, at the edge with these faces, into another surface in its own plane. */
function overlaps({ map, has }: Growth, [, other]: number[]): boolean {
  return other !== undefined && !has(other) && map.nextEqual(other) >= 0;
}

/** A flange lands a little way in from the other sheet's border. What it cuts off would be a fin. */
function removeStubs(growth: Growth): void {
  const { map, partition, has, isFlange } = growth;
  const flanges = growth.faces().filter(isFlange);
  if (flanges.length === 0) return;
  const widest = flanges.reduce((most, face) => Math.max(most, growth.at(face).band.width), 0);
  const isLanding = (around: number[]): boolean => around.length > 2 && around.some(isFlange);
  const isStub = (piece: number[]): boolean =>
    !piece.some(has) &&
    areaOfFaces(map, piece) <= 2 * widest * lengthOfEdges(map, piece, isLanding);
  growth.remove(danglingPieces(partition).filter(isStub).flat());
}
