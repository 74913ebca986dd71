// The 3D engine, as the jobs that stand on it see it.

export { cyclesOfEqualEdges, faceOf, next, previous } from '../mesh/darts.js';
export { operate } from './api/booleans.js';
export * from './api/index.js';
export { checkOperandList } from './api/subdivision.js';
export { crossingFaces } from './control/contacts.js';
export { isPrepared } from './cull/known.js';
export { type Assembly, assemble } from './load/assemble.js';
export { type BorderEdge, edgesByVertex } from './load/border.js';
export { load, loadExactly, requireClosed, titleOf } from './load/load.js';
export { seamMoves } from './load/seams.js';
export type { SpatialMap } from './map/spatial-map.js';
export { type Refinement, refineMap } from './refine.js';
export { finish } from './round/finish.js';
export { triangulateRings } from './rules/triangulation/rings.js';
export { FaceIndex } from './search/face-index.js';
export { groupFaces } from './search/groups.js';
export { type Cell, cellsOf } from './select/cells.js';
export { facetsOf } from './select/facets.js';
export { openMesh } from './select/mesh.js';
export { composeSources } from './select/sources.js';
export { boundaryOf, surfaceOfPatches } from './select/surface.js';
export { BACK, FRONT, OUTSIDE } from './select/volumes.js';
export { insideLists, selectVolumes } from './select/windings.js';
export { SPATIAL_OPTIONS } from './types.js';
