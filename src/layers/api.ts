// What `corefine/2d` exports of the jobs on map layers.
export { type CleanLayer, type CleanOptions, clean } from './clean/clean.js';
export type { CleanReport, FeatureChange } from './clean/report.js';
export { clip, erase } from './clip/clip.js';
export type { Aggregate } from './dissolve/aggregate.js';
export { type DissolveOptions, dissolve } from './dissolve/dissolve.js';
export {
  type Gap,
  type Inspection,
  type InspectOptions,
  type InvalidFeature,
  inspect,
  type Overlap,
} from './inspect.js';
export { type OffsetOptions, offset } from './offset/offset.js';
export type { OverlayProperties } from './overlay/columns.js';
export { type OverlayLayer, type OverlayOptions, overlay } from './overlay/overlay.js';
export type { How } from './overlay/rows.js';
export type { SliverReport } from './slivers.js';
export { type SplitOptions, split } from './split.js';
export type {
  AreaGeometry,
  FeatureId,
  Geometry,
  LayerOptions,
  LossCause,
  LostFeature,
  ResultFeature,
  ResultLayer,
  ResultOptions,
} from './types.js';
