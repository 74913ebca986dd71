// Moving, turning and scaling the operand in hand.
import { type Placement, UNMOVED } from '../placement.js';
import { middleOf } from '../shapes.js';
import { ARROWS } from '../stage/gestures.js';
import { drawHandle, type Handle, handleAt, handlesOf, shifted, TOOLS } from '../stage/handles.js';
import type { Handlers, Stage } from '../stage/stage.js';
import { button, choices, field, numbersIn, textInput } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Status } from '../ui/status.js';
import type { Project } from './project.js';

const NUDGE_PIXELS = 10;

/** The handles, the keys and the fields that place one operand. */
export class Placer {
  readonly element = h('div');
  private operand: number | undefined;

  /** What the stage needs for the handles. */
  readonly handlers: Handlers = {
    marks: () => this.handles().map(drawHandle),
    key: (event) => this.nudge(event),
    grab: (from) => {
      const handle = handleAt(this.handles(), from);
      if (!handle) return undefined;
      let isUnderWay = false;
      return (to) => {
        this.change(handle.dragged(from, to), isUnderWay);
        isUnderWay = true;
      };
    },
  };

  constructor(
    private readonly status: Status,
    private readonly project: Project,
    private readonly stage: Stage,
    private readonly onChange: () => void,
  ) {}

  /** Puts the handles on an operand, or takes them away. */
  attach(operand: number | undefined): void {
    this.operand = operand;
    this.render();
  }

  private get placement(): Placement | undefined {
    return this.project.operands[this.operand ?? -1]?.placement;
  }

  private handles(): Handle[] {
    const { placement, project } = this;
    if (!placement) return [];
    const pivot = middleOf(project.held.shapes[this.operand as number].bounds);
    return handlesOf(this.stage, project.tool, { dimension: project.dimension, pivot, placement });
  }

  private nudge({ key, shiftKey, repeat }: KeyboardEvent): boolean {
    const { placement, stage } = this;
    if (!placement || !shiftKey || !(key in ARROWS)) return false;
    const [x, y] = ARROWS[key].map((sign) => sign * NUDGE_PIXELS);
    const offset = shifted(placement.offset, stage.distanceOf([x, y]), stage.grain);
    this.change({ offset }, repeat);
    return true;
  }

  /** A drag is undone as a whole, so only its first change starts a step. */
  private change(changes: Partial<Placement>, joinsLastStep = false): void {
    const { operand, placement, project } = this;
    if (operand === undefined || !placement) return;
    project.place(operand, { ...placement, ...changes }, joinsLastStep);
    this.render();
    this.onChange();
  }

  private render(): void {
    const { placement, project } = this;
    const tools = choices('Handles', TOOLS, project.tool, (tool) => {
      project.tool = tool;
      this.render();
      this.stage.repaint();
    });
    const reset = button('Put back', () => this.change(UNMOVED));
    refill(this.element, placement && [tools, this.fieldsOf(placement), reset]);
  }

  private fieldsOf({ offset, angles, factors }: Placement): HTMLElement[] {
    const { dimension } = this.project;
    const entry = (
      label: string,
      values: readonly number[],
      read: (text: string) => Partial<Placement>,
    ) => {
      const enter = (text: string) => this.status.attempt(() => this.change(read(text)));
      return field(label, textInput(values.join(', '), enter));
    };
    const turns = dimension === 2 ? angles.slice(2) : angles;
    return [
      entry('Offset', offset.slice(0, dimension), (text) => ({
        offset: [...numbersIn(text, 'Offset', dimension), 0].slice(0, 3),
      })),
      entry('Degrees', turns, (text) => ({
        angles: [0, 0, ...numbersIn(text, 'Degrees', turns.length)].slice(-3),
      })),
      entry('Scale', factors.slice(0, dimension), (text) => ({
        factors: factorsIn(text, dimension),
      })),
    ];
  }
}

/** One factor for all axes, or one for each. */
function factorsIn(text: string, dimension: number): number[] {
  const given = numbersIn(text, 'Scale', /[\s,]/.test(text) ? dimension : 1);
  if (given.some((factor) => factor <= 0))
    throw new Error(`Scale needs factors above zero, not "${text}".`);
  return [0, 1, 2].map((k) => (k < dimension ? (given[k] ?? given[0]) : 1));
}
