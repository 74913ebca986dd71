import { ARROWS } from '../stage/gestures.js';
import type { Handlers, Item, Stage } from '../stage/stage.js';
import { INK, mix, nthColor } from '../ui/colors.js';
import { button, field, iconButton, numbersIn, section, textInput } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import { badgeOf } from './common.js';
import { type Placed, type Project, partsOf } from './project.js';

const NUDGE_PIXELS = 10;

/** How plainly the operands are drawn. */
export type Presence = 'solid' | 'veiled' | 'absent';

/** The operands of a view. One of them may be in hand, to be dragged. */
export class OperandList {
  readonly element: HTMLElement;
  private readonly list = h('ul.list.short');
  private readonly details = h('div');
  private inHand: number | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly project: Project,
    private readonly stage: Stage,
    private readonly view: { redraw(): void; update(): void },
  ) {
    const add = button('Add files…', () => shell.addFiles(), 'link');
    this.element = section('Operands', add, this.list, this.details);
    this.render();
  }

  /** Takes an operand in hand, or puts it down. */
  take(operand: number | undefined): void {
    this.inHand = operand;
    this.render();
    this.view.redraw();
  }

  /** The operands as items. Their ids are negative, to leave the others to cells. */
  items(presence: Presence): Item[] {
    const { held, operands, dimension } = this.project;
    return held.shapes.flatMap((shape, i): Item | Item[] => {
      const isInHand = i === this.inHand;
      if (presence === 'absent' && !isInHand) {
        // A line that ends in a face is no part of any result, and would vanish.
        if (!('lines' in shape) || shape.lines.length === 0) return [];
        return { shape: { ...shape, polygons: [] }, shift: operands[i].offset, line: INK };
      }

      return {
        id: ~i,
        shape,
        shift: operands[i].offset,
        fill: nthColor(i),
        opacity: presence !== 'solid' ? (isInHand ? 0.2 : 0.09) : dimension === 2 ? 0.5 : 1,
        line: mix(nthColor(i), INK, isInHand || presence === 'solid' ? 0.3 : 0.05),
        lineWidth: isInHand ? 1.5 : 1,
      };
    });
  }

  /** A drag on the operand in hand moves it. */
  readonly grab: Handlers['grab'] = (at) => {
    const { inHand } = this;
    if (inHand === undefined || this.stage.pick(at, ({ id }) => id === ~inHand) === undefined) {
      return undefined;
    }
    const { offset } = this.project.operands[inHand];
    return (distance) => this.moveBy(inHand, offset, distance);
  };

  /** So do the arrows, with Shift. */
  readonly key = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const { inHand, project, stage } = this;
    if (inHand === undefined || !shiftKey || !(key in ARROWS)) return false;
    const [x, y] = ARROWS[key].map((sign) => sign * NUDGE_PIXELS);
    this.moveBy(inHand, project.operands[inHand].offset, stage.distanceOf([x, y]));
    return true;
  };

  private moveBy(operand: number, start: number[], distance: number[]): void {
    const { grain } = this.project;
    const round = (value: number) => Number((Math.round(value / grain) * grain).toPrecision(12));
    this.place(
      operand,
      start.map((value, k) => round(value + distance[k])),
    );
  }

  private place(operand: number, [x, y, z = 0]: number[]): void {
    this.project.operands[operand].offset = [x, y, z];
    this.renderDetails();
    this.view.redraw();
    this.view.update();
  }

  private replace(operand: number, others: Placed[]): void {
    this.shell.status.attempt(async () => {
      await this.project.setOperands(this.project.operands.toSpliced(operand, 1, ...others));
      this.take(undefined);
      this.view.update();
    });
  }

  private render(): void {
    const rows = this.project.operands.map(({ name }, i, { length }) => {
      const isInHand = i === this.inHand;
      const choose = h(
        'button.entry',
        {
          'aria-pressed': isInHand,
          title: name,
          onclick: () => this.take(isInHand ? undefined : i),
        },
        badgeOf(i),
        h('span.name', {}, name),
      );
      const remove = iconButton('close', `Remove ${name}`, () => this.replace(i, []), length === 1);
      return h('li', {}, choose, remove);
    });
    refill(this.list, rows);
    this.renderDetails();
  }

  private renderDetails(): void {
    const { inHand, project } = this;
    if (inHand === undefined) {
      refill(this.details);
      return;
    }
    const operand = project.operands[inHand];
    const parts = partsOf(operand);
    const offset = textInput(operand.offset.slice(0, project.dimension).join(', '), (text) =>
      this.shell.status.attempt(() =>
        this.place(inHand, numbersIn(text, 'Offset', project.dimension)),
      ),
    );
    refill(
      this.details,
      field('Offset', offset),
      parts.length > 1 &&
        button(`Split into ${parts.length} parts`, () => this.replace(inHand, parts)),
    );
  }
}
