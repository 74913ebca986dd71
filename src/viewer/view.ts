import type { Engine } from './engine.js';
import type { Stage } from './stage/stage.js';
import type { Status } from './ui/status.js';

/** What every view works with. */
export interface Shell {
  engine: Engine;
  status: Status;
  /** Asks for files, and adds them to those that are open. */
  addFiles(): void;
}

/** What a tab shows. */
export interface View {
  readonly panel: HTMLElement;
  readonly stage: Stage;
  /** What stands over the stage, or beside it. */
  readonly aside?: HTMLElement;
  /** What the pointer and the keys do on the stage. */
  readonly help: string;
  /** Called once the view is in the page. */
  start(): void;
  stop?(): void;
  /** Takes back the last edit, or makes it again. */
  travel?(way: 'undo' | 'redo'): void;
}
