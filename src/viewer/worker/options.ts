// What the jobs of both dimensions pass to the library, and hear back from it.
import type { SnapReport } from '../../3d.js';
import type { Job } from './jobs.js';
import { heldNames } from './operands.js';
import { onProgress } from './progress.js';

/** The options of a job. The library's warnings are added to `warnings`, each once. */
export function optionsOf({ settings }: Job, warnings: string[]) {
  const onWarning = (sentence: string): void => {
    if (!warnings.includes(sentence)) warnings.push(sentence);
  };
  return { ...settings, names: heldNames(), onProgress, onWarning };
}

/** One report of all that was snapped in several results. */
export function snapsTogether(
  results: readonly { snapped?: SnapReport }[],
): SnapReport | undefined {
  const reports = results.flatMap(({ snapped }) => snapped ?? []);
  if (reports.length === 0) return undefined;
  const sum = (key: 'vertices' | 'edges') => reports.reduce((all, one) => all + one[key], 0);
  const most = (key: 'tolerance' | 'maxDistance') =>
    reports.reduce((all, one) => Math.max(all, one[key]), 0);
  return {
    tolerance: most('tolerance'),
    vertices: sum('vertices'),
    edges: sum('edges'),
    maxDistance: most('maxDistance'),
    swallowed: [...new Set(reports.flatMap(({ swallowed }) => swallowed))],
  };
}
