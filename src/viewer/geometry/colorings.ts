// The ways of colouring cells.
import { operandName } from '../../labels/expression.js';
import { middleOf } from '../shapes.js';
import { greatest } from '../stage/stage.js';
import { NEUTRAL, nthColor, rampColor, unitColor } from '../ui/colors.js';
import type { DrawnCell } from '../worker/jobs.js';
import type { Project } from './project.js';

/** What a cell's colour tells. */
export type Coloring = 'inside' | 'cell' | 'height' | 'size' | 'unit';

/** The colourings of a dimension, each with its words. `noun` is what a cell is called. */
export function coloringsFor(dimension: 2 | 3, noun: string): [Coloring, string][] {
  const flat: [Coloring, string][] = [
    ['inside', 'what it is inside of'],
    ['cell', noun.toLowerCase()],
    ['size', 'size'],
  ];
  if (dimension === 2) return flat;
  return noun === 'Block'
    ? [['unit', 'unit'], ...flat, ['height', 'height']]
    : [...flat, ['height', 'height']];
}

/** What a cell is inside of, in letters. */
export function insideText({ inside }: DrawnCell): string {
  return inside.map((operand) => operandName(operand)).join(' & ') || 'none';
}

/** Colours cells. A set of operands keeps its colour while cells come and go. */
export class Painter {
  private readonly overlaps = new Map<string, number>();

  constructor(private readonly project: Project) {}

  /** The colour of each cell. */
  colorsOf(cells: DrawnCell[], coloring: Coloring): string[] {
    if (coloring === 'inside') return cells.map((cell) => this.colorOfInside(cell));
    if (coloring === 'cell') return cells.map(({ id }) => nthColor(id));
    // With no horizon, there are no units, and each block has a colour of its own.
    if (coloring === 'unit') return cells.map(({ id, unit }) => unitColor(unit ?? id));
    const { upward } = this.project;
    const values = cells.map(({ shape, size }) =>
      coloring === 'size'
        ? Math.abs(size) ** (1 / this.project.dimension)
        : upward * middleOf(shape.bounds)[2],
    );
    const [low, high] = [-greatest(values.map((value) => -value)), greatest(values)];
    return values.map((value) => rampColor((value - low) / (high - low)));
  }

  private colorOfInside({ inside }: DrawnCell): string {
    if (inside.length < 2) return inside.length === 0 ? NEUTRAL : nthColor(inside[0]);
    const rank = this.overlaps.get(String(inside)) ?? this.overlaps.size;
    this.overlaps.set(String(inside), rank);
    return nthColor(this.project.operands.length + rank);
  }
}
