// The worker: it runs one task after another, and answers each.

import { withPackages } from '../../formats/index.js';
import { watchProgress } from './progress.js';
import { type Reply, type Request, TASKS } from './tasks.js';

const reply = (message: Reply): void => postMessage(message);

/** A task may have to wait for a package, and the next must not overtake it. */
let queue = Promise.resolve();

async function answer({ id, task, args }: Request): Promise<void> {
  try {
    reply({ id, value: await withPackages(() => Reflect.apply(TASKS[task], TASKS, args)) });
  } catch (error) {
    reply({ id, error: error instanceof Error ? error.message : String(error) });
  }
}

watchProgress((progress) => reply({ progress }));

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  queue = queue.then(() => answer(data));
});
