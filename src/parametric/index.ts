// corefine/parametric: construction histories whose steps keep their targets through edits.
export { CorefineError, type ErrorCode } from '../base/errors.js';
export type { Evaluation, IdReport, NameReport, StepReport } from './evaluation.js';
export type {
  BooleanStep,
  Entry,
  Formula,
  Id,
  Library,
  Mark,
  Name,
  RuleStep,
  Step,
} from './history.js';
export { verbOf } from './history.js';
export {
  type EvaluateOptions,
  Model,
  type ModelOptions,
  type Pick,
  type StepInput,
} from './model.js';
