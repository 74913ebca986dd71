// What the command does for mesh files alone: their flags, and making several agree.
import {
  LENGTH_UNITS,
  type MeshContents,
  type MeshReadOptions,
  type MeshWriteOptions,
  type Part,
  reconcileAxes,
} from '../formats/index.js';
import type { Call } from './call.js';
import type { Flags } from './usage.js';

/** The options of every command that may read meshes. */
export const MESH_INPUT_FLAGS: Flags = {
  units: {
    value: 'UNIT',
    help: '3D: mm, cm, m or in, for formats with no unit; others are converted',
  },
};

/** What the flags ask of `read`. */
export function meshReadOptions(call: Call): MeshReadOptions {
  return { units: call.choice('units', LENGTH_UNITS) };
}

/** What the flags ask of `write`. */
export function meshWriteOptions(call: Call): MeshWriteOptions {
  return { ...meshReadOptions(call), ascii: call.has('ascii') };
}

/** The parts of each file, in one unit and with z running one way in all. */
export function reconcileMeshes(
  call: Call,
  files: (MeshContents & { path: string; format: string })[],
): Part[][] {
  const aligned = reconcileAxes(
    files.flatMap(({ parts }) => parts),
    call.onWarning,
  );
  return files.map(({ parts }) => aligned.splice(0, parts.length));
}
