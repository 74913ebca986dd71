import { checkOptions, type OptionTable, SIZE } from '../../base/options.js';
import {
  type Layer,
  type MultiPolygon,
  type Properties,
  type Workspace,
  withWorkspace,
} from '../../planar/index.js';
import { Covers } from '../covers.js';
import { Faces } from '../faces.js';
import { derivedFeature, idOf } from '../features.js';
import { geometryOf } from '../geometry.js';
import { addHeights, Heights } from '../heights.js';
import { Job } from '../job.js';
import { nameFeatures } from '../losses.js';
import { writeShapes } from '../partition.js';
import type { Shapes } from '../shapes.js';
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
 * `gapWidth`, and the same vertices on both sides of every border. Faces change hands, and no vertex moves.
 */
export function clean(layer: Layer, options: CleanOptions = {}): CleanLayer {
  checkOptions(options, CLEAN_OPTIONS);
  const job = new Job([layer], options, ['The layer']);
  const [input] = job.layers;
  const shapes = input.readAll((read) => read);
  const { polygons, report } = shareOut(job, shapes, options.gapWidth ?? 0);
  const features = shapes.map(({ lines, points, type, ...source }, feature) => {
    if (options.keepZ && source.hasHeights)
      addHeights(polygons[feature], [new Heights(source.polygons)]);
    const geometry = geometryOf(job, { polygons: polygons[feature], lines, points }, type);
    return derivedFeature(input.features[feature], geometry);
  });
  job.warnOfHeights();
  return Object.defineProperty(job.finishLayer(features), 'report', {
    value: report,
  }) as CleanLayer;
}

function shareOut(
  job: Job,
  shapes: Shapes[],
  gapWidth: number,
): { polygons: MultiPolygon[]; report: CleanReport } {
  return withWorkspace((workspace) => {
    const operands: unknown[] = shapes.map(({ polygons }) => polygons);
    let coverage = refineLayer(job, workspace, operands);
    const bridges = gapWidth > 0 ? findBridges(workspace, coverage.faces, gapWidth) : [];
    if (bridges.length > 0) {
      // The second refinement snaps all that the first did.
      job.snapped = undefined;
      operands.push({ type: 'MultiLineString', coordinates: bridges });
      coverage = refineLayer(job, workspace, operands);
    }
    const owners = chooseOwners(coverage, gapWidth);
    const report = reportChanges(coverage, owners);
    const regions = coverage.faces.shapesOfRegions((face) => owners[face]);
    const polygons = writeShapes(job, workspace, regions, shapes.length);
    noteLosses(job, coverage, new Set(owners), polygons);
    warnOfShrinking(job, coverage, report, polygons);
    return { polygons, report };
  });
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
  owners: Set<number>,
  polygons: MultiPolygon[],
): void {
  const covering = new Set(covers.sets.flat());
  for (const [feature, { length }] of polygons.entries()) {
    if (length > 0) continue;
    if (owners.has(feature)) losses.addRounded(input, feature);
    else if (covering.has(feature)) losses.add(input, feature, 'covered');
    else losses.addFaceless(input, feature);
  }
}

/** Such an overlap is no flaw of drawing, and the layer may not be meant as a coverage. */
function warnOfShrinking(
  job: Job,
  { areas }: Coverage,
  { changed }: CleanReport,
  polygons: MultiPolygon[],
): void {
  const [{ name, features }] = job.layers;
  const shrunk = changed
    .filter(({ feature, lost }) => lost > areas[feature] / 2 && polygons[feature].length > 0)
    .map(({ feature }) => ({ feature, id: idOf(features[feature]) }));
  if (shrunk.length > 0)
    job.warn(`${name} has large overlaps, which took over half of ${nameFeatures(shrunk)}.`);
}
