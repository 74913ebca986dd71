// Measures the gaps that the trimmed growth closes.
import { faceOf } from '../../spatial/index.js';
import { Chains, type Link } from '../chains.js';
import { type Gap, gapTo } from '../gaps.js';
import { dartsOf, facesAround, operandsAt, surfaceOf } from '../pieces.js';
import { lengthOf, nearestFace, pointAlong } from '../proximity.js';
import type { Sheets } from '../sheets.js';
import type { Band } from './bands.js';
import type { Growth } from './growth.js';

/** A dart of a grown face on the border that it starts from, and the operands that the growth ends on. */
interface Start {
  dart: number;
  band: Band;
  targets: Set<number>;
}

/** Where along such a dart the gap is measured. */
const SHARES = [0, 1 / 4, 1 / 2, 3 / 4, 1];

/** A gap for each unbroken stretch of border that was grown up to one surface. `sheets` are without the growth. */
export function closedGaps(growth: Growth, sheets: Sheets, distance: number): Gap[] {
  const byPair = new Map<string, (Gap & Link)[]>();
  for (const start of growth.piecesBySheet(() => true).flatMap((one) => startsOf(growth, one))) {
    const gap = gapAt(growth, sheets, start, distance);
    const pair = `${gap?.surface} ${gap?.other}`;
    if (gap && !byPair.get(pair)?.push(gap)) byPair.set(pair, [gap]);
  }
  return [...byPair.values()]
    .flatMap((gaps) => new Chains(gaps).runs())
    .map((run) => {
      const { from, to, ...widest } = run.reduce((a, b) => (b.width > a.width ? b : a));
      return { ...widest, length: run.reduce((sum, { length }) => sum + length, 0) };
    });
}

/** The targets of a start are what its own band ends on, or else the rest of the piece; at best, those that it faced. */
function startsOf(growth: Growth, piece: number[]): Start[] {
  const { map } = growth;
  const own = new Set(piece);
  const surface = surfaceOf(map, piece[0]);
  const darts: number[] = [];
  const ofPiece = new Set<number>();
  const ofBands = new Map<Band, Set<number>>();
  for (const dart of piece.flatMap(dartsOf)) {
    const [face, ...others] = facesAround(map, dart);
    if (others.some((other) => own.has(other))) continue;
    const { band } = growth.at(face);
    if (others.some((other) => growth.isGivenOn(other, surface))) darts.push(dart);
    else
      for (const operand of others.flatMap((other) => operandsAt(map, other))) {
        ofPiece.add(operand);
        ofBands.set(band, (ofBands.get(band) ?? new Set<number>()).add(operand));
      }
  }
  return darts.map((dart) => {
    const { band } = growth.at(faceOf(dart));
    const reached = ofBands.get(band) ?? ofPiece;
    const faced = band.faced.filter((operand) => reached.has(operand));
    return { dart, band, targets: faced.length > 0 ? new Set(faced) : reached };
  });
}

function gapAt(
  { map }: Growth,
  sheets: Sheets,
  { dart, band, targets }: Start,
  distance: number,
): (Gap & Link) | undefined {
  const isTarget = (face: number): boolean =>
    sheets.sheetOf[face] !== band.sheet &&
    (targets.size === 0 || targets.has(sheets.map.input.operand[face]));
  const gaps = SHARES.flatMap((share) => {
    const point = pointAlong(map, dart, share);
    const hit = nearestFace(sheets, point, distance, isTarget);
    return hit ? gapTo(sheets.map, faceOf(band.dart), point, hit, lengthOf(map, dart)) : [];
  });
  const { other } = gaps[gaps.length >> 1] ?? {};
  const [widest] = gaps.filter((gap) => gap.other === other).sort((a, b) => b.width - a.width);
  return widest && { ...widest, from: map.corners[dart], to: map.head(dart) };
}
