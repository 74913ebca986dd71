// The questions that the page asks about geometry, and their answers, in both dimensions.

import type { FillRule, Gap, SnapReport, Tolerance } from '../../3d.js';
import type { Operation } from '../../labels/operations.js';
import type { Pose } from '../pose.js';
import type { Drawable } from '../shapes.js';

/** The operations that have names. Any other selection is an expression. */
export const OPERATIONS: readonly Operation[] = ['union', 'intersection', 'difference', 'xor'];

/** The files of meshers, which only blocks are written to. */
export const FOR_MESHERS = /\.(smesh|geo)$/;

/** The options of the engines that the page sets. Only layers have a grid. */
export interface Settings {
  fillRule?: FillRule;
  grid?: string;
  tolerance: Tolerance;
}

/** Work on the held operands. */
export interface Job {
  poses: Pose[];
  settings: Settings;
  /** For a download of layers: whether it is their overlay, with the features' attributes. */
  keepsAttributes?: boolean;
}

/** A boolean. */
export interface BooleanJob extends Job {
  /** One of `OPERATIONS`, or an expression. */
  selection: string;
}

/** The options of `blocks` that the page sets, and the reach of near misses. */
export interface BlockSettings {
  box?: number[];
  extend?: number;
  seal?: number;
  /** The operands that are horizons, from the top down. */
  horizons?: number[];
  depth?: boolean;
  reach?: number;
}

/** A refinement; or with `blocks`, the division of a box. */
export interface CellsJob extends Job {
  blocks?: BlockSettings;
}

/** Measurements, by what the page calls them. */
export type Figures = Record<string, number>;

/** What every result tells. */
export interface Outcome {
  figures: Figures;
  snapped?: SnapReport;
  warnings: string[];
}

/** The result of a boolean. In 3D, each piece lies on one operand. */
export interface Combined extends Outcome {
  pieces: { shape: Drawable; operand?: number }[];
}

/** A bounded face or volume. */
export interface DrawnCell {
  id: number;
  shape: Drawable;
  /** Of a block: its index in the result's `units`. */
  unit?: number;
  /** Its area or its volume. */
  size: number;
  inside: number[];
  /** In 3D, the operands that its faces lie on. The box comes after the last. */
  sources: number[];
  neighbours: { id: number; operand?: number; area?: number }[];
}

/** The faces of one operand in or round one cell, or outside all: -1. */
export interface Patch {
  cell: number;
  operand: number;
  shape: Drawable;
}

/** A gap at a free border, with the id of the cell that holds it, or -1. */
export type Miss = Gap & { cell: number };

/** What only blocks have. */
export interface Geology {
  /** The outside of the model, facing outward: a shape for each pair of a block and an operand. */
  walls: Patch[];
  /** What is left of each surface within those. */
  surfaces: { operand: number; shape: Drawable }[];
  /** The stratigraphic units from the top down, or the regions of a sealed model. */
  units: { name: string; volume: number }[];
  nearMisses: Miss[];
  sealed: Miss[];
  suggestedSeal?: number;
}

/** A subdivision. */
export interface Cells extends Outcome {
  cells: DrawnCell[];
  dangling: Patch[];
  geology?: Geology;
}

/** The operation that a selection names, if it is no expression. */
export function operationOf(selection: string): Operation | undefined {
  return OPERATIONS.find((operation) => operation === selection);
}
