import { compileSelection } from '../../labels/expression.js';
import type { Item, Stage } from '../stage/stage.js';
import { INK, mix, nthColor } from '../ui/colors.js';
import { checkbox, choices, field, hint, section, textInput } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell, View } from '../view.js';
import { type Combined, OPERATIONS, operationOf } from '../worker/jobs.js';
import {
  cameraHelp,
  downloadControls,
  exaggerationControl,
  showAnswer,
  summaryOf,
} from './common.js';
import { OperandList } from './operand-list.js';
import { PrecisionControls } from './precision-controls.js';
import type { Project } from './project.js';

const RESULT_FILL = '#a9c6e3';

/** A boolean of the operands, which follows them as they are dragged. */
export class BooleanView implements View {
  readonly panel: HTMLElement;
  readonly help: string;
  readonly update: () => Promise<void>;
  private readonly operands: OperandList;
  private readonly precision: PrecisionControls;
  private readonly choices = h('div');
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
    this.precision = new PrecisionControls(shell.status, project, this.update);
    this.help = `${cameraHelp(project)} Click an operand for its handles.`;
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
      this.precision.element,
    );
  }

  start(): void {
    const { operands, project, stage } = this;
    const click = (at: [number, number]) => {
      const id = stage.pick(at);
      operands.take(id === undefined ? id : ~id);
    };
    stage.handlers = { ...operands.handlers, click };
    if (!operationOf(project.selection)) this.expression.value = project.selection;
    this.redraw();
    stage.refit();
    this.choose(project.selection);
  }

  travel(way: 'undo' | 'redo'): void {
    this.operands.travel(way);
  }

  expectDrag(): void {
    const { project, shell } = this;
    if (project.dimension === 3 && this.result && operationOf(project.selection))
      shell.status.attempt(() => shell.engine.call('prepareOperands', project.job));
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
    const press = (operation: string) => {
      this.expression.value = '';
      this.choose(operation);
    };
    refill(this.choices, choices('Operation', OPERATIONS, selection, press));
    this.update();
  }

  private compute(): Promise<void> {
    return showAnswer(this.shell.engine.call('combine', this.job()), (result) => this.show(result));
  }

  private show(result: Combined | undefined): void {
    this.result = result;
    this.precision.show(result);
    refill(this.summary, summaryOf(result));
    this.redraw();
  }
}
