// An overlay from one small refinement for each tuple of features whose boxes meet. Features that
// overlap within a layer never cut each other, so the cost follows the number of tuples.

import { type MultiPolygon, NONE, type PathInput } from '../../planar/index.js';
import { commonArea, isFaceless } from '../areas.js';
import { type Box, BoxIndex, commonBox, padded } from '../box.js';
import { IndexedPolygons } from '../indexed-polygons.js';
import type { InputLayer } from '../input-layer.js';
import type { Job } from '../job.js';
import { type How, keeps, type Row, rowsOfTuples, type Tuple } from './rows.js';

/** A feature with no more vertices than this is not worth cropping. */
const FEW_VERTICES = 64;
/** Boxes are widened by this share of their coordinates: several times what `'auto'` can move. */
const MARGIN = 2 ** -40;

/** A row for each tuple: what its features share, less the layers that take no part in it. */
export function overlayByPairs(job: Job, how: How): Row[] {
  const layers = job.layers.map((layer) => new IndexedLayer(layer));
  const tuples = [...candidates(how, layers, [], [-Infinity, -Infinity, Infinity, Infinity])];
  const found: { tuple: Tuple; polygons: MultiPolygon }[] = [];
  for (const [done, { tuple, box }] of tuples.entries()) {
    job.advance('overlay', done, tuples.length);
    const present = layers.filter((_, i) => tuple[i] !== NONE);
    const absent = layers.filter((_, i) => tuple[i] === NONE);
    const { polygons, isCollapsed } = commonArea(
      job,
      [
        ...present.map((layer) => layer.crop(tuple[layer.input.index], box)),
        ...absent.flatMap((layer) => layer.index.search(box).map((i) => layer.crop(i, box))),
      ],
      present.length,
    );
    if (polygons.length > 0) found.push({ tuple, polygons });
    for (const { input, written, collapsed } of present) {
      if (polygons.length > 0) written.add(tuple[input.index]);
      if (isCollapsed) collapsed.add(tuple[input.index]);
    }
  }
  for (const layer of layers) layer.noteLosses(job);
  return rowsOfTuples(found);
}

/** The wanted tuples that start with `chosen`, and whose features' boxes meet within `box`. */
function* candidates(
  how: How,
  layers: IndexedLayer[],
  chosen: Tuple,
  box: Box,
): Generator<{ tuple: Tuple; box: Box }> {
  const layer = layers[chosen.length];
  if (!layer) {
    const covering = chosen.filter((feature) => feature !== NONE).length;
    if (covering > 0 && keeps(how, covering, chosen[0] !== NONE, layers.length))
      yield { tuple: chosen, box };
    return;
  }
  for (const feature of layer.index.search(box))
    yield* candidates(how, layers, [...chosen, feature], commonBox(box, layer.boxes[feature]));
  if (how !== 'intersection') yield* candidates(how, layers, [...chosen, NONE], box);
}

class IndexedLayer {
  readonly boxes: Box[];
  readonly index: BoxIndex;
  /** The features that are in some row, and those that are in a tuple that rounding collapsed. */
  readonly written = new Set<number>();
  readonly collapsed = new Set<number>();
  private readonly large = new Map<number, IndexedPolygons>();

  constructor(readonly input: InputLayer) {
    this.boxes = input.readAll(({ box }) =>
      box[0] > box[2] ? box : padded(box, MARGIN * Math.max(...box.map(Math.abs))),
    );
    this.index = new BoxIndex(this.boxes);
  }

  /** Polygons that agree with a feature within a box. */
  crop(feature: number, box: Box): PathInput[][] {
    let indexed = this.large.get(feature);
    if (!indexed) {
      const { polygons } = this.input.shapesOf(feature);
      const vertices = polygons.flat().reduce((sum, ring) => sum + ring.length, 0);
      if (vertices <= FEW_VERTICES) return polygons;
      indexed = new IndexedPolygons(polygons);
      this.large.set(feature, indexed);
    }
    return indexed.crop(box);
  }

  noteLosses(job: Job): void {
    const { input } = this;
    for (let feature = 0; feature < input.features.length; feature++) {
      if (this.written.has(feature)) continue;
      if (this.collapsed.has(feature)) job.losses.addRounded(input, feature);
      else if (isFaceless(job, input.shapesOf(feature).polygons))
        job.losses.addFaceless(input, feature);
    }
  }
}
