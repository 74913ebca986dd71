// Units of length and the axis that points up.
import { type OptionKind, oneOf } from '../../base/options.js';
import type { Frame, LengthUnit, Part } from './model.js';

const MILLIMETRES: Readonly<Record<LengthUnit, number>> = { mm: 1, cm: 10, m: 1000, in: 25.4 };

/** The units that a format without one may be given. */
export const LENGTH_UNITS = Object.keys(MILLIMETRES) as LengthUnit[];

/** The kind of the option `units`. */
export const UNITS: OptionKind = oneOf(LENGTH_UNITS);

/** The frame of every glTF file. */
export const GLTF_FRAME: Frame = { unit: 'm', up: 'y' };

/** The frame in which 3MF is read and written. */
export const PRINT_FRAME: Frame = { unit: 'mm', up: 'z' };

/** The frame of a format without one, if it was given a unit. */
export function frameOfUnits(unit: LengthUnit | undefined): Frame | undefined {
  return unit && { unit, up: 'z' };
}

/** A frame in words. */
export function describeFrame({ unit, up }: Frame): string {
  return `${unit} with ${up} up`;
}

/** The part, converted from its own frame. One that has none is taken to be in the new frame. */
export function inFrame<P extends Pick<Part, 'positions' | 'axes'>>(part: P, frame: Frame): P {
  const own = part.axes?.frame ?? frame;
  const scaled =
    own.unit === frame.unit
      ? part.positions
      : part.positions.map((value) => (value * MILLIMETRES[own.unit]) / MILLIMETRES[frame.unit]);
  const positions = own.up === frame.up ? scaled : turnedUp(scaled, frame.up);
  return { ...part, positions, axes: { ...part.axes, frame } };
}

/** The parts in one frame: their own if they agree, and else the first that has z up. */
export function reconcileFrames(parts: readonly Part[], warn: (sentence: string) => void): Part[] {
  const frames = parts.flatMap(({ axes }) => axes?.frame ?? []);
  const common = frames.find(({ up }) => up === 'z') ?? frames[0];
  if (!common) return [...parts];
  const unitless = parts.find(({ axes }) => !axes?.frame);
  if (unitless && frames.some(({ up }) => up === 'y')) {
    warn(
      `${unitless.name} has no unit, and was taken to be in ${describeFrame(common)}. If it is not, give its unit with --units.`,
    );
  }
  return parts.map((part) => inFrame(part, common));
}

/** A quarter turn about x. Subtracting from zero makes no negative zero. */
function turnedUp(from: Float64Array, up: Frame['up']): Float64Array {
  const to = from.slice();
  for (let y = 1; y < from.length; y += 3) {
    to[y] = up === 'y' ? from[y + 1] : 0 - from[y + 1];
    to[y + 1] = up === 'y' ? 0 - from[y] : from[y];
  }
  return to;
}
