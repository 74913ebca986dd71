// The parts of the summary of `blocks`. `names` are those of the surfaces, and last of the box.
import type { Block, Blocks, Gap, Quality } from '../blocks/index.js';
import type { Report } from './command.js';
import { areaOf, total } from './measures.js';
import { columns, count, figure, firstFew, place } from './words.js';

/** The length of a histogram's bar that stands for all triangles. */
const LONGEST_BAR = 50;

/** The blocks, largest first in the lines, and the faces that divide nothing. */
export function blocksReport(model: Blocks, names: string[]): Report {
  const found = model.volumes();
  const blocks = found.map(({ id, name, unit, volume, neighbours }) => ({
    id,
    name,
    unit,
    volume,
    neighbours: neighbours.map(({ id, operand, area }) => ({ id, surface: names[operand], area })),
  }));
  const danglingArea = areaOf(model.dangling());
  return {
    summary: { blocks, danglingArea, surfaces: names },
    lines: [
      `${count(found.length, 'block')}, volume ${figure(total(found, ({ volume }) => volume))}`,
      ...firstFew(
        found.toSorted((a, b) => b.volume - a.volume),
        blockRow,
        20,
      ),
      ...(danglingArea > 0
        ? [`Dangling faces, such as fault tips: area ${figure(danglingArea)}`]
        : []),
    ],
  };
}

/** The volume under each horizon. */
export function unitsReport(model: Blocks): Report {
  const units = model.units();
  const rows = firstFew(units, ({ name, volume }) => [name, figure(volume)], 50);
  return {
    summary: { units },
    lines: units.length > 0 ? ['Units, by the horizon at their top:', ...rows] : [],
  };
}

/** The gaps that `--seal` has closed. */
export function sealedReport(model: Blocks, names: string[]): Report {
  const sealed = model.sealed.map((gap) => named(gap, names));
  const rows = firstFew(sealed, (gap) => gapRow(gap, 'now meets'));
  return {
    summary: { sealed },
    lines: sealed.length > 0 ? [`Sealed ${count(sealed.length, 'gap')}, by width:`, ...rows] : [],
  };
}

/** Gaps are measured from the borders as already grown, so a new `--extend` adds to the old. */
export function nearMissReport(
  model: Blocks,
  names: string[],
  grown: number,
  reach?: number,
): Report {
  const nearMisses = model.nearMisses(reach).map((miss) => ({
    ...named(miss, names),
    extend: miss.extend && Number((grown + miss.extend).toPrecision(12)),
  }));
  const suggestedExtend =
    nearMisses.reduce((most, { extend }) => Math.max(most, extend), 0) || null;
  const suggestedSeal = model.suggestedSeal(reach) ?? null;
  const heading = `${count(nearMisses.length, 'near miss', 'near misses')}, by width; blocks may leak through:`;
  return {
    summary: { nearMisses, suggestedSeal, suggestedExtend },
    lines: [
      ...(nearMisses.length > 0 ? [heading] : []),
      ...firstFew(nearMisses, (gap) => gapRow(gap, 'stops short of')),
      ...(suggestedSeal ? [`To close them, try --seal ${suggestedSeal}`] : []),
    ],
  };
}

/** How fit the triangles are for a mesher. */
export function qualityReport({ fins, surfaceNames }: Blocks, quality: Quality): Report {
  const { triangles, leastAngle, histogram } = quality;
  const sharpJunctions = quality.sharpJunctions.map((junction) => ({
    ...junction,
    surfaces: junction.surfaces.map((id) => surfaceNames[id]),
  }));
  const bars = histogram.map(({ from, to, count }) => {
    const share = count / Math.max(triangles, 1);
    return [`${from}° to ${to}°`, figure(count), '#'.repeat(Math.ceil(LONGEST_BAR * share))];
  });
  const sharp = firstFew(sharpJunctions, ({ surfaces, angle, at }) => [
    `${rough(angle)}°`,
    `${surfaces.join(' and ')} at ${place(at)}`,
  ]);
  return {
    summary: { quality: { ...quality, sharpJunctions }, fins },
    lines: [
      ...(fins?.count
        ? [
            `Dropped ${count(fins.count, 'overshoot')} narrower than the deviation: area ${rough(fins.area)}`,
          ]
        : []),
      `${count(triangles, 'triangle')}, by least angle; the least of all is ${rough(leastAngle)}°:`,
      ...columns(bars),
      ...(sharp.length > 0
        ? ['Where surfaces meet at under 5°, thin elements cannot be avoided:', ...sharp]
        : []),
    ],
  };
}

function rough(value: number): string {
  return figure(Number(value.toPrecision(3)));
}

function blockRow({ id, name, unit, volume, neighbours }: Block): string[] {
  const ids = [...new Set(neighbours.map((neighbour) => neighbour.id))];
  const title = [`block ${id}`, name, unit && `(${unit})`].filter(Boolean).join(' ');
  return [title, figure(volume), ids.length > 0 ? `touches ${ids.join(', ')}` : ''];
}

function named<T extends Gap>(gap: T, names: string[]) {
  return { ...gap, surface: names[gap.surface], other: names[gap.other ?? names.length - 1] };
}

function gapRow(
  { surface, other, width, point }: ReturnType<typeof named<Gap>>,
  verb: string,
): string[] {
  return [rough(width), `${surface} ${verb} ${other} at ${place(point)}`];
}
