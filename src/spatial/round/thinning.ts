// Keeps a chain of booleans from running away. A cut leaves a vertex on every edge that it crosses,
// and once those are rounded, their faces are no longer exactly flat. The next, nearly equal cut
// crosses all the new edges, and so the mesh can double at each step while its shape stays simple.
// This is a step of rounding: it comes after every decision, and no vertex moves.

import { cross, normalOf, type Vector } from '../../base/vectors.js';
import { cyclesOfEqualEdges, faceOf, next } from '../map/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { type MeshOfPoints, manifoldMesh } from '../select/mesh.js';
import { cornersOf, type Pairing, type Surface } from '../select/surface.js';
import { collapse, shapeOf } from './collapse.js';

/** A needle is this many times longer than it is wide. */
const NEEDLE = 128;
const SAMPLE = 128;

/** Faces graze if the sine of their angle is below this. */
const GRAZING = 1 / 16;

/** Whether a map bears the marks of such a chain: an operand full of needles, and grazing cuts. */
export function isChained(map: SpatialMap): boolean {
  return hasNeedles(map) && hasGrazingCuts(map);
}

function hasGrazingCuts({ cuts, input, points, corners }: SpatialMap): boolean {
  const normalAt = (face: number): Vector => {
    const [a, b, c] = [0, 1, 2].map((k) => points.at(corners[3 * face + k]));
    return normalOf(a, b, c);
  };
  let balance = 0;
  for (let face = 0; face < input.count; face++) {
    const cut = cuts.first(face);
    if (cut === 0 || cuts.support(cut) < 0) continue;
    const sine = Math.hypot(...cross(normalAt(face), normalAt(cuts.support(cut))));
    balance += sine < GRAZING ? 15 : -1;
  }
  return balance > 0;
}

function hasNeedles({ operands, points, corners }: SpatialMap): boolean {
  return operands.some(({ start, end }) => {
    if (end - start < SAMPLE) return false;
    let needles = 0;
    for (let i = 0; i < SAMPLE; i++) {
      const dart = 3 * (start + Math.floor(((end - start) * i) / SAMPLE));
      const { length, width } = shapeOf(
        points.at(corners[dart]),
        points.at(corners[dart + 1]),
        points.at(corners[dart + 2]),
      );
      if (length > NEEDLE * width) needles++;
    }
    return 4 * needles >= SAMPLE;
  });
}

/**
 * The surface without the vertices that shape it by no more than `noise` times their coordinates. Its
 * triangles may span several sources, so it is offered only if it has less than half as many.
 */
export function thinnedMesh(surface: Surface, noise: number): MeshOfPoints | undefined {
  const { map, sides } = surface;
  const all = cornersOf(surface);
  const kept = Int32Array.from(collapse(map.points.xyz, all, noise));
  if (2 * kept.length >= sides.length) return undefined;
  const corners = new Int32Array(3 * kept.length).map((_, i) => all[3 * kept[faceOf(i)] + (i % 3)]);
  return manifoldMesh(
    { map, sides: kept.map((t) => sides[t]) },
    corners,
    pairInOrder(corners, map.points.count),
  );
}

/** Pairs the darts of each edge as they come. A closed surface has as many one way as the other. */
function pairInOrder(corners: Int32Array, pointCount: number): Pairing {
  const cycle = cyclesOfEqualEdges(corners, corners.length, pointCount);
  const partner = new Int32Array(corners.length);
  const touching: number[] = [];
  for (let last = 0; last < cycle.length; last++) {
    if (cycle[last] > last) continue;
    const darts = [last];
    for (let dart = cycle[last]; dart !== last; dart = cycle[dart]) darts.push(dart);
    const up = darts.filter((dart) => corners[dart] < corners[next(dart)]);
    for (const [i, dart] of darts.filter((d) => corners[d] > corners[next(d)]).entries()) {
      partner[dart] = up[i];
      partner[up[i]] = dart;
      if (up.length > 1) touching.push(dart);
    }
  }
  return { partner, touching };
}
