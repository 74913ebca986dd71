// The jobs on layers.

import * as planar from '../../2d.js';
import type { Feature, Layer } from '../../formats/model.js';
import { compileSelection } from '../../labels/expression.js';
import { featureOf } from '../../layers/features.js';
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
import { flatShape, shapeOfLayer } from './outlines.js';
import { onProgress } from './progress.js';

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
  const polygons = polygonsOf(job);
  const holes = polygons.flat().length - polygons.length;
  return {
    pieces: [{ shape: flatShape(polygons) }],
    figures: { Area: planar.area(polygons), Polygons: polygons.length, Holes: holes },
  };
}

/** The faces of a refinement, to draw. */
export function divide(job: CellsJob): Cells {
  const subdivision = refined(job);
  const cells = subdivision.faces().map(({ id, pieces, area, inside, neighbours }) => ({
    id,
    shape: flatShape(pieces),
    size: area,
    inside,
    sources: [],
    neighbours: neighbours.map((id) => ({ id })),
  }));
  const { vertices, edges, faces } = subdivision.counts;
  const figures = { Faces: faces, Edges: edges, Vertices: vertices };
  return { cells, dangling: [], nearMisses: [], figures };
}

/** The result of a job, to write. */
export function resultOf(job: BooleanJob | CellsJob): Layer {
  const { names, crs } = placedOperands(job);
  const features =
    'selection' in job
      ? [featureOf(polygonsOf(job), {})].filter(({ geometry }) => geometry.coordinates.length > 0)
      : refined(job)
          .faces()
          .map(({ id, pieces, area, inside, neighbours }) =>
            featureOf(pieces, { id, area, inside: inside.map((i) => names[i]), neighbours }),
          );
  return { type: 'FeatureCollection', crs, features };
}

/** The features that cover a face. Each holds all of it or, but for rounding, none. */
export function coveringFeatures(job: Job, face: FlatShape): Cover[] {
  const polygons = face.polygons as planar.MultiPolygon;
  const half = planar.area(polygons) / 2;
  const covers = (feature: Feature): boolean => {
    const { bounds } = shapeOfLayer({ features: [feature] });
    const isApart = [0, 1].some(
      (k) => bounds[k] > face.bounds[k + 3] || bounds[k + 3] < face.bounds[k],
    );
    return !isApart && planar.area(planar.intersection(polygons, feature)) > half;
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
  const strategy = seed === undefined ? 'sweep' : 'naive';
  return planar.trace(layers, { names, strategy, seed, budget: TRACE_BUDGET });
}

function refined(job: Job): planar.Subdivision {
  const { layers, names } = placedOperands(job);
  return planar.refine(layers, { names, onProgress });
}

function polygonsOf(job: BooleanJob): planar.MultiPolygon {
  const operation = operationOf(job.selection);
  if (!operation) {
    const test = compileSelection(job.selection, job.offsets.length);
    return refined(job).select(test);
  }
  const { layers, names } = placedOperands(job);
  return BOOLEANS[operation](...layers, { names, onProgress });
}
