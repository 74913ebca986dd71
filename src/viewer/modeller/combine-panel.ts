import type { Operation } from '../../labels/operations.js';
import { button, field, menu, row, section } from '../ui/controls.js';
import { h, refill } from '../ui/dom.js';
import { OPERATIONS } from '../worker/jobs.js';
import type { Session } from './session.js';

/** A form for a boolean of two bodies, which shows once there are two. */
export class CombinePanel {
  readonly element = h('div');
  private readonly operation = menu(OPERATIONS);

  constructor(private readonly session: Session) {}

  render(): void {
    const names = this.session.state.bodies.map(({ name }) => name);
    refill(this.element, names.length > 1 && this.formOf(names));
  }

  /** The oldest body is most often the part, and the active one the tool that was just placed. */
  private formOf(names: string[]): HTMLElement {
    const { session, operation } = this;
    const tool = menu(names, undefined, session.body === names[0] ? names.at(-1) : session.body);
    const target = menu(names, (name) => {
      if (tool.value === name) tool.value = names.findLast((other) => other !== name) as string;
    });
    const combine = () =>
      session.edit([
        'add',
        { body: target.value, boolean: operation.value as Operation, with: [tool.value] },
      ]);
    return section(
      'Combine bodies',
      field('Target', target),
      field('Boolean', operation),
      field('With', tool),
      row(button('Combine', combine)),
    );
  }
}
