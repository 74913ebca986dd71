import type { Tolerance } from '../../base/tolerance.js';
import type { Step } from '../history.js';
import { bodyMeshesOf, type Combination, type Combined, combine } from './combination.js';

/** All that the result of a combination depends on. */
interface Inputs {
  settings: string;
  arrays: ArrayLike<number>[];
}

/** The last result of each step's boolean. It serves again if an edit has left the operands as they were. */
export class BooleanCache {
  private readonly last = new Map<number, { inputs: Inputs; result: Combined }>();

  /** As `combine`, for the step with a key. The result is shared: only read it. */
  combine(key: number, combination: Combination, tolerance: Tolerance): Combined {
    const inputs = inputsOf(combination, tolerance);
    const known = this.last.get(key);
    if (known && areSame(known.inputs, inputs)) return known.result;
    const result = combine(combination, tolerance);
    this.last.set(key, { inputs, result });
    return result;
  }

  /** Forgets the steps that are not among some. */
  keepOnly(steps: readonly Step[]): void {
    for (const key of this.last.keys())
      if (!steps.some((step) => step.key === key)) this.last.delete(key);
  }
}

function inputsOf(combination: Combination, tolerance: Tolerance): Inputs {
  const operands = bodyMeshesOf(combination);
  return {
    settings: JSON.stringify([
      tolerance,
      combination.operations.map((each) => [each.operation, each.with.length]),
      operands.map(({ name, body }) => [name, body.isSingle]),
    ]),
    arrays: operands.flatMap(({ mesh }) => [mesh.positions, mesh.indices, mesh.faceSizes]),
  };
}

function areSame(a: Inputs, b: Inputs): boolean {
  return a.settings === b.settings && a.arrays.every((array, k) => areEqual(array, b.arrays[k]));
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (!Object.is(a[k], b[k])) return false;
  return true;
}
