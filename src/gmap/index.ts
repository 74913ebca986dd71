// corefine/gmap: generalized maps, edited by rules that are checked before they ever run.
export { CorefineError, type ErrorCode } from '../base/errors.js';
export type { OrbitEvent } from './apply/events.js';
export type { Params } from './apply/parameters.js';
export { type FromMeshOptions, fromMesh } from './convert/from-mesh.js';
export { type Converted, fromSubdivision, toPolygons } from './convert/subdivisions.js';
export { type MapMesh, type ToMeshOptions, toMesh, volumeOf } from './convert/to-mesh.js';
export {
  type MapFormat,
  type ReadMapOptions,
  readMap,
  type WriteMapOptions,
  writeMap,
} from './files/index.js';
export { type Applied, type ApplyOptions, GMap } from './gmap.js';
export { type Criterion, RuleError } from './language/error.js';
export type { ValueType } from './language/syntax.js';
export { surfaceRules, surfaceSource } from './library/surface.js';
export { volumeRules, volumeSource } from './library/volume.js';
export type { Violation } from './map/validity.js';
export type { Value, ValueInput } from './map/values.js';
export { type NormalizeOptions, normalizeMap, type RuleUse } from './normalize.js';
export { checkRules, type EmbeddingInfo, parseRules, type Rules } from './rules.js';
export type { BoardEntry } from './scheme/board.js';
export type { RuleGraph, RuleInfo, RuleNode } from './scheme/describe.js';
export type { Verdict } from './scheme/verdicts.js';
