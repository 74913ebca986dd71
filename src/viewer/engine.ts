import type { Progress } from '../base/options.js';
import type { Held, NamedGeometry } from './worker/operands.js';
import type { Reply, Request, Tasks } from './worker/tasks.js';

/** What a task is rejected with when it is stopped. */
export class Cancelled extends Error {}

/** Hears how the engine is getting on. */
export interface Watcher {
  setBusy(isBusy: boolean): void;
  showProgress(progress: Progress): void;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The page's end of the worker. The library is synchronous, so to cancel is to end the worker. */
export class Engine {
  private readonly url: string;
  private readonly waiters = new Map<number, Waiter>();
  private worker: Worker | undefined;
  private operands: NamedGeometry[] | undefined;
  private lastId = 0;

  constructor(
    source: string,
    private readonly watcher: Watcher,
  ) {
    this.url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  }

  /** Runs a task, after those that are waiting. */
  call<Name extends keyof Tasks>(task: Name, ...args: Parameters<Tasks[Name]>) {
    return new Promise<Awaited<ReturnType<Tasks[Name]>>>((resolve, reject) => {
      this.worker ??= this.start();
      const id = ++this.lastId;
      this.worker.postMessage({ id, task, args } satisfies Request);
      this.waiters.set(id, { resolve, reject });
      this.watcher.setBusy(true);
    });
  }

  /** Gives operands to this worker, and to any that takes its place. */
  async hold(operands: NamedGeometry[]): Promise<Held> {
    const held = await this.call('hold', operands);
    this.operands = operands;
    return held;
  }

  /** Stops every task that has not been answered. */
  cancel(reason: Error = new Cancelled()): void {
    if (this.waiters.size === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiters.values()) reject(reason);
    this.waiters.clear();
    this.watcher.setBusy(false);
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = ({ message }) => this.cancel(new Error(`The engine stopped: ${message}`));
    if (this.operands) worker.postMessage({ id: 0, task: 'hold', args: [this.operands] });
    return worker;
  }

  private receive(reply: Reply): void {
    if ('progress' in reply) {
      this.watcher.showProgress(reply.progress);
      return;
    }
    const waiter = this.waiters.get(reply.id);
    this.waiters.delete(reply.id);
    if (reply.error === undefined) waiter?.resolve(reply.value);
    else waiter?.reject(new Error(reply.error));
    this.watcher.setBusy(this.waiters.size > 0);
  }
}
