// A plain mesh: validating, reading, ear clipping, measures and its box tree.
export { barycentric, type Corners, nearestWeights } from './barycentric.js';
export { BoxTree, boxesMeet, type Finder, triangleBoxes } from './box-tree.js';
export { cyclesOfEqualEdges, faceOf, next, previous } from './darts.js';
export { splitPolygon } from './ear-clipping.js';
export { distanceFor, type Extent, extentOfPoints, isSingle } from './extent.js';
export { loopsOf } from './loops.js';
export { coneVolume, triangleArea } from './measure.js';
export { rayToTriangle } from './ray.js';
export { readTriangles } from './read.js';
export { type Topology, topologyOf } from './topology.js';
export type * from './types.js';
export { validateMesh } from './validate.js';
