// Plans the growth of each border edge that is near something.
import { dot, plus, unit, type Vector } from '../../base/vectors.js';
import { Chains, type FreeEdge, outwardAlong } from '../chains.js';
import type { Sheets } from '../sheets.js';
import { type Sample, Sampler } from './samples.js';
import { type Span, spansOf, tipLinesOf } from './spans.js';

/** A free edge, and how many faces have it: more than one on a doubled border. */
export interface Root extends FreeEdge {
  faces: number;
}

/**
 * What grows from one border edge, in the direction `outward`: a strip, and perhaps a flange across the
 * strip's rim.
 */
export interface Band extends Root {
  sheet: number;
  width: number;
  /** How far the flange stands out on each side; 0 for none. */
  flange: number;
  /** The operands that lie across its gap. */
  faced: number[];
  /** Where it is within the sealing distance of something. A wider gap stays open. */
  near: Span[];
  /** Where its growth stays even if it parts no blocks. */
  spans: Span[];
  /** Whether it relies on its flange, rather than has one to spare. */
  isBridge: boolean;
  /** Whether its border has passed through something nearer than any gap: all along, and anywhere. */
  isOvershoot: boolean;
  hasCrossed: boolean;
  /** Whether the edge has nothing ahead, behind or beside. It grows only to join up its neighbours. */
  isBlind: boolean;
}

/** An edge, with what is near it. */
interface Sampled extends Root {
  samples: Sample[];
}

/** Growth must cross what it meets between the samples too. The overshoot is cut off later. */
const OVERSHOOT = 1.5;
/** More growth for the same reason, as shares of the sealing distance. */
const MARGINS = { strip: 1 / 4, flange: 1 / 20 };

/** The general course of a border is taken over this many edges each way. More would round off its corners. */
const COURSE_EDGES = 2.5;
/** Where two faces share a flange, it leans away from the normal of each. This tangent is allowed for. */
const LEAN = 1 / 4;

/** The bands of one surface's border. A run of them that has no gap anywhere is left out. */
export function bandsOf(sheets: Sheets, border: Root[], distance: number): Band[] {
  const sampled = (edge: Root): Sampled => ({
    ...edge,
    samples: new Sampler(sheets, edge, distance).all(),
  });
  const near = border.map(sampled).filter(({ samples }) => samples.some(({ nearest }) => nearest));
  const turned = directionsOf(near, distance);
  const planned = near
    .map((edge) => {
      const outward = turned.get(edge.dart);
      return outward ? sampled({ ...edge, outward }) : edge;
    })
    .map((edge) => bandOf(sheets, edge, distance));
  const bands = new Chains(planned)
    .runs()
    .filter((run) => run.some(({ faced }) => faced.length > 0))
    .flat();
  const tipLines = tipLinesOf(bands.flatMap(({ spans }) => spans));
  return bands.map((band) => ({ ...band, spans: band.spans.filter((one) => !tipLines.has(one)) }));
}

/**
 * The direction of growth, by dart, for the edges of a stepped border. They grow side by side, square to
 * its general course. Each in its own direction would run over the next step, or far along the gap.
 */
function directionsOf(near: Sampled[], distance: number): Map<number, Vector> {
  const isFacing = ({ samples }: Sampled): boolean =>
    samples.slice(1, -1).some(({ ahead, behind }) => ahead ?? behind);
  const treads = near.filter(isFacing);
  const risers = risersOf(
    near.filter((edge) => !isFacing(edge)),
    new Chains(treads),
  );
  const course = new Chains([...treads, ...risers]);
  const directions = new Map(risers.map(({ dart, outward }) => [dart, outward]));
  const usual = course.edges.reduce((sum, { length }) => sum + length, 0) / course.edges.length;
  const span = Math.min(distance, COURSE_EDGES * usual);
  for (const edge of course.edges.filter(({ length }) => length < span))
    directions.set(edge.dart, outwardAlong(course, edge, span));
  return directions;
}

/** Of the edges that face nothing, those between two that face the same way. They are turned that way too. */
function risersOf(blind: Sampled[], treads: Chains<Sampled>): Sampled[] {
  return new Chains(blind).runs().flatMap((run) => {
    const ends = run.flatMap(({ from, to }) => [...treads.at(from), ...treads.at(to)]);
    if (ends.length !== 2 || dot(ends[0].outward, ends[1].outward) <= 0) return [];
    const outward = unit(plus(ends[0].outward, ends[1].outward));
    return run.map((edge) => ({ ...edge, outward }));
  });
}

function bandOf(sheets: Sheets, { samples, ...edge }: Sampled, distance: number): Band {
  const { sheetOf } = sheets;
  const sheet = sheetOf[samples[0].ray.face];
  const inner = samples.slice(1, -1);
  const isBridge = inner.some(({ ahead, behind, beside }) => beside && !ahead && !behind);
  const isOvershoot = samples.every((sample) => hasOvershot(sheets, sample));
  const isCorner = !inner.some(({ ahead }) => ahead);
  // Of two borders that end beside each other, the earlier is bridged.
  const isAtGap = ({ ray, ahead, corner, beside, behind }: Sample): boolean =>
    isBridge
      ? Boolean(beside && sheetOf[beside.face] > sheet && ray.isEndToEnd(beside, distance))
      : Boolean(ahead ?? behind ?? (isCorner && corner));
  const sampler = new Sampler(sheets, edge, distance);
  const near = spansOf(sampler, samples, ({ nearest }) => Boolean(nearest));
  const spans = isOvershoot ? [] : spansOf(sampler, samples, isAtGap);
  const all = [...samples, ...[...near, ...spans].flatMap(({ ends }) => ends)];
  const width = isBridge ? bridgeWidth(sheets, all, distance) : stripWidth(all, distance);
  return {
    ...edge,
    sheet,
    width,
    flange: flangeOf(sheets, all, width),
    faced: [...new Set(all.flatMap(({ gap }) => (gap ? sheets.map.input.operand[gap.face] : [])))],
    near,
    spans,
    isBridge,
    isOvershoot,
    hasCrossed: samples.some((sample) => hasOvershot(sheets, sample)),
    isBlind: !inner.some(({ gap, behind }) => gap ?? behind),
  };
}

function hasOvershot({ sheetOf }: Sheets, { ahead, behind, gap }: Sample): boolean {
  if (!behind || !gap) return Boolean(behind);
  return behind.distance < gap.distance || (!ahead && sheetOf[behind.face] === sheetOf[gap.face]);
}

function stripWidth(samples: Sample[], distance: number): number {
  const needs = samples.map(
    ({ ahead, corner, nearest }) => (ahead ?? corner ?? nearest)?.distance ?? 0,
  );
  return OVERSHOOT * Math.max(...needs) + MARGINS.strip * distance;
}

/** Just enough to bring the rim beside the parallel sheet, and to meet any other that is ahead. */
function bridgeWidth({ sheetOf }: Sheets, samples: Sample[], distance: number): number {
  const needs = samples.map(({ ray, ahead, beside }) => {
    if (ahead && (!beside || sheetOf[ahead.face] !== sheetOf[beside.face])) return ahead.distance;
    if (!beside) return 0;
    return dot(plus(beside.point, ray.point, -1), ray.outward) + LEAN * beside.distance;
  });
  return OVERSHOOT * Math.max(0, ...needs) + MARGINS.flange * distance;
}

/** Growth that only grazes a parallel sheet may miss it between two samples, so it has a flange as well. */
function flangeOf({ sheetOf }: Sheets, samples: Sample[], width: number): number {
  const needsFlange = ({ ahead, beside }: Sample): boolean =>
    Boolean(beside && (!ahead || sheetOf[ahead.face] === sheetOf[beside.face]));
  const apart = Math.max(...samples.map(({ beside }) => beside?.distance ?? 0));
  return samples.some(needsFlange) ? OVERSHOOT * apart + width : 0;
}
