import { CorefineError, describeValue } from '../../base/errors.js';
import { ANY, CALLBACK, checkOptions, FLAG, type OptionTable } from '../../base/options.js';
import { checkedMap, type GMap } from '../gmap.js';
import { componentType, SHELL } from '../map/orbit-type.js';
import { Corners, Edges, NO_SIDE } from './corners.js';
import { type MapMesh, OrientedFaces } from './faces.js';
import { weldedTriangles } from './from-mesh.js';
import { hasOpenFace } from './outside.js';
import { coneVolume } from './ring-geometry.js';
import type { Rings } from './rings.js';

export { across, type MapMesh } from './faces.js';

/** Options of `toMesh`. */
export interface ToMeshOptions {
  /** In dimension 3: whether to add the faces between two volumes. */
  inner?: boolean;
  /** Takes only the faces of this dart's `<0,1,2>` orbit: one volume, or one surface. */
  around?: number;
  /** Splits the faces into triangles. */
  triangles?: boolean;
  /** Called with a sentence if faces are left out, and if the mesh is not closed. */
  onWarning?: (sentence: string) => void;
}

const OPTIONS: OptionTable<ToMeshOptions> = {
  inner: FLAG,
  around: ANY,
  triangles: FLAG,
  onWarning: CALLBACK,
};

/**
 * The faces of a surface, or the boundary of volumes. Closed shapes face outward; what came from a
 * mesh faces the way it did.
 */
export function toMesh(map: GMap, options: ToMeshOptions = {}): MapMesh {
  const { store } = checkedMap(map);
  const { around, inner, triangles, onWarning } = checkOptions(options, OPTIONS, true);
  if (around !== undefined && !map.has(around)) {
    throw new CorefineError(
      'UNKNOWN_DART',
      `There is no dart ${describeValue(around)} in the map.`,
    );
  }
  const whole = around === undefined ? componentType(store.dimension) : SHELL;
  const faces = new OrientedFaces(store, whole);
  if (around !== undefined) faces.addPiece(around, inner);
  else for (let dart = 0; dart < store.limit; dart++) faces.addPiece(dart, inner);
  const mesh = faces.mesh();
  if (onWarning) warnOfGaps(mesh, inner ? toMesh(map, { around }) : mesh, onWarning);
  return triangles ? triangulated(mesh) : mesh;
}

/** The volume inside a map's faces, or undefined if they are not closed. */
export function volumeOf(
  map: GMap,
  options: Pick<ToMeshOptions, 'around'> = {},
): number | undefined {
  const { around } = checkOptions(options, { around: ANY }, true);
  const mesh = toMesh(map, { around });
  if (mesh.omitted > 0) {
    const darts = around === undefined ? map.darts() : map.store.orbit(around, SHELL).toArray();
    if (hasOpenFace(map.store, darts)) return undefined;
  }
  const { points, triangles } = weldedTriangles(mesh);
  return countOpenEdges(triangles) === 0 ? coneVolume(points.xyz, triangles) : undefined;
}

/** The edges that are not run along equally often in both directions. */
function countOpenEdges(triangles: Rings): number {
  const corners = new Corners(triangles);
  let open = 0;
  const { firsts, sibling } = new Edges(corners);
  for (const first of firsts) {
    let balance = 0;
    for (let side = first; side !== NO_SIDE; side = sibling[side])
      balance += Math.sign(corners.end(side) - corners.vertex[side]);
    if (balance !== 0) open++;
  }
  return open;
}

function warnOfGaps(
  { omitted }: MapMesh,
  boundary: MapMesh,
  warn: (sentence: string) => void,
): void {
  if (omitted > 0)
    warn(`Faces that are open or have under three corners are left out: ${omitted}.`);
  const open = countOpenEdges(weldedTriangles(boundary).triangles);
  if (open > 0) warn(`The mesh is open along ${open} edges, so it bounds no solid.`);
}

function triangulated(mesh: MapMesh): MapMesh {
  const { points, triangles, faces } = weldedTriangles(mesh);
  return {
    positions: points.xyz.slice(0, 3 * points.count),
    indices: new Uint32Array(triangles.vertex.subarray(0, triangles.cornerCount)),
    faceSizes: new Uint32Array(triangles.count).fill(3),
    darts: new Uint32Array(faces).map((face) => mesh.darts[face]),
    omitted: mesh.omitted,
  };
}
