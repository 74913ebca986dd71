// The controls that only blocks have: the box, the seal and its gaps, the horizons and their units.
import { operandName } from '../../labels/expression.js';
import { radiusOf } from '../shapes.js';
import type { Stage } from '../stage/stage.js';
import { nthColor, unitColor } from '../ui/colors.js';
import {
  button,
  checkbox,
  counted,
  entry,
  field,
  hint,
  rough,
  section,
  short,
  shortList,
  slider,
  swatch,
  textInput,
  typedDistance,
  typedNumbers,
} from '../ui/controls.js';
import { type Child, h, refill } from '../ui/dom.js';
import type { Status } from '../ui/status.js';
import type { BlockSettings, Geology, Miss } from '../worker/jobs.js';
import { badgeOf } from './common.js';
import type { Project } from './project.js';

/** The slider of the seal spans so many powers of ten, up to a tenth of the model's radius. */
const DECADES = 4;

/** What the controls ask of their view. */
export interface BlocksView {
  readonly stage: Stage;
  update(): void;
  /** Flies to a gap; or with none, back to the whole. */
  visit(miss: Miss | undefined): void;
}

/** The settings of `blocks`, the places where blocks leak into each other, and the units. */
export class BlockControls {
  readonly element: HTMLElement;
  private readonly gaps = h('div');
  private readonly units = h('div');
  private readonly seal: HTMLInputElement;
  private readonly sealSlider: HTMLInputElement;
  private readonly widestSeal: number;

  constructor(
    private readonly status: Status,
    private readonly project: Project,
    private readonly view: BlocksView,
  ) {
    const { box, extend, reach } = project.blocks;
    this.widestSeal = radiusOf(project.bounds) / 10;
    this.seal = textInput(
      '',
      (text) => status.attempt(() => this.setSeal(typedDistance(text, 'Seal'))),
      '0',
    );
    this.seal.title = 'Closes the gaps that are no wider than this';
    this.sealSlider = slider({ min: 0, max: DECADES, step: 0.02, value: 0 }, (power) =>
      this.setSeal(
        power > 0 ? Number((this.widestSeal * 10 ** (power - DECADES)).toPrecision(2)) : undefined,
        true,
      ),
    );
    this.sealSlider.setAttribute('aria-label', 'Slide seal');
    this.showSeal();
    this.element = h(
      'div',
      {},
      section('Gaps', field('Seal', this.seal), h('div.sliders', {}, this.sealSlider), this.gaps),
      section(
        'Units',
        checkbox('z is a depth', project.upward < 0, (depth) => this.setDepth(depth)),
        this.units,
      ),
      section(
        'Model',
        this.setting(
          'Box',
          box?.join(', '),
          'the surfaces’ bounds',
          'xmin, ymin, zmin, xmax, ymax, zmax',
          (text) => ({ box: text ? typedNumbers(text, 'Box', 6) : undefined }),
        ),
        this.setting('Extend', extend, '0', 'How far every free border is grown first', (text) => ({
          extend: typedDistance(text, 'Extend'),
        })),
        this.setting(
          'Reach',
          reach,
          '1/200 of the diagonal',
          'The widest gap that counts as a near miss',
          (text) => ({ reach: typedDistance(text, 'Reach') }),
        ),
      ),
    );
  }

  /** Lists the gaps and the units of a result. `visited` is the gap that was flown to. */
  show(geology: Geology | undefined, visited: Miss | undefined): void {
    const { units = [] } = geology ?? {};
    refill(this.gaps, geology && this.gapsOf(geology, visited));
    refill(
      this.units,
      !this.project.hasRegions && this.horizonSwitches(),
      units.length > 0 &&
        shortList(units, ({ name, volume }, at) =>
          h(
            'p.entry',
            {},
            swatch(unitColor(at)),
            h('span.name', {}, name),
            h('span.hint', {}, short(volume)),
          ),
        ),
    );
  }

  private gapsOf({ nearMisses, sealed, suggestedSeal }: Geology, visited: Miss | undefined): Child {
    const leaks = `${counted(nearMisses.length, 'near miss', 'near misses')}, where blocks may leak.`;
    const helps = suggestedSeal !== undefined && suggestedSeal > (this.project.blocks.seal ?? 0);
    return [
      helps && button(`Seal up to ${suggestedSeal}`, () => this.setSeal(suggestedSeal)),
      nearMisses.length > 0
        ? [h('p.problem', {}, leaks), this.listOf(nearMisses, 'stops', visited)]
        : hint('No near misses.'),
      sealed.length > 0 && [
        h('p.problem.mended', {}, `${counted(sealed.length, 'gap')} sealed.`),
        this.listOf(sealed, 'stopped', visited),
      ],
    ];
  }

  private setting(
    label: string,
    value: string | number | undefined,
    blank: string,
    title: string,
    read: (text: string) => BlockSettings,
  ): HTMLElement {
    const enter = (text: string) => this.status.attempt(() => this.change(read(text)));
    return field(label, Object.assign(textInput(String(value ?? ''), enter, blank), { title }));
  }

  private change(changes: BlockSettings): void {
    Object.assign(this.project.blocks, changes);
    this.view.update();
  }

  private setDepth(depth: boolean): void {
    const { project, view } = this;
    this.change({ depth });
    view.stage.zScale = project.exaggeration * project.upward;
    view.stage.fit();
  }

  private setSeal(seal: number | undefined, isFromSlider = false): void {
    this.change({ seal });
    this.showSeal(isFromSlider);
  }

  private showSeal(isFromSlider = false): void {
    const { seal } = this.project.blocks;
    this.seal.value = String(seal ?? '');
    if (!isFromSlider)
      this.sealSlider.valueAsNumber = seal ? DECADES + Math.log10(seal / this.widestSeal) : 0;
  }

  /** A press flies to a gap, and a second one flies back. */
  private listOf(misses: Miss[], verb: string, visited: Miss | undefined): HTMLElement {
    const { project, view } = this;
    return shortList(misses, (miss) => {
      const { surface, other, width } = miss;
      const words = `${project.nameOf(surface)} ${verb} ${rough(width)} short of ${project.nameOf(other)}`;
      const visit = () => view.visit(miss === visited ? undefined : miss);
      return entry(miss === visited, visit, badgeOf(surface), h('span.name', {}, words));
    });
  }

  private horizonSwitches(): Child {
    const { operands, horizons, isHorizon } = this.project;
    const switches = operands.map(({ name, data }, operand) => {
      const isOn = horizons.includes(operand);
      const onclick = () => {
        isHorizon.set(data, !isOn);
        this.view.update();
      };
      const words = { title: name, 'aria-label': `${name} is a horizon`, 'aria-pressed': isOn };
      const style = `background: ${nthColor(operand)}`;
      return h('button.badge', { ...words, style, onclick }, operandName(operand));
    });
    return h('div.field', {}, h('span', {}, 'Horizons'), h('div.toggles', {}, switches));
  }
}
