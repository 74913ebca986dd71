// The jobs on layers.

import * as planar from '../../2d.js';
import type { Feature, Layer } from '../../formats/index.js';
import { compileSelection } from '../../labels/expression.js';
import { selects } from '../../labels/operations.js';
import type { FlatShape } from '../shapes.js';
import {
  type BooleanJob,
  type Cells,
  type CellsJob,
  type Combined,
  type Job,
  operationOf,
} from './jobs.js';
import { placedOperands } from './operands.js';
import { optionsOf } from './options.js';
import { flatShape, shapeOfLayer } from './outlines.js';

const { union, intersection, difference, xor } = planar;
const BOOLEANS = { union, intersection, difference, xor };

/** The edges and vertices that all frames may hold: more would stall the page on their way to it. */
const TRACE_BUDGET = 400_000;

/** A feature that covers a face. */
export interface Cover {
  operand: number;
  index: number;
  properties: Feature['properties'];
}

/** A boolean, to draw. */
export function combine(job: BooleanJob): Combined {
  const warnings: string[] = [];
  const polygons = polygonsOf(job, warnings);
  const holes = polygons.flat().length - polygons.length;
  return {
    pieces: [{ shape: flatShape(polygons) }],
    figures: { Area: planar.area(polygons), Polygons: polygons.length, Holes: holes },
    snapped: polygons.snapped,
    warnings,
  };
}

/** The faces of a refinement, to draw. */
export function divide(job: CellsJob): Cells {
  const warnings: string[] = [];
  const subdivision = refined(job, warnings);
  const cells = subdivision.faces().map(({ id, pieces, area, inside, adjacent }) => ({
    id,
    shape: flatShape(pieces),
    size: area,
    inside,
    sources: [],
    neighbours: adjacent.map((id) => ({ id })),
  }));
  const { vertices, edges, faces } = subdivision.counts;
  const figures = { Faces: faces, Edges: edges, Vertices: vertices };
  return { cells, dangling: [], figures, snapped: subdivision.snapped, warnings };
}

/** The result of a job, to write. */
export function resultOf(job: BooleanJob | CellsJob, warnings: string[]): Layer {
  if (job.keepsAttributes) return overlayOf(job, warnings);
  const { names, crs } = placedOperands(job);
  const features =
    'selection' in job
      ? [featureOf(polygonsOf(job, warnings), {})].filter(
          ({ geometry }) => geometry.coordinates.length > 0,
        )
      : refined(job, warnings)
          .faces()
          .map(({ id, pieces, area, inside, neighbours }) =>
            featureOf(pieces, { id, area, inside: inside.map((i) => names[i]), neighbours }),
          );
  return { type: 'FeatureCollection', crs, features };
}

/** The overlay of the layers; for a boolean, the features of it that the selection keeps. */
function overlayOf(job: BooleanJob | CellsJob, warnings: string[]): Layer {
  const { layers, crs } = placedOperands(job);
  const keeps = 'selection' in job ? testOf(job) : () => true;
  const features = planar
    .overlay(layers, optionsOf(job, warnings))
    .features.filter(({ properties }) =>
      keeps(properties.sources.flatMap(({ length }, layer) => (length > 0 ? layer : []))),
    );
  return { type: 'FeatureCollection', crs, features };
}

function testOf({ selection, poses: { length } }: BooleanJob): (inside: number[]) => boolean {
  const operation = operationOf(selection);
  if (!operation) return compileSelection(selection, length);
  return (inside) => selects(operation, inside.length, inside[0] === 0, length);
}

function featureOf(
  coordinates: planar.MultiPolygon,
  properties: planar.Properties,
): planar.Feature {
  return { type: 'Feature', properties, geometry: { type: 'MultiPolygon', coordinates } };
}

/** The features that cover a face. Each holds all of it or, but for rounding, none. */
export function coveringFeatures(job: Job, face: FlatShape): Cover[] {
  const polygons = face.polygons as planar.MultiPolygon;
  const { fillRule } = job.settings;
  const half = planar.area(polygons) / 2;
  const covers = (feature: Feature): boolean => {
    const { bounds } = shapeOfLayer({ features: [feature] });
    const isApart = [0, 1].some(
      (k) => bounds[k] > face.bounds[k + 3] || bounds[k + 3] < face.bounds[k],
    );
    return !isApart && planar.area(planar.intersection(polygons, feature, { fillRule })) > half;
  };
  return placedOperands(job).layers.flatMap(({ features }, operand) =>
    features.flatMap((feature, index) =>
      covers(feature) ? { operand, index, properties: feature.properties } : [],
    ),
  );
}

/** The refinement rule by rule: by the sweep, or with a seed, by the naive control. */
export function steps(job: Job, seed?: number): planar.Trace {
  const { layers, names } = placedOperands(job);
  const strategy = seed === undefined ? 'fast' : 'naive';
  const { tolerance } = job.settings;
  return planar.trace(layers, { names, tolerance, strategy, seed, budget: TRACE_BUDGET });
}

function refined(job: Job, warnings: string[]): planar.Subdivision {
  return planar.refine(placedOperands(job).layers, optionsOf(job, warnings));
}

function polygonsOf(job: BooleanJob, warnings: string[]): planar.Region {
  const operation = operationOf(job.selection);
  if (operation)
    return BOOLEANS[operation](...placedOperands(job).layers, optionsOf(job, warnings));
  const test = testOf(job);
  return refined(job, warnings).select(test);
}
