import { type BlocksOptions, blocks } from '../../blocks/index.js';
import { joinParts, type Part, stemOf } from '../../formats/index.js';
import {
  blocksReport,
  nearMissReport,
  qualityReport,
  sealedReport,
  unitsReport,
} from '../block-reports.js';
import type { Call } from '../call.js';
import { type Command, type Flags, UsageError } from '../command.js';
import { COMMON_ENGINE_FLAGS, SPATIAL_FLAGS, spatialOptions } from '../engine-flags.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { exactUnlessAsked } from '../snapping.js';
import { DANGLING_FLAG, isForMesher, writeConforming, writeVolumes } from '../volumes.js';

/** The options of the commands that make blocks. */
export const BOX_FLAGS: Flags = {
  box: { value: 'X0,Y0,Z0,X1,Y1,Z1', help: "the box to divide; by default, the surfaces' bounds" },
  extend: { value: 'DISTANCE', help: 'first grow each free border by this much' },
};

/** `corefine blocks`. */
export const command: Command = {
  usage: [
    'blocks SURFACE... [--box X0,Y0,Z0,X1,Y1,Z1 | --within FILE] [--seal D] [--size L] [-o OUT]',
  ],
  about:
    'Divides a box into the blocks that faults and horizons cut out of it. Each part of each file ' +
    'is a surface, which options call by its own name or by its file without the extension. Blocks ' +
    'leak into each other where a surface stops short of another, so the summary lists such near ' +
    'misses. OUT may be .geo for Gmsh or .smesh for TetGen; {id} in OUT gives a file for each block.',
  flags: {
    ...BOX_FLAGS,
    within: { value: 'FILE', help: 'a closed mesh to divide, in place of a box' },
    seal: {
      value: 'DISTANCE',
      help: 'close the gaps of up to this width, and change nothing else',
    },
    stop: {
      value: 'A:B',
      repeats: true,
      help: 'end A at B, keeping its largest part; may be repeated',
    },
    erode: {
      value: 'U',
      repeats: true,
      help: 'remove the other surfaces above U; may be repeated',
    },
    horizons: {
      value: 'A,B,...',
      help: 'youngest first; each names the unit that it is the top of',
    },
    depth: { help: 'z grows downward, for files that do not say so' },
    'min-volume': { value: 'VOLUME', help: 'merge each smaller block into a neighbour' },
    size: {
      value: 'LENGTH',
      help: 'remesh all surfaces together, with edges of about this length',
    },
    deviation: {
      value: 'DISTANCE',
      help: 'how far remeshing may move a surface; by default, size / 50',
    },
    conforming: { help: 'write each face once, with its surface and the blocks on its sides' },
    reach: {
      value: 'DISTANCE',
      help: 'the widest near miss to list; by default, 1/200 of the diagonal',
    },
    ...COMMON_ENGINE_FLAGS,
    tolerance: {
      value: 'DISTANCE',
      help: 'snap each written block by itself; neighbours then differ in their triangles',
    },
    ...SPATIAL_FLAGS,
    ...DANGLING_FLAG,
  },
  run(call) {
    const paths = call.expect(1);
    const [options, reach, container] = [
      blocksOptions(call),
      call.number('reach', 0),
      call.texts('within'),
    ];
    const output = Output.of(call, 3);
    const { parts } = readInputsIn(3, call, [...paths, ...container]);
    const within = container.length > 0 ? joinParts(parts.pop() ?? []) : undefined;
    const surfaces = parts.flatMap((file, i) =>
      file.map((part) => ({ ...part, aliases: [part.name, stemOf(paths[i])] })),
    );
    const names = [...surfaceNames(paths, parts), container[0] ?? 'box'];
    const model = blocks(surfaces, { ...spatialOptions(call, names, output), ...options, within });

    const isConforming = output && (call.has('conforming') || isForMesher(output));
    const axes = surfaces.find((surface) => surface.axes)?.axes;
    if (isConforming) writeConforming(call, model.conforming(), output, axes);
    else if (output) {
      const labels = model.volumes().map(({ label }) => label);
      writeVolumes(call, model, output, {
        noun: 'block',
        nameOf: ({ id }) => labels[id],
        surfaces: names,
        axes,
      });
    }
    const quality = isConforming || options.size ? model.quality() : undefined;
    if (quality?.histogram[0].count && !options.size && output && isForMesher(output))
      call.warn(
        `${output.path} has triangles with an angle under 1°, which a mesher may refuse. Remesh with --size.`,
      );
    const reports = [
      blocksReport(model, names),
      unitsReport(model),
      sealedReport(model, names),
      nearMissReport(model, names, options.extend ?? 0, reach),
      ...(quality ? [qualityReport(model, quality)] : []),
    ];
    return {
      summary: Object.assign({}, ...reports.map(({ summary }) => summary)),
      lines: reports.flatMap(({ lines }) => lines),
    };
  },
};

function blocksOptions(call: Call): BlocksOptions {
  const [extend, seal, minVolume, size, deviation] = [
    'extend',
    'seal',
    'min-volume',
    'size',
    'deviation',
  ].map((flag) => call.number(flag, 0));
  const zero = ['size', 'deviation'].find((flag) => call.number(flag) === 0);
  if (zero) throw new UsageError(`--${zero} needs a number above 0.`);
  if (deviation && !size) throw new UsageError('--deviation is for remeshing. Give --size too.');
  return {
    ...exactUnlessAsked(call),
    box: boxOf(call),
    extend,
    seal,
    stop: call.texts('stop'),
    erode: call.texts('erode'),
    horizons: call
      .text('horizons')
      ?.split(',')
      .map((name) => name.trim()),
    depth: call.has('depth') || undefined,
    minVolume,
    size,
    deviation,
  };
}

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
