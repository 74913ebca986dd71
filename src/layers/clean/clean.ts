import { checkOptions, type OptionTable, SIZE } from '../../base/options.js';
import {
  type Layer,
  type MultiPolygon,
  NONE,
  type Properties,
  type Workspace,
  withWorkspace,
} from '../../planar/index.js';
import { Covers } from '../covers.js';
import { Faces } from '../faces.js';
import { areaGeometry, derivedFeature, idOf } from '../features.js';
import { geometryOf } from '../geometry.js';
import { addHeights, Heights } from '../heights.js';
import { Job } from '../job.js';
import { nameFeatures } from '../losses.js';
import { COLLAPSED, UNWANTED } from '../partition.js';
import { ShapeWriter } from '../shape-writer.js';
import { type Geometry, LAYER_OPTIONS, type LayerOptions, type ResultLayer } from '../types.js';
import { findBridges } from './bridges.js';
import { type Coverage, chooseOwners, coverageOf } from './owners.js';
import { type CleanReport, reportChanges } from './report.js';

/** Options of `clean`. */
export interface CleanOptions extends LayerOptions {
  /** Gaps and cracks that are narrower are filled. By default none is. */
  gapWidth?: number;
}

const CLEAN_OPTIONS: OptionTable<CleanOptions> = { ...LAYER_OPTIONS, gapWidth: SIZE };

/** The result of `clean`. A feature of which nothing is left has `null` as its geometry. */
export interface CleanLayer extends ResultLayer<Properties, Geometry | null> {
  /** What was moved. It is not enumerable. */
  readonly report: CleanReport;
}

/**
 * A valid coverage, with one feature for each of the input: no overlaps, no gaps narrower than
 * `gapWidth`, and the same vertices on both sides of every border. Faces change hands, and no
 * vertex moves.
 */
export function clean(layer: Layer, options: CleanOptions = {}): CleanLayer {
  checkOptions(options, CLEAN_OPTIONS);
  const job = new Job([layer], options, ['The layer']);
  const { gapWidth = 0 } = options;
  return withWorkspace((workspace) => {
    const coverage = refineWithBridges(job, workspace, gapWidth);
    const owners = chooseOwners(coverage, gapWidth);
    const report = reportChanges(coverage, owners);
    const regions = coverage.faces.shapesOfRegions((face) => owners[face]);
    const writer = new ShapeWriter(job, workspace, regions, job.layers[0].features.length);
    noteLosses(job, coverage, owners, writer);
    warnOfShrinking(job, coverage, report, writer);
    job.warnOfHeights();
    const result = job.finishLayer(cleanFeatures(job, writer));
    return Object.defineProperty(result, 'report', { value: report }) as CleanLayer;
  });
}

function* cleanFeatures(job: Job, writer: ShapeWriter): Generator<CleanLayer['features'][number]> {
  for (const [feature, source] of job.layers[0].features.entries())
    yield derivedFeature(source, withTheRest(job, feature, writer.write(feature)));
}

/** The new polygons of a feature, with its heights, lines and points. */
function withTheRest(job: Job, feature: number, polygons: MultiPolygon): Geometry | null {
  const [input] = job.layers;
  const keepsHeights = job.options.keepZ && input.hasHeights;
  if (!keepsHeights && input.thinCount === 0)
    return polygons.length > 0 ? areaGeometry(polygons) : null;
  const source = input.shapesOf(feature);
  if (keepsHeights && source.hasHeights) addHeights(polygons, [new Heights(source.polygons)]);
  return geometryOf(job, { ...source, polygons }, source.type);
}

function refineWithBridges(job: Job, workspace: Workspace, gapWidth: number): Coverage {
  const operands = job.layers[0].readOperands();
  const coverage = refineLayer(job, workspace, operands);
  const bridges = gapWidth > 0 ? findBridges(workspace, coverage.faces, gapWidth) : [];
  if (bridges.length === 0) return coverage;
  // The second refinement snaps all that the first did.
  job.snapped = undefined;
  return refineLayer(job, workspace, [
    ...operands,
    { type: 'MultiLineString', coordinates: bridges },
  ]);
}

function refineLayer(job: Job, workspace: Workspace, operands: unknown[]): Coverage {
  workspace.load(operands, operands.length, { fillRule: job.options.fillRule });
  job.refine(workspace);
  const covers = new Covers();
  const labels = workspace.labeller.label((windings) => covers.numberOf(windings.inside()));
  return coverageOf(new Faces(workspace, labels, true), covers, operands.length);
}

function noteLosses(
  { losses, layers: [input] }: Job,
  { covers }: Coverage,
  owners: Int32Array,
  writer: ShapeWriter,
): void {
  const fates = new Uint8Array(input.features.length);
  for (const set of covers.sets) for (const feature of set) fates[feature] = UNWANTED;
  for (const owner of owners) if (owner !== NONE) fates[owner] = COLLAPSED;
  for (let feature = 0; feature < fates.length; feature++) {
    if (writer.has(feature)) continue;
    if (fates[feature] === COLLAPSED) losses.addRounded(input, feature);
    else if (fates[feature] === UNWANTED) losses.add(input, feature, 'covered');
    else losses.addFaceless(input, feature);
  }
}

/** Such an overlap is no flaw of drawing, and the layer may not be meant as a coverage. */
function warnOfShrinking(
  job: Job,
  { areas }: Coverage,
  { changed }: CleanReport,
  writer: ShapeWriter,
): void {
  const [{ name, features }] = job.layers;
  const shrunk = changed
    .filter(({ feature, lost }) => lost > areas[feature] / 2 && writer.has(feature))
    .map(({ feature }) => ({ feature, id: idOf(features[feature]) }));
  if (shrunk.length > 0)
    job.warn(`${name} has large overlaps, which took over half of ${nameFeatures(shrunk)}.`);
}
