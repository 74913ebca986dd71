import type { DualFrame } from '../../exact/spatial/polar-duals.js';
import { BoxFinder } from '../../mesh/box-tree.js';
import type { SpatialMap } from '../map/spatial-map.js';
import type { OperandIndex } from './operands.js';
import { fitsWell, innerPolytope, outerPolytope, type Polytope } from './polytope.js';
import { Voxels } from './voxels.js';

/** A grid is dear, so only an operand whose box meets this many others gets one. */
const CROWD = 6;

/** A region that is surely inside an operand. */
export type InnerApproximation = Polytope | Voxels;

/** Simple regions within and round the operands. Each is made when it is first asked for. */
export class Approximations {
  private readonly inners: (InnerApproximation | null | undefined)[];
  private readonly outers: (Polytope | null | undefined)[];
  private readonly centre: number;

  constructor(
    private readonly map: SpatialMap,
    private readonly index: OperandIndex,
  ) {
    this.inners = map.operands.map(({ start, end }) => (start < end ? undefined : null));
    this.outers = map.operands.map(({ start, end }) => (start < end ? undefined : null));
    this.centre = map.points.addSpare();
  }

  /** A region within an operand, if one is found. */
  inner(operand: number): InnerApproximation | null {
    if (this.inners[operand] === undefined) this.inners[operand] = this.makeInner(operand);
    return this.inners[operand];
  }

  /** A region round an operand, unless it is empty. */
  outer(operand: number): Polytope | null {
    const { map, outers } = this;
    if (outers[operand] === undefined)
      outers[operand] = outerPolytope(map, map.operands[operand], this.frameOf(operand));
    return outers[operand];
  }

  private makeInner(operand: number): InnerApproximation | null {
    const { map } = this;
    const convex = innerPolytope(map, map.operands[operand], this.frameOf(operand));
    if (convex && fitsWell(convex, map, map.operands[operand])) return convex;
    return (this.isCrowded(operand) && Voxels.of(map, this.index, operand)) || convex;
  }

  private isCrowded(operand: number): boolean {
    let met = 0;
    return this.index.tree.some(0, new BoxFinder(this.index.boxOf(operand), () => ++met > CROWD));
  }

  private frameOf(operand: number): DualFrame {
    const { map, centre } = this;
    map.placeAtMean(centre, map.operands[operand].start, map.operands[operand].end);
    return { centre: map.points.at(centre), magnitude: this.index.magnitude };
  }
}
