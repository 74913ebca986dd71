// Plans the growth of each border edge that is near something.
import { dot, plus, unit, type Vector } from '../../base/vectors.js';
import { type BorderEdge, edgesByVertex } from '../../spatial/index.js';
import { type Gap, gapTo } from '../gaps.js';
import { type FaceHit, lengthOf } from '../proximity.js';
import { Probe, type Sheets } from '../sounding.js';

/** What the trimming needs to know of any growth. */
export interface Growth {
  sheet: number;
  /** How many faces the border has that it grows from. */
  faces: number;
  width: number;
  /** Whether it stays even if it parts no blocks, and leaves part of the gap open. */
  closes: boolean;
  /** Whether it relies on its flange, rather than has one to spare. */
  isBridge: boolean;
  /** Whether its border has passed through something, nearer than any gap. */
  isOvershoot: boolean;
  /** The gap at each point where it was measured. */
  gaps: Gap[];
}

/** What grows from one border edge: a strip in its own plane, and perhaps a flange across the strip's rim. */
export interface Band extends BorderEdge, Growth {
  outward: Vector;
  length: number;
  /** How far the flange stands out on each side; 0 for none. */
  flange: number;
  /** Whether the edge faces nothing and has crossed nothing. It grows only to join up its neighbours. */
  isBlind: boolean;
}

/** The other sheets within the sealing distance of a point of a border. */
interface Sounding {
  probe: Probe;
  nearest?: FaceHit;
  /** The distance is that which the border must grow. */
  ahead?: FaceHit;
  beside?: FaceHit;
  behind?: FaceHit;
  /** What closing the gap here would join the border to. The distance is the width of the gap. */
  gap?: FaceHit;
}

/** Soundings lie about one sealing distance apart, and an edge has at most this many spaces. */
const MOST_SPACES = 32;
/** A border grows by at most this many widths of its gap, which meets a surface at 20° or more. */
const LONGEST_GROWTH = 3;
/** Growth must cross what it meets between the soundings too. The overshoot is cut off later. */
const OVERSHOOT = 1.5;
/** More growth for the same reason, as shares of the sealing distance. */
const MARGINS = { strip: 1 / 4, flange: 1 / 20 };
/** A tip line that crosses a surface is near it for a few widths of the gap. That is no gap. */
const SHORTEST_RUN = 6;

/** The bands of one surface's border. A run of them that has no gap anywhere is left out. */
export function bandsOf(sheets: Sheets, border: BorderEdge[], distance: number): Band[] {
  const near = border.flatMap((edge) => bandOf(sheets, edge, distance) ?? []);
  const bands = runsOf(near)
    .filter((run) => run.some(({ gaps }) => gaps.length > 0))
    .flat();
  for (const run of runsOf(bands.filter((band) => band.closes))) {
    if (isCrossing(run)) for (const band of run) band.closes = false;
  }
  alignRisers(bands);
  return bands;
}

/** Some edges, in the sets that hang together. */
export function runsOf<T extends BorderEdge>(edges: T[]): T[][] {
  const at = edgesByVertex(edges);
  const left = new Set(edges);
  return edges.flatMap((seed) => {
    const run = left.delete(seed) ? [seed] : [];
    for (const { from, to } of run) {
      for (const i of [from, to].flatMap((end) => at.get(end) ?? []))
        if (left.delete(edges[i])) run.push(edges[i]);
    }
    return run.length > 0 ? [run] : [];
  });
}

/**
 * The risers of a stepped border are blind, and grow the way that the steps on both sides do. On their
 * own they would grow over the next step, and leave a slit between the two strips.
 */
function alignRisers(bands: Band[]): void {
  const steps = bands.filter((band) => !band.isBlind);
  const at = edgesByVertex(steps);
  for (const riser of runsOf(bands.filter((band) => band.isBlind))) {
    const ends = riser
      .flatMap(({ from, to }) => [from, to])
      .flatMap((vertex) => at.get(vertex) ?? []);
    const [one, other] = ends.map((i) => steps[i]);
    if (ends.length !== 2 || dot(one.outward, other.outward) <= 0) continue;
    const outward = unit(plus(one.outward, other.outward));
    const width = Math.max(one.width, other.width);
    for (const band of riser) Object.assign(band, { outward, width, isBlind: false });
  }
}

function isCrossing(run: Band[]): boolean {
  const length = run.reduce((sum, band) => sum + band.length, 0);
  const widths = run.flatMap(({ gaps }) => gaps.map(({ width }) => width));
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  return length < SHORTEST_RUN * widest && widths.some((width) => width < widest / 2);
}

function bandOf(sheets: Sheets, edge: BorderEdge, distance: number): Band | undefined {
  const { map, sheetOf } = sheets;
  const length = lengthOf(map, edge.dart);
  const spaces = Math.max(2, Math.min(Math.ceil(length / distance), MOST_SPACES));
  const soundings = Array.from({ length: spaces + 1 }, (_, i) =>
    sound(new Probe(sheets, edge.dart, i / spaces), distance),
  );
  if (!soundings.some(({ nearest }) => nearest)) return undefined;

  const { face, outward } = soundings[0].probe;
  const sheet = sheetOf[face];
  const inner = soundings.slice(1, -1);
  const isBridge = inner.some(({ ahead, beside }) => beside && !ahead);
  // Growth that only grazes the parallel sheet may miss it between two soundings.
  const needsFlange = ({ ahead, beside }: Sounding): boolean =>
    Boolean(beside && (!ahead || sheetOf[ahead.face] === sheetOf[beside.face]));
  const width = isBridge
    ? bridgeWidth(sheets, soundings, distance)
    : stripWidth(soundings, distance);
  const apart = Math.max(...soundings.map(({ beside }) => beside?.distance ?? 0));
  const isOvershoot = soundings.every((sounding) => hasOvershot(sheets, sounding));
  // Of two borders that end beside each other, the earlier is bridged.
  const isAtGap = ({ probe, ahead, beside, behind }: Sounding): boolean =>
    isBridge
      ? Boolean(beside && sheetOf[beside.face] > sheet && probe.isEndToEnd(beside, distance))
      : Boolean(ahead ?? behind);
  return {
    ...edge,
    sheet,
    outward,
    length,
    width,
    flange: soundings.some(needsFlange) ? OVERSHOOT * apart + width : 0,
    isBlind: !inner.some(({ gap, behind }) => gap ?? behind),
    isBridge,
    isOvershoot,
    closes: !isOvershoot && inner.every(isAtGap),
    gaps: soundings.flatMap(({ probe, gap }, i) => {
      const share = i % spaces === 0 ? 1 / 2 : 1;
      return gap ? [gapTo(map, face, probe.point, gap, (share * length) / spaces)] : [];
    }),
  };
}

function sound(probe: Probe, distance: number): Sounding {
  const nearest = probe.nearest(distance);
  if (!nearest) return { probe };
  const [beside, behind] = [probe.beside(distance), probe.behind(distance)];
  const hit = probe.ahead(LONGEST_GROWTH * distance);
  const across = hit && probe.across(hit, distance);
  return { probe, nearest, beside, behind, ahead: across && hit, gap: across ?? beside };
}

function hasOvershot({ sheetOf }: Sheets, { ahead, behind, gap }: Sounding): boolean {
  if (!behind || !gap) return Boolean(behind);
  return behind.distance < gap.distance || (!ahead && sheetOf[behind.face] === sheetOf[gap.face]);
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
function bridgeWidth({ sheetOf }: Sheets, soundings: Sounding[], distance: number): number {
  const needs = soundings.map(({ probe, ahead, beside }) => {
    if (ahead && (!beside || sheetOf[ahead.face] !== sheetOf[beside.face])) return ahead.distance;
    return beside ? dot(plus(beside.point, probe.point, -1), probe.outward) : 0;
  });
  return OVERSHOOT * Math.max(0, ...needs) + MARGINS.flange * distance;
}
