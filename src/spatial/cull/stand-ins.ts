import type { Frame } from '../../exact/spatial/poles.js';
import { BoxFinder } from '../../mesh/box-tree.js';
import type { SpatialMap } from '../map/spatial-map.js';
import type { OperandIndex } from './operands.js';
import { coreOf, fitsWell, type Polytope, wrapOf } from './polytope.js';
import { Voxels } from './voxels.js';

/** A grid is dear, so only an operand whose box meets this many others gets one. */
const CROWD = 6;

/** A region that is surely inside an operand. */
export type Core = Polytope | Voxels;

/** Simple regions within and round the operands. Each is made when it is first asked for. */
export class StandIns {
  private readonly cores: (Core | null | undefined)[];
  private readonly wraps: (Polytope | null | undefined)[];
  private readonly centre: number;

  constructor(
    private readonly map: SpatialMap,
    private readonly index: OperandIndex,
  ) {
    this.cores = map.operands.map(({ start, end }) => (start < end ? undefined : null));
    this.wraps = map.operands.map(({ start, end }) => (start < end ? undefined : null));
    this.centre = map.points.addSpare();
  }

  /** A region within an operand, if one is found. */
  core(operand: number): Core | null {
    if (this.cores[operand] === undefined) this.cores[operand] = this.makeCore(operand);
    return this.cores[operand];
  }

  /** A region round an operand, unless it is empty. */
  wrap(operand: number): Polytope | null {
    const { map, wraps } = this;
    if (wraps[operand] === undefined)
      wraps[operand] = wrapOf(map, map.operands[operand], this.frameOf(operand));
    return wraps[operand];
  }

  private makeCore(operand: number): Core | null {
    const { map } = this;
    const convex = coreOf(map, map.operands[operand], this.frameOf(operand));
    if (convex && fitsWell(convex, map, map.operands[operand])) return convex;
    return (this.isCrowded(operand) && Voxels.of(map, this.index, operand)) || convex;
  }

  private isCrowded(operand: number): boolean {
    let met = 0;
    return this.index.tree.some(0, new BoxFinder(this.index.boxOf(operand), () => ++met > CROWD));
  }

  private frameOf(operand: number): Frame {
    const { map, centre } = this;
    map.placeAtMean(centre, map.operands[operand].start, map.operands[operand].end);
    return { centre: map.points.at(centre), magnitude: this.index.magnitude };
  }
}
