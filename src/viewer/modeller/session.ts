import type { Shell } from '../view.js';
import type { Edit, ModelState, Moment } from '../worker/model.js';

/** What follows a session. */
export interface Audience {
  /** With `keepsForms`, the change came from a control that must stay under the pointer. */
  render(keepsForms: boolean): void;
  /** Draws a state that may be only a preview. */
  draw(state: ModelState): void;
}

/** The model being edited, with its undo history, and the darts that are picked. */
export class Session {
  state: ModelState;
  /** The active body: the one that the picks belong to, and that new steps change. */
  body = '';
  picks: number[] = [];
  /** The text that was last opened or saved. */
  savedText: string;
  private readonly past: Moment[] = [];
  private future: Moment[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private previewed: Edit | undefined;
  private readonly showPreview: () => Promise<void>;

  constructor(
    private readonly shell: Shell,
    private readonly audience: Audience,
    first: ModelState,
  ) {
    this.state = first;
    this.savedText = first.text;
    this.clearPicks();
    this.showPreview = shell.status.latest(async () => {
      if (!this.previewed) return;
      const state = await shell.engine.call(
        'editModel',
        this.state.text,
        this.previewed,
        this.state.upTo,
      );
      if (this.previewed) audience.draw(state);
    });
  }

  get moment(): Moment {
    return { text: this.state.text, upTo: this.state.upTo };
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Makes an edit, and says whether it was taken. One that is refused is explained. */
  edit(edit: Edit, keepsForms = false): Promise<boolean> {
    this.previewed = undefined;
    return this.enqueue(async () => {
      const { text, upTo } = this.state;
      const placed: Edit = edit[0] === 'add' ? ['add', edit[1], { at: upTo }] : edit;
      const state = await this.shell.engine.call('editModel', text, placed, this.upToAfter(edit));
      if (edit[0] === 'add') this.body = edit[1].body ?? this.body;
      this.record(state, keepsForms);
    });
  }

  /** Shows the model after so many steps, and adds new ones there. Undefined is the end. */
  rollTo(upTo: number | undefined): void {
    this.enqueue(async () => {
      const state = await this.shell.engine.call('editModel', this.state.text, undefined, upTo);
      this.body = state.steps.slice(0, upTo).at(-1)?.body ?? this.body;
      this.adopt(state, false);
    });
  }

  /** A name that no step has given to a body: the stem, or the stem and a number. */
  unusedName(stem: string): string {
    const isUsed = (name: string) => this.state.steps.some(({ body }) => body === name);
    let name = stem;
    for (let count = 2; isUsed(name); count++) name = stem + count;
    return name;
  }

  /** Shows what an edit would make, without making it. */
  preview(edit: Edit): void {
    this.previewed = edit;
    this.showPreview();
  }

  /** Takes another model. Undo brings back the last. */
  open(state: ModelState): void {
    this.savedText = state.text;
    this.record(state, false);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** The mark of a rolled back history stays after the same steps. At the end it goes. */
  private upToAfter([method, key]: Edit): number | undefined {
    const { upTo, steps } = this.state;
    if (upTo === undefined || (method !== 'add' && method !== 'remove')) return upTo;
    if (method === 'add') return upTo + 1;
    const next = steps.slice(0, upTo).filter((step) => step.key !== key).length;
    return next < steps.length - 1 ? next : undefined;
  }

  /** Edits wait for each other, since each starts from the text that the last one left. */
  private enqueue(work: () => Promise<void>): Promise<boolean> {
    const outcome = this.queue.then(async () => {
      let isDone = false;
      await this.shell.status.attempt(async () => {
        await work();
        isDone = true;
      });
      return isDone;
    });
    this.queue = outcome;
    return outcome;
  }

  private travel(from: Moment[], to: Moment[]): void {
    this.enqueue(async () => {
      if (from.length === 0) return;
      const { text, upTo } = from[from.length - 1];
      const state = await this.shell.engine.call('editModel', text, undefined, upTo);
      from.pop();
      to.push(this.moment);
      this.adopt(state, false);
    });
  }

  private record(state: ModelState, keepsForms: boolean): void {
    if (state.text !== this.state.text) {
      this.past.push(this.moment);
      this.future = [];
    }
    this.adopt(state, keepsForms);
  }

  private adopt(state: ModelState, keepsForms: boolean): void {
    this.state = state;
    this.clearPicks();
    this.audience.render(keepsForms);
  }

  private clearPicks(): void {
    const names = this.state.bodies.map(({ name }) => name);
    if (!names.includes(this.body)) this.body = names[0] ?? 'main';
    this.picks = [];
  }
}
