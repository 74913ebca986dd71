// `corefine/formats`: bytes to and from plain data. Nothing here touches the file system.

export { CorefineError, type ErrorCode } from '../base/errors.js';
export { crsNamed, describeCrs } from '../crs/index.js';
export { LIMITS, type Limits } from './limits.js';
export type * from './model.js';
export { commonCrs, commonCrsAsync } from './planar/systems.js';
export { type ReadOptions, read, readAsync, readStream } from './read.js';
export * from './spatial/index.js';
export {
  OUTPUT_EXTENSIONS,
  type OutputFormat,
  outputFormat,
  type Written,
  write,
  writeAsync,
  writeStream,
} from './write.js';
