import type { Progress } from '../../base/options.js';
import { Cancelled, type Watcher } from '../engine.js';
import { button, iconButton } from './controls.js';
import { h, refill } from './dom.js';

/** Work that ends sooner than this shows no bar. */
const QUIET_MS = 350;

/** The foot of the stage: progress with its cancel button, and errors in words. */
export class Status implements Watcher {
  readonly element: HTMLElement;
  private readonly phase = h('span');
  private readonly bar = h('progress', { 'aria-label': 'Progress' });
  private readonly work: HTMLElement;
  private readonly error = h('div.message.error', { role: 'alert' });
  private readonly notice = h('div.message.warning', { role: 'status' });
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(cancel: () => void) {
    const stop = button('Cancel', () => {
      cancel();
      this.tell('Cancelled. The picture may be out of date until the next change.', this.error);
    });
    this.work = h('div.message', { hidden: true }, this.phase, this.bar, stop);
    this.element = h('div.status', {}, this.notice, this.error, this.work);
  }

  setBusy(isBusy: boolean): void {
    document.body.setAttribute('aria-busy', String(isBusy));
    if (isBusy) {
      this.timer ??= setTimeout(() => this.work.removeAttribute('hidden'), QUIET_MS);
      return;
    }
    clearTimeout(this.timer);
    this.timer = undefined;
    this.work.hidden = true;
    this.phase.textContent = 'Working';
    this.bar.removeAttribute('value');
  }

  showProgress({ phase, done, total }: Progress): void {
    this.phase.textContent = `Working: ${phase}`;
    this.bar.value = total > 0 ? done / total : 0;
  }

  /** Shows warnings, in place of the last ones. */
  warn(sentences: string[]): void {
    this.tell(sentences.join('\n'), this.notice);
  }

  /** Does some work, and shows why if it fails. Gives false if it was cancelled. */
  async attempt(work: () => unknown): Promise<boolean> {
    refill(this.error);
    try {
      await work();
    } catch (error) {
      if (error instanceof Cancelled) return false;
      this.tell(error instanceof Error ? error.message : String(error), this.error);
    }
    return true;
  }

  /** A way to ask for work again and again. What is asked for while it runs is done once, after it. */
  latest(work: () => Promise<void>): () => Promise<void> {
    let [isRunning, isWanted] = [false, false];
    return async () => {
      isWanted = true;
      if (isRunning) return;
      isRunning = true;
      while (isWanted) {
        isWanted = false;
        if (!(await this.attempt(work))) break;
      }
      isRunning = false;
    };
  }

  private tell(text: string, box: HTMLElement): void {
    refill(box, text && [h('p', {}, text), iconButton('close', 'Dismiss', () => refill(box))]);
  }
}
