// The gaps and the overlaps of one layer, and their cure.
import * as planar from '../../2d.js';
import type { Layer } from '../../formats/index.js';
import type { FlatShape } from '../shapes.js';
import type { Job, Outcome } from './jobs.js';
import { placedOperands } from './operands.js';
import { optionsOf } from './options.js';
import { flatShape, shapeOfLayer } from './outlines.js';

/** Work on one layer. */
export interface CoverageJob extends Job {
  layer: number;
  /** If the layer is cleaned first: the width under which gaps are filled. */
  gapWidth?: number;
}

/** A gap, an overlap, or a feature that is not valid. */
export interface Defect {
  kind: 'gap' | 'overlap' | 'invalid';
  shape: FlatShape;
  at: number[];
  /** The features that overlap, or the one that is not valid: by id, or else by index. */
  features: string[];
  /** The width of a gap, or the area of an overlap. */
  size?: number;
  reason?: string;
}

/** A layer, and what is wrong with it. */
export interface Coverage extends Outcome {
  shape: FlatShape;
  defects: Defect[];
}

/** Inspects a layer, as it is or cleaned. */
export function inspectCoverage(job: CoverageJob): Coverage {
  const warnings: string[] = [];
  const cleaned = job.gapWidth === undefined ? undefined : cleanLayer(job, warnings);
  const layer = cleaned ?? placedOperands(job).layers[job.layer];
  const found = planar.inspect(layer, { ...optionsOfLayer(job, warnings), withPolygons: true });
  return {
    shape: shapeOfLayer(layer),
    defects: defectsOf(layer, found),
    figures: {
      Features: found.features,
      Area: found.area,
      ...(cleaned && {
        'Gaps filled': cleaned.report.gapArea,
        'Overlaps cut': cleaned.report.overlapArea,
      }),
    },
    snapped: cleaned?.snapped,
    warnings,
  };
}

/** The layer with no overlaps, and no gaps that are narrower than the job's width. */
export function cleanLayer(job: CoverageJob, warnings: string[]): planar.CleanLayer & Layer {
  const { layers, crs } = placedOperands(job);
  const options = { ...optionsOfLayer(job, warnings), gapWidth: job.gapWidth, keepZ: true };
  return Object.assign(planar.clean(layers[job.layer], options), { crs });
}

function optionsOfLayer(job: CoverageJob, warnings: string[]) {
  const options = optionsOf(job, warnings);
  return { ...options, names: [options.names[job.layer]] };
}

function defectsOf({ features }: Layer, { gaps, overlaps, invalid }: planar.Inspection): Defect[] {
  const named = (indices: number[]) => indices.map((index) => String(features[index].id ?? index));
  return [
    ...gaps.map(
      ({ polygons = [], at, width }): Defect => ({
        kind: 'gap',
        shape: outlined(polygons),
        at,
        features: [],
        size: width,
      }),
    ),
    ...overlaps.map(
      ({ polygons = [], at, area, features }): Defect => ({
        kind: 'overlap',
        shape: outlined(polygons),
        at,
        features: named(features),
        size: area,
      }),
    ),
    ...invalid.map(
      ({ feature, at, reason }): Defect => ({
        kind: 'invalid',
        shape: shapeOfLayer({ features: [features[feature]] }),
        at,
        features: named([feature]),
        reason,
      }),
    ),
  ];
}

/** The rings are lines too, since a click near a line takes it, and a sliver has no inside to click. */
function outlined(polygons: planar.MultiPolygon): FlatShape {
  return flatShape(polygons, polygons.flat());
}
