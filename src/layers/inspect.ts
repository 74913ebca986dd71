import { checkOptions } from '../base/options.js';
import { union } from '../planar/api/booleans.js';
import { area } from '../planar/api/measure.js';
import { PLANAR_OPTIONS } from '../planar/load/options.js';
import { withWorkspace } from '../planar/pool.js';
import type { Layer, Operand, Options, Position } from '../planar/types.js';
import { featuresOf } from './features.js';
import { partition } from './partition.js';
import { type Flaw, findFlaw } from './validity.js';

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
}

/** What a layer holds, and what is wrong with it. */
export interface Inspection {
  features: number;
  /** The area inside each feature, summed over the features. */
  area: number;
  invalid: InvalidFeature[];
  /** From the largest to the smallest. */
  overlaps: Overlap[];
}

/** Counts and measures the features of a layer, and finds the invalid ones and the overlaps. */
export function inspect(layer: Layer, options: Options = {}): Inspection {
  checkOptions(options, PLANAR_OPTIONS);
  const name = options.names?.[0] ?? 'The layer';
  const features = featuresOf(layer, name) as Operand[];
  const describe = (index: number): string => `${name}, in feature ${index},`;
  const overlaps = partition(features, { describe }, options, (inside) => inside.length > 1)
    .map(({ inside, polygons }) => ({
      features: inside,
      area: area(polygons),
      at: polygons[0][0][0],
    }))
    .sort((a, b) => b.area - a.area);
  const invalid = withWorkspace((workspace) =>
    features.flatMap((feature, index) => {
      const flaw = findFlaw(workspace, feature);
      return flaw ? [{ feature: index, ...flaw }] : [];
    }),
  );
  const { fillRule } = options;
  const total = features.reduce((sum, feature) => sum + area(union(feature, { fillRule })), 0);
  return { features: features.length, area: total, invalid, overlaps };
}
