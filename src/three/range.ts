// A geometry has single precision, which cannot hold a small part far from the origin.
import { CorefineError } from '../base/errors.js';
import { extentOfPoints } from '../mesh/index.js';
import type { Solid } from '../spatial/index.js';
import type { DrawnMesh } from './drawn-mesh.js';
import type { Options } from './types.js';

/** As shares of an operand's size: a move that can be seen from near, and one that spoils the shape. */
const VISIBLE = 1e-3;
const RUINOUS = 1e-2;

/** The most that single precision moves a number, as a share of it. */
const SINGLE_ROUNDOFF = 2 ** -24;

const REMEDY =
  "Give { space: 'local' } for a result in the first operand's coordinates, and place that as you placed it.";

/** Warns of an operand that single precision would distort, and refuses one that it would spoil. */
export function checkRange(
  surfaces: readonly DrawnMesh[],
  inDoubles: () => Solid,
  { onWarning }: Options,
): void {
  const extents = surfaces.map(({ positions }) => extentOfPoints(positions));
  const isFar = extents.some(({ largest, size }) => largest * SINGLE_ROUNDOFF > VISIBLE * size);
  if (!isFar) return;
  for (const [i, move] of roundingMoves(inDoubles(), surfaces.length).entries()) {
    const { size, largest } = extents[i];
    if (move <= VISIBLE * size) continue;
    const [across, far, by] = [size, largest, move].map((value) => Number(value.toPrecision(3)));
    const fault = `${surfaces[i].name} is ${across} across and ${far} from the origin, where single precision moves its vertices by ${by}.`;
    if (move > RUINOUS * size) throw new CorefineError('OUT_OF_RANGE', `${fault} ${REMEDY}`);
    onWarning?.(`${fault} ${REMEDY}`);
  }
}

/** For each operand, the most that single precision changes a coordinate of its triangles. */
function roundingMoves({ positions, indices, sourceOperand }: Solid, operands: number): number[] {
  const moves = new Array<number>(operands).fill(0);
  for (const [corner, vertex] of indices.entries()) {
    const operand = sourceOperand[Math.floor(corner / 3)];
    for (const value of positions.subarray(3 * vertex, 3 * vertex + 3))
      moves[operand] = Math.max(moves[operand], Math.abs(value - Math.fround(value)));
  }
  return moves;
}
