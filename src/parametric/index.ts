// corefine/parametric: construction histories whose steps keep their targets through edits.
export { CorefineError, type ErrorCode } from '../base/errors.js';
export type { Evaluation, IdReport, NameReport, StepReport } from './evaluation.js';
export type { FeatureInfo, FeatureParameter } from './features/feature.js';
export { features } from './features/table.js';
export type { RingInput, SketchInput } from './file/features.js';
export type {
  BooleanStep,
  Entry,
  FeatureName,
  FeatureStep,
  Formula,
  Id,
  Library,
  Mark,
  Name,
  RuleStep,
  Sketch,
  SketchPoint,
  Step,
  StoredMesh,
} from './history.js';
export {
  type EvaluateOptions,
  Model,
  type ModelOptions,
  type Pick,
  type StepChanges,
  type StepInput,
} from './model.js';
