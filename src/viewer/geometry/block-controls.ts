// The controls that only blocks have: the box, and the near misses.

import {
  button,
  counted,
  field,
  hint,
  numbersIn,
  section,
  short,
  textInput,
} from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import type { Shell } from '../view.js';
import type { Cells } from '../worker/jobs.js';
import { badgeOf } from './common.js';
import type { Project } from './project.js';

const MOST_LISTED = 8;

/** The settings of `blocks`, and a list of the places where blocks leak into each other. */
export class BlockControls {
  readonly element: HTMLElement;
  private readonly misses = h('div');
  private readonly extend: HTMLInputElement;

  constructor(
    { status }: Shell,
    private readonly project: Project,
    private readonly update: () => void,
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
        update();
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
      this.update();
    };
    const rows = nearMisses.slice(0, MOST_LISTED).map(({ surface, other, width }) => {
      const gap = short(Number(width.toPrecision(3)));
      const title = `${project.nameOf(surface)} stops ${gap} short of ${project.nameOf(other)}`;
      return h(
        'p.row',
        { title },
        badgeOf(surface),
        `stops ${gap} short of`,
        other === undefined ? ' the box' : badgeOf(other),
      );
    });
    const rest = nearMisses.length - rows.length;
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
}
