// The library's options, as flags.

import { CorefineError } from '../base/errors.js';
import { FILL_RULES } from '../labels/fill-rule.js';
import * as planar from '../planar/index.js';
import type { Options as SpatialOptions } from '../spatial/index.js';
import type { Call } from './call.js';
import { CRS_FLAG, INPUT_FLAGS } from './inputs.js';
import { ASCII_FLAG, OUTPUT_FLAG, type Output } from './outputs.js';
import { TOLERANCE_FLAG, toleranceOf } from './snapping.js';
import { type Flags, UsageError } from './usage.js';

/** The options of every command that refines. */
export const COMMON_ENGINE_FLAGS: Flags = {
  ...OUTPUT_FLAG,
  ...INPUT_FLAGS,
  ...TOLERANCE_FLAG,
  'fill-rule': { value: 'RULE', help: 'what is inside: evenodd, nonzero, positive or negative' },
  strategy: { value: 'NAME', help: 'naive tries every rule everywhere, for small input only' },
  seed: { value: 'N', help: 'the order of the naive strategy' },
};

/** The options that apply to polygons only. */
export const PLANAR_FLAGS: Flags = {
  grid: { value: 'STEP', help: '2D: round the result to a decimal grid, such as 0.001' },
  ...CRS_FLAG,
};

/** The options that apply to meshes only. */
export const SPATIAL_FLAGS: Flags = {
  weld: { value: 'DISTANCE', help: '3D: join open borders that are this close' },
  'assume-clean': { help: '3D: promise that no operand intersects itself' },
  'merge-coplanar': { help: '3D: join coplanar faces, and drop needless vertices' },
  'no-merge-coplanar': { help: '3D: keep every triangle within one face of the input' },
  rounding: { value: 'MODE', help: "3D: nearest, float64 or float32, in place of OUT's precision" },
  ...ASCII_FLAG,
};

/** The options of a command that works in both dimensions. */
export const ENGINE_FLAGS: Flags = { ...COMMON_ENGINE_FLAGS, ...PLANAR_FLAGS, ...SPATIAL_FLAGS };

/** The options of a 2D call. Errors will call the operands by `names`. */
export function planarOptions(call: Call, names: string[]): planar.Options {
  refuseMeshFlags(call, SPATIAL_FLAGS);
  const strategy = call.choice('strategy', ['fast', 'naive', 'sweep']);
  return { ...commonOptions(call, names), strategy, grid: gridOf(call) };
}

/** The options of a 3D call, whose meshes are rounded for the output's format. */
export function spatialOptions(call: Call, names: string[], output?: Output): SpatialOptions {
  refuseFlags(call, PLANAR_FLAGS, 'polygons, and the files hold meshes');
  return {
    ...commonOptions(call, names),
    strategy: call.choice('strategy', ['fast', 'naive', 'boxes']),
    weld: call.number('weld', 0),
    assumeClean: call.has('assume-clean'),
    mergeCoplanar: mergeCoplanarOf(call),
    rounding:
      call.choice('rounding', ['nearest', 'float64', 'float32']) ?? output?.format.precision,
  };
}

/** Refuses any of the flags, which are of no use here. */
export function refuseFlags(call: Call, flags: Flags, purpose: string): void {
  const given = Object.keys(flags).find((flag) => call.has(flag));
  if (given) throw new UsageError(`--${given} is for ${purpose}.`);
}

/** Refuses any of the flags, since the files hold polygons. */
export function refuseMeshFlags(call: Call, flags: Flags): void {
  refuseFlags(call, flags, 'meshes, and the files hold polygons');
}

function commonOptions(call: Call, names: string[]) {
  const { onProgress, onWarning } = call;
  const fillRule = call.choice('fill-rule', FILL_RULES);
  return {
    names,
    fillRule,
    tolerance: toleranceOf(call),
    seed: call.number('seed'),
    onProgress,
    onWarning,
  };
}

/** With neither flag, the engine decides. */
function mergeCoplanarOf(call: Call): boolean | undefined {
  if (!call.has('no-merge-coplanar')) return call.has('merge-coplanar') || undefined;
  if (!call.has('merge-coplanar')) return false;
  throw new UsageError('Give --merge-coplanar or --no-merge-coplanar, not both.');
}

function gridOf(call: Call): string | undefined {
  const grid = call.text('grid');
  try {
    planar.gridOf({ grid });
    return grid;
  } catch (error) {
    throw error instanceof CorefineError ? new UsageError(error.message) : error;
  }
}
