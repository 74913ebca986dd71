// The files of `corefine rules`: maps and meshes, in and out.
import { extname } from 'node:path';
import { within } from '../../base/errors.js';
import { joinParts } from '../../formats/index.js';
import {
  fromMesh,
  type GMap,
  MAP_FORMATS,
  type MapFormat,
  readMap,
  writeMap,
} from '../../gmap/kernel.js';
import type { Call } from '../call.js';
import { type Report, UsageError } from '../command.js';
import { checkWritable } from '../files.js';
import { readInputsIn } from '../inputs.js';
import { Output } from '../outputs.js';
import { describeMeasures, measure, meshToWrite, readText } from './rules-shared.js';
import { namesRules, rulesOf } from './rules-source.js';

/** A map, with the name and the axes of the mesh that it came from. */
export interface MapInput extends Partial<Pick<ReturnType<typeof joinParts>, 'name' | 'axes'>> {
  map: GMap;
}

/** `corefine rules convert`. */
export function convert(call: Call): Report {
  const [path] = call.expect(1, 1);
  const write = writerOf(call);
  if (!write) throw new UsageError('Give the file to write, with -o.');
  const input = readMapInput(call, path);
  write(input);
  const measures = measure(input.map);
  return { summary: measures, lines: [describeMeasures(measures)] };
}

/** Reads a map or a mesh. Unless flags name the rules, a map file takes those that suit it. */
export function readMapInput(call: Call, path: string): MapInput {
  if (mapFormatOf(path)) {
    if (call.has('faces')) throw new UsageError(`--faces is for meshes, and ${path} is a map.`);
    const [text, rules] = [readText(path), namesRules(call) ? rulesOf(call) : undefined];
    return { map: within(path, () => readMap(text, rules, { onWarning: call.onWarning })) };
  }
  const mesh = joinParts(readInputsIn(3, call, [path]).parts[0]);
  const faces = call.choice('faces', ['keep', 'merge']);
  const map = fromMesh(mesh, rulesOf(call), { mergeCoplanar: faces && faces === 'merge' });
  return { map, name: mesh.name, axes: mesh.axes };
}

/** What writes the file that `-o` names, which is checked before any long work. */
export function writerOf(call: Call): ((input: MapInput) => void) | undefined {
  const path = call.text('output');
  if (path === undefined) return undefined;
  const format = mapFormatOf(path);
  if (format) {
    checkWritable(path);
    return ({ map }) => call.write(path, writeMap(map, { format, onWarning: call.onWarning }));
  }
  const output = Output.of(call, 3) as Output;
  return ({ map, name, axes }) =>
    output.write({ ...meshToWrite(call, output, map, 'The result'), name, axes });
}

function mapFormatOf(path: string): MapFormat | undefined {
  return MAP_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}
