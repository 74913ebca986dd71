import type { Source } from '../support/source.js';

/** A file that another names, in its folder or one below. No URL or path out of the folder is followed. */
export function fileBelow(source: Source, path: string): Source | undefined {
  const steps = path.split(/[/\\]/).filter((step) => step !== '.');
  const leaves = steps.length === 0 || steps.some((step) => /^[. ]*$|[:\0]/.test(step));
  return leaves ? undefined : source.sibling(steps.join('/'));
}
