// To the remesher, which works on a plain mesh, and back to a map.
import { readTriangles, type Triangles } from '../mesh/index.js';
import { assemble, BACK, FRONT, facetsOf, refineMap, type SpatialMap } from '../spatial/index.js';
import { type OperandNames, surfaceIds } from './conforming.js';
import type { BlocksOptions } from './options.js';
import { areaOfFaces, boundaryArea, operandsAt, originsOf } from './pieces.js';
import { absorbSlivers, type Partition } from './regroup.js';
import { checkSize, type Fins, type Remeshed, type RemeshOptions, remesh } from './remesh/index.js';

/** A block thinner than this share of the box's diagonal is too thin for any mesher in doubles. */
const THINNEST = 1e-7;

/** Refuses a size at which the container alone would have too many triangles, before any long work. */
export function checkSizeOfWalls(map: SpatialMap, size: number): void {
  const { start, end } = map.operands[map.operands.length - 1];
  checkSize(
    areaOfFaces(
      map,
      Array.from({ length: end - start }, (_, i) => start + i),
    ),
    size,
  );
}

/** Joins each block that is no thicker than roundoff to a neighbour. */
export function absorbFilms(
  partition: Partition,
  diagonal: number,
  { onWarning }: BlocksOptions,
): void {
  const count = absorbSlivers(
    partition,
    (cell) => (THINNEST * diagonal * boundaryArea(partition, cell)) / 2,
  );
  if (count > 0)
    onWarning?.(`Blocks too thin to be meshed were joined to their neighbours: ${count}.`);
}

/** The partition with new triangles, and the fins that were dropped. The volumes keep their numbers. */
export function remeshPartition(
  partition: Partition,
  operands: OperandNames,
  options: RemeshOptions,
): [Partition, Fins] {
  const { map, volumes } = partition;
  const facets = facetsOf(map, volumes);
  const faces = map.liveFaces();
  const surface = labelsOf(map, faces, surfaceIds(facets, operands));
  const remeshed = remesh({ ...facets, surface }, options);
  const origins = Array.from(remeshed.source, (t) => originsOf(map, faces[t]));
  return [partitionOf(remeshed, origins, partition), remeshed.fins];
}

/** Where surfaces coincide, their common faces get a label of their own, so that the outline stays. */
function labelsOf(map: SpatialMap, faces: Int32Array, surfaces: Int32Array): Int32Array {
  const labels = new Map<string, number>();
  return faces.map((face, t) => {
    const key = [surfaces[t], ...new Set(operandsAt(map, face).sort((a, b) => a - b))].join();
    if (!labels.has(key)) labels.set(key, labels.size);
    return labels.get(key) as number;
  });
}

/** Loads each new triangle once for each input face that it stands for, as the surfaces were loaded. */
function partitionOf(remeshed: Remeshed, origins: number[][], before: Partition): Partition {
  const { input, operands } = before.map;
  const [points, { corners }] = readTriangles([remeshed], () => 'The remeshed surfaces');
  const copies = origins
    .flatMap((faces, t) => faces.map((origin) => ({ t, origin })))
    .sort((a, b) => input.operand[a.origin] - input.operand[b.origin]);
  const triangles: Triangles = {
    count: copies.length,
    corners: new Int32Array(3 * copies.length).map(
      (_, dart) => corners[3 * copies[(dart / 3) | 0].t + (dart % 3)],
    ),
    operand: Int32Array.from(copies, ({ origin }) => input.operand[origin]),
    sourceFace: Int32Array.from(copies.keys()),
  };
  const refinement = refineMap(assemble(points, triangles, operands.length).map, {});
  const { map, volumes } = refinement;
  for (let patch = 0; patch < volumes.patchCount; patch++) {
    const { t } = copies[map.input.sourceFace[map.origin(volumes.facesOf(patch)[0])]];
    volumes.volumeOf[2 * patch + FRONT] = remeshed.front[t] + 1;
    volumes.volumeOf[2 * patch + BACK] = remeshed.back[t] + 1;
  }
  volumes.count = before.volumes.count;
  map.input.sourceFace = map.input.sourceFace.map((copy) => input.sourceFace[copies[copy].origin]);
  return { ...refinement, inside: before.inside };
}
