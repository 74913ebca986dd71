import type { SnapReport } from '../../3d.js';
import { counted, hint, rough } from './controls.js';

/** What a tolerance changed, in a sentence. */
export function snapHint({ tolerance, vertices, edges, maxDistance }: SnapReport): HTMLElement {
  if (vertices + edges === 0) return hint(`Nothing needed snapping within ${rough(tolerance)}.`);
  const counts = `${counted(vertices, 'vertex', 'vertices')} and ${counted(edges, 'edge')}`;
  return hint(`Snapped ${counts} by at most ${rough(maxDistance)}, within ${rough(tolerance)}.`);
}
