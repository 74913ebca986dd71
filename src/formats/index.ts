// What the viewer and the command need of the formats: `corefine/formats`, and some helpers.

export * from './api.js';
export { showsFeatures } from './planar/geojson-stream.js';
export {
  boundsOfFeatures,
  hasAnyHeight,
  hasGeometry,
  pathsOf,
  shapesOf,
} from './planar/geometry.js';
export { tablesOfGeoPackage } from './planar/geopackage.js';
export { Packer } from './planar/packing.js';
export { commonCrsIn, registry } from './planar/systems.js';
export { describeFrame, inFrame, LENGTH_UNITS } from './spatial/frames.js';
export { areaNormal, boundsOfParts, facesOf } from './spatial/parts.js';
export { frameOfFormat } from './spatial/writers.js';
export { bytesAsText, decoderFor } from './support/encoding.js';
export { withPackages } from './support/lazy.js';
export { concatenate } from './support/output.js';
export { extensionOf, stemOf } from './support/source.js';
