// `corefine/formats`: bytes to and from plain data. Nothing here touches the file system.

export { CorefineError, type ErrorCode } from '../base/errors.js';
export { commonCrs, crsNamed, describeCrs } from '../crs/index.js';
export { LIMITS, type Limits } from './limits.js';
export type * from './model.js';
export { type ReadOptions, read } from './read.js';
export { reconcileAxes } from './spatial/gocad.js';
export { joinParts } from './spatial/parts.js';
export {
  OUTPUT_EXTENSIONS,
  type OutputFormat,
  outputFormat,
  type Written,
  write,
} from './write.js';
