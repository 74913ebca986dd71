// The 2D engine, as the jobs that stand on it see it.
export * from './api/index.js';
export { areaOfValid } from './api/measure.js';
export { withWorkspace } from './api/pool.js';
export { withReport } from './api/report.js';
export { FlatRings } from './load/flat-rings.js';
export { PLANAR_OPTIONS } from './load/options.js';
export { depthOf, type PartVisitor, visitParts } from './load/parts.js';
export { type Reading, readingOf } from './load/reader.js';
export { OUTSIDE } from './map/face-structure.js';
export { leftEnd, rightEnd } from './map/geometry.js';
export { orbit } from './map/orbits.js';
export {
  alpha0,
  edgeOf,
  isLeftDart,
  leftDart,
  NONE,
  PlanarMap,
  rightDart,
} from './map/planar-map.js';
export { Workspace } from './refine.js';
export { gridOf, type Output, roundOutline, roundShapes } from './round/rounding.js';
export { cutCrossingEdges, mergeEqualEdges } from './rules/edges.js';
export { BoxTree } from './search/box-tree.js';
export { WindingSigns } from './search/winding-sign.js';
export type { Classifier } from './select/labeller.js';
export { checkResultSize } from './select/result-size.js';
