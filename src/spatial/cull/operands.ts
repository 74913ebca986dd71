import { singletons } from '../../base/union-find.js';
import type { Vector } from '../../base/vectors.js';
import { orient3d } from '../../exact/spatial/orientation.js';
import { BoxFinder, BoxTree, extentOf } from '../../mesh/box-tree.js';
import { areCoplanar } from '../map/angles.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { inputBoxes } from '../search/face-index.js';
import { facingOf, type Ray } from '../select/ray.js';

/** Finds operands and their faces by box, whatever has become of those faces in the map. */
export class OperandIndex {
  readonly faceBoxes: Float64Array;
  /** Node i holds the faces of operand i. */
  private readonly forest: BoxTree;
  /** A tree of the operands that have faces. */
  readonly tree: BoxTree;
  /** The greatest size of any coordinate. */
  readonly magnitude: number;
  private readonly spares: Ray['points'];

  constructor(private readonly map: SpatialMap) {
    const { operands, input, points } = map;
    this.spares = [points.addSpare(), points.addSpare(), points.addSpare()];
    this.faceBoxes = inputBoxes(map);
    this.forest = new BoxTree(this.faceBoxes, singletons(input.count));
    for (const { start, end } of operands) this.forest.addNode(start, end);
    const present = singletons(operands.length).filter((i) => operands[i].start < operands[i].end);
    this.tree = new BoxTree(this.forest.nodeBoxes, present);
    this.tree.addNode(0, present.length);
    this.magnitude = Math.max(...this.tree.nodeBoxes.subarray(0, 6).map(Math.abs));
  }

  /** The box of an operand. */
  boxOf(operand: number): Float64Array {
    return this.forest.nodeBoxes.slice(6 * operand, 6 * operand + 6);
  }

  /** Calls back for each face whose box meets a given one. */
  search(box: Float64Array, visit: (face: number) => void): void {
    this.tree.search(0, box, (operand) => this.forest.search(operand, box, visit));
  }

  /**
   * A guess at how often other operands cut a face: its size as a share of each operand whose box it
   * meets, summed up to a limit.
   */
  crowding(face: number, limit: number): number {
    const box = this.faceBoxes.slice(6 * face, 6 * face + 6);
    let total = 0;
    const add = (operand: number): boolean => {
      if (operand === this.map.input.operand[face]) return false;
      total += Math.min(1, extentOf(box, 0) / extentOf(this.forest.nodeBoxes, operand));
      return total >= limit;
    };
    this.tree.some(0, new BoxFinder(box, add));
    return total;
  }

  /** The operands that wind round the points just off a side of a face, near its first corner. */
  beside(side: number): number[] {
    const { map } = this;
    const face = side >> 1;
    const projection = map.projection(map.origin(face));
    const [p, q, r] = map.corners.subarray(3 * face, 3 * face + 3);
    const ray: Ray = { axis: projection >> 1, points: [p, q, r] };
    const direction = (projection ^ side) & 1 ? -1 : 1;
    const inside: number[] = [];
    this.tree.search(0, this.boxAt(p), (operand) => {
      if (this.winding(operand, ray, direction, map.origin(face)) !== 0) inside.push(operand);
    });
    return inside;
  }

  /** Whether an operand winds round a point that is not on its surface. */
  windsRound(operand: number, point: Vector): boolean {
    const { points } = this.map;
    const { spares } = this;
    const far = 2 * this.magnitude;
    points.write(spares[0], ...point);
    points.write(spares[1], far, point[1], point[2]);
    points.write(spares[2], point[0], far, point[2]);
    return this.winding(operand, { axis: 2, points: spares }, 1, -1) !== 0;
  }

  /** Counts the faces ahead of a ray's point, which lies in the plane of the face `own`, if any. */
  private winding(operand: number, ray: Ray, direction: number, own: number): number {
    const { map } = this;
    const reach = this.boxAt(ray.points[0]);
    reach[ray.axis + (direction > 0 ? 3 : 0)] = direction * Number.POSITIVE_INFINITY;
    let winding = 0;
    this.forest.search(operand, reach, (face) => {
      if (own >= 0 && areCoplanar(map, face, own)) return;
      const step = direction * facingOf(map, face, ray);
      if (step !== 0 && sideOfRay(map, face, ray) === -step) winding += step;
    });
    return winding;
  }

  private boxAt(point: number): Float64Array {
    return Float64Array.of(...this.map.points.at(point), ...this.map.points.at(point));
  }
}

/** The side of an input face on which a ray's perturbed point lies. */
function sideOfRay({ points, corners: c }: SpatialMap, face: number, ray: Ray): number {
  let side = 0;
  for (let i = 0; i < 3 && side === 0; i++) {
    side = orient3d(points, c[3 * face], c[3 * face + 1], c[3 * face + 2], ray.points[i]);
  }
  return side;
}
