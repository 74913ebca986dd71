import { compileSelection } from '../../labels/expression.js';
import { Cancelled } from '../engine.js';
import type { Item, Stage } from '../stage/stage.js';
import { INK, mix, nthColor } from '../ui/colors.js';
import { checkbox, field, figures, hint, section, textInput } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell, View } from '../view.js';
import { type Combined, OPERATIONS, operationOf } from '../worker/jobs.js';
import { cameraHelp, downloadControls, exaggerationControl } from './common.js';
import { OperandList } from './operand-list.js';
import type { Project } from './project.js';

const RESULT_FILL = '#a9c6e3';

/** A boolean of the operands, which follows them as they are dragged. */
export class BooleanView implements View {
  readonly panel: HTMLElement;
  readonly help: string;
  readonly update: () => Promise<void>;
  private readonly operands: OperandList;
  private readonly choices = h('div.choices', { role: 'group', 'aria-label': 'Operation' });
  private readonly expression = textInput('', undefined, '(a | b) - c');
  private readonly remark = h('div', { 'aria-live': 'polite' });
  private readonly summary = h('div');
  private result: Combined | undefined;
  private showsOperands = true;

  constructor(
    private readonly shell: Shell,
    private readonly project: Project,
    readonly stage: Stage,
  ) {
    this.update = shell.status.latest(() => this.compute());
    this.operands = new OperandList(shell, project, stage, this);
    this.help = `Click an operand, then drag it. ${cameraHelp(project)}`;
    this.expression.classList.add('code');
    this.expression.oninput = () => this.type(this.expression.value.trim());
    const showOperands = checkbox('Show the operands', true, (isOn) => {
      this.showsOperands = isOn;
      this.operands.take(undefined);
    });
    this.panel = h(
      'div',
      {},
      this.operands.element,
      section('Operation', this.choices, field('Expression', this.expression), this.remark),
      section(
        'Display',
        showOperands,
        project.dimension === 3 && exaggerationControl(project, stage),
      ),
      section(
        'Result',
        this.summary,
        downloadControls(shell, project, 'result', () => this.job()),
      ),
    );
  }

  start(): void {
    const { operands, project, stage } = this;
    const click = (at: [number, number]) => {
      const id = stage.pick(at);
      operands.take(id === undefined ? id : ~id);
    };
    stage.handlers = { click, grab: operands.grab, key: operands.key };
    if (!operationOf(project.selection)) this.expression.value = project.selection;
    operands.take(project.operands.length > 1 ? project.operands.length - 1 : undefined);
    stage.refit();
    this.choose(project.selection);
  }

  redraw(): void {
    const { result, showsOperands } = this;
    const pieces = (result?.pieces ?? []).map(
      ({ shape, operand }): Item =>
        operand === undefined
          ? {
              shape,
              fill: RESULT_FILL,
              opacity: 0.85,
              line: mix(RESULT_FILL, INK, 0.8),
              lineWidth: 2,
            }
          : {
              shape,
              fill: nthColor(operand),
              line: mix(nthColor(operand), INK, 0.75),
              lineWidth: 1.2,
            },
    );
    const presence = result ? (showsOperands ? 'veiled' : 'absent') : 'solid';
    this.stage.show([...this.operands.items(presence), ...pieces]);
  }

  private job() {
    return { ...this.project.job, selection: this.project.selection };
  }

  /** While an expression is half typed, the last result stays. */
  private type(text: string): void {
    try {
      if (!text) return;
      if (!operationOf(text)) compileSelection(text, this.project.operands.length);
      this.choose(text);
    } catch (error) {
      refill(this.remark, h('p.problem', {}, (error as Error).message));
    }
  }

  private choose(selection: string): void {
    this.project.selection = selection;
    refill(this.remark, hint('Join a, b, … with | & - ^ and brackets.'));
    const buttons = OPERATIONS.map((operation) => {
      const onclick = () => {
        this.expression.value = '';
        this.choose(operation);
      };
      return h('button', { 'aria-pressed': operation === selection, onclick }, operation);
    });
    refill(this.choices, buttons);
    this.update();
  }

  private async compute(): Promise<void> {
    try {
      this.show(await this.shell.engine.call('combine', this.job()));
    } catch (error) {
      if (!(error instanceof Cancelled)) this.show(undefined);
      throw error;
    }
  }

  private show(result: Combined | undefined): void {
    this.result = result;
    refill(this.summary, result ? figures(result.figures) : hint('There is no result.'));
    this.redraw();
  }
}
