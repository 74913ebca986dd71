import { type Blocks, blocks } from '../../blocks/index.js';
import type { Part } from '../../formats/model.js';
import { joinParts } from '../../formats/spatial/parts.js';
import { stemOf } from '../../formats/support/source.js';
import type { Volume } from '../../spatial/api/subdivision.js';
import type { Call } from '../call.js';
import { type Command, type Flags, type Report, UsageError } from '../command.js';
import { COMMON_ENGINE_FLAGS, SPATIAL_FLAGS, spatialOptions } from '../engine-flags.js';
import { readInputsIn } from '../inputs.js';
import { areaOf, total } from '../measures.js';
import { Output } from '../outputs.js';
import { DANGLING_FLAG, writeVolumes } from '../volumes.js';
import { count, figure, firstFew, place } from '../words.js';

/** The options of the commands that make blocks. */
export const BOX_FLAGS: Flags = {
  box: { value: 'X0,Y0,Z0,X1,Y1,Z1', help: "the box to divide; by default, the surfaces' bounds" },
  extend: { value: 'DISTANCE', help: 'first grow each free border by this much' },
};

/** `corefine blocks`. */
export const command: Command = {
  usage: ['blocks SURFACE... [--box X0,Y0,Z0,X1,Y1,Z1 | --within FILE] [--extend D] [-o OUT]'],
  about:
    'Divides a box into the blocks that faults and horizons cut out of it. Each part of each file ' +
    'is a surface. Blocks leak into each other where a surface stops short of another, so the ' +
    'summary lists such near misses. {id} in OUT gives a file for each block.',
  flags: {
    ...BOX_FLAGS,
    within: { value: 'FILE', help: 'a closed mesh to divide, in place of a box' },
    'min-volume': { value: 'VOLUME', help: 'merge each smaller block into a neighbour' },
    reach: {
      value: 'DISTANCE',
      help: 'the widest near miss to list; by default, 1/200 of the diagonal',
    },
    ...COMMON_ENGINE_FLAGS,
    ...SPATIAL_FLAGS,
    ...DANGLING_FLAG,
  },
  run(call) {
    const paths = call.expect(1);
    const [box, container] = [boxOf(call), call.texts('within')];
    const [extend, minVolume, reach] = ['extend', 'min-volume', 'reach'].map((flag) =>
      call.number(flag, 0),
    );
    const output = Output.of(call, 3);
    const { parts } = readInputsIn(3, call, [...paths, ...container]);
    const within = container.length > 0 ? joinParts(parts.pop() ?? []) : undefined;
    const surfaces = parts.flat();
    const names = [...surfaceNames(paths, parts), container[0] ?? 'box'];
    const model = blocks(surfaces, {
      ...spatialOptions(call, names, output),
      box,
      within,
      extend,
      minVolume,
    });
    if (output) {
      const axes = surfaces.find((surface) => surface.axes)?.axes;
      const nameOf = ({ id }: Volume) => `block_${id}`;
      writeVolumes(call, model, output, { noun: 'block', nameOf, surfaces: names, axes });
    }
    const found = blocksReport(model, names);
    const misses = nearMissReport(model, names, extend ?? 0, reach);
    return {
      summary: { ...found.summary, ...misses.summary },
      lines: [...found.lines, ...misses.lines],
    };
  },
};

/** The value of `--box`, which must enclose some space. */
export function boxOf(call: Call): number[] | undefined {
  const box = call.numbers('box', 6);
  if (box && call.has('within')) throw new UsageError('Give --box or --within, not both.');
  const flat = [0, 1, 2].find((k) => box && box[k] >= box[k + 3]);
  if (flat === undefined) return box;
  const axis = 'XYZ'[flat];
  throw new UsageError(`--box is X0,Y0,Z0,X1,Y1,Z1, and needs ${axis}0 below ${axis}1.`);
}

/** A surface has its own name, unless another has it too: then its file's, and then a number. */
function surfaceNames(paths: string[], files: Part[][]): string[] {
  const uses = new Map<string, number>();
  for (const { name } of files.flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set<string>();
  return files.flatMap((parts, i) =>
    parts.map(({ name }) => {
      const byFile = stemOf(paths[i]) + (parts.length > 1 ? `/${name}` : '');
      const base = uses.get(name) === 1 ? name : byFile;
      let unique = base;
      for (let copy = 2; taken.has(unique); copy++) unique = `${base} ${copy}`;
      taken.add(unique);
      return unique;
    }),
  );
}

function blocksReport(model: Blocks, names: string[]): Report {
  const found = model.volumes().map(({ id, volume, neighbours }) => ({
    id,
    volume,
    neighbours: neighbours.map(({ id, operand, area }) => ({ id, surface: names[operand], area })),
  }));
  const danglingArea = areaOf(model.dangling());
  const largestFirst = found.toSorted((a, b) => b.volume - a.volume);
  const row = ({ id, volume, neighbours }: (typeof found)[number]) => {
    const ids = [...new Set(neighbours.map((neighbour) => neighbour.id))];
    return [`block ${id}`, figure(volume), ids.length > 0 ? `touches ${ids.join(', ')}` : ''];
  };
  return {
    summary: { blocks: found, danglingArea, surfaces: names },
    lines: [
      `${count(found.length, 'block')}, volume ${figure(total(found, ({ volume }) => volume))}`,
      ...firstFew(largestFirst, row, 20),
      ...(danglingArea > 0
        ? [`Dangling faces, such as fault tips: area ${figure(danglingArea)}`]
        : []),
    ],
  };
}

/** Gaps are measured from the borders as already grown, so a new `--extend` adds to the old. */
function nearMissReport(model: Blocks, names: string[], grown: number, reach?: number): Report {
  const nearMisses = model.nearMisses(reach).map((miss) => ({
    ...miss,
    surface: names[miss.surface],
    other: names[miss.other ?? names.length - 1],
    extend: Number((grown + miss.extend).toPrecision(12)),
  }));
  const suggestedExtend = nearMisses[0]?.extend ?? null;
  const summary = { nearMisses, suggestedExtend };
  if (nearMisses.length === 0) return { summary, lines: [] };
  const rows = firstFew(nearMisses, ({ surface, other, width, point }) => [
    figure(Number(width.toPrecision(3))),
    `${surface} stops short of ${other} at ${place(point)}`,
  ]);
  const heading = `${count(nearMisses.length, 'near miss', 'near misses')}, by width; blocks may leak through:`;
  return { summary, lines: [heading, ...rows, `To close them, try --extend ${suggestedExtend}`] };
}
