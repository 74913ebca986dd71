// The provenance of the cells of a part, from its geometry alone, and the verdict on where a step landed.
import { toMesh } from '../../src/gmap/index.js';
import { upTo } from '../gmap/random-rules.js';

const ROUNDOFF = 1e-9;

/** A point in the frame of a box, in which that goes from 0 to its size. */
function inFrameOf({ at, turn, size }, point) {
  const [x, y, z] = point.map((value, axis) => value - at[axis]);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((turn * Math.PI) / 180));
  return [cos * x + sin * y + size[0] / 2, cos * y - sin * x + size[1] / 2, z];
}

/** The walls of a box that a triangle lies in the plane of and reaches over, such as `t0#1.x0`. */
function wallsUnder(box, corners) {
  const size = [...box.size, box.height];
  const points = corners.map((corner) => inFrameOf(box, corner));
  const overlaps = (axis) =>
    points.some((p) => p[axis] > ROUNDOFF) && points.some((p) => p[axis] < size[axis] - ROUNDOFF);
  return upTo(3).flatMap((axis) =>
    upTo(2)
      .filter((end) => points.every((p) => Math.abs(p[axis] - end * size[axis]) < ROUNDOFF))
      .filter(() => upTo(3).every((other) => other === axis || overlaps(other)))
      .map((end) => `${box.name}.${'xyz'[axis]}${end}`),
  );
}

/** For each dart, the names of the walls of some boxes that its face lies on. */
export function boxWallsByDart(map, boxes) {
  const { positions, indices, darts } = toMesh(map, { triangles: true });
  const wallsAt = new Map();
  for (const [t, dart] of darts.entries()) {
    const corners = Array.from(indices.subarray(3 * t, 3 * t + 3), (v) => [
      ...positions.subarray(3 * v, 3 * v + 3),
    ]);
    const walls = wallsAt.get(dart) ?? new Set();
    for (const wall of boxes.flatMap((box) => wallsUnder(box, corners))) walls.add(wall);
    for (const each of map.cell(2, dart)) wallsAt.set(each, walls);
  }
  return wallsAt;
}

/**
 * Every vertex, edge and face. `on` has the walls of each face that it lies on, and `bounds` those
 * of the faces at its border. A bridge to a hole is left out.
 */
export function cellsOf(map, wallsAt) {
  const facesAt = (some) => [...new Set(some.map((dart) => wallsAt.get(dart)))];
  const spelled = (faces) => faces.map((walls) => [...walls].sort()).sort();
  return upTo(3).flatMap((i) =>
    map.cells(i).flatMap((first) => {
      const darts = map.cell(i, first);
      const on = facesAt(darts);
      const border = i === 0 ? [] : facesAt(darts.flatMap((dart) => map.cell(i - 1, dart)));
      const bounds = new Set(spelled(border.filter((face) => !on.includes(face))).flat());
      const point = i === 0 ? map.get('point', first) : undefined;
      const cell = { i, darts, point, on: spelled(on), bounds: [...bounds].sort() };
      return on.length < 3 - i
        ? []
        : [{ ...cell, provenance: `${cell.on.join(' ')} ${cell.bounds}` }];
    }),
  );
}

const shared = (a, b) => a.filter((item) => b.includes(item));
const isSame = (a, b) => a.provenance === b.provenance;

/** Whether a cell lies on the walls of another: on one for a face, two for an edge, three for a vertex. */
const liesOn = (cell, other) =>
  cell.i === other.i &&
  other.on.filter((walls) => shared(walls, cell.on.flat()).length > 0).length >= 3 - cell.i;

/** A wall of the block stands for itself, and any other for its tool, which may have been turned. */
const solidOf = (wall) => (/^(main|1\.)/.test(wall) ? wall : wall.split('.')[0]);

/** Why a step that gave no warning should not have landed on some cells, if there is a reason. */
export function faultOf(meant, landed, before, after) {
  // A flush tool may give a vertex other walls, and leave it where it is.
  const stays = (cell) => cell?.point?.every((x, k) => Math.abs(x - meant.point[k]) < ROUNDOFF);
  if (landed.length === 1 && stays(landed[0])) return undefined;
  if (!landed.every((cell) => cell && liesOn(cell, meant))) return 'it is on another wall';
  const isMeant = (cell) => isSame(cell, meant);
  if (after.some(isMeant) && !landed.some(isMeant)) return 'it missed the cell with its provenance';
  const others = before.filter((cell) => liesOn(cell, meant) && !isMeant(cell));
  if (landed.some((cell) => others.some((other) => isSame(cell, other))))
    return 'it is on a cell that was there beside its own';
  const standing = after
    .filter((cell) => liesOn(cell, meant))
    .flatMap(({ bounds }) => bounds.map(solidOf));
  const isLiker = (cell, other) => {
    const telling = (a, b) => a.bounds.filter((wall) => !b.bounds.includes(wall)).map(solidOf);
    const has = (solids) => shared(cell.bounds.map(solidOf), solids).length > 0;
    // Where what told them apart is gone, the two may rightly have become one.
    const isTold = telling(meant, other).every((solid) => standing.includes(solid));
    return isTold && has(telling(other, meant)) && !has(telling(meant, other));
  };
  if (landed.some((cell) => !isMeant(cell) && others.some((other) => isLiker(cell, other))))
    return 'it is on a cell that is more like another';
  return undefined;
}
