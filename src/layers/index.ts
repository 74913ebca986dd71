// The jobs on map layers, as the command and the viewer see them.
export * from './api.js';
export { AGGREGATES } from './dissolve/aggregate.js';
export { featureOf, fieldsOf } from './features.js';
export { antimeridianWarning } from './input-layer.js';
export { CAPS, JOINS } from './offset/curve.js';
export { HOWS } from './overlay/rows.js';
