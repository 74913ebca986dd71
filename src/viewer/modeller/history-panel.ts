import type { Formula, Step } from '../../parametric/index.js';
import { field, hint, iconButton, menu, section, textInput } from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import { OPERATIONS } from '../worker/jobs.js';
import type { Edit } from '../worker/model.js';
import { formulaField } from './formula-field.js';
import type { Session } from './session.js';

/** The parameters of a model and its steps, to change, move and delete. */
export class HistoryPanel {
  readonly element: HTMLElement;
  /** The key of the step whose parameters are shown. */
  chosen: number | undefined;
  private readonly parameters = h('div');
  private readonly list = h('ol.list');
  private readonly form = h('div');

  constructor(
    private readonly session: Session,
    private readonly showRule: (name: string) => void,
  ) {
    const name = textInput('', undefined, 'new parameter');
    name.setAttribute('aria-label', 'New parameter');
    const onsubmit = async (event: Event) => {
      event.preventDefault();
      const wanted = name.value.trim();
      if (await session.edit(['setParameter', wanted, session.state.parameters[wanted] ?? 1]))
        name.value = '';
    };
    this.element = h(
      'div',
      {},
      section(
        'Parameters',
        this.parameters,
        h('form.row', { onsubmit }, name, h('button.plain', {}, 'Add')),
      ),
      section('History', this.list, this.form),
    );
  }

  render(keepsForms: boolean): void {
    const { steps, parameters } = this.session.state;
    refill(
      this.list,
      steps.length > 0
        ? steps.map((step, at) => this.rowOf(step, at))
        : h('li', {}, hint('No steps yet.')),
    );
    if (keepsForms) return;
    const fields = Object.entries(parameters).map(([name, formula]) => {
      const remove = iconButton('close', `Remove ${name}`, () =>
        this.session.edit(['setParameter', name, undefined]),
      );
      return this.fieldOf(name, formula, (value) => ['setParameter', name, value], remove);
    });
    refill(this.parameters, fields);
    const step = steps.find(({ key }) => key === this.chosen);
    refill(
      this.form,
      step && [h('h3', {}, `Step ${step.key}`), step.note && hint(step.note), this.formOf(step)],
    );
  }

  private rowOf(step: Step, at: number): HTMLElement {
    const { session } = this;
    const { steps, report } = session.state;
    const { key } = step;
    const { status, reason } = report[at];
    const choose = () => {
      this.chosen = key === this.chosen ? undefined : key;
      if ('rule' in step) this.showRule(step.rule);
      this.render(false);
    };
    const hasBodies = steps.some(({ body }) => body !== step.body);
    const entry = h(
      'button.entry',
      { 'aria-pressed': key === this.chosen, onclick: choose },
      h('span.hint.number', {}, String(key)),
      h(
        'span.name',
        {},
        'rule' in step ? step.rule : step.boolean,
        hasBodies && h('span.hint', {}, ` ${step.body}`),
      ),
    );
    return h(
      'li',
      { class: status },
      entry,
      iconButton('up', `Move step ${key} up`, () => session.edit(['move', key, at - 1]), at === 0),
      iconButton(
        'down',
        `Move step ${key} down`,
        () => session.edit(['move', key, at + 1]),
        at === steps.length - 1,
      ),
      iconButton('close', `Delete step ${key}`, () => session.edit(['remove', key])),
      reason &&
        h('p.problem', {}, `${status === 'skipped' ? 'Skipped' : 'Partly refused'}: ${reason}.`),
    );
  }

  private formOf(step: Step): Child {
    const { key } = step;
    if (!('rule' in step)) {
      const change = menu(
        OPERATIONS,
        (boolean) => this.session.edit(['update', key, { boolean }]),
        step.boolean,
      );
      return [field('Operation', change), hint(`Of ${[step.body, ...step.with].join(' and ')}.`)];
    }
    const parameters =
      this.session.state.rules.find(({ name }) => name === step.rule)?.parameters ?? [];
    if (parameters.length === 0) return hint('Its rule has no parameters.');
    return parameters.map(({ name, default: fallback }) =>
      this.fieldOf(name, step.params[name] ?? fallback, (value) => [
        'update',
        key,
        { params: { [name]: value } },
      ]),
    );
  }

  private fieldOf(name: string, formula: Formula, editOf: (value: Formula) => Edit, more?: Child) {
    const { session } = this;
    const sink = {
      preview: (value: Formula) => session.preview(editOf(value)),
      commit: (value: Formula, isFromSlider: boolean) => session.edit(editOf(value), isFromSlider),
    };
    return formulaField(name, formula, sink, more);
  }
}
