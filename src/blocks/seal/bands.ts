// Plans the growth of each border edge that is near something.
import { dot, plus, type Vector } from '../../base/vectors.js';
import { type BorderEdge, edgesByVertex, faceOf } from '../../spatial/index.js';
import { outwardOf } from '../borders.js';
import type { Gap } from '../near-misses.js';
import { distanceBetween, firstHit, nearestFace } from '../proximity.js';
import { isWall, type Sheets, type Sounding, sound } from './sounding.js';

/** What grows from one border edge: a strip in its own plane, and perhaps a flange across the strip's rim. */
export interface Band extends BorderEdge {
  sheet: number;
  outward: Vector;
  length: number;
  width: number;
  /** How far the flange stands out on each side; 0 for none. */
  flange: number;
  /** Whether growth would meet something. */
  isFacing: boolean;
  /** Whether all of the edge is at a gap, so that its growth stays even if it parts no blocks. */
  closes: boolean;
  gap: Gap;
  narrowest: number;
}

/** Soundings lie about one sealing distance apart, and an edge has at most this many spaces. */
const MOST_SPACES = 32;
/** Growth must cross what it meets between the soundings too. The overshoot is cut off later. */
const OVERSHOOT = 1.5;
/** More growth for the same reason, as shares of the sealing distance. */
const MARGINS = { strip: 1 / 4, flange: 1 / 20 };
/** A tip line that crosses a surface is near it for a few widths of the gap. That is no gap. */
const SHORTEST_RUN = 6;

/** The bands of one surface's border. */
export function bandsOf(sheets: Sheets, border: BorderEdge[], distance: number): Band[] {
  const bands = border.flatMap((edge) => bandOf(sheets, edge, distance) ?? []);
  for (const run of runsOf(bands.filter((band) => band.closes))) {
    const length = run.reduce((sum, band) => sum + band.length, 0);
    const widest = run.reduce((most, band) => Math.max(most, band.gap.width), 0);
    const isCrossing =
      length < SHORTEST_RUN * widest && run.some((band) => band.narrowest < widest / 2);
    if (isCrossing) for (const band of run) band.closes = false;
  }
  return bands;
}

function bandOf(sheets: Sheets, edge: BorderEdge, distance: number): Band | undefined {
  const { map, sheetOf } = sheets;
  const length = distanceBetween(map.points.at(edge.from), map.points.at(edge.to));
  const spaces = Math.max(2, Math.min(Math.ceil(length / distance), MOST_SPACES));
  const soundings = Array.from({ length: spaces + 1 }, (_, i) =>
    sound(sheets, edge.dart, i / spaces, distance),
  );
  if (!soundings.some(({ nearest }) => nearest)) return undefined;

  const outward = outwardOf(map, edge.dart);
  const sheet = sheetOf[faceOf(edge.dart)];
  const inner = soundings.slice(1, -1);
  const isBridge = inner.some(({ ahead, beside }) => beside && !ahead);
  const width = isBridge
    ? bridgeWidth(sheets, soundings, outward, distance)
    : stripWidth(soundings, distance);
  const apart = Math.max(...soundings.map(({ beside }) => beside?.distance ?? -1));
  const isAtGap = (sounding: Sounding): boolean =>
    isBridge
      ? isEndToEnd(sheets, sounding, sheet, outward, distance)
      : Boolean(sounding.ahead) || hasCrossed(sheets, sounding, sheet, outward, distance);
  return {
    ...edge,
    sheet,
    outward,
    length,
    width,
    flange: apart < 0 ? 0 : OVERSHOOT * apart + width,
    isFacing: inner.some(({ gap }) => gap),
    closes: inner.every(isAtGap),
    gap: widestGap(sheets, edge, soundings, length),
    narrowest: Math.min(...soundings.map(({ gap }) => gap?.distance ?? 0)),
  };
}

/** Where part of the edge is out of reach, the strip stops at the distance: a wider gap stays open. */
function stripWidth(soundings: Sounding[], distance: number): number {
  const needed = Math.max(
    ...soundings.map(({ ahead, nearest }) => (ahead ?? nearest)?.distance ?? 0),
  );
  const width = OVERSHOOT * needed + MARGINS.strip * distance;
  return soundings.every(({ nearest }) => nearest) ? width : Math.min(width, distance);
}

/** Just enough to bring the rim beside the parallel sheet, and to meet any other that is ahead. */
function bridgeWidth(
  { sheetOf }: Sheets,
  soundings: Sounding[],
  outward: Vector,
  distance: number,
): number {
  const needs = soundings.map(({ point, ahead, beside }) => {
    if (ahead && (!beside || sheetOf[ahead.face] !== sheetOf[beside.face])) return ahead.distance;
    return beside ? dot(plus(beside.point, point, -1), outward) : 0;
  });
  return OVERSHOOT * Math.max(0, ...needs) + MARGINS.flange * distance;
}

/** Whether the parallel sheet goes on where this one ends. Of two such borders, the earlier is bridged. */
function isEndToEnd(
  sheets: Sheets,
  { point, beside }: Sounding,
  sheet: number,
  outward: Vector,
  distance: number,
): boolean {
  const other = beside ? sheets.sheetOf[beside.face] : -1;
  const isBeside = (step: number): boolean =>
    Boolean(
      nearestFace(
        sheets,
        plus(point, outward, step),
        distance,
        (face) => sheets.sheetOf[face] === other,
      ),
    );
  return other > sheet && isBeside(2 * distance) && !isBeside(-2 * distance);
}

/** Whether the border has just passed through something. */
function hasCrossed(
  sheets: Sheets,
  { point }: Sounding,
  sheet: number,
  outward: Vector,
  distance: number,
): boolean {
  const back = plus([0, 0, 0], outward, -1);
  return Boolean(firstHit(sheets, point, back, distance, (face) => sheets.sheetOf[face] !== sheet));
}

function widestGap({ map }: Sheets, edge: BorderEdge, soundings: Sounding[], length: number): Gap {
  const isFacing = soundings.some(({ gap }) => gap);
  const gaps = soundings.flatMap(({ point, gap, nearest }) => {
    const hit = isFacing ? gap : nearest;
    return hit ? [{ point, width: hit.distance, face: hit.face }] : [];
  });
  const { point, width, face } = gaps.reduce((a, b) => (b.width > a.width ? b : a));
  const { operand } = map.input;
  const other = isWall(map, face) ? undefined : operand[face];
  return { surface: operand[faceOf(edge.dart)], other, width, point, length };
}

/** The bands in connected sets. */
function runsOf(bands: Band[]): Band[][] {
  const at = edgesByVertex(bands);
  const left = new Set(bands);
  return bands.flatMap((seed) => {
    const run = left.delete(seed) ? [seed] : [];
    for (const { from, to } of run) {
      for (const i of [from, to].flatMap((end) => at.get(end) ?? []))
        if (left.delete(bands[i])) run.push(bands[i]);
    }
    return run.length > 0 ? [run] : [];
  });
}
