// What `corefine rules` and `corefine model` have in common.

import type { GMap } from '../../gmap/kernel.js';
import { findPoints, type MapMesh, toMesh, volumeOf } from '../../gmap/kernel.js';
import type { MeshInput } from '../../mesh/index.js';
import type { Formula } from '../../parametric/index.js';
import { inspect, union } from '../../spatial/index.js';
import type { Call } from '../call.js';
import { type Report, UsageError } from '../command.js';
import { readBytes } from '../files.js';
import type { Output } from '../outputs.js';
import { warnUnsettled } from '../results.js';
import { count, either, figure, suggestion } from '../words.js';

const CELL_WORDS = [['vertex', 'vertices'], ['edge'], ['face'], ['volume']];

/** Runs the action that the first operand names. */
export function dispatch(call: Call, actions: Record<string, (call: Call) => Report>): Report {
  const action = call.operands.shift();
  if (action !== undefined && Object.hasOwn(actions, action)) return actions[action](call);
  const known = Object.keys(actions);
  const mistake = action === undefined ? '.' : `, not "${action}".${suggestion(action, known)}`;
  throw new UsageError(`After ${call.name} comes ${either(known)}${mistake}`);
}

/** The text of a file. */
export function readText(path: string): string {
  return new TextDecoder().decode(readBytes(path));
}

/** The values of `--set`: a number or an expression, or three of those with commas between. */
export function settings(call: Call): Record<string, Formula> {
  return Object.fromEntries(call.texts('set').map(settingOf));
}

/** The name and the value of one `--set`. */
export function settingOf(setting: string): [string, Formula] {
  const [, name, text] = /^([^=]+)=(.+)$/s.exec(setting) ?? [];
  if (!name) throw new UsageError(`--set needs NAME=VALUE, not "${setting}".`);
  const parts = splitAtCommas(text).map((part) => numbersIn(part)?.[0] ?? part);
  if (parts.length === 1 || parts.length === 3)
    return [name.trim(), parts.length === 1 ? parts[0] : parts];
  throw new UsageError(`--set needs one value, or three with commas between, not "${text}".`);
}

/** The parts of a text between its commas, except those in brackets. */
function splitAtCommas(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === '(') - Number(letter === ')');
    if (letter === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += letter;
  }
  return parts;
}

/** Finite numbers with commas between, or undefined. */
export function numbersIn(text: string): number[] | undefined {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  return numbers.every(Number.isFinite) ? numbers : undefined;
}

/** The cells of a map by dimension, and its volume if it is a closed shape. */
export function measure(map: GMap): { cells: number[]; volume?: number } {
  return { cells: map.cellCounts(), volume: findPoints(map.store) && volumeOf(map) };
}

/** As in "8 vertices, 12 edges, 6 faces; volume 1". */
export function describeMeasures({ cells, volume }: ReturnType<typeof measure>): string {
  const words = (i: number) => (CELL_WORDS[i] ?? [`${i}-cell`]) as [string, string?];
  const counts = cells.map((amount, i) => count(amount, ...words(i))).join(', ');
  return volume === undefined ? counts : `${counts}; volume ${figure(volume)}`;
}

/** A map as a mesh to write. Its faces are kept as they are, unless a solid passes through itself. */
export function meshToWrite(call: Call, output: Output, map: GMap, subject: string): MeshInput {
  const mesh = toMesh(map, { inner: call.has('inner') });
  if (mesh.omitted > 0) {
    call.warn(
      `${subject} has ${count(mesh.omitted, 'face')} that a mesh cannot hold: open, or with under three corners.`,
    );
  }
  if (mesh.faceSizes.length > 0 && volumeOf(map) === undefined)
    call.warn(`${subject} is an open mesh, so it bounds no solid.`);
  const rounding = output.format.precision;
  if (call.has('inner') || !needsRepair(mesh, rounding)) return mesh;
  call.warn(`${subject} intersects itself, so what is inside it is written, as triangles.`);
  const solid = union(mesh, { rounding });
  if (solid.settled === false) warnUnsettled(call, subject);
  return solid;
}

function needsRepair(mesh: MapMesh, precision: 'float32' | 'float64'): boolean {
  const positions = precision === 'float32' ? mesh.positions.map(Math.fround) : mesh.positions;
  if (!positions.every(Number.isFinite)) return false; // The writer refuses this, and says why.
  const { closed, selfIntersections } = inspect({ ...mesh, positions });
  return closed && selfIntersections > 0;
}
