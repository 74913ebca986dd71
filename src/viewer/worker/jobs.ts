// The questions that the page asks about geometry, and their answers, in both dimensions.

import type { NearMiss } from '../../3d.js';
import type { Operation } from '../../labels/operations.js';
import type { Shape } from '../shapes.js';

/** The operations that have names. Any other selection is an expression. */
export const OPERATIONS: readonly Operation[] = ['union', 'intersection', 'difference', 'xor'];

/** Work on the held operands, each moved by its offset. */
export interface Job {
  offsets: number[][];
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
  reach?: number;
}

/** A refinement; or with `blocks`, the division of a box. */
export interface CellsJob extends Job {
  blocks?: BlockSettings;
}

/** Measurements, by what the page calls them. */
export type Figures = Record<string, number>;

/** The result of a boolean. In 3D, each piece lies on one operand. */
export interface Combined {
  pieces: { shape: Shape; operand?: number }[];
  figures: Figures;
}

/** A bounded face or volume. */
export interface Cell {
  id: number;
  shape: Shape;
  /** Its area or its volume. */
  size: number;
  inside: number[];
  /** In 3D, the operands that its faces lie on. The box comes after the last. */
  sources: number[];
  neighbours: { id: number; operand?: number; area?: number }[];
}

/** A subdivision. A dangling face or a near miss has the id of the cell that holds it, or -1. */
export interface Cells {
  cells: Cell[];
  dangling: { cell: number; shape: Shape }[];
  nearMisses: (NearMiss & { cell: number })[];
  figures: Figures;
}

/** The operation that a selection names, if it is no expression. */
export function operationOf(selection: string): Operation | undefined {
  return OPERATIONS.find((operation) => operation === selection);
}
