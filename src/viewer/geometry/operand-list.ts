import type { Handlers, Item, Stage } from '../stage/stage.js';
import { INK, mix, nthColor } from '../ui/colors.js';
import { button, entry, iconButton, section } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import { badgeOf } from './common.js';
import { Placer } from './placer.js';
import { type Placed, type Project, partsOf } from './project.js';

/** How plainly the operands are drawn. */
export type Presence = 'solid' | 'veiled' | 'absent';

/** What a list of operands tells of their changes. */
export interface OperandsView {
  redraw(): void;
  update(): void;
  /** An operand was taken in hand, and may be dragged next. */
  expectDrag?(): void;
}

/** The operands of a view, with undo and redo. One of them may be in hand, and has the handles. */
export class OperandList {
  readonly element: HTMLElement;
  /** What the stage needs for the handles. */
  readonly handlers: Handlers;
  /** The operands that are switched off. They still count in the result. */
  readonly hidden = new Set<number>();
  private readonly list = h('ul.list.short');
  private readonly tools = h('div.row.tools');
  private readonly splitter = h('div');
  private readonly placer: Placer;
  private inHand: number | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly project: Project,
    stage: Stage,
    private readonly view: OperandsView,
    private readonly hasSwitches = false,
  ) {
    this.placer = new Placer(shell.status, project, stage, () => {
      this.renderTools();
      view.redraw();
      view.update();
    });
    this.handlers = this.placer.handlers;
    this.element = section('Operands', this.tools, this.list, this.placer.element, this.splitter);
    this.render();
  }

  /** Takes an operand in hand, or puts it down. */
  take(operand: number | undefined): void {
    if (operand !== undefined && operand !== this.inHand) this.view.expectDrag?.();
    this.inHand = operand;
    this.render();
    this.view.redraw();
  }

  /** Takes back the last change of the operands, or makes it again. */
  travel(way: 'undo' | 'redo'): void {
    this.alter(() => this.project.travel(way));
  }

  /** The operands as items. Their ids are negative, to leave the others to cells. */
  items(presence: Presence): Item[] {
    const { held, dimension } = this.project;
    return held.shapes.flatMap((shape, i): Item | Item[] => {
      const isInHand = i === this.inHand;
      const place = this.project.itemOf(i);
      if (this.hidden.has(i)) return [];
      if (presence === 'absent' && !isInHand) {
        // A line that ends in a face is no part of any result, and would vanish.
        if (!('lines' in shape) || shape.lines.length === 0) return [];
        return { ...place, shape: { ...shape, polygons: [] }, line: INK };
      }
      return {
        id: ~i,
        ...place,
        fill: nthColor(i),
        opacity: presence !== 'solid' ? (isInHand ? 0.2 : 0.09) : dimension === 2 ? 0.5 : 1,
        line: mix(nthColor(i), INK, isInHand || presence === 'solid' ? 0.3 : 0.05),
        lineWidth: isInHand ? 1.5 : 1,
      };
    });
  }

  private replace(operand: number, others: Placed[]): void {
    const { project } = this;
    this.alter(() => project.setOperands(project.operands.toSpliced(operand, 1, ...others)));
  }

  /** If operands come or go, their numbers change, so none stays in hand or switched off. */
  private alter(change: () => Promise<void>): void {
    const { held } = this.project;
    this.shell.status.attempt(async () => {
      await change();
      const areSame = this.project.held === held;
      if (!areSame) this.hidden.clear();
      this.take(areSame ? this.inHand : undefined);
      this.view.update();
    });
  }

  private render(): void {
    const { inHand = -1, project } = this;
    refill(
      this.list,
      project.operands.map(({ name }, i) => this.rowOf(name, i)),
    );
    this.renderTools();
    this.placer.attach(this.inHand);
    const parts = inHand < 0 ? [] : partsOf(project.operands[inHand]);
    const split = () => this.replace(inHand, parts);
    refill(this.splitter, parts.length > 1 && button(`Split into ${parts.length} parts`, split));
  }

  private renderTools(): void {
    const { project, shell } = this;
    refill(
      this.tools,
      iconButton('undo', 'Undo', () => this.travel('undo'), !project.can('undo')),
      iconButton('redo', 'Redo', () => this.travel('redo'), !project.can('redo')),
      button('Add files…', () => shell.addFiles(), 'link'),
    );
  }

  private rowOf(name: string, operand: number): HTMLElement {
    const isInHand = operand === this.inHand;
    const onclick = () => this.take(isInHand ? undefined : operand);
    const onchange = () => {
      if (!this.hidden.delete(operand)) this.hidden.add(operand);
      this.view.redraw();
    };
    const isShown = { checked: !this.hidden.has(operand), 'aria-label': `Show ${name}`, onchange };
    const isLast = this.project.operands.length === 1;
    return h(
      'li',
      {},
      entry(isInHand, onclick, badgeOf(operand), h('span.name', {}, name)),
      this.hasSwitches && h('input', { type: 'checkbox', ...isShown }),
      iconButton('close', `Remove ${name}`, () => this.replace(operand, []), isLast),
    );
  }
}
