import { checkOptions, FLAG, type OptionTable } from '../base/options.js';
import {
  area,
  areaOfValid,
  type Layer,
  type MultiPolygon,
  NONE,
  type Operand,
  type Options,
  PLANAR_OPTIONS,
  type Position,
  withWorkspace,
} from '../planar/index.js';
import { Covers, compareLists } from './covers.js';
import { Faces, UNBOUNDED } from './faces.js';
import { Job } from './job.js';
import { ShapeWriter } from './shape-writer.js';
import { type Flaw, findFlaw } from './validity.js';

/** Options of `inspect`. */
export interface InspectOptions extends Options {
  /** Gives each overlap and each gap its `polygons`. */
  withPolygons?: boolean;
}

const INSPECT_OPTIONS: OptionTable<InspectOptions> = { ...PLANAR_OPTIONS, withPolygons: FLAG };

/** A feature that is not OGC-valid. The engine takes it all the same. */
export interface InvalidFeature extends Flaw {
  feature: number;
}

/** All that just one set of two or more features covers. */
export interface Overlap {
  features: number[];
  area: number;
  /** A vertex of its border. */
  at: Position;
  polygons?: MultiPolygon;
}

/** A hole between two or more features. */
export interface Gap {
  area: number;
  /**
   * That of the rectangle with the same area and perimeter. `clean` fills a gap if `gapWidth` is
   * more.
   */
  width: number;
  /** A vertex of its border. */
  at: Position;
  polygons?: MultiPolygon;
}

/** What a layer holds, and what is wrong with it. */
export interface Inspection {
  features: number;
  /** The area inside each feature, summed over the features. */
  area: number;
  invalid: InvalidFeature[];
  /** From the largest to the smallest. */
  overlaps: Overlap[];
  /** From the narrowest to the widest. */
  gaps: Gap[];
}

/**
 * Counts and measures the features of a layer, and finds the invalid ones, the overlaps and the
 * gaps.
 */
export function inspect(layer: Layer, options: InspectOptions = {}): Inspection {
  checkOptions(options, INSPECT_OPTIONS);
  const job = new Job([layer], options, [options.names?.[0] ?? 'The layer']);
  const [input] = job.layers;
  const { overlaps, gaps } = findOverlapsAndGaps(job, options);
  const features = input.features as Operand[];
  const invalid = withWorkspace((workspace) =>
    features.flatMap((feature, index) => {
      const flaw = findFlaw(workspace, feature);
      return flaw ? [{ feature: index, ...flaw }] : [];
    }),
  );
  const { fillRule } = options;
  const total = features.reduce((sum, feature) => sum + area(feature, { fillRule }), 0);
  return job.finish({ features: features.length, area: total, invalid, overlaps, gaps });
}

function findOverlapsAndGaps(
  job: Job,
  { fillRule, withPolygons }: InspectOptions,
): Pick<Inspection, 'overlaps' | 'gaps'> {
  const operands = job.layers[0].readOperands();
  const covers = new Covers();
  return withWorkspace((workspace) => {
    workspace.load(operands, operands.length, { fillRule });
    job.refine(workspace);
    const labels = workspace.labeller.label((windings) => covers.numberOf(windings.inside()));
    const faces = new Faces(workspace, labels, false);
    // An overlap's shape has the number of its set, and the gaps' shapes follow those.
    const shapeOf = faces.labels.map((label) =>
      covers.operandsOf(label).length > 1 ? label : NONE,
    );
    const holes = findHoles(faces);
    for (const [hole, face] of holes.entries()) shapeOf[face] = covers.sets.length + hole;
    const regions = faces.shapesOfRegions((face) => shapeOf[face]);
    const writer = new ShapeWriter(job, workspace, regions, covers.sets.length + holes.length);
    const measured = <T>(shape: number, facts: T) => {
      if (!writer.has(shape)) return [];
      const polygons = writer.write(shape);
      const [area, at] = [areaOfValid(polygons), polygons[0][0][0]];
      return [{ ...facts, area, at, ...(withPolygons && { polygons }) }];
    };
    return {
      overlaps: covers.sets
        .flatMap((features, shape) => measured(shape, { features }))
        .sort((a, b) => b.area - a.area || compareLists(a.features, b.features)),
      gaps: holes
        .flatMap((face) => measured(shapeOf[face], { width: faces.width(face) }))
        .sort((a, b) => a.width - b.width),
    };
  });
}

/** The bounded faces that nothing covers, but for the holes that have one cover all round. */
function findHoles(faces: Faces): number[] {
  const neighbours = faces.countNeighbours();
  const isHole = (face: number): boolean =>
    face !== UNBOUNDED && faces.labels[face] === NONE && neighbours[face] > 1;
  return [...faces.labels.keys()].filter(isHole);
}
