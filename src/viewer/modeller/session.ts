import type { Shell } from '../view.js';
import type { Edit, ModelState } from '../worker/model.js';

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
  /** The body that the picks belong to. */
  body = '';
  picks: number[] = [];
  /** The text that was last opened or saved. */
  savedText: string;
  private readonly past: string[] = [];
  private future: string[] = [];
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
      const state = await shell.engine.call('editModel', this.state.text, this.previewed);
      if (this.previewed) audience.draw(state);
    });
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
      const state = await this.shell.engine.call('editModel', this.state.text, edit);
      this.record(state, keepsForms);
    });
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

  private travel(from: string[], to: string[]): void {
    this.enqueue(async () => {
      if (from.length === 0) return;
      const state = await this.shell.engine.call('editModel', from[from.length - 1]);
      from.pop();
      to.push(this.state.text);
      this.adopt(state, false);
    });
  }

  private record(state: ModelState, keepsForms: boolean): void {
    if (state.text !== this.state.text) {
      this.past.push(this.state.text);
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
