import { findRoot, singletons, unite } from '../base/union-find.js';
import { leftDart, OUTSIDE, type Position, rightDart, type Workspace } from '../planar/index.js';
import { distanceBetween } from './segments.js';

/** The face that is unbounded. */
export const UNBOUNDED = 0;

/**
 * Receives an edge, with the face on the left of the way from p to q, and the face on its right.
 */
export type BorderVisitor = (
  left: number,
  right: number,
  p: Position,
  q: Position,
  edge: number,
) => void;

/**
 * The faces of a refined map, less the edges between equal labels, in the order of their least
 * vertices. Their measures are doubles: they steer choices, and the borders stay exact.
 */
export class Faces {
  count = 0;
  readonly labels: Int32Array;
  readonly areas: Float64Array;
  readonly perimeters: Float64Array;
  private readonly faceOfRegion: Int32Array;
  /** x and y of a vertex of each face. */
  private readonly corners: Float64Array;

  /** `regionLabels` are the labeller's. If `linesCut`, lines part faces whose labels are equal. */
  constructor(
    private readonly workspace: Workspace,
    regionLabels: Int32Array,
    linesCut: boolean,
  ) {
    const parents = joinRegions(workspace, regionLabels, linesCut);
    this.faceOfRegion = new Int32Array(parents.length);
    for (let region = OUTSIDE; region < parents.length; region++) {
      const first = findRoot(parents, region);
      this.faceOfRegion[region] = first === region ? this.count++ : this.faceOfRegion[first];
    }
    this.labels = new Int32Array(this.count);
    this.faceOfRegion.forEach((face, region) => {
      this.labels[face] = regionLabels[region];
    });
    this.areas = new Float64Array(this.count);
    this.perimeters = new Float64Array(this.count);
    this.corners = new Float64Array(2 * this.count);
    this.forEachBorder((left, right, p, q) => {
      this.measure(left, p, q);
      this.measure(right, q, p);
    });
  }

  /** The width of the rectangle with the same area and perimeter; for a rounder face, 4A / P. */
  width(face: number): number {
    const half = this.perimeters[face] / 4;
    const area = Math.max(this.areas[face], 0);
    return area > 0 ? area / (half + Math.sqrt(Math.max(half * half - area, 0))) : 0;
  }

  /** For each face, how many different labels are beside it: 0, 1, 2, or 3 for any more. */
  countNeighbours(): Uint8Array {
    const counts = new Uint8Array(this.count);
    const seen = new Int32Array(2 * this.count);
    const note = (face: number, label: number): void => {
      const count = counts[face];
      if (
        count > 2 ||
        (count > 0 && seen[2 * face] === label) ||
        (count > 1 && seen[2 * face + 1] === label)
      )
        return;
      if (count < 2) seen[2 * face + count] = label;
      counts[face]++;
    };
    this.forEachBorder((left, right) => {
      note(left, this.labels[right]);
      note(right, this.labels[left]);
    });
    return counts;
  }

  /** Visits every edge between two faces. The positions are overwritten after each visit. */
  forEachBorder(visit: BorderVisitor): void {
    const { map, structure } = this.workspace;
    const { xy } = map.points;
    const p: Position = [0.5, 0.5];
    const q: Position = [0.5, 0.5];
    for (let edge = 0; edge < map.edgeCount; edge++) {
      if (!map.has(leftDart(edge))) continue;
      const above = this.faceOfRegion[structure.regionAbove(edge)];
      const below = this.faceOfRegion[structure.regionBelow(edge)];
      if (above === below) continue;
      const from = map.vertex(leftDart(edge));
      const to = map.vertex(rightDart(edge));
      p[0] = xy[2 * from];
      p[1] = xy[2 * from + 1];
      q[0] = xy[2 * to];
      q[1] = xy[2 * to + 1];
      visit(above, below, p, q, edge);
    }
  }

  /** The shape of each region, given that of each face. */
  shapesOfRegions(shapeOf: (face: number) => number): Int32Array {
    return this.faceOfRegion.map(shapeOf);
  }

  /** The shoelace formula about the face's own corner, so that a sliver keeps its digits. */
  private measure(face: number, p: Position, q: Position): void {
    const { corners } = this;
    if (this.perimeters[face] === 0) corners.set(p, 2 * face);
    const x = corners[2 * face];
    const y = corners[2 * face + 1];
    this.areas[face] += ((p[0] - x) * (q[1] - y) - (q[0] - x) * (p[1] - y)) / 2;
    this.perimeters[face] += distanceBetween(p, q);
  }
}

function joinRegions(workspace: Workspace, labels: Int32Array, linesCut: boolean): Int32Array {
  const { map, structure } = workspace;
  const parents = singletons(structure.regionCount).map((region) => structure.faceOf(region));
  for (let edge = 0; edge < map.edgeCount; edge++) {
    if (!map.has(leftDart(edge))) continue;
    const above = structure.regionAbove(edge);
    const below = structure.regionBelow(edge);
    if (labels[above] !== labels[below]) continue;
    if (!(linesCut && map.deltas.hasLine(map.delta(edge)))) unite(parents, above, below);
  }
  return parents;
}
