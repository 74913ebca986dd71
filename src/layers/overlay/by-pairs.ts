// An overlay from one small refinement for each tuple of features whose boxes meet. Features that
// overlap within a layer never cut each other, so the cost follows the number of tuples.

import { NONE, type PathInput } from '../../planar/index.js';
import { type Area, commonArea, isFaceless } from '../areas.js';
import { type Box, BoxIndex, commonBox, isEmptyBox, withRoundoff } from '../box.js';
import { IndexedPolygons } from '../indexed-polygons.js';
import type { InputLayer } from '../input-layer.js';
import type { Job } from '../job.js';
import { COLLAPSED, WRITTEN } from '../partition.js';
import { type How, keeps, type Row, rowOfTuple, type Tuple } from './rows.js';

const EVERYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];

/**
 * A row for each tuple, in the order of `compareTuples`: what its features share, less the other
 * layers.
 */
export function* overlayByPairs(job: Job, how: How): Generator<Row> {
  const layers = job.layers.map((layer) => new IndexedLayer(layer));
  for (const present of wantedSubsets(how, layers)) {
    const absent = layers.filter((layer) => !present.includes(layer));
    const { index, features } = present[0].input;
    const blank = layers.map(() => NONE);
    for (const { tuple, box } of candidates(present, blank, EVERYWHERE)) {
      job.advance('overlay', tuple[index], features.length);
      const operands = present.map((layer) => layer.crop(tuple[layer.input.index], box));
      for (const layer of absent)
        for (const feature of layer.index.search(box)) operands.push(layer.crop(feature, box));
      const area = commonArea(job, operands, present.length);
      for (const layer of present) layer.note(tuple[layer.input.index], area);
      if (area.polygons.length > 0) yield rowOfTuple(tuple, area.polygons);
    }
  }
  for (const layer of layers) layer.noteLosses(job);
}

/** The sets of layers that may cover a place that is kept, and whose boxes meet. */
function* wantedSubsets(
  how: How,
  layers: IndexedLayer[],
  chosen: IndexedLayer[] = [],
  next = 0,
  box = EVERYWHERE,
): Generator<IndexedLayer[]> {
  if (next === layers.length) {
    if (chosen.length > 0 && keeps(how, chosen.length, chosen[0] === layers[0], next)) yield chosen;
    return;
  }
  const common = commonBox(box, withRoundoff(layers[next].input.box));
  if (!isEmptyBox(common))
    yield* wantedSubsets(how, layers, [...chosen, layers[next]], next + 1, common);
  if (how !== 'intersection') yield* wantedSubsets(how, layers, chosen, next + 1, box);
}

/**
 * The ways to complete a tuple with a feature of each of some layers, whose boxes meet within
 * `box`.
 */
function* candidates(
  [layer, ...others]: IndexedLayer[],
  partial: Tuple,
  box: Box,
): Generator<{ tuple: Tuple; box: Box }> {
  for (const feature of layer.index.search(box)) {
    const tuple = partial.with(layer.input.index, feature);
    const common = commonBox(box, layer.boxes[feature]);
    if (others.length > 0) yield* candidates(others, tuple, common);
    else yield { tuple, box: common };
  }
}

class IndexedLayer {
  readonly boxes: Box[];
  readonly index: BoxIndex;
  private readonly fates: Uint8Array;
  private readonly large = new Map<number, IndexedPolygons>();

  constructor(readonly input: InputLayer) {
    this.boxes = input.readAll(({ box }) => withRoundoff(box));
    this.index = new BoxIndex(this.boxes.length, (feature) => this.boxes[feature]);
    this.fates = new Uint8Array(this.boxes.length);
  }

  /** Polygons that agree with a feature within a box. */
  crop(feature: number, box: Box): PathInput[][] {
    let indexed = this.large.get(feature);
    if (!indexed) {
      const { polygons, isLarge } = this.input.shapesOf(feature);
      if (!isLarge) return polygons;
      indexed = new IndexedPolygons(polygons);
      this.large.set(feature, indexed);
    }
    return indexed.crop(box);
  }

  /** Notes what became of a tuple that a feature is in. */
  note(feature: number, { polygons, isCollapsed }: Area): void {
    if (polygons.length > 0) this.fates[feature] = WRITTEN;
    else if (isCollapsed) this.fates[feature] ||= COLLAPSED;
  }

  noteLosses(job: Job): void {
    const { input, fates } = this;
    for (let feature = 0; feature < fates.length; feature++) {
      if (fates[feature] === WRITTEN) continue;
      if (fates[feature] === COLLAPSED) job.losses.addRounded(input, feature);
      else if (isFaceless(job, input.shapesOf(feature).polygons))
        job.losses.addFaceless(input, feature);
    }
  }
}
