import { checkOptions, SIZE } from '../base/options.js';
import {
  type MeshOptions,
  type Options,
  type Refinement,
  Subdivision,
  type Volume,
} from '../spatial/index.js';
import {
  type BlockNames,
  type Conforming,
  conformingOf,
  labelsOf,
  type OperandNames,
  surfaceNamesOf,
} from './conforming.js';
import type { Gap } from './gaps.js';
import { type NearMiss, nearMissesOf } from './near-misses.js';
import type { Partition } from './regroup.js';
import { type Fins, type Quality, qualityOf } from './remesh/index.js';

/** A volume that `blocks` has made. */
export interface Block extends Volume, BlockNames {
  /** What files call it: its region, or else such as `block_3` or `block_3_Chalk`. */
  label: string;
}

/** What `blocks` knows beyond the cells. */
export interface Findings {
  /** The cells before any remeshing, in which gaps are measured. */
  exact: Refinement;
  blocks: BlockNames[];
  operands: OperandNames;
  horizons: string[];
  /** The width up to which gaps were closed, and those gaps. */
  seal: number;
  sealed: Gap[];
  /** The widest gap that counts as a near miss by default. */
  reach: number;
  fins?: Fins;
}

/** The subdivision that `blocks` makes. */
export class Blocks extends Subdivision {
  /** The name of each surface, and then of each wall of the box, or of the mesh given as `within`. */
  readonly surfaceNames: string[];
  /** The gaps that `seal` has closed, widest first: one for each unbroken stretch of border. */
  readonly sealed: Gap[];
  /** Under `size`: the overshoots that were dropped, as narrower than `deviation`. */
  readonly fins: Fins | undefined;
  /**
   * The free borders that stop just short of another surface or of the box, widest first. `reach` is the
   * widest gap that counts: by default, a two-hundredth of the box's diagonal, or more for contoured surfaces.
   */
  readonly nearMisses: (reach?: number) => NearMiss[];
  readonly #findings: Findings;
  #blocks: Block[] | undefined;

  constructor(partition: Partition, options: Options, findings: Findings) {
    super(partition, options, partition.inside);
    let last: { reach: number; misses: NearMiss[] } | undefined;
    this.#findings = findings;
    this.surfaceNames = surfaceNamesOf(findings.operands);
    this.sealed = findings.sealed;
    this.fins = findings.fins;
    this.nearMisses = (reach = findings.reach) => {
      checkOptions({ reach }, { reach: SIZE });
      if (last?.reach !== reach) last = { reach, misses: nearMissesOf(findings.exact, reach) };
      return [...last.misses];
    };
  }

  /** A round `seal` that closes all the near misses, unless the one given was as large. */
  suggestedSeal(reach?: number): number | undefined {
    const needed = this.nearMisses(reach).reduce((most, { seal }) => Math.max(most, seal), 0);
    return needed > this.#findings.seal ? needed : undefined;
  }

  /** The angles of the triangles, and the junctions too sharp for good ones. Surfaces index `surfaceNames`. */
  quality(): Quality {
    const { mesh } = this.conforming({ rounding: 'nearest' });
    return qualityOf({ ...mesh, ...mesh.faceIds });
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
