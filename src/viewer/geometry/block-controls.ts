// The controls that only blocks have: the box, and the near misses.

import {
  button,
  counted,
  field,
  hint,
  numbersIn,
  rough,
  section,
  textInput,
} from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import type { Cells, Miss } from '../worker/jobs.js';
import { badgeOf } from './common.js';
import type { Project } from './project.js';

const MOST_LISTED = 100;

/** The settings of `blocks`, and a list of the places where blocks leak into each other. */
export class BlockControls {
  readonly element: HTMLElement;
  private readonly misses = h('div');
  private readonly extend: HTMLInputElement;

  constructor(
    { status }: Shell,
    private readonly project: Project,
    private readonly view: { update(): void; visit(miss: Miss | undefined): void },
  ) {
    const { blocks } = project;
    const input = (
      label: string,
      length: number,
      value: unknown,
      blank: string,
      set: (values?: number[]) => void,
    ) => {
      const enter = (text: string) => {
        set(text ? numbersIn(text, label, length) : undefined);
        view.update();
      };
      return textInput(String(value ?? ''), (text) => status.attempt(() => enter(text)), blank);
    };
    const box = input('Box', 6, blocks.box, 'the bounds of the surfaces', (values) => {
      blocks.box = values;
    });
    this.extend = input('Extend', 1, blocks.extend, '0', (values) => {
      blocks.extend = values?.[0];
    });
    const reach = input('Reach', 1, blocks.reach, '1/200 of the diagonal', (values) => {
      blocks.reach = values?.[0];
    });
    box.title = 'xmin, ymin, zmin, xmax, ymax, zmax';
    this.extend.title = 'How far each free border is grown first';
    reach.title = 'The widest gap that counts as a near miss';
    this.element = section(
      'Model',
      field('Box', box),
      field('Extend', this.extend),
      field('Reach', reach),
      this.misses,
    );
  }

  /** Lists the near misses, with a button that closes them. */
  show({ nearMisses }: Cells): void {
    const { project } = this;
    if (nearMisses.length === 0) {
      refill(this.misses, hint('No near misses.'));
      return;
    }
    // Gaps are measured from the borders as already grown.
    const extend = Number(((project.blocks.extend ?? 0) + nearMisses[0].extend).toPrecision(12));
    const close = () => {
      project.blocks.extend = extend;
      this.extend.value = String(extend);
      this.view.update();
    };
    const rows = h('ul.list.short');
    this.listMisses(rows, nearMisses.slice(0, MOST_LISTED));
    const rest = nearMisses.length - MOST_LISTED;
    refill(
      this.misses,
      h(
        'p.problem',
        {},
        `${counted(nearMisses.length, 'near miss', 'near misses')}, where blocks may leak.`,
      ),
      rows,
      rest > 0 && hint(`And ${rest} more.`),
      button(`Extend by ${extend}`, close),
    );
  }

  /** A press flies to a near miss, and a second one flies back. */
  private listMisses(list: HTMLElement, misses: Miss[], visited?: Miss): void {
    const rows = misses.map((miss) => {
      const { surface, other, width } = miss;
      const onclick = () => {
        const next = miss === visited ? undefined : miss;
        this.listMisses(list, misses, next);
        this.view.visit(next);
      };
      const words = `${this.project.nameOf(surface)} stops ${rough(width)} short of ${this.project.nameOf(other)}`;
      const attributes = { 'aria-pressed': miss === visited, onclick };
      return h(
        'li',
        {},
        h('button.entry', attributes, badgeOf(surface), h('span.name', {}, words)),
      );
    });
    refill(list, rows);
  }
}
