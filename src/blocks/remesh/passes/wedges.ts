import { plus, pointAt, unit } from '../../../base/vectors.js';
import type { Editor } from '../editor.js';
import { MIN_WEDGE } from '../guards/dihedrals.js';
import { move } from '../mesh/edits.js';
import { forEachEdge } from '../mesh/features.js';
import { areaVector, norm, squaredLength } from '../mesh/geometry.js';
import { isFolded, narrowestWedge, type Wedge } from '../mesh/wedges.js';
import { splitEdge } from './isotropic.js';

/** A wedge is opened if it has less than this share of the least angle that edits leave. */
const NARROW = 0.5;
/** The shares of that angle that it is opened to, in the order in which they are tried. */
const OPENINGS = [1.2, 0.6];
/** No edge under this share of the size is halved for it. */
const SHORTEST = 1 / 100;

/**
 * Opens the wedges that a mesher would take for overlapping faces. Where that would move a surface too
 * far, or change a volume too much, their triangles are halved for the next round.
 */
export function openWedges(editor: Editor, size: number, since: number): void {
  const { mesh } = editor;
  forEachEdge(mesh, since, (a, b) => {
    const fan = mesh.cornersOn(a, b);
    if (fan.length < 2 || (fan.length === 2 && !isFolded(mesh, fan))) return;
    const wedge = narrowestWedge(mesh, a, b, fan);
    if (wedge.angle >= NARROW * MIN_WEDGE) return;
    if (OPENINGS.some((share) => open(editor, a, b, wedge, share * MIN_WEDGE))) return;
    const [v, w] = [wedge.from.apex, wedge.to.apex]
      .flatMap((apex) => [
        [a, apex],
        [b, apex],
        [a, b],
      ])
      .sort((p, q) => squaredLength(mesh.xyz, q[0], q[1]) - squaredLength(mesh.xyz, p[0], p[1]))[0];
    if (squaredLength(mesh.xyz, v, w) > (SHORTEST * size) ** 2) splitEdge(editor, v, w, 0.5);
  });
}

/** Turns one wing of a wedge about the edge, by lifting its apex. */
function open(
  editor: Editor,
  a: number,
  b: number,
  { from, to, angle }: Wedge,
  goal: number,
): boolean {
  const { mesh } = editor;
  const lift = (apex: number, turn: number): boolean => {
    const normal = areaVector(mesh.xyz, a, b, apex);
    const radius = norm(normal) / Math.sqrt(squaredLength(mesh.xyz, a, b));
    const step = editor.walls.slide(apex, unit(normal));
    const point = plus(pointAt(mesh.xyz, apex), step, turn * radius);
    return editor.attempt(move(mesh, apex, point));
  };
  return lift(to.apex, goal - angle) || lift(from.apex, angle - goal);
}
