// The space that the surfaces divide.
import { CorefineError } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import { type MeshInput, validateMesh } from '../mesh/index.js';
import { titleOf } from '../spatial/index.js';
import type { BlocksOptions } from './options.js';

/** The names of the box's faces, by `sourceFace`. */
export const WALLS: readonly string[] = ['zmin', 'zmax', 'ymin', 'ymax', 'xmin', 'xmax'];

/** The closed mesh to divide: `within`, the box, or the bounds of the surfaces. */
export function containerOf(
  surfaces: readonly MeshInput[],
  { box, within, names }: BlocksOptions,
): MeshInput {
  if (box !== undefined && within !== undefined) {
    throw new CorefineError('BAD_OPTION', 'Both box and within are given. Give one of them.');
  }
  if (within !== undefined) return within;
  const bounds =
    box === undefined
      ? boundsOf(surfaces.map((s, i) => validateMesh(s, titleOf(i, names))[0]))
      : Array.from(box ?? []);
  const isNumber = (value: number): boolean =>
    typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE;
  if (
    bounds.length !== 6 ||
    !bounds.every(isNumber) ||
    [0, 1, 2].some((k) => bounds[k] >= bounds[k + 3])
  ) {
    const fault =
      box === undefined
        ? 'The bounds of the surfaces enclose no space'
        : `The box is [${bounds.slice(0, 8).map(String).join(', ')}]`;
    throw new CorefineError(
      'BAD_OPTION',
      `${fault}. Give a box as xmin, ymin, zmin, xmax, ymax, zmax, each least below its greatest.`,
    );
  }
  return {
    positions: Array.from(
      { length: 24 },
      (_, i) => bounds[(i % 3) + 3 * (((i / 3) >> (i % 3)) & 1)],
    ),
    indices: [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5],
    faceSizes: [4, 4, 4, 4, 4, 4],
  };
}

/** The length of a box's diagonal. */
export function diagonalOf(bounds: number[]): number {
  return Math.hypot(...[0, 1, 2].map((k) => bounds[k + 3] - bounds[k]));
}

/** The bounds of the vertices that faces use. */
export function boundsOf(meshes: MeshInput[]): number[] {
  const bounds = [0, 0, 0, 0, 0, 0].map((_, k) => (k < 3 ? 1 : -1) * Number.POSITIVE_INFINITY);
  for (const { positions, indices } of meshes) {
    for (let i = 0; i < (indices?.length ?? positions.length / 3); i++) {
      for (let k = 0; k < 3; k++) {
        const value = positions[3 * (indices ? indices[i] : i) + k];
        bounds[k] = Math.min(bounds[k], value);
        bounds[k + 3] = Math.max(bounds[k + 3], value);
      }
    }
  }
  return bounds;
}
