// The kernel as the folders below see it: all of corefine/gmap, and the insides that they build on.

export type { Match } from './apply/match.js';
export { bindParameters, checkNames } from './apply/parameters.js';
export { Assembly } from './convert/assemble.js';
export { Facing } from './convert/facing.js';
export { weldedTriangles } from './convert/from-mesh.js';
export { mergeTriangles } from './convert/merge.js';
export { hasOpenFace } from './convert/outside.js';
export { meanOf } from './convert/ring-geometry.js';
export { Rings } from './convert/rings.js';
export { across } from './convert/to-mesh.js';
export { compile } from './expression/compile.js';
export { RowFrame, type Term, variable } from './expression/term.js';
export { MAP_FORMATS } from './files/index.js';
export * from './index.js';
export { parseFormula } from './language/parse.js';
export { isName, isWholeFile } from './language/tokens.js';
export { IndexList } from './map/index-list.js';
export {
  cellType,
  checkedType,
  componentType,
  linksOf,
  lowestLink,
  type OrbitType,
  typeOf,
} from './map/orbit-type.js';
export { findPoints, pointsOf } from './map/points.js';
export { Store } from './map/store.js';
export { isValue, mismatch, readValue, writeValue } from './map/values.js';
export type { Scheme } from './scheme/scheme.js';
export { sourceType } from './scheme/verdicts.js';
