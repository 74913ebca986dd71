// The flags of the verbs on meshes.
import type { Plane } from '../../cuts/index.js';
import type { Call } from '../call.js';
import { COMMON_ENGINE_FLAGS, SPATIAL_FLAGS } from '../engine-flags.js';
import { type Flags, UsageError } from '../usage.js';
import { REPAIR_FLAGS } from './repairs.js';

/** The options of a verb that makes solids of closed meshes. */
export const SOLID_FLAGS: Flags = { ...COMMON_ENGINE_FLAGS, ...SPATIAL_FLAGS, ...REPAIR_FLAGS };

/** The options that give a plane. */
export const PLANE_FLAGS: Flags = {
  point: { value: 'X,Y,Z', help: '3D: a point of the plane; by default the origin' },
  normal: { value: 'X,Y,Z', help: "3D: towards the plane's front; by default 0,0,1" },
};

/** Whether a call gives a plane. */
export function hasPlane(call: Call): boolean {
  return call.has('point') || call.has('normal');
}

/** The plane that a call must give. */
export function planeOf(call: Call): Plane {
  if (!hasPlane(call))
    throw new UsageError(`${call.name} needs a plane, as in --point 0,0,5 --normal 0,0,1.`);
  const normal = call.numbers('normal', 3) ?? [0, 0, 1];
  if (!normal.some(Boolean)) throw new UsageError('--normal needs a direction, such as 0,0,1.');
  return { point: call.numbers('point', 3) ?? [0, 0, 0], normal };
}

/** Some of a list of options. */
export function flagsWithout(flags: Flags, ...names: string[]): Flags {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => !names.includes(name)));
}
