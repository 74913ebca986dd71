import {
  type FeatureInfo,
  type FeatureName,
  features,
  type StepInput,
} from '../../parametric/index.js';
import { rawFiles } from '../files.js';
import { checkbox, counted, field, hint, row, section, textInput } from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import { readFormula, readSketch, sketchField, spellFormula } from './formula-field.js';
import type { Session } from './session.js';

const GROUPS: Readonly<Record<FeatureInfo['kind'], string>> = {
  solid: 'Start a body',
  transform: 'Move the body',
  pattern: 'Repeat the body',
  chamfer: 'On picked edges',
};

/** What a form offers for a parameter that has no default: by feature and name, or else by name. */
const FIRST_VALUES: Readonly<Record<string, string>> = {
  size: '1, 1, 1',
  radius: '0.5',
  tubeRadius: '0.2',
  height: '1',
  angle: '90',
  count: '3',
  distance: '0.1',
  normal: '1, 0, 0',
  by: '2, 0, 0',
  'scale by': '2, 2, 2',
};

const FIRST_SKETCH = '0, 0\n1, 0\n1, 0.3\n0.3, 0.3\n0.3, 1\n0, 1';

/** The links of the orbit that is a face of a surface, or one side of a face between volumes. */
const FACE = [0, 1];

/** A form that adds a feature: a solid, a transform, a pattern or a chamfer. */
export class FeaturePanel {
  readonly element: HTMLElement;
  private readonly form = h('form');
  private readonly menu: HTMLSelectElement;
  /** What was last typed in each field of each feature, since a pick makes the form anew. */
  private readonly typed = new Map<string, string>();
  private takesFaces = false;

  constructor(
    private readonly shell: Shell,
    private readonly session: Session,
  ) {
    const names = Object.keys(features) as FeatureName[];
    const groups = Object.entries(GROUPS).map(([kind, label]) =>
      h(
        'optgroup',
        { label },
        names.filter((name) => features[name].kind === kind).map((name) => h('option', {}, name)),
      ),
    );
    const none = h('option', { value: '' }, 'Choose…');
    this.menu = h('select', { onchange: () => this.render() }, none, groups);
    this.element = section('Add a feature', field('Feature', this.menu), this.form);
  }

  render(): void {
    const feature = this.menu.value as FeatureName | '';
    refill(this.form, feature && this.formOf(feature));
  }

  private formOf(feature: FeatureName): Child {
    const { session, typed } = this;
    const { kind, parameters, needs } = features[feature];
    const inputs = parameters.map(({ name, default: usual }) => {
      const key = `${feature} ${name}`;
      const first =
        usual === undefined ? (FIRST_VALUES[key] ?? FIRST_VALUES[name]) : spellFormula(usual);
      return textInput(typed.get(key) ?? first ?? '', (text) => typed.set(key, text));
    });
    const body = textInput(kind === 'solid' ? session.unusedName(feature) : session.body);
    const sketch = sketchField(typed.get('sketch') ?? FIRST_SKETCH, (text) =>
      typed.set('sketch', text),
    );
    const file = h('input', { type: 'file', multiple: true, required: true });
    const stepOf = async (): Promise<StepInput> => ({
      feature,
      body: body.value.trim(),
      params: Object.fromEntries(
        parameters.map(({ name }, k) => [name, readFormula(inputs[k].value)]),
      ),
      ...(needs === 'sketch' && { sketch: readSketch(sketch.value) }),
      ...(needs === 'mesh' && {
        mesh: await this.shell.engine.call('readMesh', await rawFiles(file.files ?? [])),
      }),
      ...(needs === 'on' && {
        on: session.picks.map((dart) => (this.takesFaces ? { dart, orbit: FACE } : dart)),
      }),
    });
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.shell.status.attempt(async () => session.edit(['add', await stepOf()]));
    };
    const isReady =
      kind === 'solid' ||
      (needs === 'on' ? session.picks.length > 0 : session.state.bodies.length > 0);
    return [
      parameters.map(({ name }, k) => field(name, inputs[k])),
      needs === 'sketch' && [hint(sketch.title), sketch],
      needs === 'mesh' && field('Mesh file', file),
      needs === 'on' && this.pickControls(),
      kind === 'solid' ? field('New body', body) : hint(`On the body ${session.body}.`),
      row(h('button.primary', { disabled: !isReady }, `Add ${feature}`)),
    ];
  }

  private pickControls(): Child {
    const { length } = this.session.picks;
    return [
      checkbox('All edges of each picked face', this.takesFaces, (isOn) => {
        this.takesFaces = isOn;
      }),
      hint(length > 0 ? `${counted(length, 'dart')} picked.` : 'Click each edge.'),
    ];
  }
}
