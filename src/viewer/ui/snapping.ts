import type { SnapReport } from '../../3d.js';
import { counted, hint, rough } from './controls.js';

/** What a tolerance changed, in a sentence. */
export function snapHint(report: SnapReport): HTMLElement {
  const { tolerance, vertices, edges, faces = 0, maxDistance } = report;
  if (vertices + edges + faces === 0)
    return hint(`Nothing needed snapping within ${rough(tolerance)}.`);
  const moved = [counted(vertices, 'vertex', 'vertices'), counted(edges, 'edge')];
  const counts =
    faces > 0 ? `${moved.join(', ')} and ${counted(faces, 'face')}` : moved.join(' and ');
  return hint(`Snapped ${counts} by at most ${rough(maxDistance)}, within ${rough(tolerance)}.`);
}
