import type { FeatureName } from '../history.js';
import { CHAMFER } from './chamfer.js';
import type { Feature, FeatureInfo } from './feature.js';
import { PATTERNS } from './patterns.js';
import { SOLIDS } from './solids.js';
import { TRANSFORMS } from './transforms.js';

/** Every feature, by name. */
export const FEATURES: Readonly<Record<FeatureName, Feature>> = {
  ...SOLIDS,
  ...TRANSFORMS,
  ...PATTERNS,
  chamfer: CHAMFER,
};

/** What each feature takes, as plain data. */
export const features = Object.fromEntries(
  Object.entries(FEATURES).map(([name, { kind, parameters, needs }]) => [
    name,
    structuredClone({ kind, parameters, ...(needs && { needs }) }),
  ]),
) as Readonly<Record<FeatureName, FeatureInfo>>;
