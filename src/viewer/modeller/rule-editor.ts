import type { RuleInfo } from '../../gmap/index.js';
import { button, hint, row, section } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import type { Verdict } from '../worker/model.js';
import { drawRule } from './rule-graph.js';
import type { Session } from './session.js';

const SAMPLE = 'rule paintBlue\n  match   hook a<0,1>\n  set     a.color = rgb(0, 0, 1)';

/** One rule as graphs and as text, and the model's own rules, checked as they are typed. */
export class RuleEditor {
  readonly element: HTMLElement;
  private readonly shown = h('div');
  private readonly problems = h('div', { 'aria-live': 'polite' });
  private readonly text = h('textarea.code', {
    'aria-label': 'Rule text',
    spellcheck: 'false',
    wrap: 'off',
    rows: 8,
    placeholder: SAMPLE,
  });
  private readonly use = button('Use these rules', () => this.commit(), 'primary');
  private readonly check: () => Promise<void>;
  private verdict: Verdict = { errors: [], rules: [] };
  /** The model's own rules when the text was last taken from them. */
  private source: string | undefined;

  constructor(
    shell: Shell,
    private readonly session: Session,
  ) {
    this.check = shell.status.latest(async () => {
      this.verdict = await shell.engine.call('checkText', session.state.text, this.text.value);
      this.renderVerdict();
    });
    this.text.oninput = this.check;
    this.text.onkeyup = this.text.onclick = () => this.followCaret();
    this.text.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === 'Enter' && (ctrlKey || metaKey)) this.commit();
    };
    this.element = h(
      'div',
      {},
      section('Your rules', this.text, this.problems, row(this.use)),
      this.shown,
    );
  }

  /** Whether the text has changes that the model has not taken. */
  get isPending(): boolean {
    return this.text.value.trimEnd() !== this.session.state.ownRules.trimEnd();
  }

  /** Follows the model. What has been typed stays, unless the model's own rules have changed. */
  render(): void {
    const { ownRules } = this.session.state;
    if (ownRules !== this.source) this.setText(ownRules);
    this.source = ownRules;
  }

  setText(text: string): void {
    this.text.value = text;
    this.check();
  }

  /** Gives the text to the model, and says whether it was taken. */
  async commit(): Promise<boolean> {
    return !this.isPending || this.session.edit(['setRules', this.text.value]);
  }

  /** Draws a rule. One of the library's also shows its text, and offers a copy to edit. */
  show(rule: RuleInfo): void {
    const isOwn = this.verdict.rules.includes(rule) || this.text.value.includes(rule.text);
    refill(
      this.shown,
      section(
        'Rule',
        !isOwn && button('Edit a copy', () => this.copy(rule), 'link'),
        h('p.headline', {}, rule.name),
        rule.about && hint(rule.about),
        drawRule(rule),
        !isOwn && h('pre.code', { tabindex: 0 }, rule.text),
      ),
    );
  }

  private copy({ name, text }: RuleInfo): void {
    const isTaken = (candidate: string) =>
      [...this.session.state.rules, ...this.verdict.rules].some((rule) => rule.name === candidate);
    let copy = `my${name[0].toUpperCase()}${name.slice(1)}`;
    while (isTaken(copy)) copy += '2';
    const renamed = text.replace(/^\s*rule\s+\w+/, `rule ${copy}`);
    this.setText([this.text.value.trimEnd(), renamed].filter(Boolean).join('\n\n'));
    this.text.focus();
  }

  private renderVerdict(): void {
    const { errors } = this.verdict;
    const rows = errors.map(({ line, column, criterion, reason }) =>
      h(
        'p.problem',
        {},
        button(`Line ${line}`, () => this.goTo(line, column), 'link'),
        ` (${criterion}) ${reason}`,
      ),
    );
    refill(this.problems, rows);
    this.text.setAttribute('aria-invalid', String(errors.length > 0));
    this.use.disabled = errors.length > 0 || !this.isPending;
    if (document.activeElement === this.text) this.followCaret();
  }

  private followCaret(): void {
    const { value, selectionStart } = this.text;
    const caretLine = value.slice(0, selectionStart).split('\n').length;
    const { rules } = this.verdict;
    const rule = rules.findLast(({ line }) => line <= caretLine) ?? rules[0];
    if (rule) this.show(rule);
  }

  private goTo(line: number, column: number): void {
    const lines = this.text.value.split('\n').slice(0, line - 1);
    const at = lines.reduce((sum, { length }) => sum + length + 1, column - 1);
    this.text.focus();
    this.text.setSelectionRange(at, at + 1);
  }
}
