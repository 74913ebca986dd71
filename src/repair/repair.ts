import { CorefineError } from '../base/errors.js';
import { checkOptions, type OptionTable, oneOf, SIZE } from '../base/options.js';
import { autoTolerance } from '../base/tolerance.js';
import { type Extent, extentOfPoints, isSingle, type MeshInput } from '../mesh/index.js';
import { type Options, type Solid, SPATIAL_OPTIONS } from '../spatial/index.js';
import { closeCracks } from './cracks.js';
import { fillHoles } from './holes.js';
import { balanceJunctions } from './junctions.js';
import { orientFaces } from './orientation.js';
import { remeshIfNeeded } from './remesh.js';
import { dropRepeats } from './repeats.js';
import { asGiven, credited, emptyReport, uncredited } from './report.js';
import { dropSheets, faceOutward, shellsOf } from './shells.js';
import { solidify } from './solidify.js';
import { Soup } from './soup.js';
import type { Repaired, RepairOptions, RepairReport } from './types.js';

const { names, tolerance, mergeCoplanar, mayMerge, onProgress, onWarning } = SPATIAL_OPTIONS;
const REPAIR_OPTIONS: OptionTable<RepairOptions> = {
  ...{ names, tolerance, mergeCoplanar, mayMerge, onProgress, onWarning },
  gapWidth: SIZE,
  rounding: oneOf(['float64', 'float32']),
};

/** As shares of the mesh's size: what five or six digits in a text file lose, and the widest crack. */
const NOISE = 1e-5;
const GAP_WIDTH = 1e-2;

/**
 * A valid solid from any mesh: closed, facing outward, free of self-intersection, and with two triangles
 * at each edge. A good solid comes back as it was. If nothing is enclosed, the error is `NO_SOLID`.
 */
export function repair(mesh: MeshInput, options: RepairOptions = {}): Repaired {
  const name = checkOptions(options, REPAIR_OPTIONS).names?.[0] ?? 'The mesh';
  const soup = new Soup(mesh, name);
  // A vertex that no face uses may lie anywhere, and must not count.
  const extent = extentOfPoints(soup.toMesh().positions);
  const report = emptyReport();
  const remeshed = closeShells(soup, extent, options, report);
  const settings = engineOptions(mesh, name, remeshed ? undefined : soup, options);
  const solid = solidify(remeshed ?? soup.toMesh(), settings, report);
  if (solid.indices.length === 0) refuse(name, soup, report, solid);
  if (!remeshed) return asGiven(mesh, credited(solid, soup, report));
  options.onWarning?.(
    `${name} is in pieces too far apart to be joined, so its surface was made anew on a grid. Give a larger gap width to keep its detail.`,
  );
  return uncredited(solid, soup, report);
}

/** Makes closed shells of the soup, which face outward. If they will not do, returns a new surface. */
function closeShells(
  soup: Soup,
  extent: Extent,
  options: RepairOptions,
  report: RepairReport,
): MeshInput | undefined {
  const { size, largest } = extent;
  const { gapWidth = GAP_WIDTH * size } = options;
  const noise = Math.max(NOISE * size, autoTolerance(largest, size, true));
  const steps = [
    () => dropRepeats(soup),
    () => closeCracks(soup, Math.min(noise, gapWidth), gapWidth, report),
    () => orientFaces(soup),
    () => balanceJunctions(soup),
    () => (report.filled = fillHoles(soup, noise)),
  ];
  for (const [done, step] of steps.entries()) {
    options.onProgress?.({ phase: 'repair', done, total: steps.length });
    step();
  }
  const shells = shellsOf(soup);
  faceOutward(soup, shells);
  const remeshed = remeshIfNeeded(soup, shells, extent);
  dropSheets(soup, shells, noise);
  return remeshed;
}

/** The engine sees the faces of the soup, so `mayMerge` is asked about their sources. */
function engineOptions(
  mesh: MeshInput,
  name: string,
  soup: Soup | undefined,
  options: RepairOptions,
): Options {
  const {
    tolerance,
    mergeCoplanar = tolerance ? undefined : false,
    mayMerge,
    onProgress,
    onWarning,
  } = options;
  const rounding = options.rounding ?? (isSingle(mesh) ? 'float32' : 'float64');
  const settings = { names: [name], tolerance, mergeCoplanar, rounding, onProgress, onWarning };
  if (!mayMerge) return settings;
  const sourceOf = (face: number): number => (soup ? soup.sourceFace[soup.origin[face]] : 0);
  return {
    ...settings,
    mayMerge: (a, f, b, g) => mayMerge(a, sourceOf(f), b, sourceOf(g)),
  };
}

function refuse(name: string, soup: Soup, { filled }: RepairReport, { snapped }: Solid): never {
  const cause = (): string => {
    if (soup.sourceFace.length === 0) return 'has no faces. Give a surface';
    if (snapped?.swallowed.length) return 'is nowhere wider than the tolerance. Give a smaller one';
    if (filled > 0) return 'is a sheet, with nothing between its sides. Give it a thickness';
    return 'has only faces that have no area, or that cancel each other. Give a surface round a volume';
  };
  throw new CorefineError('NO_SOLID', `${name} ${cause()}: as it is, it encloses no solid.`);
}
