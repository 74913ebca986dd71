// All of corefine/parametric, and the insides that the command and the viewer build on.
export { Formulas } from './formulas.js';
export { verbOf } from './history.js';
export * from './index.js';
