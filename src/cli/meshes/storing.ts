// Makes a solid fit for its file: in the file's unit, valid in its precision, and manifold to a slicer.
import { CorefineError } from '../../base/errors.js';
import { type Axes, frameOfFormat, inFrame, type Part } from '../../formats/index.js';
import { partTouchingEdges } from '../../repair/index.js';
import { composeSources, operate, type Solid } from '../../spatial/index.js';
import type { Call } from '../call.js';
import { meshWriteOptions } from '../mesh-files.js';
import type { Output } from '../outputs.js';
import { toleranceOf } from '../snapping.js';

/** A solid as its file will hold it. */
export interface Stored {
  solid: Solid;
  axes: Axes | undefined;
  /** The edges along which it touched itself, and was parted. */
  parted: number;
}

/** The axes of a result: those of the first operand that declares any. */
export function axesOf(operands: readonly Part[]): Axes | undefined {
  return operands.find((operand) => operand.axes)?.axes;
}

/** Whether the output has another unit than the operands. */
export function isScaled(call: Call, output: Output | undefined, operands: Part[]): boolean {
  const [own, wanted] = [axesOf(operands)?.frame, frameOfOutput(call, output)];
  return own !== undefined && wanted !== undefined && own.unit !== wanted.unit;
}

/** Under `--tolerance 0` or `--rounding nearest`, no vertex is added for a slicer's sake. */
export function stored(call: Call, output: Output, operands: Part[], result: Solid): Stored {
  const rounding =
    call.choice('rounding', ['nearest', 'float64', 'float32']) ?? output.format.precision;
  const given = { ...result, axes: axesOf(operands) };
  if (rounding === 'nearest') return { solid: result, axes: given.axes, parted: 0 };
  const frame = isScaled(call, output, operands) && frameOfOutput(call, output);
  const { axes, ...converted } = frame ? inFrame(given, frame) : given;
  const solid = frame ? roundedAgain(converted, rounding) : result;
  if (toleranceOf(call) === 0 || solid.settled === false) return { solid, axes, parted: 0 };
  try {
    const [manifold, parted] = partTouchingEdges(solid, { names: ['The result'], rounding });
    return { solid: manifold, axes, parted };
  } catch (error) {
    if (!(error instanceof CorefineError)) throw error;
    call.warn(error.message);
    return { solid, axes, parted: 0 };
  }
}

function frameOfOutput(call: Call, output: Output | undefined) {
  return output && frameOfFormat(output.extension, meshWriteOptions(call));
}

function roundedAgain(solid: Solid, rounding: 'float64' | 'float32'): Solid {
  const options = { rounding, fillRule: 'positive', mergeCoplanar: false } as const;
  return composeSources(operate('union', [solid], options), solid);
}
