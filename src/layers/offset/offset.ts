import { CorefineError, describeValue } from '../../base/errors.js';
import { MAX_COORDINATE } from '../../base/limits.js';
import { checkOptions, FLAG, type OptionTable, oneOf } from '../../base/options.js';
import {
  type FillRule,
  type Layer,
  type MultiPolygon,
  NONE,
  type Options,
  type PathInput,
  type Region,
  roundShapes,
  withWorkspace,
} from '../../planar/index.js';
import { isFaceless } from '../areas.js';
import { boxOfPath } from '../box.js';
import { areaGeometry, derivedFeature } from '../features.js';
import { Job } from '../job.js';
import type { Shapes } from '../shapes.js';
import {
  RESULT_OPTIONS,
  type ResultFeature,
  type ResultLayer,
  type ResultOptions,
} from '../types.js';
import { CAPS, JOINS, OffsetCurves, type Style } from './curve.js';

/** Options of `offset`. */
export interface OffsetOptions extends ResultOptions, Partial<Style> {
  /** Takes the operand as a layer, and offsets each feature by itself. */
  keepProperties?: boolean;
}

/** With this many edges, an arc strays from its circle by a billionth of the radius. */
const MAX_SEGMENTS = 1 << 14;

const OFFSET_OPTIONS: OptionTable<OffsetOptions> = {
  ...RESULT_OPTIONS,
  join: oneOf(JOINS),
  cap: oneOf(CAPS),
  segments: [
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_SEGMENTS,
    `a whole number from 1 to ${MAX_SEGMENTS}`,
  ],
  miterLimit: [
    (value) => Number.isFinite(value) && Number(value) >= 1,
    'a finite number, 1 or more',
  ],
  keepProperties: FLAG,
};

/**
 * All that is within a distance of some polygons, lines and points: their buffer. A negative
 * distance shrinks polygons, and leaves nothing of lines and points.
 */
export function offset(
  operand: Layer,
  distance: number,
  options?: OffsetOptions & { keepProperties?: false },
): Region & Pick<ResultLayer, 'lost'>;
/** The offset of each feature of a layer, with its id and properties. Empty ones go. */
export function offset(
  layer: Layer,
  distance: number,
  options: OffsetOptions & { keepProperties: true },
): ResultLayer;
/** Either, by `keepProperties`. */
export function offset(
  layer: Layer,
  distance: number,
  options?: OffsetOptions,
): Region | ResultLayer;
/** The one body of the three forms. */
export function offset(
  layer: Layer,
  distance: number,
  options: OffsetOptions = {},
): Region | ResultLayer {
  checkOptions(options, OFFSET_OPTIONS);
  checkDistance(distance);
  const { join = 'round', cap = 'round', segments = 16, miterLimit = 5 } = options;
  const job = new Job([layer], options, [options.keepProperties ? 'The layer' : 'The operand']);
  const task = { job, distance, style: { join, cap, segments, miterLimit } };
  if (options.keepProperties) return job.finishLayer(offsetEach(task));
  const [input] = job.layers;
  const shapes = input.readAll((read) => read);
  const polygons = offsetShapes(task, shapes, job.wholeOptions);
  if (job.snapped?.maxDistance)
    for (const [feature, own] of shapes.entries())
      if (own.polygons.length > 0 && isFaceless(job, own.polygons))
        job.losses.addFaceless(input, feature);
  warnOfInput(task);
  return job.finish(polygons);
}

interface Task {
  job: Job;
  distance: number;
  style: Style;
}

function checkDistance(distance: unknown): void {
  if (typeof distance === 'number' && Math.abs(distance) <= MAX_COORDINATE) return;
  throw new CorefineError(
    'BAD_ARGUMENT',
    `The distance of offset is ${describeValue(distance)}. Give a finite number, in the units of the coordinates.`,
  );
}

function warnOfInput({ job, distance }: Task): void {
  const [input] = job.layers;
  if (distance <= 0) job.warnOfThinShapes();
  if (input.hasHeights) job.warn(`${input.name} has heights, which an offset does not keep.`);
  if (distance === 0 || !input.isInDegrees()) return;
  job.warn(
    `${input.name} ${input.crs ? 'is' : 'may be'} in degrees. The distance, ${distance}, is then in ` +
      'degrees too, which are shorter from east to west than from north to south. For a distance ' +
      'in metres, project it first, for example with ogr2ogr -t_srs.',
  );
}

function* offsetEach(task: Task): Generator<ResultFeature> {
  const { job, distance } = task;
  const [input] = job.layers;
  for (const [feature, source] of input.features.entries()) {
    job.advance('offset', feature, input.features.length);
    const shapes = input.read(feature);
    const polygons = offsetShapes(task, [shapes], job.partOptions);
    if (polygons.length > 0) yield derivedFeature(source, areaGeometry(polygons));
    else if (!shapes.hasLinesOrPoints && isFaceless(job, shapes.polygons))
      job.losses.addFaceless(input, feature);
    else if (distance < 0 || !job.grid) job.losses.add(input, feature, 'shrunk');
    else job.losses.addRounded(input, feature);
  }
  warnOfInput(task);
}

/** The polygons are made valid first: the curve needs to know on which side of an edge they lie. */
function offsetShapes(
  { job, distance, style }: Task,
  all: Shapes[],
  options: Options,
): MultiPolygon {
  const operands = all.map(({ polygons }) => polygons).filter(({ length }) => length > 0);
  if (distance === 0) return fill(job, operands, options.fillRule, options, job.grid);
  const curves = new OffsetCurves(distance, style);
  for (const [shell, ...holes] of fill(job, operands, options.fillRule, options)) {
    if (distance < 0 && isTooNarrow(shell, -distance, style)) continue;
    curves.addRing(shell, distance > 0);
    for (const hole of holes)
      if (distance < 0 || !isTooNarrow(hole, distance, style)) curves.addRing(hole, distance < 0);
  }
  for (const { lines, points } of distance > 0 ? all : []) {
    for (const line of lines) curves.addLine(line);
    for (const point of points) curves.addLine([point]);
  }
  const rings = curves.rings();
  checkRange(rings.xy, distance);
  return fill(job, [rings], 'positive', options, job.grid);
}

/**
 * Whether no disc of a radius fits in a ring's box, so that nothing is left within. A bevel spares
 * more.
 */
function isTooNarrow(ring: PathInput, radius: number, { join }: Style): boolean {
  const [west, south, east, north] = boxOfPath(ring);
  return join !== 'bevel' && Math.min(east - west, north - south) <= 2 * radius;
}

function checkRange(xy: Float64Array, distance: number): void {
  for (let i = 0; i < xy.length; i++) {
    if (Math.abs(xy[i]) <= MAX_COORDINATE) continue;
    throw new CorefineError(
      'OUT_OF_RANGE',
      `An offset by ${distance} reaches beyond ${MAX_COORDINATE}. Give a smaller distance.`,
    );
  }
}

function fill(
  job: Job,
  operands: unknown[],
  fillRule: FillRule | undefined,
  options: Options,
  grid?: Job['grid'],
): MultiPolygon {
  if (operands.length === 0) return [];
  return withWorkspace((workspace) => {
    workspace.load(operands, operands.length, { fillRule });
    job.refine(workspace, options);
    workspace.select((windings) => (windings.insideCount > 0 ? 0 : NONE));
    return roundShapes(workspace, workspace, { shapeCount: 1, sharesNodes: false, grid })[0];
  });
}
