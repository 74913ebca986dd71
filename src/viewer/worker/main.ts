// The worker: it runs one task after another, and answers each.

import { watchProgress } from './progress.js';
import { type Reply, type Request, TASKS } from './tasks.js';

const reply = (message: Reply): void => postMessage(message);

watchProgress((progress) => reply({ progress }));

addEventListener('message', ({ data: { id, task, args } }: MessageEvent<Request>) => {
  try {
    reply({ id, value: (TASKS[task] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    reply({ id, error: error instanceof Error ? error.message : String(error) });
  }
});
