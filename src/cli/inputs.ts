// From the paths of a call to layers and meshes that belong together.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { CorefineError } from '../base/errors.js';
import { type Crs, hasGeometry, type Layer, type Part } from '../formats/index.js';
import { operandName } from '../labels/expression.js';
import type { Call } from './call.js';
import { STANDARD_STREAM } from './files.js';
import { MESH_INPUT_FLAGS, reconcileMeshes } from './mesh-files.js';
import { type Input, nameOf, readInput } from './reading.js';
import { sharedCrs } from './systems.js';
import { type Flags, UsageError } from './usage.js';
import { count, either } from './words.js';

/** The options of every command that reads geometry. */
export const INPUT_FLAGS: Flags = {
  layer: { value: 'NAME', help: 'the layer or part to take; FILE#NAME says it for one file' },
  encoding: { value: 'NAME', help: 'the encoding of text in the files, such as windows-1251' },
  limits: { value: 'NAME=N,…', help: 'other bounds on what a file may ask for, as in nesting=500' },
  ...MESH_INPUT_FLAGS,
};

/** The option of every command that combines layers. */
export const CRS_FLAG: Flags = {
  crs: { value: 'NAME', help: '2D: take all layers to be in this system, such as EPSG:27700' },
};

/** The option of the commands that refer to files by name. */
export const NAMES_FLAG: Flags = {
  names: { value: 'A,B,…', help: 'what to call the files, in place of a, b, …' },
};

export type { Input };

/** A layer for each file, and the coordinate system that they share. */
export interface PlanarInputs {
  dimension: 2;
  paths: string[];
  layers: Layer[];
  crs?: Crs;
}

/** The parts of each file, with z running one way in all. */
export interface SpatialInputs {
  dimension: 3;
  paths: string[];
  parts: Part[][];
}

/** What each file holds. */
export function readFiles(call: Call, paths: readonly string[]): Input[] {
  const inputs = paths.map((path, done) => {
    call.onProgress({ phase: `reading ${basename(path)}`, done, total: paths.length });
    return readFile(call, path);
  });
  const wanted = call.text('layer');
  if (wanted === undefined) return inputs;
  const holders = inputs.filter((input) => namesIn(input).includes(wanted));
  if (holders.length === 0) {
    refuseLayer(inputs.find((input) => namesIn(input).length > 1) ?? inputs[0], wanted);
  }
  return inputs.map((input) => (holders.includes(input) ? only(call, input, wanted) : input));
}

/** The operands of a command, one a file. Refuses files that do not belong together. */
export function readInputs(call: Call, given: string[]): PlanarInputs | SpatialInputs {
  const inputs = readFiles(call, given);
  const paths = given.map(nameOf);
  const planar = inputs.filter((input) => input.dimension === 2);
  const spatial = inputs.filter((input) => input.dimension === 3);
  if (planar.length > 0 && spatial.length > 0) {
    throw new CorefineError(
      'MIXED_DIMENSIONS',
      `${planar[0].path} holds polygons, but ${spatial[0].path} holds meshes. Give files of one kind.`,
    );
  }
  if (spatial.length === 0) return planarInputs(call, paths, planar.map(onlyLayer));
  return { dimension: 3, paths, parts: reconcileMeshes(call, spatial) };
}

/** `readInputs`, for a command that works in one dimension. */
export function readInputsIn<D extends 2 | 3>(dimension: D, call: Call, paths: string[]) {
  const inputs = readInputs(call, paths);
  if (inputs.dimension === dimension) return inputs as Extract<typeof inputs, { dimension: D }>;
  const [needed, found] = dimension === 2 ? ['polygons', 'meshes'] : ['meshes', 'polygons'];
  throw new CorefineError(
    'WRONG_DIMENSION',
    `${call.name} works on ${needed}, but ${paths[0]} holds ${found}. See \`corefine refine\`, which takes both.`,
  );
}

function readFile(call: Call, path: string): Input {
  const [file, name] = splitSelector(path);
  const input = readInput(call, file, name ?? call.text('layer'));
  if (name === undefined) return input;
  return namesIn(input).includes(name) ? only(call, input, name) : refuseLayer(input, name);
}

/** `FILE#NAME`, unless a file has that whole name. */
function splitSelector(path: string): [file: string, name?: string] {
  const exists = (file: string) => file === STANDARD_STREAM || existsSync(file);
  if (exists(path)) return [path];
  const marks = Array.from(path.matchAll(/#/g), ({ index }) => index);
  const at = marks.findLast((index) => exists(path.slice(0, index)));
  return at === undefined ? [path] : [path.slice(0, at), path.slice(at + 1)];
}

function namesIn(input: Input): string[] {
  return (input.dimension === 2 ? input.layers : input.parts).map(({ name }) => name ?? '');
}

function only(call: Call, input: Input, wanted: string): Input {
  const isWanted = ({ name }: Layer | Part) => name === wanted;
  if (input.dimension === 3) return { ...input, parts: input.parts.filter(isWanted) };
  const layers = input.layers.filter(isWanted);
  if (input.layers.length > 1 && !layers.some(hasGeometry))
    call.warn(`${input.path}#${wanted} holds no geometry.`);
  return { ...input, layers };
}

function choicesIn(input: Input): string {
  const names = [...new Set(namesIn(input))].map((name) => JSON.stringify(name));
  return either(
    names.length > 12 ? [...names.slice(0, 10), 'one that `corefine info` lists'] : names,
  );
}

function refuseLayer(input: Input, wanted: string): never {
  const remedy = namesIn(input).length > 0 ? ` Choose ${choicesIn(input)}.` : '';
  const noun = input.dimension === 2 ? 'layer' : 'part';
  throw new CorefineError('NO_SUCH_LAYER', `${input.path} has no ${noun} "${wanted}".${remedy}`);
}

function onlyLayer(input: Input & { dimension: 2 }): Layer {
  const { path, layers } = input;
  if (layers.length <= 1) return layers[0] ?? { type: 'FeatureCollection', features: [] };
  throw new CorefineError(
    'AMBIGUOUS_LAYER',
    `${path} has ${layers.length} layers. Choose ${choicesIn(input)}, with --layer NAME or as ${path}#NAME.`,
  );
}

function planarInputs(call: Call, paths: string[], layers: Layer[]): PlanarInputs {
  const crs = sharedCrs(call, paths, layers);
  return { dimension: 2, paths, crs, layers: layers.map((layer) => ({ ...layer, crs })) };
}

/** What expressions and results call the files: the words of `--names`, or else a, b, c, … */
export function operandNames(call: Call, paths: string[]): string[] {
  const given = call
    .text('names')
    ?.split(',')
    .map((name) => name.trim());
  if (!given) return paths.map((_, i) => operandName(i));
  if (new Set(given).size === paths.length && given.length === paths.length && !given.includes(''))
    return given;
  throw new UsageError(
    `--names needs ${count(paths.length, 'different name')}, with commas between.`,
  );
}
