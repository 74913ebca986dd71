// The loop of `rounding.ts` for all faces of a subdivision together, so that neighbours still conform.
import { triangleArea } from '../../mesh/measure.js';
import { crossingFaces } from '../control/contacts.js';
import { loadExactly } from '../load/load.js';
import { type Refinement, refineMap } from '../refine.js';
import { FaceIndex } from '../search/face-index.js';
import { groupFaces } from '../search/groups.js';
import type { Facets } from '../select/facets.js';
import { openMesh } from '../select/mesh.js';
import { BACK, FRONT, OUTSIDE } from '../select/volumes.js';
import type { Precision } from '../types.js';
import { snapToGrid } from './grid.js';
import { ATTEMPTS, ROUNDS, roundPositions } from './rounding.js';

/** The facets with no self-intersection and no collapsed triangle at a precision, if the loop settles. */
export function roundFacets(facets: Facets, precision: Precision): Facets {
  for (const bits of ATTEMPTS[precision]) {
    const rounded = settle(facets, precision, bits);
    if (rounded) return { ...rounded, settled: true };
  }
  return { ...facets, settled: false };
}

function settle(start: Facets, precision: Precision, bits: number): Facets | undefined {
  let mesh = start;
  for (let round = 0, limit = Number.POSITIVE_INFINITY; ; round++) {
    roundPositions({ mesh, suspect: new Uint8Array(0) }, precision);
    const { map } = loadExactly([mesh]);
    const pairs = crossingFaces(map, new FaceIndex(map, groupFaces(map, false)));
    if (pairs.length === 0 && !map.operands[0].degenerate) return mesh;
    if (round > ROUNDS || pairs.length > limit) return undefined;
    limit = Math.min(limit, 2 * pairs.length + 64);
    const crossing = pairs.map((face) => map.input.sourceFace[face]);
    const [positions] = snapToGrid(mesh, crossing, precision, bits + round);
    mesh = credited(refineMap(loadExactly([{ ...mesh, positions }]).map, {}), mesh);
  }
}

/** The faces of the refined mesh, less the flaps that rounding has left inside one of the former volumes. */
function credited(refinement: Refinement, before: Facets): Facets {
  const { map, volumes } = refinement;
  const ids = formerIds(refinement, before);
  const sourceOf = (face: number): number => map.input.sourceFace[map.origin(face)];
  const idOn = (face: number, side: number): number => ids[volumes.beside(face, side)];
  const faces = map.liveFaces().filter((face) => {
    const wasDangling = before.front[sourceOf(face)] === before.back[sourceOf(face)];
    return wasDangling || idOn(face, FRONT) !== idOn(face, BACK);
  });
  const { positions, indices } = openMesh({ map, sides: faces.map((face) => 2 * face) });
  const sources = faces.map(sourceOf);
  return {
    positions,
    indices,
    sourceOperand: Uint32Array.from(sources, (t) => before.sourceOperand[t]),
    sourceFace: Uint32Array.from(sources, (t) => before.sourceFace[t]),
    front: faces.map((face) => idOn(face, FRONT)),
    back: faces.map((face) => idOn(face, BACK)),
    plane: sources.map((t) => before.plane[t]),
  };
}

/** For each volume, the id that most of its boundary, by area, had on that side. */
function formerIds({ map, volumes }: Refinement, before: Facets): number[] {
  const tallies = Array.from({ length: volumes.count }, () => new Map<number, number>());
  for (const face of map.liveFaces()) {
    const area = triangleArea(map.points.xyz, map.corners, 3 * face);
    for (let equal = face; equal >= 0; equal = map.nextEqual(equal)) {
      const t = map.input.sourceFace[map.origin(equal)];
      const ids = [before.front[t], before.back[t]];
      if (map.agreement(face, equal) < 0) ids.reverse();
      for (const [side, id] of ids.entries()) {
        const tally = tallies[volumes.beside(face, side)];
        tally.set(id, area + (tally.get(id) ?? 0));
      }
    }
  }
  return tallies.map((tally, volume) =>
    volume === OUTSIDE ? -1 : [...tally].reduce((a, b) => (b[1] > a[1] ? b : a))[0],
  );
}
