import type { RuleInfo } from '../../gmap/index.js';
import type { Formula } from '../../parametric/index.js';
import {
  field,
  hint,
  menu,
  row,
  section,
  swatch,
  textInput,
  typedNumbers,
} from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import { readFormula, spellFormula } from './formula-field.js';
import { pickColor } from './map-drawing.js';
import type { Session } from './session.js';

/** The menu starts on one of these, if it can: they are harmless, and their effect is plain. */
const SUGGESTED = ['createSquare', 'triangulate'];

/** The picked darts, and the menu of rules. */
export class ApplyPanel {
  readonly element: HTMLElement;
  private readonly picks = h('div');
  private readonly rules = menu([], (name) => this.choose(name));
  private readonly form = h('form');
  /** What was last typed for each parameter of each rule, since a pick makes the form anew. */
  private readonly typed = new Map<string, string>();
  private readonly findOffers: () => Promise<void>;
  /** For each rule with a hook for each pick, why it refuses them, or null. */
  private offers = new Map<string, string | null>();

  constructor(
    private readonly shell: Shell,
    private readonly session: Session,
    private readonly view: {
      pick(body: string, darts: number[]): void;
      showRule(name: string): void;
    },
  ) {
    this.findOffers = shell.status.latest(async () => {
      const { moment, body, picks } = session;
      this.offers = new Map(await shell.engine.call('offers', moment, body, picks));
      this.renderMenu();
    });
    this.element = section('Apply a rule', this.picks, field('Rule', this.rules), this.form);
  }

  render(): void {
    const { body, picks } = this.session;
    const enter = (text: string) =>
      this.shell.status.attempt(() => this.view.pick(body, typedNumbers(text, 'Darts')));
    refill(
      this.picks,
      field('Darts', textInput(picks.join(', '), enter, 'click, or type numbers')),
    );
    this.findOffers();
  }

  private renderMenu(): void {
    const { offers } = this;
    const all = this.session.state.rules.map(({ name }) => name);
    const groups = Object.entries({
      'Apply here': all.filter((name) => offers.get(name) === null),
      'Refuse these darts': all.filter((name) => offers.get(name)),
      'Need another number of darts': all.filter((name) => !offers.has(name)),
    }).filter(([, names]) => names.length > 0);
    const last = this.rules.value;
    // A rule that was chosen for more darts stays chosen while they are picked.
    const hooks = this.session.state.rules.find(({ name }) => name === last)?.hooks.length ?? -1;
    const stays = offers.get(last) === null || hooks >= Math.max(1, this.session.picks.length);
    refill(
      this.rules,
      groups.map(([label, names]) =>
        h(
          'optgroup',
          { label },
          names.map((name) => h('option', {}, name)),
        ),
      ),
    );
    const offered = groups[0]?.[1] ?? [];
    this.rules.value = stays
      ? last
      : (offered.find((name) => SUGGESTED.includes(name)) ?? offered[0] ?? '');
    this.choose(this.rules.value);
  }

  private choose(name: string): void {
    const rule = this.session.state.rules.find((rule) => rule.name === name);
    if (rule) this.view.showRule(name);
    refill(this.form, rule ? this.formOf(rule) : hint('This model has no rules yet.'));
  }

  private formOf({ name: rule, hooks, parameters }: RuleInfo): Child {
    const { session } = this;
    const inputs = parameters.map((entry) => {
      const key = `${rule} ${entry.name}`;
      const text = this.typed.get(key) ?? spellFormula(entry.default as Formula);
      return textInput(text, (entered) => this.typed.set(key, entered));
    });
    const target = textInput(session.body);
    this.form.onsubmit = (event) => {
      event.preventDefault();
      const params = Object.fromEntries(
        parameters.map(({ name }, k) => [name, readFormula(inputs[k].value)]),
      );
      session.edit(['add', { rule, body: target.value.trim(), on: session.picks, params }]);
    };
    const refusal = this.offers.get(rule);
    const hookOf = ({ name, orbit }: RuleInfo['hooks'][number], k: number) =>
      h(
        'span',
        {},
        swatch(pickColor(k)),
        `${name}⟨${orbit}⟩: ${session.picks[k] ?? 'pick a dart'}`,
      );
    return [
      parameters.map(({ name }, k) => field(name, inputs[k])),
      hooks.length === 0 ? field('Into body', target) : h('p.legend', {}, hooks.map(hookOf)),
      refusal ? h('p.problem', {}, `It does not apply: ${refusal}.`) : undefined,
      row(h('button.primary', { disabled: !this.offers.has(rule) }, 'Apply')),
    ];
  }
}
