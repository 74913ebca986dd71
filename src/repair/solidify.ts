// From closed shells to a valid solid. Here the exact engine decides.
import { CorefineError } from '../base/errors.js';
import { UNIT } from '../exact/numbers/error-free.js';
import { extentOfPoints, type MeshInput } from '../mesh/index.js';
import { composeSources, type Options, operate, type Solid } from '../spatial/index.js';
import { partEdges, touchingEdges } from './touching.js';
import type { RepairReport } from './types.js';

/**
 * How far each attempt parts the edges that still touch, in units in the last place. The first nearly
 * always does; a wedge that is itself a few units thin needs more.
 */
const DEPTHS = [4, 16, 64, 256, 1024];

const SINGLE_UNIT = 2 ** -24;

/** What has a positive winding number, with two triangles at each edge even when welded by position. */
export function solidify(shells: MeshInput, options: Options, report: RepairReport): Solid {
  const whole = operate('union', [shells], { ...options, fillRule: 'positive' });
  const [solid, parted] = partTouchingEdges(whole, options);
  report.parted = parted;
  return solid;
}

/** A safely rounded solid that touches itself along no edge, and the number of edges where it did. */
export function partTouchingEdges(given: Solid, options: Options): [Solid, parted: number] {
  const { rounding } = options;
  const [unit, round] = rounding === 'float32' ? [SINGLE_UNIT, Math.fround] : [UNIT, Number];
  const exactly: Options = { rounding, fillRule: 'positive', mergeCoplanar: false };
  for (let [solid, count, attempt] = [given, 0, 0]; ; attempt++) {
    if (solid.settled === false) refuse(options, 'crosses itself');
    const [soup, edges] = touchingEdges(solid);
    if (edges.length === 0) return [solid, count];
    if (attempt === DEPTHS.length) refuse(options, 'touches itself along an edge');
    count ||= edges.length;
    const lastPlace = 2 * unit * extentOfPoints(solid.positions).largest;
    partEdges(solid, soup, edges, DEPTHS[attempt] * lastPlace, round);
    const parted = operate('union', [soup.toMesh()], exactly);
    solid = composeSources(
      { ...parted, sourceFace: parted.sourceFace.map((face) => soup.origin[face]) },
      solid,
    );
  }
}

function refuse({ names, rounding }: Options, fault: string): never {
  throw new CorefineError(
    'NO_SOLID',
    `${names?.[0]} has detail too fine for ${rounding}: however it is rounded, it ${fault}. Give a tolerance, or move it nearer to the origin.`,
  );
}
