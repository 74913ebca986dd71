import {
  type MultiPolygon,
  NONE,
  type Options,
  type Reading,
  roundShapes,
  type Workspace,
  withWorkspace,
} from '../planar/index.js';
import { Covers, compareLists } from './covers.js';
import { Faces } from './faces.js';
import type { Job } from './job.js';
import { absorbSlivers, findSlivers } from './slivers.js';

/** All that is inside just one set of operands. */
export interface Part {
  /** The operands, in rising order. */
  inside: number[];
  polygons: MultiPolygon;
}

/** What became of an operand: it covers no face, no wanted one, only ones that collapsed, or a part. */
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
 * Divides what the operands cover by the set of operands that cover it, and returns the wanted sets
 * in lexical order, with the fate of each operand. The parts are rounded together, so neighbours
 * have the same vertices along their common border.
 */
export function partition(job: Job, request: Request): { parts: Part[]; fates: Uint8Array } {
  const { operands, reading, isWanted, sliverWidth } = request;
  const covers = new Covers();
  const fates = new Uint8Array(operands.length);
  const shapes = withWorkspace((workspace) => {
    workspace.load(operands, operands.length, { ...reading, fillRule: job.options.fillRule });
    job.refine(workspace, request.options);
    const labels = workspace.labeller.label((windings) => {
      const inside = windings.inside();
      raise(fates, inside, UNWANTED);
      return inside.length > 0 && (sliverWidth || isWanted(inside))
        ? covers.numberOf(inside)
        : NONE;
    });
    const kept = sliverWidth ? withoutSlivers(workspace, labels, covers, request) : labels;
    for (let region = 0; region < workspace.structure.regionCount; region++)
      if (kept[region] !== NONE) raise(fates, covers.sets[kept[region]], COLLAPSED);
    return writeShapes(job, workspace, kept, covers.sets.length);
  });
  const parts = shapes
    .map((polygons, shape) => ({ inside: covers.sets[shape], polygons }))
    .filter(({ polygons }) => polygons.length > 0)
    .sort((a, b) => compareLists(a.inside, b.inside));
  for (const { inside } of parts) raise(fates, inside, WRITTEN);
  return { parts, fates };
}

/** The polygons of each shape, given the shape of each region. They keep the input's vertices. */
export function writeShapes(
  { grid }: Job,
  workspace: Workspace,
  shapes: Int32Array,
  shapeCount: number,
): MultiPolygon[] {
  workspace.outline.trace(shapes, true);
  return roundShapes(workspace, workspace, { shapeCount, sharesNodes: true, grid });
}

/** The union of parts of one partition. Every vertex stays, since a neighbour may have it too. */
export function joinParts(parts: readonly Part[]): MultiPolygon {
  const [{ inside, polygons }] = parts;
  // A part that several operands cover may go into several results.
  if (parts.length === 1) return inside.length > 1 ? structuredClone(polygons) : polygons;
  return withWorkspace((workspace) => {
    const operands = parts.map((part) => part.polygons);
    workspace.load(operands, operands.length, {});
    workspace.refine({});
    workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE), true);
    return workspace.writer.write(workspace.outline, 1, true)[0];
  });
}

function raise(fates: Uint8Array, operands: readonly number[], fate: number): void {
  for (const operand of operands) if (fates[operand] < fate) fates[operand] = fate;
}

/** Slivers are told among all faces, and then join among the wanted ones, whose area stays whole. */
function withoutSlivers(
  workspace: Workspace,
  labels: Int32Array,
  covers: Covers,
  { operands, isWanted, sliverWidth = 0 }: Request,
): Int32Array {
  const faces = new Faces(workspace, labels, false);
  const isKept = covers.sets.map(isWanted);
  const shapes = faces.labels.map((label) => (isKept[label] ? label : NONE));
  const operandsOf = (face: number): readonly number[] => covers.operandsOf(faces.labels[face]);
  const isNarrow = findSlivers(faces, operandsOf, operands.length, sliverWidth);
  const isSliver = isNarrow.map((mark, face) => (shapes[face] === NONE ? 0 : mark));
  absorbSlivers(faces, shapes, isSliver);
  return faces.shapesOfRegions((face) => shapes[face]);
}
