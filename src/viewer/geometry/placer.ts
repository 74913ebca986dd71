// Moving, turning and scaling the operand in hand.
import { type Pose, UNMOVED } from '../pose.js';
import { middleOf } from '../shapes.js';
import { ARROWS } from '../stage/gestures.js';
import { drawHandle, type Handle, handleAt, handlesOf, shifted, TOOLS } from '../stage/handles.js';
import type { Handlers, Stage } from '../stage/stage.js';
import { button, choices, field, textInput, typedNumbers } from '../ui/controls.js';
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

  private get pose(): Pose | undefined {
    return this.project.operands[this.operand ?? -1]?.pose;
  }

  private handles(): Handle[] {
    const { pose, project } = this;
    if (!pose) return [];
    const pivot = middleOf(project.held.shapes[this.operand as number].bounds);
    return handlesOf(this.stage, project.tool, { dimension: project.dimension, pivot, pose });
  }

  private nudge({ key, shiftKey, repeat }: KeyboardEvent): boolean {
    const { pose, stage } = this;
    if (!pose || !shiftKey || !(key in ARROWS)) return false;
    const [x, y] = ARROWS[key].map((sign) => sign * NUDGE_PIXELS);
    const offset = shifted(pose.offset, stage.distanceOf([x, y]), stage.grain);
    this.change({ offset }, repeat);
    return true;
  }

  /** A drag is undone as a whole, so only its first change starts a step. */
  private change(changes: Partial<Pose>, joinsLastStep = false): void {
    const { operand, pose, project } = this;
    if (operand === undefined || !pose) return;
    project.place(operand, { ...pose, ...changes }, joinsLastStep);
    this.render();
    this.onChange();
  }

  private render(): void {
    const { pose, project } = this;
    const tools = choices('Handles', TOOLS, project.tool, (tool) => {
      project.tool = tool;
      this.render();
      this.stage.repaint();
    });
    const reset = button('Put back', () => this.change(UNMOVED));
    refill(this.element, pose && [tools, this.fieldsOf(pose), reset]);
  }

  private fieldsOf({ offset, angles, factors }: Pose): HTMLElement[] {
    const { dimension } = this.project;
    const entry = (
      label: string,
      values: readonly number[],
      read: (text: string) => Partial<Pose>,
    ) => {
      const enter = (text: string) => this.status.attempt(() => this.change(read(text)));
      return field(label, textInput(values.join(', '), enter));
    };
    const turns = dimension === 2 ? angles.slice(2) : angles;
    return [
      entry('Offset', offset.slice(0, dimension), (text) => ({
        offset: [...typedNumbers(text, 'Offset', dimension), 0].slice(0, 3),
      })),
      entry('Degrees', turns, (text) => ({
        angles: [0, 0, ...typedNumbers(text, 'Degrees', turns.length)].slice(-3),
      })),
      entry('Scale', factors.slice(0, dimension), (text) => ({
        factors: factorsIn(text, dimension),
      })),
    ];
  }
}

/** One factor for all axes, or one for each. */
function factorsIn(text: string, dimension: number): number[] {
  const given = typedNumbers(text, 'Scale', /[\s,]/.test(text) ? dimension : 1);
  if (given.some((factor) => factor <= 0))
    throw new Error(`Scale needs factors above zero, not "${text}".`);
  return [0, 1, 2].map((k) => (k < dimension ? (given[k] ?? given[0]) : 1));
}
