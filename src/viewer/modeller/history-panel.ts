import { type Formula, features, type Step, verbOf } from '../../parametric/kernel.js';
import {
  button,
  entry,
  field,
  hint,
  iconButton,
  menu,
  section,
  textInput,
} from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import { snapHint } from '../ui/snapping.js';
import type { Status } from '../ui/status.js';
import { OPERATIONS } from '../worker/jobs.js';
import type { Edit } from '../worker/model.js';
import {
  countingParameters,
  formulaField,
  isCount,
  readSketch,
  sketchField,
  spellSketch,
} from './formula-field.js';
import type { Session } from './session.js';

/** The parameters of a model and its steps, to change, move and delete. */
export class HistoryPanel {
  readonly element: HTMLElement;
  readonly parametersElement: HTMLElement;
  /** The key of the step whose parameters are shown. */
  chosen: number | undefined;
  private readonly parameters = h('div');
  private readonly list = h('ol.list');
  private readonly form = h('div.form');

  constructor(
    private readonly status: Status,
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
    this.parametersElement = section(
      'Parameters',
      this.parameters,
      h('form.row', { onsubmit }, name, h('button.plain', {}, 'Add')),
    );
    this.element = section('History', this.list);
  }

  render(keepsForms: boolean): void {
    const { steps, parameters, report, upTo } = this.session.state;
    const rows = steps.map((step, at) => this.rowOf(step, at));
    if (upTo !== undefined) {
      const resume = button('Roll to the end', () => this.session.rollTo(undefined), 'link');
      rows.splice(upTo, 0, h('li.rollback', {}, hint('New steps go here.'), resume));
    }
    refill(this.list, steps.length > 0 ? rows : h('li', {}, hint('No steps yet.')));
    const troubled = steps.filter((_, at) => report[at].reason || report[at].warnings.length > 0);
    const keys = troubled.map(({ key }) => key).join(', ');
    const noun = troubled.length > 1 ? 'steps' : 'step';
    // Over the picture, since the history may be scrolled out of sight.
    this.status.warn(keys ? [`Check ${noun} ${keys} in the history.`] : []);
    if (keepsForms) return;
    const counting = countingParameters(steps, parameters);
    const fields = Object.entries(parameters).map(([name, formula]) => {
      const remove = iconButton('close', `Remove ${name}`, () =>
        this.session.edit(['setParameter', name, undefined]),
      );
      return this.fieldOf(
        name,
        formula,
        (value) => ['setParameter', name, value],
        counting.has(name),
        remove,
      );
    });
    refill(this.parameters, fields);
    const step = steps.find(({ key }) => key === this.chosen);
    const snapped = step && report[steps.indexOf(step)].snapped;
    refill(
      this.form,
      step && [step.note && hint(step.note), this.formOf(step), snapped && snapHint(snapped)],
    );
  }

  private rowOf(step: Step, at: number): HTMLElement {
    const { session } = this;
    const { steps, report, upTo = steps.length } = session.state;
    const { key } = step;
    const { status, reason, warnings } = report[at];
    const choose = () => {
      this.chosen = key === this.chosen ? undefined : key;
      if ('rule' in step) this.showRule(step.rule);
      this.render(false);
    };
    const hasBodies = steps.some(({ body }) => body !== step.body);
    const title = entry(
      key === this.chosen,
      choose,
      h('span.hint.number', {}, String(key)),
      h('span.name', {}, verbOf(step), hasBodies && h('span.hint', {}, ` ${step.body}`)),
    );
    return h(
      'li',
      { class: at < upTo ? status : `${status} undone` },
      title,
      iconButton(
        'rollBack',
        `Roll to step ${key}`,
        () => session.rollTo(at + 1 < steps.length ? at + 1 : undefined),
        at + 1 === upTo,
      ),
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
      warnings.map((warning) => h('p.problem.doubt', {}, `In doubt: ${warning}.`)),
      key === this.chosen && this.form,
    );
  }

  private formOf(step: Step): Child {
    const { key } = step;
    if ('boolean' in step) {
      const change = menu(
        OPERATIONS,
        (boolean) => this.session.edit(['update', key, { boolean }]),
        step.boolean,
      );
      return [field('Operation', change), hint(`Of ${[step.body, ...step.with].join(' and ')}.`)];
    }
    const parameters =
      'rule' in step
        ? (this.session.state.rules.find(({ name }) => name === step.rule)?.parameters ?? [])
        : features[step.feature].parameters;
    if (parameters.length === 0) return hint('It has no parameters.');
    const fields = parameters.map(({ name, default: fallback }) =>
      this.fieldOf(
        name,
        step.params[name] ?? fallback,
        (value) => ['update', key, { params: { [name]: value } }],
        isCount(name),
      ),
    );
    const redraw = (text: string) =>
      this.status.attempt(() => this.session.edit(['update', key, { sketch: readSketch(text) }]));
    return [
      fields,
      'sketch' in step && step.sketch && sketchField(spellSketch(step.sketch), redraw),
    ];
  }

  private fieldOf(
    name: string,
    formula: Formula,
    editOf: (value: Formula) => Edit,
    isWhole: boolean,
    more?: Child,
  ) {
    const { session } = this;
    const sink = {
      preview: (value: Formula) => session.preview(editOf(value)),
      commit: (value: Formula, isFromSlider: boolean) => session.edit(editOf(value), isFromSlider),
    };
    return formulaField(name, formula, sink, isWhole, more);
  }
}
