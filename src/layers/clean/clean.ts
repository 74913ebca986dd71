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
import { COLLAPSED, UNWANTED, writeShapes } from '../partition.js';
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
  const { polygons, report } = shareOut(job, input.readOperands(), options.gapWidth ?? 0);
  const features = input.features.map((source, feature) =>
    derivedFeature(source, withTheRest(job, feature, polygons[feature])),
  );
  job.warnOfHeights();
  return Object.defineProperty(job.finishLayer(features), 'report', {
    value: report,
  }) as CleanLayer;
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

function shareOut(
  job: Job,
  operands: unknown[],
  gapWidth: number,
): { polygons: MultiPolygon[]; report: CleanReport } {
  return withWorkspace((workspace) => {
    let coverage = refineLayer(job, workspace, operands);
    const bridges = gapWidth > 0 ? findBridges(workspace, coverage.faces, gapWidth) : [];
    if (bridges.length > 0) {
      // The second refinement snaps all that the first did.
      job.snapped = undefined;
      coverage = refineLayer(job, workspace, [
        ...operands,
        { type: 'MultiLineString', coordinates: bridges },
      ]);
    }
    const owners = chooseOwners(coverage, gapWidth);
    const report = reportChanges(coverage, owners);
    const regions = coverage.faces.shapesOfRegions((face) => owners[face]);
    const polygons = writeShapes(job, workspace, regions, operands.length);
    noteLosses(job, coverage, owners, polygons);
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
  owners: Int32Array,
  polygons: MultiPolygon[],
): void {
  const fates = new Uint8Array(polygons.length);
  for (const set of covers.sets) for (const feature of set) fates[feature] = UNWANTED;
  for (const owner of owners) if (owner !== NONE) fates[owner] = COLLAPSED;
  for (const [feature, { length }] of polygons.entries()) {
    if (length > 0) continue;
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
  polygons: MultiPolygon[],
): void {
  const [{ name, features }] = job.layers;
  const shrunk = changed
    .filter(({ feature, lost }) => lost > areas[feature] / 2 && polygons[feature].length > 0)
    .map(({ feature }) => ({ feature, id: idOf(features[feature]) }));
  if (shrunk.length > 0)
    job.warn(`${name} has large overlaps, which took over half of ${nameFeatures(shrunk)}.`);
}
