import { pointAt, type Vector } from '../../base/vectors.js';
import { faceOf, previous } from '../../spatial/index.js';
import { Complex } from './mesh/complex.js';
import { forEachEdge, isBetweenFeatures, isFeature, sharpestCorner } from './mesh/features.js';
import { DEGREE, leastSine, pointBetween } from './mesh/geometry.js';
import { narrowestWedge } from './mesh/wedges.js';
import type { ConformingMesh, Quality, SharpJunction } from './types.js';

/** The bounds of the histogram's classes, in degrees. */
const BOUNDS = [0, 1, 5, 10, 20, 30, 40, 60];
/** Junctions are reported under this angle, in degrees. */
const SHARP = 5;

/** The angles of the triangles of a mesh, and the junctions that are too sharp for good ones. */
export function qualityOf(input: ConformingMesh): Quality {
  const mesh = new Complex(input);
  mesh.patch.set(input.surface);
  const angles = new Float64Array(mesh.triangleEnd).map(
    (_, t) =>
      Math.asin(leastSine(mesh.xyz, mesh.corners[3 * t], mesh.head(3 * t), mesh.apex(3 * t))) /
      DEGREE,
  );
  const histogram = BOUNDS.slice(1).map((to, i) => ({ from: BOUNDS[i], to, count: 0 }));
  for (const angle of angles)
    (histogram.find(({ to }) => angle < to) ?? histogram[histogram.length - 1]).count++;
  return {
    triangles: angles.length,
    leastAngle: angles.reduce((least, angle) => Math.min(least, angle), 60),
    histogram,
    sharpJunctions: sharpestOfEachPair([...narrowWedges(mesh), ...sharpTraces(mesh, angles)]),
  };
}

/** The edges on which two surfaces have a small dihedral angle. */
function narrowWedges(mesh: Complex): SharpJunction[] {
  const found: SharpJunction[] = [];
  forEachEdge(mesh, 0, (a, b) => {
    const fan = mesh.cornersOn(a, b);
    if (!isFeature(mesh, fan)) return;
    const { from, to, angle } = narrowestWedge(mesh, a, b, fan);
    if (angle < SHARP * DEGREE)
      found.push(junction(from.patch, to.patch, angle / DEGREE, pointBetween(mesh.xyz, a, b, 0.5)));
  });
  return found;
}

/** The corners at which the traces of two surfaces on a third, or a trace and a border, have a small angle. */
function sharpTraces(mesh: Complex, angles: Float64Array): SharpJunction[] {
  const found: SharpJunction[] = [];
  angles.forEach((angle, t) => {
    const corner = angle < SHARP ? sharpestCorner(mesh, t) : -1;
    if (corner < 0 || !isBetweenFeatures(mesh, corner)) return;
    const [first, second] = [corner, previous(corner)].map((edge) => surfaceAcross(mesh, edge));
    found.push(junction(first, second, angle, pointAt(mesh.xyz, mesh.corners[corner])));
  });
  return found;
}

/** Another surface on the edge that leaves a corner, or else the corner's own. */
function surfaceAcross(mesh: Complex, corner: number): number {
  const own = mesh.patch[faceOf(corner)];
  const surfaces = mesh
    .cornersOn(mesh.corners[corner], mesh.head(corner))
    .map((at) => mesh.patch[faceOf(at)]);
  return surfaces.find((surface) => surface !== own) ?? own;
}

function junction(first: number, second: number, angle: number, at: Vector): SharpJunction {
  return { surfaces: [Math.min(first, second), Math.max(first, second)], angle, at };
}

function sharpestOfEachPair(junctions: SharpJunction[]): SharpJunction[] {
  const sharpest = new Map<string, SharpJunction>();
  for (const one of junctions.sort((p, q) => p.angle - q.angle))
    if (!sharpest.has(one.surfaces.join())) sharpest.set(one.surfaces.join(), one);
  return [...sharpest.values()];
}
