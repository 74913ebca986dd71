// The wedges of space between the triangles round an edge.
import { cross, dot, type Vector } from '../../../base/vectors.js';
import { faceOf } from '../../../spatial/index.js';
import type { Complex } from './complex.js';
import { areaVector, norm, vectorTo } from './geometry.js';

/** A triangle on the edge from a to b. */
export interface Wing {
  apex: number;
  patch: number;
  /** Whether it runs from a to b, and so faces counter-clockwise round the edge. */
  isForward: boolean;
}

/** The space from a wing to the next, counter-clockwise. */
export interface Wedge {
  from: Wing;
  to: Wing;
  /** The dihedral angle, in radians. */
  angle: number;
}

/** The wing of a corner from `cornersOn(a, b)`. */
export function wingOf(mesh: Complex, corner: number, a: number): Wing {
  return {
    apex: mesh.apex(corner),
    patch: mesh.patch[faceOf(corner)],
    isForward: mesh.corners[corner] === a,
  };
}

/** The wedges round the edge from a to b, in order. */
export function wedgesOf(xyz: Float64Array, a: number, b: number, wings: Wing[]): Wedge[] {
  const axis = vectorTo(xyz, a, b);
  const first = areaVector(xyz, a, b, wings[0].apex);
  const turnTo = (normal: Vector): number =>
    Math.atan2(dot(cross(first, normal), axis), dot(first, normal) * norm(axis));
  const turns = wings
    .map((wing) => ({ wing, turn: turnTo(areaVector(xyz, a, b, wing.apex)) }))
    .sort((p, q) => p.turn - q.turn);
  return turns.map(({ wing, turn }, i) => {
    const next = turns[i + 1] ?? { wing: turns[0].wing, turn: turns[0].turn + 2 * Math.PI };
    return { from: wing, to: next.wing, angle: next.turn - turn };
  });
}

/** The narrowest wedge round an edge of the mesh. */
export function narrowestWedge(mesh: Complex, a: number, b: number, fan: number[]): Wedge {
  const wings = fan.map((corner) => wingOf(mesh, corner, a));
  return wedgesOf(mesh.xyz, a, b, wings).reduce((best, wedge) =>
    wedge.angle < best.angle ? wedge : best,
  );
}

/** Whether the two triangles on an edge make an acute wedge. */
export function isFolded(mesh: Complex, [first, second]: number[]): boolean {
  const [a, b] = [mesh.corners[first], mesh.head(first)];
  return (
    dot(
      areaVector(mesh.xyz, a, b, mesh.apex(first)),
      areaVector(mesh.xyz, a, b, mesh.apex(second)),
    ) > 0
  );
}
