import { pointAt } from '../../base/vectors.js';
import type { Editor } from './editor.js';
import { DEGREE } from './mesh/geometry.js';

/** The shares of the triangles that may have an angle under so many degrees. */
const TARGETS = [
  { degrees: 1, share: 0.001 },
  { degrees: 5, share: 0.01 },
];

/** A sentence for each way in which the result falls short. */
export function warningsOf(editor: Editor): string[] {
  const { mesh } = editor;
  const placeOf = ([t]: Iterable<number>): string =>
    pointAt(mesh.xyz, mesh.corners[3 * t])
      .map((value) => Number(value.toPrecision(9)))
      .join(', ');
  const warnings: string[] = [];
  const spoiled = editor.intersections.spoiled();
  if (spoiled.length > 0)
    warnings.push(
      `After remeshing, ${spoiled.length} triangles are flat or cross another, as at (${placeOf(spoiled)}), so a mesher may refuse the model. Join the thin blocks there to their neighbours with a minimum volume.`,
    );
  for (const { degrees, share } of TARGETS) {
    const thin = editor.thinTriangles(Math.sin(degrees * DEGREE), 0);
    if (thin.length <= share * mesh.triangleCount) continue;
    warnings.push(
      `After remeshing, ${thin.length} of ${mesh.triangleCount} triangles have an angle under ${degrees}°, the worst at (${placeOf(thin)}). A larger deviation or minimum volume may remove the narrow place.`,
    );
    break;
  }
  return warnings;
}
