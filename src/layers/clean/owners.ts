// Which feature gets each face of a layer that is being cleaned.

import { singletons } from '../../base/union-find.js';
import { NONE } from '../../planar/index.js';
import type { Covers } from '../covers.js';
import { type Faces, UNBOUNDED } from '../faces.js';
import { absorbSlivers, findSlivers } from '../slivers.js';

/** The faces of a layer, and the features that cover each. */
export interface Coverage {
  faces: Faces;
  covers: Covers;
  /** The area of each feature. */
  areas: Float64Array;
}

/** The faces, with the area of each feature summed from them. */
export function coverageOf(faces: Faces, covers: Covers, featureCount: number): Coverage {
  const areas = new Float64Array(featureCount);
  for (let face = UNBOUNDED + 1; face < faces.count; face++)
    for (const feature of covers.operandsOf(faces.labels[face]))
      areas[feature] += faces.areas[face];
  return { faces, covers, areas };
}

/**
 * The feature of each face, or `NONE`. An overlap goes to the smallest of its features, which would
 * miss it most, so an enclave stays whole. Narrow gaps go to a neighbour, and so do the narrow
 * scraps that an overlap cuts off.
 */
export function chooseOwners(coverage: Coverage, gapWidth: number): Int32Array {
  const { faces, covers, areas } = coverage;
  const smallest = covers.sets.map((set) => set.reduce((a, b) => (areas[b] < areas[a] ? b : a)));
  const owners = faces.labels.map((label) => (label === NONE ? NONE : smallest[label]));
  shareWithCovered(coverage, owners);
  if (gapWidth > 0) absorbSlivers(faces, owners, findScraps(coverage, owners, gapWidth));
  return owners;
}

/**
 * A feature that smaller ones cover wholly gets its largest face that is not its owner's largest.
 */
function shareWithCovered({ faces, covers, areas }: Coverage, owners: Int32Array): void {
  const largest = largestFaces(faces, owners, areas.length);
  const isWanting = (feature: number): boolean => largest[feature] === NONE;
  const spare = singletons(faces.count)
    .filter((face) => covers.operandsOf(faces.labels[face]).some(isWanting))
    .sort((a, b) => faces.areas[b] - faces.areas[a]);
  for (const face of spare) {
    const feature = covers.operandsOf(faces.labels[face]).find(isWanting);
    if (feature === undefined || largest[owners[face]] === face) continue;
    owners[face] = feature;
    largest[feature] = face;
  }
}

/**
 * The narrow faces that are gaps, overlaps, or beside an overlap. No feature's largest face is one.
 */
function findScraps(coverage: Coverage, owners: Int32Array, width: number): Uint8Array {
  const { faces, covers, areas } = coverage;
  const depthOf = (face: number): number => covers.operandsOf(faces.labels[face]).length;
  const isInDoubt = faces.labels.map((_, face) => Number(depthOf(face) !== 1));
  faces.forEachBorder((left, right) => {
    if (depthOf(left) > 1 || depthOf(right) > 1) isInDoubt[left] = isInDoubt[right] = 1;
  });
  for (const face of largestFaces(faces, owners, areas.length))
    if (face !== NONE) isInDoubt[face] = 0;
  const ownerOf = (face: number): number[] => (owners[face] === NONE ? [] : [owners[face]]);
  return findSlivers(faces, ownerOf, areas.length, width).map(
    (mark, face) => mark & isInDoubt[face],
  );
}

function largestFaces(faces: Faces, owners: Int32Array, featureCount: number): Int32Array {
  const largest = new Int32Array(featureCount).fill(NONE);
  for (let face = 0; face < faces.count; face++) {
    const owner = owners[face];
    if (owner === NONE) continue;
    if (largest[owner] === NONE || faces.areas[face] > faces.areas[largest[owner]])
      largest[owner] = face;
  }
  return largest;
}
