import { type FlatShape, radiusOf } from '../shapes.js';
import type { Pixel } from '../stage/pixels.js';
import type { Stage } from '../stage/stage.js';
import {
  button,
  checkbox,
  choices,
  entry,
  field,
  iconButton,
  menu,
  row,
  section,
  short,
  shortList,
  slider,
  swatch,
} from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell, View } from '../view.js';
import type { Cells, CellsJob, DrawnCell, Miss } from '../worker/jobs.js';
import { BlockControls } from './block-controls.js';
import { type CellLook, itemsOfCells, missAt, sameGapIn } from './cell-items.js';
import { type Coloring, coloringsFor, insideText, Painter } from './colorings.js';
import {
  cameraHelp,
  downloadControls,
  exaggerationControl,
  showAnswer,
  summaryOf,
} from './common.js';
import { describeCell, describeCovers } from './inspector.js';
import { OperandList } from './operand-list.js';
import { PrecisionControls } from './precision-controls.js';
import type { Project } from './project.js';

const LOOKS = ['open box', 'solid blocks'];

/** A flight to a near miss ends with this many times its width on each side, to show what is round it. */
const GAPS_IN_VIEW = 8;
/** It goes no nearer than this share of the model's radius, where single precision starts to show. */
const LEAST_VIEW = 1e-4;

/** The faces or the volumes of a refinement, or the blocks of a box. */
export class CellsView implements View {
  readonly panel: HTMLElement;
  readonly aside = h('aside.card', { 'aria-label': 'Inspector' });
  readonly help: string;
  readonly update: () => Promise<void>;
  private readonly noun: string;
  private readonly operands: OperandList;
  private readonly precision: PrecisionControls;
  private readonly painter: Painter;
  private readonly blocks: BlockControls | undefined;
  private readonly summary = h('div');
  private readonly looks = h('div');
  private readonly list = h('div');
  private readonly hidden = new Set<number>();
  private readonly display: Pick<CellLook, 'explosion' | 'showsFaults' | 'isBoxOpen'>;
  private readonly coloring: HTMLSelectElement;
  private result: Cells | undefined;
  private colors: string[] = [];
  private chosen: number | undefined;
  private miss: Miss | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly project: Project,
    readonly stage: Stage,
    isBlocks: boolean,
  ) {
    this.noun = project.dimension === 2 ? 'Face' : isBlocks ? 'Block' : 'Volume';
    this.help = `Click a ${this.noun.toLowerCase()} to inspect it. ${cameraHelp(project)}`;
    this.update = shell.status.latest(() => this.compute());
    this.operands = new OperandList(shell, project, stage, this, project.dimension === 3);
    this.precision = new PrecisionControls(shell.status, project, this.update);
    this.painter = new Painter(project);
    this.blocks = isBlocks ? new BlockControls(shell.status, project, this) : undefined;
    this.display = {
      explosion: project.dimension === 3 ? 0.35 : 0,
      showsFaults: true,
      isBoxOpen: isBlocks,
    };
    this.coloring = menu(coloringsFor(project.dimension, this.noun), () => this.render());
    const stem = `${this.noun.toLowerCase()}s`;
    const showAll = button('Show all', () => this.hide([...this.hidden], false), 'link');
    this.panel = h(
      'div',
      {},
      this.operands.element,
      this.blocks?.element,
      this.displayControls(),
      section(
        'Result',
        this.summary,
        downloadControls(shell, project, stem, () => this.job()),
      ),
      this.precision.element,
      section(`${this.noun}s`, showAll, this.list),
    );
  }

  start(): void {
    const { operands, stage } = this;
    stage.handlers = {
      ...operands.handlers,
      click: (at) => this.click(at),
      key: (event) => operands.handlers.key?.(event) || this.key(event),
    };
    this.redraw();
    stage.refit();
    this.update();
  }

  travel(way: 'undo' | 'redo'): void {
    this.operands.travel(way);
  }

  redraw(): void {
    const operands = this.operands.items(this.result ? 'absent' : 'solid');
    this.stage.show([...(this.result ? itemsOfCells(this.result, this.look) : []), ...operands]);
  }

  /** Flies to a near miss, in the open box; or with none, back to the whole. */
  visit(miss: Miss | undefined): void {
    this.miss = miss;
    if (miss) this.display.isBoxOpen = true;
    this.renderLook();
    this.blocks?.show(this.result?.geology, miss);
    this.redraw();
    const least = radiusOf(this.project.bounds) * LEAST_VIEW;
    if (miss) this.stage.flyTo(miss.point, Math.max(GAPS_IN_VIEW * miss.width, least));
    else this.stage.fit();
  }

  private get look(): CellLook {
    const { display, colors, hidden, chosen, miss } = this;
    return { ...display, colors, hidden, hiddenSurfaces: this.operands.hidden, chosen, miss };
  }

  private click(at: Pixel): void {
    const miss = this.result && missAt(this.result, this.look, this.stage, at);
    if (miss) this.visit(miss === this.miss ? undefined : miss);
    else this.choose(this.stage.pick(at, ({ id = -1 }) => id >= 0));
  }

  /** The gap that was flown to stays in view while a seal closes it, though its widest place may move. */
  private followGap(wasSealed: boolean): void {
    const geology = this.result?.geology;
    this.miss = geology && this.miss && sameGapIn(geology, this.miss);
    if (this.miss && this.isAtSealedGap !== wasSealed) this.visit(this.miss);
    else this.blocks?.show(geology, this.miss);
  }

  private get isAtSealedGap(): boolean {
    return this.result?.geology?.sealed.some((gap) => gap === this.miss) ?? false;
  }

  private displayControls(): HTMLElement {
    const { display, project, stage } = this;
    const faults = this.blocks ? 'Dangling faces and near misses' : 'Dangling faces';
    this.renderLook();
    return section(
      'Display',
      field('Colour by', this.coloring),
      this.looks,
      project.dimension === 3 && [
        exaggerationControl(project, stage),
        checkbox(faults, true, (isOn) => {
          display.showsFaults = isOn;
          this.redraw();
        }),
      ],
    );
  }

  /** Blocks stay together in an open box, since the surfaces lie between them. */
  private renderLook(): void {
    const { display } = this;
    const change = (changes: Partial<typeof display>) => {
      Object.assign(display, changes);
      this.redraw();
      this.stage.refit();
    };
    const choose = (look: string) => {
      change({ isBoxOpen: look === 'open box' });
      this.renderLook();
    };
    const range = { min: 0, max: 2, step: 0.01, value: display.explosion };
    refill(
      this.looks,
      this.blocks && choices('Look', LOOKS, LOOKS[display.isBoxOpen ? 0 : 1], choose),
      !display.isBoxOpen &&
        field(
          'Explode',
          slider(range, (explosion) => change({ explosion })),
        ),
    );
  }

  private job(): CellsJob {
    const { project } = this;
    return {
      ...project.job,
      blocks: this.blocks && {
        ...project.blocks,
        horizons: project.horizons,
        depth: project.upward < 0,
      },
    };
  }

  private compute(): Promise<void> {
    return showAnswer(this.shell.engine.call('divide', this.job()), (result) => this.show(result));
  }

  private show(result: Cells | undefined): void {
    const [isFirst, wasSealed] = [!this.result, this.isAtSealedGap];
    this.result = result;
    // The ids are those of a new subdivision.
    this.hidden.clear();
    this.precision.show(result);
    refill(this.summary, summaryOf(result));
    this.choose(undefined);
    this.followGap(wasSealed);
    this.redraw();
    if (isFirst) this.stage.refit();
  }

  private key({ key }: KeyboardEvent): boolean {
    const count = this.result?.cells.length ?? 0;
    if (count === 0) return false;
    if (key === ']') this.choose(((this.chosen ?? -1) + 1) % count);
    else if (key === '[') this.choose(((this.chosen ?? 0) + count - 1) % count);
    else if (key === 'Escape') this.choose(undefined);
    else if (key === 'h' && this.chosen !== undefined) this.toggle(this.chosen);
    else return false;
    return true;
  }

  private toggle(id: number): void {
    this.hide([id], !this.hidden.has(id));
  }

  private hide(ids: number[], isHidden: boolean): void {
    for (const id of ids) this.hidden[isHidden ? 'add' : 'delete'](id);
    this.choose(this.chosen);
  }

  private choose(id: number | undefined): void {
    this.chosen = id;
    this.render();
    const cell = this.result?.cells[id ?? -1];
    if (cell) this.inspect(cell);
    else refill(this.aside);
  }

  private inspect(cell: DrawnCell): void {
    const { noun, project, shell } = this;
    const { id } = cell;
    const unit = this.result?.geology?.units[cell.unit ?? -1];
    const covers = h('div');
    const others = () =>
      this.result?.cells.flatMap((other) => (other === cell ? [] : other.id)) ?? [];
    refill(
      this.aside,
      h(
        'header',
        {},
        swatch(this.colors[id]),
        h('h2', {}, `${noun} ${id}`),
        iconButton('close', 'Close', () => this.choose(undefined)),
      ),
      unit && h('p.hint', {}, unit.name),
      describeCell(project, cell, noun, (neighbour) => this.choose(neighbour)),
      covers,
      row(
        button(this.hidden.has(id) ? 'Show' : 'Hide', () => this.toggle(id)),
        button('Hide the others', () => this.hide(others(), true)),
      ),
    );
    if (project.dimension === 3) return;
    shell.status.attempt(async () => {
      const found = await shell.engine.call(
        'coveringFeatures',
        project.job,
        cell.shape as FlatShape,
      );
      refill(covers, describeCovers(found));
    });
  }

  private render(): void {
    const cells = this.result?.cells ?? [];
    this.colors = this.painter.colorsOf(cells, this.coloring.value as Coloring);
    const largestFirst = cells.toSorted((a, b) => b.size - a.size);
    refill(
      this.list,
      shortList(largestFirst, (cell) => this.rowOf(cell)),
    );
    this.redraw();
  }

  private rowOf(cell: DrawnCell): HTMLElement[] {
    const { id, size } = cell;
    const name = `${this.noun} ${id}`;
    const isShown = {
      type: 'checkbox',
      checked: !this.hidden.has(id),
      'aria-label': `Show ${name}`,
    };
    const title = entry(
      id === this.chosen,
      () => this.choose(id),
      swatch(this.colors[id]),
      h('span.name', {}, name, !this.blocks && h('span.hint', {}, ` in ${insideText(cell)}`)),
      h('span.hint', {}, short(size)),
    );
    return [title, h('input', { ...isShown, onchange: () => this.toggle(id) })];
  }
}
