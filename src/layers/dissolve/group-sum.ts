import {
  type MultiPolygon,
  type Options,
  type Polygon,
  WindingSigns,
  withWorkspace,
} from '../../planar/index.js';
import type { Job } from '../job.js';
import { FACELESS, Partition } from '../partition.js';
import { areaOperand, type Shapes } from '../shapes.js';
import { EdgeSum } from './edge-sum.js';
import { Numbering } from './groups.js';

/** The union of what was added to a group. */
export interface GroupUnion {
  group: number;
  polygons: MultiPolygon;
  /** Whether it had any area before it was rounded. */
  hasFace: boolean;
}

/**
 * The polygons of several groups, gathered for one refinement. Rings that are proved to wind one
 * way are summed, less the edges that they share. The other features are loaded as they are.
 */
export class GroupSum {
  private readonly edges = new EdgeSum();
  private readonly signs = new WindingSigns();
  /** The groups that have been added to are the first operands. */
  private readonly operands = new Numbering<number>();
  private readonly others: unknown[] = [];
  private readonly operandOfOther: number[] = [];
  private otherSize = 0;

  constructor(private readonly job: Job) {}

  /** About how many edges the refinement would start with. */
  get size(): number {
    return this.edges.size + this.otherSize;
  }

  /** Adds the polygons of a feature, whose shapes have been read. */
  addFeature(group: number, feature: unknown, shapes: Shapes): void {
    const { polygons } = shapes;
    const operand = this.operands.of(group);
    const { fillRule } = this.job.options;
    const signs = polygons.map((rings) =>
      rings.length > 1 || fillRule ? 0 : this.signs.ofPositions(rings[0]),
    );
    if (signs.includes(0)) {
      this.others.push(areaOperand(feature, shapes));
      this.operandOfOther.push(operand);
      this.otherSize += shapes.size;
      return;
    }
    for (let i = 0; i < polygons.length; i++) this.edges.addRing(polygons[i][0], signs[i], operand);
  }

  /** Adds a polygon of a result, whose rings wind as they should. */
  addResult(group: number, polygon: Polygon): void {
    const operand = this.operands.of(group);
    for (const ring of polygon) this.edges.addRing(ring, 1, operand);
  }

  /** Empties the sum into the union of each group. Neighbours have the same vertices. */
  unite(options: Options): GroupUnion[] {
    const groups = this.operands.values();
    const outlines = this.edges.takeRings(groups.length).map((rings): unknown => rings ?? []);
    return withWorkspace((workspace) => {
      const partition = new Partition(this.job, workspace, {
        operands: outlines.concat(this.others),
        reading: { groups: [...groups.keys()].concat(this.operandOfOther) },
        isWanted: () => true,
        options,
      });
      const shares = groups.map((): number[] => []);
      for (const part of partition.parts)
        for (const operand of partition.operandsOf(part)) shares[operand].push(part);
      return shares.map((parts, operand) => ({
        group: groups[operand],
        polygons: partition.write(parts),
        hasFace: partition.fates[operand] !== FACELESS,
      }));
    });
  }
}
