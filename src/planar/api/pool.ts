// Workspaces are used again: allocating one costs more than a small call, and the first touch of
// fresh memory costs a large call as much as its sweep.
import { Workspace } from '../refine.js';

/** A workspace with room for up to this many points is kept. */
const SMALL = 1 << 17;
/** One with room for more than this is never kept. */
const HUGE = 1 << 21;
/** One for a call, and one for a call from inside its callbacks. */
const MAX_KEPT = 2;

const kept: Workspace[] = [];
/** A large workspace, which the garbage collector may take whenever the program yields. */
let large: WeakRef<Workspace> | undefined;
let isLargeLent = false;
let largeCalls = 0;

/** Lends a workspace for the length of a job. A job that starts inside another gets its own. */
export function withWorkspace<T>(job: (workspace: Workspace) => T): T {
  const borrowed = isLargeLent ? undefined : large?.deref();
  if (borrowed === undefined) return lend(kept.pop() ?? new Workspace(), job);
  isLargeLent = true;
  try {
    return job(borrowed);
  } finally {
    isLargeLent = false;
    if (roomOf(borrowed) > HUGE) large = undefined;
  }
}

function lend<T>(workspace: Workspace, job: (workspace: Workspace) => T): T {
  const result = job(workspace);
  const room = roomOf(workspace);
  if (room <= SMALL && kept.length < MAX_KEPT) kept.push(workspace);
  // A program that makes a single large call gets its memory back at once.
  if (room > SMALL && room <= HUGE && ++largeCalls > 1) large = new WeakRef(workspace);
  return result;
}

function roomOf(workspace: Workspace): number {
  return workspace.map.points.xy.length / 2;
}
