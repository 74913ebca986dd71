import { checkOptions } from '../../base/options.js';
import { coneVolume, triangleArea } from '../../mesh/measure.js';
import { type Topology, topologyOf } from '../../mesh/topology.js';
import type { MeshInput } from '../../mesh/types.js';
import { validateMesh } from '../../mesh/validate.js';
import { crossingFaces } from '../control/contacts.js';
import { load } from '../load/load.js';
import { FaceIndex } from '../search/face-index.js';
import { groupFaces } from '../search/groups.js';
import { type Options, SPATIAL_OPTIONS } from '../types.js';

/** What a mesh holds, and what is wrong with it. */
export interface Inspection extends Topology {
  /** After larger faces are split. */
  triangles: number;
  /** Those of the triangles that have no area. */
  degenerateTriangles: number;
  area: number;
  /** Signed, about the origin. */
  volume: number;
  /** Whether it can be the operand of a boolean. Seams and T-junctions do not make it open. */
  closed: boolean;
  openEdges: number;
  /** The pairs of triangles that meet other than in a shared corner or edge. */
  selfIntersections: number;
}

/** Measures a mesh and looks for its faults, exactly. */
export function inspect(
  mesh: MeshInput,
  options: Pick<Options, 'names' | 'weld'> = {},
): Inspection {
  const { map, open } = load([mesh], checkOptions(options, SPATIAL_OPTIONS));
  const [, triangles] = validateMesh(mesh, '');
  const closed = open[0].length === 0;
  // A closed mesh has the same volume about any point, and a near one loses fewer digits.
  const apex = closed && map.input.count > 0 ? map.points.at(map.corners[0]) : [0, 0, 0];
  let area = 0;
  let volume = 0;
  for (let dart = 0; dart < 3 * map.input.count; dart += 3) {
    area += triangleArea(map.points.xyz, map.corners, dart);
    volume += coneVolume(map.points.xyz, map.corners, dart, apex);
  }
  return {
    triangles,
    degenerateTriangles: triangles - map.input.count,
    area,
    volume,
    closed,
    openEdges: open[0].length,
    ...topologyOf(mesh),
    selfIntersections: crossingFaces(map, new FaceIndex(map, groupFaces(map, false))).length / 2,
  };
}
