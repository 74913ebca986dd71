import type { Subdivision as PlanarSubdivision, Polygon, Position } from '../../2d.js';
import { CorefineError, describeValue } from '../../base/errors.js';
import { exactOrient2d, type Homogeneous } from '../../exact/spatial/homogeneous.js';
import { Points } from '../../exact/spatial/points.js';
import type { Subdivision as SpatialSubdivision } from '../../spatial/index.js';
import type { GMap } from '../gmap.js';
import { surfaceRules } from '../library/surface.js';
import { volumeRules } from '../library/volume.js';
import { checkedRules, type Rules } from '../rules.js';
import { Assembly } from './assemble.js';
import { joinHoles } from './holes.js';
import { mergeTriangles } from './merge.js';
import { Rings } from './rings.js';
import { toMesh } from './to-mesh.js';

/** A subdivision as a map. */
export interface Converted {
  map: GMap;
  /** By id, a dart of each bounded face in 2D, or of each bounded volume in 3D; -1 if it is lost to rounding. */
  darts: number[];
}

/** Faces with the volume on each side. A ring turns counter-clockwise seen from the front. */
interface Walls {
  positions: Float64Array;
  rings: Rings;
  fronts: Int32Array;
  backs: Int32Array;
}

const UNBOUNDED = -1;

/**
 * The bounded faces of a 2D subdivision as a surface in the plane z = 0, or the bounded volumes of a
 * 3D one as sewn volumes. By default the map has `surfaceRules` in 2D and `volumeRules` in 3D.
 */
export function fromSubdivision(
  subdivision: PlanarSubdivision | SpatialSubdivision,
  rules?: Rules,
): Converted {
  if (typeof subdivision === 'object' && subdivision !== null) {
    if ('facets' in subdivision) return fromVolumes(subdivision, rules ?? volumeRules);
    if ('faces' in subdivision) return fromFaces(subdivision, rules ?? surfaceRules);
  }
  const wanted = 'fromSubdivision takes the result of refine or blocks';
  throw new CorefineError('BAD_ARGUMENT', `${wanted}, not ${describeValue(subdivision)}.`);
}

/** The faces of a map seen from above, each as an operand of `corefine/2d`. */
export function toPolygons(map: GMap): Polygon[] {
  const { positions, indices, faceSizes } = toMesh(map);
  const at = (corner: number): Position => [
    positions[3 * indices[corner]],
    positions[3 * indices[corner] + 1],
  ];
  let end = 0;
  return Array.from(faceSizes, (size) => {
    end += size;
    return [Array.from({ length: size + 1 }, (_, k) => at(end - size + (k % size)))];
  });
}

function fromFaces(subdivision: PlanarSubdivision, rules: Rules): Converted {
  const points = new Points(subdivision.counts.vertices);
  const numbered = (ring: Position[]) => ring.slice(1).map(([x, y]) => points.add(x, y, 0));
  const pieces = subdivision
    .faces()
    .flatMap(({ id, pieces }) =>
      pieces.map((polygon) => ({ id, ring: joinHoles(points, polygon.map(numbered)) })),
    );
  const assembly = new Assembly(rules, points.xyz, Rings.of(pieces.map(({ ring }) => ring)));
  assembly.sewEdges();
  return converted(
    assembly,
    pieces.map(({ id }) => id),
    subdivision.counts.faces,
  );
}

function fromVolumes(subdivision: SpatialSubdivision, rules: Rules): Converted {
  if (checkedRules(rules).dimension !== 3) {
    throw new CorefineError(
      'NO_GEOMETRY',
      `Volumes need rules of dimension 3, not ${rules.dimension}.`,
    );
  }
  const { positions, rings, fronts, backs } = wallsOf(subdivision);
  const halves = new Rings();
  const volumeOf: number[] = [];
  const twinned: number[] = [];
  const addHalf = (volume: number, wall: number, start: number, step: number) => {
    if (volume === UNBOUNDED) return;
    for (let k = 0; k < rings.sizeOf(wall); k++) halves.add(rings.vertex[start + k * step]);
    halves.close();
    volumeOf.push(volume);
  };
  for (let wall = 0; wall < rings.count; wall++) {
    if (fronts[wall] !== UNBOUNDED) twinned.push(halves.count);
    addHalf(backs[wall], wall, rings.first[wall], 1);
    addHalf(fronts[wall], wall, rings.first[wall + 1] - 1, -1);
  }
  const assembly = new Assembly(rules, positions, halves);
  assembly.sewEdges(volumeOf);
  for (const half of twinned) {
    const [start, size] = [halves.first[half], halves.sizeOf(half)];
    for (let k = 0; k < size; k++)
      assembly.sew(3, start + k, start + size + ((2 * size - 2 - k) % size));
  }
  return converted(assembly, volumeOf, subdivision.counts.volumes);
}

function converted(assembly: Assembly, idOfRing: number[], count: number): Converted {
  const darts = new Array<number>(count).fill(-1);
  for (const [ring, id] of idOfRing.entries())
    if (darts[id] < 0) darts[id] = 2 * assembly.rings.first[ring];
  return { map: assembly.finish(), darts };
}

/** The facets, joined where they are coplanar. Exact points say which vertices are in line. */
function wallsOf(subdivision: SpatialSubdivision): Walls {
  const { positions, indices, front, back, plane } = subdivision.facets();
  const darts = subdivision.map.darts();
  const dartAt = new Int32Array(positions.length / 3);
  for (let corner = 0; corner < indices.length; corner++)
    dartAt[indices[corner]] = darts[2 * corner];
  const exact = (vertex: number): Homogeneous => {
    const { x, y, z, w } = subdivision.map.exactPoint(dartAt[vertex]);
    return [x, y, z, w];
  };
  // All facets between two volumes are turned one way, with the greater id behind.
  const facets = new Rings();
  for (let t = 0; t < front.length; t++) {
    for (let k = 0; k < 3; k++) facets.add(indices[3 * t + (front[t] > back[t] ? 2 - k : k)]);
    facets.close();
  }
  const joins = (t: number, u: number) => plane[t] === plane[u];
  const isNeedless = (vertex: number, p: number, q: number) =>
    [0, 1, 2].every(
      (axis) => exactOrient2d(axis, (axis + 1) % 3, exact(p), exact(vertex), exact(q)) === 0,
    );
  const { rings, ringOf } = mergeTriangles(facets, dartAt.length, { joins, isNeedless });
  const [fronts, backs] = [new Int32Array(rings.count), new Int32Array(rings.count)];
  for (let t = 0; t < ringOf.length; t++) {
    fronts[ringOf[t]] = Math.min(front[t], back[t]);
    backs[ringOf[t]] = Math.max(front[t], back[t]);
  }
  return { positions, rings, fronts, backs };
}
