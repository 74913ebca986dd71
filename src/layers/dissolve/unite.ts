// The union of each group: by one refinement, or for a large layer by a cascade of two levels.

import { type Box, BoxIndex, boxesMeet, boxOfPath, withRoundoff } from '../box.js';
import { comparePolygons } from '../geometry.js';
import type { Job } from '../job.js';
import { type Batch, Extents } from './batches.js';
import { GroupSum, type GroupUnion } from './group-sum.js';

/**
 * The positions in a batch: its map stays in the processor's cache, and its workspace is used
 * again.
 */
const BATCH_SIZE = 1 << 16;
/** Up to this many batches' worth of edges are refined at once. */
const FEW_BATCHES = 4;

/** The union of each group, in order of appearance. */
export function uniteGroups(job: Job, groupOf: Int32Array, batchSize = BATCH_SIZE): GroupUnion[] {
  const [input] = job.layers;
  const { tolerance, grid, fillRule } = job.options;
  // A cascade rounds crossings twice. Only 'auto' mends that and moves nothing else.
  const mayCascade = tolerance === 'auto' && grid === undefined && !fillRule;
  const extents = new Extents(groupOf.length);
  let whole: GroupSum | undefined = new GroupSum(job);
  for (let feature = 0; feature < groupOf.length; feature++) {
    job.advance('dissolve', feature, groupOf.length);
    const shapes = input.read(feature);
    extents.set(feature, shapes);
    whole?.addFeature(groupOf[feature], input.features[feature], shapes);
    if (mayCascade && whole && whole.size > FEW_BATCHES * batchSize) whole = undefined;
  }
  return whole?.unite(job.wholeOptions) ?? cascade(job, groupOf, extents.batches(batchSize));
}

/**
 * Unites each batch. A polygon that is clear of all other batches is final, and the rest are united
 * again.
 */
function cascade(job: Job, groupOf: Int32Array, batches: Batch[]): GroupUnion[] {
  const unions: GroupUnion[] = [];
  for (const group of groupOf) unions[group] ??= { group, polygons: [], hasFace: false };
  const boxes = batches.map(({ box }) => withRoundoff(box, job.layers[0].box));
  const index = new BoxIndex(boxes.length, (batch) => boxes[batch]);
  const rest = new GroupSum(job);
  for (const [batch, { features }] of batches.entries()) {
    job.options.onProgress?.({ phase: 'refine', done: batch, total: batches.length });
    const neighbours = index.search(boxes[batch], (other) => other !== batch);
    const isClear = (box: Box): boolean => !neighbours.some((i) => boxesMeet(boxes[i], box));
    for (const { group, polygons, hasFace } of uniteBatch(job, groupOf, features)) {
      unions[group].hasFace ||= hasFace;
      for (const polygon of polygons) {
        if (isClear(boxOfPath(polygon[0]))) unions[group].polygons.push(polygon);
        else rest.addResult(group, polygon);
      }
    }
  }
  for (const { group, polygons } of rest.unite(job.wholeOptions))
    for (const polygon of polygons) unions[group].polygons.push(polygon);
  for (const { polygons } of unions) polygons.sort(comparePolygons);
  return unions;
}

function uniteBatch(job: Job, groupOf: Int32Array, features: Int32Array): GroupUnion[] {
  const [input] = job.layers;
  const sum = new GroupSum(job);
  for (const feature of features)
    sum.addFeature(groupOf[feature], input.features[feature], input.shapesOf(feature));
  return sum.unite(job.partOptions);
}
