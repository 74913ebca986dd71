import { checkOptions, SIZE } from '../base/options.js';
import { type MeshOptions, type Options, Subdivision, type Volume } from '../spatial/index.js';
import { tipsOf } from './borders.js';
import {
  type BlockNames,
  type Conforming,
  conformingOf,
  labelsOf,
  type OperandNames,
} from './conforming.js';
import { type Gap, type NearMiss, nearMissesOf } from './near-misses.js';
import type { Partition } from './regroup.js';
import { suggestSeal } from './seal/index.js';

/** A volume that `blocks` has made. */
export interface Block extends Volume, BlockNames {
  /** What files call it: its region, or else such as `block_3` or `block_3_Chalk`. */
  label: string;
}

/** What `blocks` knows beyond the cells. */
export interface Findings {
  blocks: BlockNames[];
  operands: OperandNames;
  horizons: string[];
  sealed: Gap[];
  /** The widest gap that counts as a near miss by default. */
  reach: number;
}

/** The subdivision that `blocks` makes. */
export class Blocks extends Subdivision {
  /** The gaps that `seal` has closed: one for each pair of surfaces, widest first. */
  readonly sealed: Gap[];
  /**
   * The free borders that stop just short of another surface or of the box, widest first. `reach` is the
   * widest gap that counts: by default, a two-hundredth of the box's diagonal.
   */
  readonly nearMisses: (reach?: number) => NearMiss[];
  /** A round `seal` that closes the gaps that are left, if any are. At the box, ten times `reach` counts. */
  readonly suggestedSeal: (reach?: number) => number | undefined;
  readonly #findings: Findings;
  #blocks: Block[] | undefined;

  constructor(partition: Partition, options: Options, findings: Findings) {
    super(partition, options, partition.inside);
    let found: number[] | undefined;
    const tipsWithin = (reach: number): number[] => {
      checkOptions({ reach }, { reach: SIZE });
      found ??= tipsOf(partition.map);
      return found;
    };
    this.#findings = findings;
    this.sealed = findings.sealed;
    this.nearMisses = (reach = findings.reach) => nearMissesOf(partition, tipsWithin(reach), reach);
    this.suggestedSeal = (reach = findings.reach) =>
      suggestSeal(partition, tipsWithin(reach), reach);
  }

  /** The blocks. */
  override volumes(): Block[] {
    if (!this.#blocks) {
      const { blocks } = this.#findings;
      const labels = labelsOf(blocks);
      this.#blocks = super
        .volumes()
        .map((volume, id) => ({ ...volume, ...blocks[id], label: labels[id] }));
    }
    return [...this.#blocks];
  }

  /** The facets with the names of their surfaces and blocks, as a mesher's file needs them. */
  conforming(options?: Pick<MeshOptions, 'rounding'>): Conforming {
    return conformingOf(this.facets(options), this.#findings.operands, this.#findings.blocks);
  }

  /** The volume of the unit under each of the `horizons`, in their order. */
  units(): { name: string; volume: number }[] {
    const volumeOf = (name: string): number =>
      this.volumes().reduce((sum, block) => sum + (block.unit === name ? block.volume : 0), 0);
    return this.#findings.horizons.map((name) => ({ name, volume: volumeOf(name) }));
  }
}
