import { checkOptions } from '../../base/options.js';
import type { Layer, Properties } from '../../planar/index.js';
import { type Area, commonArea, isFaceless } from '../areas.js';
import { derivedFeature } from '../features.js';
import { geometryOf } from '../geometry.js';
import { addHeights, Heights } from '../heights.js';
import { Job } from '../job.js';
import type { Shapes } from '../shapes.js';
import {
  type Geometry,
  LAYER_OPTIONS,
  type LayerOptions,
  type ResultFeature,
  type ResultLayer,
} from '../types.js';
import { cutLine } from './lines.js';
import { Mask } from './mask.js';

/**
 * What is inside the mask, or on its border, of each feature: polygons, lines and points. Features
 * keep their order, ids and properties, and those of which nothing is left go.
 */
export function clip(
  layer: Layer,
  mask: Layer,
  options: LayerOptions = {},
): ResultLayer<Properties, Geometry> {
  return cutLayer(layer, mask, options, true);
}

/** What `clip` leaves out of each feature. */
export function erase(
  layer: Layer,
  mask: Layer,
  options: LayerOptions = {},
): ResultLayer<Properties, Geometry> {
  return cutLayer(layer, mask, options, false);
}

/** A mask, and the side of it that is kept. */
interface Cut {
  job: Job;
  mask: Mask;
  keepsInside: boolean;
}

function cutLayer(
  layer: Layer,
  maskLayer: Layer,
  options: LayerOptions,
  keepsInside: boolean,
): ResultLayer<Properties, Geometry> {
  checkOptions(options, LAYER_OPTIONS);
  const job = new Job([layer, maskLayer], options, ['The layer', 'The mask']);
  return job.finishLayer(cutFeatures({ job, mask: new Mask(job, job.layers[1]), keepsInside }));
}

function* cutFeatures(cut: Cut): Generator<ResultFeature<Properties, Geometry>> {
  const { job, keepsInside } = cut;
  const [input, mask] = job.layers;
  for (const [index, feature] of input.features.entries()) {
    job.advance(keepsInside ? 'clip' : 'erase', index, input.features.length);
    const geometry = cutFeature(cut, index);
    if (geometry) yield derivedFeature(feature, geometry);
  }
  job.warnOfThinShapes([mask]);
  job.warnOfHeights([input]);
}

function cutFeature(cut: Cut, feature: number): Geometry | null {
  const { job, mask, keepsInside } = cut;
  const [input] = job.layers;
  const shapes = input.read(feature);
  const area = shapes.polygons.length > 0 ? cutPolygons(cut, shapes) : undefined;
  const polygons = area?.polygons ?? [];
  if (job.options.keepZ && shapes.hasHeights && polygons.length > 0)
    addHeights(polygons, [new Heights(shapes.polygons)]);
  const lines = shapes.lines.flatMap((line) => cutLine(job, mask, line, keepsInside));
  const points = shapes.points.filter((point) => mask.covers(point) === keepsInside);
  const geometry = geometryOf(job, { polygons, lines, points }, shapes.type);
  if (geometry) return geometry;
  const [west, south, east, north] = shapes.box;
  const hasExtent = west < east || south < north;
  if (area?.isCollapsed || (lines.length > 0 && hasExtent)) job.losses.addRounded(input, feature);
  else if (!hasExtent && shapes.points.length === 0) job.losses.add(input, feature, 'empty');
  else if (area && isFaceless(job, shapes.polygons)) job.losses.addFaceless(input, feature);
  return null;
}

/** Undefined for polygons that are well away on the side that goes. */
function cutPolygons({ job, mask, keepsInside }: Cut, { polygons, box }: Shapes): Area | undefined {
  const near = mask.near(box);
  const isInside = mask.holds(box, near);
  if (isInside === undefined) return commonArea(job, [polygons, near], keepsInside ? 2 : 1);
  return isInside === keepsInside ? commonArea(job, [polygons], 1) : undefined;
}
