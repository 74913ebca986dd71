import { checkOptions, FLAG, type OptionTable } from '../base/options.js';
import { type SnapReport, swallowedWarning } from '../base/tolerance.js';
import {
  depthOf,
  type Layer,
  type MultiPolygon,
  NONE,
  type Operand,
  type PathInput,
  type Region,
  roundShapes,
  withWorkspace,
} from '../planar/index.js';
import { Covers } from './covers.js';
import { Faces } from './faces.js';
import { areaGeometry, derivedFeature } from './features.js';
import { comparePolygons } from './geometry.js';
import { addHeights, Heights, heightsOf } from './heights.js';
import { Job } from './job.js';
import { LAYER_OPTIONS, type LayerOptions, type ResultLayer } from './types.js';

/** Options of `split`. */
export interface SplitOptions extends LayerOptions {
  /** Takes the polygons as a layer, and gives a feature for each piece of each of its features. */
  keepProperties?: boolean;
}

const SPLIT_OPTIONS: OptionTable<SplitOptions> = { ...LAYER_OPTIONS, keepProperties: FLAG };

/**
 * The pieces into which lines cut an operand, in the order of their least vertices. The lines are
 * LineString or MultiLineString coordinates, or any GeoJSON, whose polygons cut by their rings.
 */
export function split(
  polygons: Operand,
  lines: Operand | PathInput,
  options?: SplitOptions & { keepProperties?: false },
): Region;
/** A feature for each piece of each feature of a layer, with that feature's id and properties. */
export function split(
  layer: Layer,
  lines: Layer | PathInput,
  options: SplitOptions & { keepProperties: true },
): ResultLayer;
/** Either, by `keepProperties`. */
export function split(
  layer: Layer,
  lines: Layer | PathInput,
  options?: SplitOptions,
): Region | ResultLayer;
/** The one body of the three forms. */
export function split(
  layer: Layer,
  lines: Layer | PathInput,
  options: SplitOptions = {},
): Region | ResultLayer {
  checkOptions(options, SPLIT_OPTIONS);
  const roles = options.keepProperties ? ['The layer', 'The cutter'] : ['Operand a', 'Operand b'];
  const job = new Job([layer, asGeometry(lines)], options, roles);
  const [input, cutter] = job.layers;
  const features = input.readOperands();
  const cutters = cutter.readAll(({ polygons, lines }) => [
    { type: 'MultiPolygon', coordinates: polygons },
    { type: 'MultiLineString', coordinates: lines },
  ]);
  job.warnOfThinShapes([input]);
  job.warnOfHeights([input]);
  const cut = (operands: unknown[]): Piece[] =>
    findPieces(job, operands, { type: 'GeometryCollection', geometries: cutters.flat() }, options);
  if (options.keepProperties) return piecesAsLayer(job, cut(features));
  const whole = input.features.flatMap((_, feature) => input.shapesOf(feature).polygons);
  const pieces = cut([whole]).flatMap(({ polygons }) => polygons);
  if (options.keepZ) addHeights(pieces, [new Heights(whole)]);
  return job.finish(pieces.sort(comparePolygons));
}

function asGeometry(lines: Layer | PathInput): Layer {
  const depth = Array.isArray(lines) ? depthOf(lines) : 0;
  if (depth !== 2 && depth !== 3) return lines as Layer;
  return { type: depth === 2 ? 'LineString' : 'MultiLineString', coordinates: lines };
}

/**
 * A face, and the operands that it is inside of. Its polygons are none if rounding collapsed it.
 */
interface Piece {
  inside: readonly number[];
  polygons: MultiPolygon;
}

/** One refinement of all the operands gives neighbouring pieces the same vertices. */
function findPieces(
  job: Job,
  operands: unknown[],
  cutter: unknown,
  { fillRule, keepProperties = false }: SplitOptions,
): Piece[] {
  return withWorkspace((workspace) => {
    const firstCutter = operands.length;
    workspace.load([...operands, cutter], firstCutter + 1, { fillRule, firstCutter });
    const snapped = job.refine(workspace);
    warnOfSwallowed(job, snapped, keepProperties ? [NONE, firstCutter] : [0, firstCutter]);
    const covers = new Covers();
    const labels = workspace.labeller.label((windings) => covers.numberOf(windings.inside()));
    const faces = new Faces(workspace, labels, true);
    const shapes = faces.shapesOfRegions((face) => (faces.labels[face] === NONE ? NONE : face));
    workspace.outline.trace(shapes, keepProperties);
    const output = { shapeCount: faces.count, sharesNodes: true, grid: job.grid };
    return roundShapes(workspace, workspace, output).map((polygons, face) => ({
      inside: covers.operandsOf(faces.labels[face]),
      polygons,
    }));
  });
}

/** `operands` has the operand that stands for each of the two inputs, if one does. */
function warnOfSwallowed(job: Job, snapped: SnapReport | undefined, operands: number[]): void {
  for (const [layer, operand] of operands.entries())
    if (snapped?.swallowed.includes(operand))
      job.warn(swallowedWarning(job.layers[layer].name, snapped.tolerance));
}

function piecesAsLayer(job: Job, pieces: Piece[]): ResultLayer {
  const [input] = job.layers;
  const heights = heightsOf(input);
  const shares = input.features.map((): MultiPolygon[] => []);
  for (const { inside, polygons } of pieces)
    for (const feature of inside)
      shares[feature].push(inside.length > 1 ? structuredClone(polygons) : polygons);
  const features = shares.flatMap((share, feature) => {
    const written = share.filter((polygons) => polygons.length > 0);
    if (share.length === 0) job.losses.addFaceless(input, feature);
    else if (written.length === 0) job.losses.addRounded(input, feature);
    if (job.options.keepZ) addHeights(written.flat(), [heights(feature)]);
    return written.map((polygons) =>
      derivedFeature(input.features[feature], areaGeometry(polygons)),
    );
  });
  return job.finishLayer(features);
}
