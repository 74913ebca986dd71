// All that the page can ask of the worker. Only `hold` leaves anything behind that another needs.
import type { Progress } from '../../base/options.js';
import { outputFormat, type Written, write } from '../../formats/index.js';
import { unpackScene } from '../scene.js';
import { type CoverageJob, cleanLayer, inspectCoverage } from './coverage.js';
import { readDocuments, readMesh } from './documents.js';
import { eventLog } from './events.js';
import {
  type BooleanJob,
  type Cells,
  type CellsJob,
  type Combined,
  FOR_MESHERS,
  type Job,
} from './jobs.js';
import { checkText, editModel, exportBodies, modelForRules, offers, startModel } from './model.js';
import { heldDimension, hold, preparedMeshes } from './operands.js';
import * as planar from './planar.js';
import * as spatial from './spatial.js';

const engine = () => (heldDimension() === 2 ? planar : spatial);

/** The tasks, by name. */
export const TASKS = {
  unpackScene,
  readDocuments,
  hold,
  combine: (job: BooleanJob): Combined => engine().combine(job),
  /** Does ahead of a drag what its first move would have to. */
  prepareOperands(job: Job): void {
    preparedMeshes(job);
  },
  divide: (job: CellsJob): Cells => engine().divide(job),
  /** The result of a job as a file, rounded safely for the format of its name. */
  save(job: BooleanJob | CellsJob, name: string): Written {
    if (FOR_MESHERS.test(name)) return spatial.saveForMesher(job, name);
    const warnings: string[] = [];
    const result = engine().resultOf(job, warnings, outputFormat(name)?.precision);
    const written = write(name, result);
    written.warnings.push(...warnings);
    if (Array.isArray(result) && result.some(({ settled }) => settled === false)) {
      written.warnings.push(
        `${name} is closed, but could not be freed of self-intersection at its precision.`,
      );
    }
    return written;
  },
  inspectCoverage,
  /** A layer as a file, cleaned. */
  saveCleaned(job: CoverageJob, name: string): Written {
    const warnings: string[] = [];
    const written = write(name, cleanLayer(job, warnings));
    return { ...written, warnings: [...warnings, ...written.warnings] };
  },
  coveringFeatures: planar.coveringFeatures,
  steps: planar.steps,
  startModel,
  modelForRules,
  editModel,
  readMesh,
  exportBodies,
  offers,
  checkText,
  eventLog,
};

/** The type of `TASKS`. */
export type Tasks = typeof TASKS;

/** A message to the worker. */
export interface Request {
  id: number;
  task: keyof Tasks;
  args: unknown[];
}

/** A message from the worker. */
export type Reply = { progress: Progress } | { id: number; value?: unknown; error?: string };
