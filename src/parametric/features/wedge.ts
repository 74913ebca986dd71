// The prism that a chamfer cuts from a convex edge, or sets into a concave one, and the tetrahedron
// that closes a corner where both kinds meet.
import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import type { Boundary } from './boundary.js';
import { refuse } from './feature.js';

/** The cosine of 45°. Two chamfers that turn by less are mitred: each other's faces are too oblique to end on. */
const SHALLOW_TURN = Math.SQRT1_2;

/** The sine of 15°. A chamfer ends square if the face at its end is more nearly along it than this. */
const GRAZING = 0.2588;

/** Two unit normals whose product is above this are those of one plane. */
const PARALLEL = 1 - 1e-10;

/**
 * The six corners of a half-edge's wedge: at its start and then at its end, the point on the edge,
 * the one on its face and the one on its twin's.
 */
export function wedgeCorners(
  boundary: Boundary,
  edge: number,
  distance: number,
  isChosen: (edge: number) => boolean,
): Vector[] {
  const twin = boundary.twin(edge);
  const along = boundary.direction(edge);
  const offsets = [edge, twin].map((side) => plus([0, 0, 0], boundary.inward(side), distance));
  const ends = [twin, edge].map((side) => ({ side, ...endOf(boundary, side, isChosen) }));
  // A short edge of a curved rim has mitres that cross. It ends square then, within its neighbours.
  for (const isShort of [false, true]) {
    const [start, end] = ends.map(({ side, normal, isOpen, isMitre }) => {
      const [vertex, onward] = [boundary.end(side), boundary.direction(side)];
      const slid = (offset: Vector) => {
        const reach = -dot(offset, normal) / dot(onward, normal);
        return plus(offset, onward, isOpen || (isShort && isMitre) ? Math.max(reach, 0) : reach);
      };
      return [vertex, ...offsets.map((offset) => plus(vertex, slid(offset)))];
    });
    if (start.every((point, k) => dot(plus(end[k], point, -1), along) > 0))
      return [...start, ...end];
  }
  const place = boundary.start(edge).map((x) => Number(x.toPrecision(6)));
  return refuse(`a distance of ${distance} is too much for the edge at [${place.join(', ')}]`);
}

/**
 * If a half-edge ends where two chosen edges of the other convexity meet it, the corners of the
 * tetrahedron between their three wedges: the vertex, and then a point on each of its faces.
 */
export function patchCorners(
  boundary: Boundary,
  edge: number,
  distance: number,
  isChosen: (edge: number) => boolean,
): Vector[] | undefined {
  const branches = unlikeBranches(boundary, edge, isChosen);
  if (branches.length !== 2) return undefined;
  const vertex = boundary.end(edge);
  const [first, last] = branches;
  const corners = [
    [edge, first],
    [boundary.twin(last), boundary.twin(edge)],
    [boundary.twin(first), last],
  ];
  return [
    vertex,
    ...corners.map(([from, to]) => plus(vertex, cornerOffset(boundary, from, to), distance)),
  ];
}

/** From the corner between two half-edges of one face to the point at a distance of 1 from both. */
function cornerOffset(boundary: Boundary, from: number, to: number): Vector {
  const [u, v] = [boundary.inward(from), boundary.inward(to)];
  return plus([0, 0, 0], plus(u, v), 1 / (1 + dot(u, v)));
}

/** Whether a half-edge ends at a corner of three edges where a cut meets a fill. */
export function meetsOtherKind(
  boundary: Boundary,
  edge: number,
  isChosen: (edge: number) => boolean,
): boolean {
  return unlikeBranches(boundary, edge, isChosen).length > 0;
}

/** The chosen edges of the other convexity at the end of a half-edge, if just three edges meet there. */
function unlikeBranches(
  boundary: Boundary,
  edge: number,
  isChosen: (edge: number) => boolean,
): number[] {
  const branches = boundary.branches(edge);
  const isUnlike = (other: number) => boundary.convexity(other) !== boundary.convexity(edge);
  return branches.length === 2 ? branches.filter(isChosen).filter(isUnlike) : [];
}

/** How a wedge ends: on a plane through the vertex. */
interface End {
  normal: Vector;
  /** Whether it does no harm beyond that plane, so that it need not stop short where the face there curves away. */
  isOpen: boolean;
  /** Whether another wedge goes on from it. */
  isMitre?: boolean;
}

/** The end of a wedge at the end of a half-edge. */
function endOf(boundary: Boundary, edge: number, isChosen: (edge: number) => boolean): End {
  const along = boundary.direction(edge);
  const branches = boundary.branches(edge);
  const isAlike = (other: number) => boundary.convexity(other) === boundary.convexity(edge);
  const isOpen = branches.every(isAlike);
  const chosen = branches.filter(isChosen);
  if (meetsOtherKind(boundary, edge, isChosen))
    return { normal: mixedNormal(boundary, edge, branches, chosen), isOpen, isMitre: true };
  const mitred = chosen.filter(isAlike);
  if (mitred.length === 1 && needsMitre(boundary, edge, mitred[0], branches))
    return { normal: mitreNormal(boundary, edge, mitred[0], branches), isOpen, isMitre: true };
  if (branches.length < 2) return { normal: along, isOpen: false };
  const first = boundary.normal(boundary.twin(branches[0]));
  const last = boundary.normal(branches.at(-1) as number);
  const isOnFace = dot(first, last) > PARALLEL && Math.abs(dot(first, along)) > GRAZING;
  return { normal: isOnFace ? first : along, isOpen };
}

/** Round a sharp convex corner of the face that they share, two wedges overlap. Elsewhere they would leave a gap. */
function needsMitre(boundary: Boundary, edge: number, other: number, branches: number[]): boolean {
  const onward = boundary.direction(other);
  if (branches.length !== 2 || dot(boundary.direction(edge), onward) > SHALLOW_TURN) return true;
  const shared = other === branches[0] ? edge : boundary.twin(edge);
  return dot(boundary.inward(shared), onward) < 0;
}

/** A mitre halves the corner of the shared face, and holds the third edge if there is just one. */
function mitreNormal(boundary: Boundary, edge: number, other: number, branches: number[]): Vector {
  const bisector = unit(plus(boundary.direction(edge), boundary.direction(other)));
  if (branches.length !== 2) return bisector;
  const isFirst = other === branches[0];
  const shared = boundary.normal(isFirst ? edge : boundary.twin(edge));
  const third = boundary.direction(branches[isFirst ? 1 : 0]);
  const normal = unit(cross(cross(shared, bisector), third));
  return Math.abs(dot(normal, bisector)) > GRAZING ? normal : bisector;
}

/** Where a cut meets a fill, a wedge ends on the plane in which its sides meet those of its neighbours. */
function mixedNormal(
  boundary: Boundary,
  edge: number,
  branches: number[],
  chosen: number[],
): Vector {
  if (chosen.length === 1) return mitreNormal(boundary, edge, chosen[0], branches);
  const [first, last] = branches;
  return unit(
    cross(
      cornerOffset(boundary, edge, first),
      cornerOffset(boundary, boundary.twin(last), boundary.twin(edge)),
    ),
  );
}
