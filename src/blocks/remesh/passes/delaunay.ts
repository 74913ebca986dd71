import { pointAt } from '../../../base/vectors.js';
import type { Editor } from '../editor.js';
import { flip, isFlipOk, split } from '../mesh/edits.js';
import { forEachEdge, isFeature } from '../mesh/features.js';
import { areaVector, cosine, DEGREE, footOn, pointBetween, vectorTo } from '../mesh/geometry.js';

/** TetGen takes triangles that fold by less than 1° for one flat facet. */
const FLAT = Math.cos(1.1 * DEGREE);
/** Four points this near to one circle may have either diagonal. */
const TIE = 1e-6;
/** A split is not worth a triangle with a smaller angle. */
const AFTER_SPLIT = Math.sin(2 * DEGREE);

/**
 * Makes nearly flat edges Delaunay, by a flip or else a split. A mesher would flip them itself, unchecked,
 * and in a thin wedge that can push one surface through the other.
 */
export function makeDelaunay(editor: Editor, since: number): void {
  const { mesh } = editor;
  forEachEdge(mesh, since, (a, b) => {
    const { xyz } = mesh;
    const fan = mesh.cornersOn(a, b);
    if (isFeature(mesh, fan)) return;
    const [c, d] = [mesh.apex(fan[0]), mesh.apex(fan[1])];
    const atC = cosine(vectorTo(xyz, c, a), vectorTo(xyz, c, b));
    const atD = cosine(vectorTo(xyz, d, a), vectorTo(xyz, d, b));
    if (atC + atD > -TIE || cosine(areaVector(xyz, a, b, c), areaVector(xyz, b, a, d)) < FLAT)
      return;
    if (isFlipOk(mesh, fan[0]) && editor.attempt(flip(mesh, fan[0]))) return;
    const edit = split(
      mesh,
      a,
      b,
      pointBetween(xyz, a, b, footOn(xyz, a, b, pointAt(xyz, atC < atD ? c : d))),
    );
    edit.keepsShape = true;
    if (editor.keepsShapes(edit, AFTER_SPLIT)) editor.attempt(edit);
  });
}
