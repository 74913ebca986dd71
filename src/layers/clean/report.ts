import { NONE } from '../../planar/index.js';
import type { Coverage } from './owners.js';

/** A feature whose ground changed, with the areas that it gained and lost. */
export interface FeatureChange {
  feature: number;
  gained: number;
  lost: number;
}

/** What `clean` moved. */
export interface CleanReport {
  /** The area that two or more features covered, and that one now does. */
  overlapArea: number;
  /** The area of the gaps that were filled. */
  gapArea: number;
  /** The features that changed, in order. */
  changed: FeatureChange[];
}

/** Compares the owner of each face with the features that covered it. */
export function reportChanges({ faces, covers, areas }: Coverage, owners: Int32Array): CleanReport {
  const changes = new Array<FeatureChange>(areas.length);
  const changeOf = (feature: number): FeatureChange => {
    changes[feature] ??= { feature, gained: 0, lost: 0 };
    return changes[feature];
  };
  let [overlapArea, gapArea] = [0, 0];
  for (let face = 0; face < faces.count; face++) {
    const owner = owners[face];
    if (owner === NONE) continue;
    const features = covers.operandsOf(faces.labels[face]);
    const area = Math.max(faces.areas[face], 0);
    if (features.length === 0) gapArea += area;
    if (features.length > 1) overlapArea += area;
    if (!features.includes(owner)) changeOf(owner).gained += area;
    for (const feature of features) if (feature !== owner) changeOf(feature).lost += area;
  }
  return { overlapArea, gapArea, changed: changes.filter(Boolean) };
}
