import type { Library } from '../../parametric/index.js';
import { saverControls } from '../files.js';
import type { Pixel } from '../stage/pixels.js';
import type { Space } from '../stage/space.js';
import { button, checkbox, field, iconButton, menu, row, section } from '../ui/controls.js';
import { download, h, refill } from '../ui/dom.js';
import type { Shell, View } from '../view.js';
import type { ModelState } from '../worker/model.js';
import { ApplyPanel } from './apply-panel.js';
import { CombinePanel } from './combine-panel.js';
import { DisplayPanel } from './display-panel.js';
import { describeLog } from './event-log.js';
import { FeaturePanel } from './feature-panel.js';
import { HistoryPanel } from './history-panel.js';
import { RuleEditor } from './rule-editor.js';
import { Session } from './session.js';

const FROM_ABOVE = { yaw: 0, pitch: Math.PI / 2 };

/** A generalized map with its darts and links, built by rules and kept as a history. */
export class ModellerView implements View {
  readonly panel: HTMLElement;
  readonly aside: HTMLElement;
  readonly help = 'Click a dart or an edge to pick it. Drag to turn.';
  readonly editor: RuleEditor;
  private readonly session: Session;
  private readonly applier: ApplyPanel;
  private readonly features: FeaturePanel;
  private readonly combiner: CombinePanel;
  private readonly history: HistoryPanel;
  private readonly display: DisplayPanel;
  private readonly tools = h('div');
  private readonly bodies = h('div');
  private readonly tabs = h('div.choices');
  private readonly log = h('div', { hidden: true });
  private readonly updateLog: () => Promise<void>;
  private exportsAll = false;

  constructor(
    private readonly shell: Shell,
    readonly stage: Space,
    first: ModelState,
    private fileName: string,
  ) {
    this.session = new Session(shell, this, first);
    this.display = new DisplayPanel(stage, this.session);
    this.editor = new RuleEditor(shell, this.session);
    this.applier = new ApplyPanel(shell, this.session, this);
    this.features = new FeaturePanel(shell, this.session);
    this.combiner = new CombinePanel(this.session);
    this.history = new HistoryPanel(shell.status, this.session, (name) => this.showRule(name));
    this.updateLog = shell.status.latest(async () => {
      const { state } = this.session;
      refill(this.log, describeLog(state, await shell.engine.call('eventLog', state.text)));
    });
    this.panel = h(
      'div',
      {},
      section('Model', this.tools, this.exportControls(), this.bodies, this.display.element),
      this.features.element,
      this.combiner.element,
      this.applier.element,
      this.history.parametersElement,
    );
    this.aside = h(
      'aside.column',
      { 'aria-label': 'History and rules' },
      this.history.element,
      this.tabs,
      this.editor.element,
      this.log,
    );
    this.showLog(false);
  }

  /** Whether closing the page would lose work. */
  get isUnsaved(): boolean {
    return this.session.state.text !== this.session.savedText || this.editor.isPending;
  }

  start(): void {
    const { stage } = this;
    stage.handlers = { click: (at) => this.click(at), key: (event) => this.key(event) };
    stage.zScale = 1;
    stage.isYUp = false;
    addEventListener('keydown', this.shortcut);
    this.render(false);
    const isFlat = ({ places }: ModelState['bodies'][number]) =>
      places.points.every((value, i) => i % 3 < 2 || value === places.points[2]);
    const { bodies } = this.session.state;
    stage.lookFrom(bodies.length > 0 && bodies.every(isFlat) ? FROM_ABOVE : undefined);
    stage.fit();
  }

  stop(): void {
    this.stage.isHazy = false;
    removeEventListener('keydown', this.shortcut);
  }

  travel(way: 'undo' | 'redo'): void {
    this.session[way]();
  }

  /** Takes another model. Undo brings back the last. */
  open(state: ModelState, fileName: string): void {
    this.fileName = fileName;
    this.history.chosen = undefined;
    this.display.forgetLook();
    this.session.open(state);
  }

  render(keepsForms: boolean): void {
    const { session } = this;
    const kinds: [string, string][] = [
      ['', 'New…'],
      ['volume', 'Solids'],
      ['surface', 'Surfaces'],
    ];
    const fresh = menu(kinds, (library) => library && this.startAfresh(library as Library));
    fresh.setAttribute('aria-label', 'New model');
    refill(
      this.tools,
      row(
        fresh,
        button('Save', () => this.save()),
        iconButton('undo', 'Undo', () => session.undo(), !session.canUndo),
        iconButton('redo', 'Redo', () => session.redo(), !session.canRedo),
      ),
    );
    this.editor.render();
    this.renderForms();
    this.history.render(keepsForms);
    if (!this.log.hidden) this.updateLog();
    this.display.render();
    if (!keepsForms) this.stage.refit();
  }

  draw(state: ModelState): void {
    this.display.draw(state);
  }

  /** Picks darts, one for each hook in order. */
  pick(body: string, darts: number[]): void {
    const known = this.session.state.bodies.find(({ name }) => name === body)?.darts ?? [];
    const stranger = darts.find((dart) => !known.includes(dart));
    if (stranger !== undefined)
      throw new Error(`There is no dart ${stranger} in the body "${body}".`);
    Object.assign(this.session, { body, picks: darts });
    this.display.showPicks();
    this.renderForms();
  }

  showRule(name: string): void {
    const rule = this.session.state.rules.find((rule) => rule.name === name);
    if (rule) this.editor.show(rule);
  }

  /** The controls that depend on the active body and on the picks. */
  private renderForms(): void {
    const { state, body } = this.session;
    const names = state.bodies.map(({ name }) => name);
    refill(
      this.bodies,
      names.length > 1 && [
        checkbox('Export all bodies', this.exportsAll, (isOn) => {
          this.exportsAll = isOn;
        }),
        field(
          'Body',
          menu(names, (name) => this.pick(name, []), body),
        ),
      ],
    );
    this.features.render();
    this.combiner.render();
    this.applier.render();
  }

  private exportControls(): HTMLElement {
    const { session, shell } = this;
    const write = (name: string) => {
      const all = session.state.bodies.map((body) => body.name);
      if (all.length === 0) throw new Error('The model has no body to export yet.');
      return shell.engine.call(
        'exportBodies',
        session.moment,
        this.exportsAll ? all : [session.body],
        name,
      );
    };
    const stem = () => this.fileName.replace(/\.[^.]*$/, '');
    return saverControls(shell.status, {
      label: 'Export',
      dimension: 3,
      usual: '.stl',
      stem,
      write,
    });
  }

  private showLog(isOn: boolean): void {
    [this.log.hidden, this.editor.element.hidden] = [!isOn, isOn];
    const tab = (text: string, isLog: boolean) =>
      h('button', { 'aria-pressed': isLog === isOn, onclick: () => this.showLog(isLog) }, text);
    refill(this.tabs, tab('Rules', false), tab('Events', true));
    if (isOn) this.updateLog();
  }

  private click(at: Pixel): void {
    const { body, picks } = this.session;
    const picked = this.display.dartAt(at);
    if (!picked) this.pick(body, []);
    else if (picked.body !== body) this.pick(picked.body, [picked.dart]);
    else if (picks.includes(picked.dart))
      this.pick(
        body,
        picks.filter((dart) => dart !== picked.dart),
      );
    else this.pick(body, [...picks, picked.dart]);
  }

  private key({ key }: KeyboardEvent): boolean {
    const { body, picks, state } = this.session;
    const { darts = [], links = [] } = state.bodies.find(({ name }) => name === body) ?? {};
    if (darts.length === 0) return false;
    const last = darts.indexOf(picks.at(-1) ?? -1);
    const moveTo = (index: number) => this.pick(body, [...picks.slice(0, -1), darts[index]]);
    if (key === ']') moveTo((last + 1) % darts.length);
    else if (key === '[') moveTo((Math.max(last, 0) + darts.length - 1) % darts.length);
    else if (/^\d$/.test(key) && links[+key]) moveTo(last < 0 ? 0 : links[+key][last]);
    else if (key === 'n') this.pick(body, [...picks, picks.at(-1) ?? darts[0]]);
    else if (key === 'Escape') this.pick(body, []);
    else return false;
    return true;
  }

  private readonly shortcut = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.key !== 's') return;
    event.preventDefault();
    this.save();
  };

  private startAfresh(library: Library): void {
    const { engine, status } = this.shell;
    status.attempt(async () => {
      const text = await engine.call('startModel', { library });
      this.open(await engine.call('editModel', text), 'model.json');
    });
  }

  private async save(): Promise<void> {
    if (!(await this.editor.commit())) return;
    this.session.savedText = this.session.state.text;
    download(this.fileName, this.session.savedText);
  }
}
