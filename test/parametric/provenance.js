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

function boxOf(points) {
  const along = (axis) => points.map((point) => point[axis]);
  return upTo(3).flatMap((axis) => [Math.min(...along(axis)), Math.max(...along(axis))]);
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
      const box = boxOf(darts.map((dart) => map.get('point', dart)));
      const cell = { i, darts, point, box, on: spelled(on), bounds: [...bounds].sort() };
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

/** The tool that a wall is of, whichever copy of it. */
const toolOf = (wall) => wall.split(/[#.]/)[0];

/** Whether a cell is what another was, but for which of some flush walls it lies on. */
function isRelabelled(cell, meant) {
  if (meant.point) return meant.point.every((x, k) => Math.abs(x - cell.point[k]) < ROUNDOFF);
  const [tools, own] = [cell, meant].map(({ on }) => `${on.map((walls) => toolOf(walls[0]))}`);
  return (
    tools === own && `${cell.box}` === `${meant.box}` && `${cell.bounds}` === `${meant.bounds}`
  );
}

/** Whether some cells are bounded by the solids of another, and not by those that told the meant one from it. */
function areLiker(cells, other, meant, standing) {
  const solidsOf = ({ bounds }) => [...new Set(bounds.map(solidOf))];
  const telling = (a, b) => a.bounds.filter((wall) => !b.bounds.includes(wall)).map(solidOf);
  const count = (solids) => shared(solids, cells.flatMap(solidsOf)).length;
  const own = telling(meant, other);
  // Where what told them apart is gone, the two may rightly have become one.
  if (own.length === 0 || !own.every((solid) => standing.includes(solid))) return false;
  const hasMore = count(solidsOf(other)) >= count(solidsOf(meant));
  return hasMore && count(telling(other, meant)) > 0 && count(own) === 0;
}

/** Why a step that gave no warning should not have landed on some cells, if there is a reason. */
export function faultOf(meant, landed, before, after) {
  if (landed.includes(undefined)) return 'it is on a bridge';
  const isOnWalls = landed.every((cell) => liesOn(cell, meant));
  if (!isOnWalls)
    return landed.length === 1 && isRelabelled(landed[0], meant)
      ? undefined
      : 'it is on another wall';
  const isMeant = (cell) => isSame(cell, meant);
  if (after.some(isMeant) && !landed.some(isMeant)) return 'it missed the cell with its provenance';
  const others = before.filter((cell) => liesOn(cell, meant) && !isMeant(cell));
  // Where walls coincide, the cell of one may rightly go into that of both.
  const rivals = others.filter(({ on }) => on.flat().length <= meant.on.flat().length);
  if (landed.some((cell) => rivals.some((other) => isSame(cell, other))))
    return 'it is on a cell that was there beside its own';
  const standing = after
    .filter((cell) => liesOn(cell, meant))
    .flatMap(({ bounds }) => bounds.map(solidOf));
  if (!landed.some(isMeant) && others.some((other) => areLiker(landed, other, meant, standing)))
    return 'it is on a cell that is more like another';
  return undefined;
}

/** Whether a cell is at the end of a bevel, which rightly goes with its chamfer to whatever wall that reaches. */
export function endsBevel({ i, on }) {
  const bevels = on.flat().filter((wall) => wall.includes('|'));
  const isBeside = (walls) => walls.some((wall) => bevels.some((bevel) => bevel.includes(wall)));
  return bevels.length > 0 && (i === 0 || !on.every(isBeside));
}
