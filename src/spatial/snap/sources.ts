// A new triangle is credited to the old one that faces the same way and lies under its centroid.
import { singletons } from '../../base/union-find.js';
import { BoxTree } from '../../mesh/box-tree.js';
import type { PlaneProjection } from './plane-projection.js';
import type { SnapMesh } from './snap-mesh.js';

/** Up to this many old triangles, trying all is quicker than a tree. */
const FEW_TRIANGLES = 16;

/** For each new triangle of a plane, one of its `old` triangles. */
export function sourcesOf(
  mesh: SnapMesh,
  projection: PlaneProjection,
  old: number[],
  corners: number[],
): number[] {
  const { sourceOperand, sourceFace } = mesh.source;
  const isLikeFirst = (t: number): boolean =>
    sourceFace[t] === sourceFace[old[0]] && sourceOperand[t] === sourceOperand[old[0]];
  const sources = new Array<number>(corners.length / 3).fill(old[0]);
  if (old.every(isLikeFirst)) return sources;

  const oldCorners = mesh.cornersOf(old);
  const near = finder(projection, oldCorners, 4 * mesh.tolerance);
  for (let i = 0; i < sources.length; i++) {
    const [a, b, c] = [corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]];
    const x = (projection.x(a) + projection.x(b) + projection.x(c)) / 3;
    const y = (projection.y(a) + projection.y(b) + projection.y(c)) / 3;
    const facing = Math.sign(projection.area(a, b, c));
    let deepest = Number.NEGATIVE_INFINITY;
    near(x, y, (j) => {
      const depth = depthIn(projection, oldCorners, 3 * j, facing, x, y);
      if (!(depth > deepest)) return;
      deepest = depth;
      sources[i] = old[j];
    });
  }
  return sources;
}

type Finder = (x: number, y: number, visit: (triangle: number) => void) => void;

function finder(projection: PlaneProjection, corners: number[], margin: number): Finder {
  const all = singletons(corners.length / 3);
  if (all.length <= FEW_TRIANGLES) return (_x, _y, visit) => all.forEach(visit);
  const tree = new BoxTree(projection.boxes(corners, 3, margin), all);
  const root = tree.addNode(0, all.length);
  const box = new Float64Array(6);
  return (x, y, visit) => {
    box[0] = x;
    box[1] = y;
    box[3] = x + margin;
    box[4] = y + margin;
    tree.search(root, box, visit);
  };
}

/** The least barycentric coordinate of a point in a triangle; NaN if that does not face the given way. */
function depthIn(
  projection: PlaneProjection,
  corners: number[],
  at: number,
  facing: number,
  x: number,
  y: number,
): number {
  let least = Number.POSITIVE_INFINITY;
  let total = 0;
  for (let k = 0; k < 3; k++) {
    const p = corners[at + k];
    const q = corners[at + ((k + 1) % 3)];
    const area =
      facing *
      ((projection.x(p) - x) * (projection.y(q) - y) -
        (projection.y(p) - y) * (projection.x(q) - x));
    least = Math.min(least, area);
    total += area;
  }
  return total > 0 ? least / total : Number.NaN;
}
