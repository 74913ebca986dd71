import { type Options, union } from '../planar/index.js';
import { idOf } from './features.js';
import type { InputLayer } from './input-layer.js';
import type { LossCause, LostFeature } from './types.js';

/** A warning names this many features, and counts the rest. */
const NAMED = 10;

/** The features that a job should have kept, and could not. */
export class Losses {
  private readonly lost: LostFeature[] = [];

  constructor(
    private readonly layers: readonly InputLayer[],
    private readonly options: Options,
  ) {}

  /** Notes a loss. */
  add(layer: InputLayer, feature: number, cause: LossCause): void {
    const id = idOf(layer.features[feature]);
    this.lost.push({ layer: layer.index, feature, ...(id !== undefined && { id }), cause });
  }

  /** Notes a feature that was in the exact result, and not in the rounded one. */
  addRounded(layer: InputLayer, feature: number): void {
    this.add(layer, feature, this.options.grid === undefined ? 'rounding' : 'grid');
  }

  /** Notes a feature that covers no face. One of lines or points has a warning of its own. */
  addFaceless(layer: InputLayer, feature: number): void {
    const { polygons, hasLinesOrPoints } = layer.shapesOf(feature);
    if (polygons.length === 0 && hasLinesOrPoints) return;
    const hasArea = union(polygons, { fillRule: this.options.fillRule }).length > 0;
    this.add(layer, feature, hasArea ? 'tolerance' : 'empty');
  }

  /** The losses, by layer and feature. */
  list(): LostFeature[] {
    return this.lost.sort((a, b) => a.layer - b.layer || a.feature - b.feature);
  }

  /** One sentence for each layer and cause. */
  warnings(): string[] {
    const groups = new Map<string, LostFeature[]>();
    for (const loss of this.list()) {
      const key = `${loss.layer} ${loss.cause}`;
      if (!groups.get(key)?.push(loss)) groups.set(key, [loss]);
    }
    return Array.from(groups.values(), (group) => {
      const { layer, cause } = group[0];
      return `${this.layers[layer].name} lost ${nameFeatures(group)}: ${this.explain(cause)}.`;
    });
  }

  private explain(cause: LossCause): string {
    const { grid, tolerance } = this.options;
    return {
      grid: `collapsed by the grid of ${grid}. Give a finer grid. Against slivers, overlay has sliverWidth (--sliver-width)`,
      tolerance: `collapsed by the tolerance of ${tolerance}. Give a smaller one, or 0`,
      rounding: 'too thin for doubles to hold',
      empty: 'no geometry, or no area, in the input',
      shrunk: 'the offset left no area',
      covered: 'wholly covered by other features, and left empty',
    }[cause];
  }
}

/** Features as in "features 3 (id 51610) and 7". */
export function nameFeatures(features: readonly Pick<LostFeature, 'feature' | 'id'>[]): string {
  const names = features
    .slice(0, NAMED)
    .map(({ feature, id }) => (id === undefined ? `${feature}` : `${feature} (id ${id})`));
  if (features.length > NAMED) names.push(`${features.length - NAMED} more`);
  const last = names.pop();
  return names.length > 0 ? `features ${names.join(', ')} and ${last}` : `feature ${last}`;
}
