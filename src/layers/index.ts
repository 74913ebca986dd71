// What `corefine/2d` exports of the jobs on map layers.
export { type DissolveOptions, dissolve } from './dissolve.js';
export { type Inspection, type InvalidFeature, inspect, type Overlap } from './inspect.js';
export {
  type How,
  type OverlayOptions,
  type OverlayProperties,
  overlay,
} from './overlay.js';
export { split } from './split.js';
