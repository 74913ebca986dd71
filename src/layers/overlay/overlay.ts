import { checkList } from '../../base/arguments.js';
import { checkOptions, FLAG, type OptionTable, oneOf, SIZE } from '../../base/options.js';
import { type Layer, withWorkspace } from '../../planar/index.js';
import { featureOf, idOf } from '../features.js';
import { addHeights, heightsOf } from '../heights.js';
import { Job } from '../job.js';
import type { SliverReport } from '../slivers.js';
import {
  type FeatureId,
  LAYER_OPTIONS,
  type LayerOptions,
  type ResultFeature,
  type ResultLayer,
} from '../types.js';
import { OverlayFaces } from './by-faces.js';
import { overlayByPairs } from './by-pairs.js';
import { type OverlayProperties, propertyMaker } from './columns.js';
import { HOWS, type How, type Row } from './rows.js';

/** Options of `overlay`. */
export interface OverlayOptions extends LayerOptions {
  how?: How;
  /** Gives a feature for each pair, or tuple, of input features, as GeoPandas does. */
  pairs?: boolean;
  /** A face that is narrower joins the neighbour with which it has the longest border. */
  sliverWidth?: number;
}

const OVERLAY_OPTIONS: OptionTable<OverlayOptions> = {
  ...LAYER_OPTIONS,
  how: oneOf(HOWS),
  pairs: FLAG,
  sliverWidth: SIZE,
};

/** The result of `overlay`. */
export interface OverlayLayer extends ResultLayer<OverlayProperties> {
  /** What `sliverWidth` changed, if it was given. It is not enumerable. */
  readonly slivers?: SliverReport;
}

/**
 * One feature for each set of input features that cover some place together. It has the properties
 * of the first covering feature of each layer, and `null` for those of a layer that does not cover
 * it.
 */
export function overlay(layers: readonly Layer[], options: OverlayOptions = {}): OverlayLayer {
  checkList(layers, 'overlay');
  checkOptions(options, OVERLAY_OPTIONS);
  const job = new Job(layers, options);
  const { how = 'union', pairs = false, sliverWidth, grid, tolerance = 0 } = options;
  // Whatever moves a border must move it for all its features at once.
  const movesBorders = sliverWidth || grid !== undefined || (tolerance !== 'auto' && tolerance > 0);
  if (pairs && !movesBorders)
    return job.finishLayer(featuresOfRows(job, how, overlayByPairs(job, how)));
  return withWorkspace((workspace) => {
    const faces = new OverlayFaces(job, workspace, how, sliverWidth);
    const result = job.finishLayer(
      pairs
        ? featuresOfRows(job, how, faces.rowsOfTuples())
        : featuresOfRows(job, how, faces.rowsOfSets(), faces.stackedLayers()),
    );
    if (!sliverWidth) return result;
    return Object.defineProperty(result, 'slivers', { value: faces.partition.slivers });
  });
}

function* featuresOfRows(
  job: Job,
  how: How,
  rows: Iterable<Row>,
  stacked = new Set<number>(),
): Generator<ResultFeature<OverlayProperties>> {
  const described = how === 'difference' ? job.layers.slice(0, 1) : job.layers;
  const propertiesOf = propertyMaker(described, stacked);
  const heights = job.layers.map(heightsOf);
  for (const row of rows) {
    const { sources, polygons } = row;
    if (job.options.keepZ)
      addHeights(
        polygons,
        sources.flatMap((features, layer) => features.map(heights[layer])),
      );
    yield featureOf(polygons, propertiesOf(sources), idOfRow(job, row));
  }
  job.warnOfThinShapes();
  job.warnOfHeights();
}

function hasOneSource({ sources }: Row): boolean {
  return sources.reduce((sum, features) => sum + features.length, 0) === 1;
}

function idOfRow({ layers }: Job, row: Row): FeatureId | undefined {
  if (!hasOneSource(row)) return undefined;
  const layer = row.sources.findIndex((features) => features.length > 0);
  return idOf(layers[layer].features[row.sources[layer][0]]);
}
