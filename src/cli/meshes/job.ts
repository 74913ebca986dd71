// What the verbs on meshes share: their operands, repaired on request, and the engine's options.
import { joinParts, type Part, sameAppearance } from '../../formats/index.js';
import type { Options } from '../../spatial/index.js';
import type { Call } from '../call.js';
import { spatialOptions } from '../engine-flags.js';
import type { SpatialInputs } from '../inputs.js';
import type { Output } from '../outputs.js';
import { type Mended, mend, repairsAsked } from './repairs.js';
import { isScaled } from './storing.js';

/** One call of a verb on meshes. */
export interface MeshJob {
  call: Call;
  output: Output | undefined;
  /** A mesh for each file. */
  operands: Part[];
  options: Options;
  repairs: Mended[];
}

/** The job of a call. `--repair` mends the files that `isSolid`, and never one that is meant to be open. */
export function meshJob(
  call: Call,
  { paths, parts }: SpatialInputs,
  output: Output | undefined,
  isSolid: (file: number) => boolean = () => true,
): MeshJob {
  const operands = parts.map((list) => joinParts(list));
  // A result that is yet to be converted to another unit is rounded for its file only then.
  const options = spatialOptions(
    call,
    paths,
    isScaled(call, output, operands) ? undefined : output,
  );
  const repairs: Mended[] = [];
  for (const i of repairsAsked(call) ? operands.keys() : []) {
    if (!isSolid(i)) continue;
    const mended = mend(call, operands[i], paths[i]);
    operands[i] = mended.part;
    repairs.push(mended);
  }
  options.mayMerge = sameAppearance(operands);
  return { call, output, operands, options, repairs };
}
