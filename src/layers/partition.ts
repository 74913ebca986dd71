import { singletons } from '../base/union-find.js';
import {
  type MultiPolygon,
  NONE,
  type Options,
  type Reading,
  type Workspace,
  withWorkspace,
} from '../planar/index.js';
import { Covers, compareLists } from './covers.js';
import { Faces } from './faces.js';
import type { Job } from './job.js';
import { ShapeWriter } from './shape-writer.js';
import { absorbSlivers, findSlivers, type SliverReport } from './slivers.js';

/**
 * What became of an operand: it covers no face, no wanted one, only ones that collapsed, or a part.
 */
export const [FACELESS, UNWANTED, COLLAPSED, WRITTEN] = [0, 1, 2, 3];

/** What to divide, and what to keep. */
export interface Request {
  operands: readonly unknown[];
  reading: Reading;
  isWanted: (inside: number[]) => boolean;
  /** A narrower face joins a neighbour. */
  sliverWidth?: number;
  /** The options of the engine, if not the job's for whole layers. */
  options?: Options;
}

/**
 * What some operands cover, divided into parts by the set of operands that cover it. The workspace
 * must stay as it is until the last part is written.
 */
export class Partition {
  /** The wanted parts that rounding has left, in the lexical order of their sets. */
  readonly parts: Int32Array;
  /** What became of each operand. */
  readonly fates: Uint8Array;
  /** The slivers that joined another part. */
  readonly slivers: SliverReport = { count: 0, area: 0 };
  private readonly covers = new Covers();
  private readonly writer: ShapeWriter;

  constructor(job: Job, workspace: Workspace, request: Request) {
    const { operands, reading } = request;
    const { sets } = this.covers;
    this.fates = new Uint8Array(operands.length);
    workspace.load(operands, operands.length, { ...reading, fillRule: job.options.fillRule });
    job.refine(workspace, request.options);
    this.writer = new ShapeWriter(job, workspace, this.label(workspace, request), sets.length);
    this.parts = singletons(sets.length)
      .filter((part) => this.writer.has(part))
      .sort((a, b) => compareLists(sets[a], sets[b]));
    for (const part of this.parts) raise(this.fates, sets[part], WRITTEN);
  }

  /** The operands that cover a part, in rising order. */
  operandsOf(part: number): readonly number[] {
    return this.covers.sets[part];
  }

  /**
   * The polygons of the union of some parts. Every vertex stays, since a neighbour may have it too.
   */
  write(parts: readonly number[]): MultiPolygon {
    const operands = parts.map((part) => this.writer.write(part));
    if (operands.length < 2) return operands[0] ?? [];
    return withWorkspace((workspace) => {
      workspace.load(operands, operands.length, {});
      workspace.refine({});
      workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE), true);
      return workspace.writer.write(workspace.outline, 1, true)[0];
    });
  }

  /** The part of each region. */
  private label(workspace: Workspace, request: Request): Int32Array {
    const { covers, fates } = this;
    const { isWanted, sliverWidth } = request;
    const labels = workspace.labeller.label((windings) => {
      const inside = windings.inside();
      raise(fates, inside, UNWANTED);
      return inside.length > 0 && (sliverWidth || isWanted(inside))
        ? covers.numberOf(inside)
        : NONE;
    });
    const kept = sliverWidth ? this.withoutSlivers(workspace, labels, request) : labels;
    for (const part of kept.subarray(0, workspace.structure.regionCount))
      raise(fates, covers.operandsOf(part), COLLAPSED);
    return kept;
  }

  /**
   * Slivers are told among all faces, and then join among the wanted ones, whose area stays whole.
   */
  private withoutSlivers(
    workspace: Workspace,
    labels: Int32Array,
    { operands, isWanted, sliverWidth = 0 }: Request,
  ): Int32Array {
    const { covers, slivers } = this;
    const faces = new Faces(workspace, labels, false);
    const isKept = covers.sets.map(isWanted);
    const parts = faces.labels.map((label) => (isKept[label] ? label : NONE));
    const operandsOf = (face: number): readonly number[] => covers.operandsOf(faces.labels[face]);
    const isNarrow = findSlivers(faces, operandsOf, operands.length, sliverWidth);
    const isSliver = isNarrow.map((mark, face) => (parts[face] === NONE ? 0 : mark));
    absorbSlivers(faces, parts, isSliver);
    for (let face = 0; face < faces.count; face++) {
      if (!isSliver[face] || parts[face] === faces.labels[face]) continue;
      slivers.count++;
      slivers.area += Math.max(faces.areas[face], 0);
    }
    return faces.shapesOfRegions((face) => parts[face]);
  }
}

function raise(fates: Uint8Array, operands: readonly number[], fate: number): void {
  for (const operand of operands) if (fates[operand] < fate) fates[operand] = fate;
}
