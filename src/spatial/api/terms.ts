import type { MeshInput } from '../../mesh/types.js';
import { type KnownSolid, knownSolid } from '../cull/known.js';
import type { Sources } from '../select/mesh.js';
import { type Scale, scaleOf } from '../snap/tolerance.js';
import type { Options } from '../types.js';

/** What is loaded for an operand: the caller's mesh, or a solid that stands for it or for several. */
export interface Term {
  mesh: MeshInput;
  /** The caller's number for it. Absent: `via` has one for each triangle. */
  operand?: number;
  /** The caller's face for each triangle, if they differ. */
  via?: Sources;
  known?: KnownSolid;
  /** Whether it cannot cut itself, but where a `suspect` triangle does. */
  isClean: boolean;
  suspect?: Uint8Array;
}

/** The terms of one boolean, and the way back from their faces to those of the caller's operands. */
export class Terms {
  private measured: Scale | undefined = undefined;

  private constructor(
    readonly list: Term[],
    private readonly operands: readonly MeshInput[],
  ) {}

  /** A known solid has winding numbers of 0 and 1, so it stands for its operand under the default rule only. */
  static of(operands: readonly unknown[], { fillRule = 'nonzero', strategy }: Options): Terms {
    const meshes = operands as readonly MeshInput[];
    const list = Array.from(meshes, (mesh, operand): Term => {
      const known = fillRule === 'nonzero' && strategy !== 'naive' ? knownSolid(mesh) : undefined;
      return {
        mesh: known?.mesh ?? mesh,
        operand,
        via: known?.via,
        known,
        isClean: known !== undefined,
        suspect: known?.faulty,
      };
    });
    return new Terms(list, meshes);
  }

  /** Other terms of the same call. */
  with(list: Term[]): Terms {
    return Object.assign(new Terms(list, this.operands), { measured: this.scale() });
  }

  /** The scale of the caller's operands, once they have been validated. */
  scale(): Scale {
    this.measured ??= scaleOf(this.operands);
    return this.measured;
  }

  /** The share of all triangles that the largest term has. */
  largestShare(): number {
    const sizes = this.list.map(({ mesh }) => sizeOf(mesh));
    return sizes.reduce((a, b) => Math.max(a, b)) / sizes.reduce((a, b) => a + b);
  }

  trace(place: number, face: number): [operand: number, face: number] {
    const { operand, via } = this.list[place];
    return [operand ?? (via as Sources).sourceOperand[face], via ? via.sourceFace[face] : face];
  }

  /** Turns the sources of a result into the caller's, in place. */
  credit<T extends Sources>(result: T): T {
    const { list } = this;
    if (list.every(({ operand, via }, place) => operand === place && !via)) return result;
    const { sourceOperand, sourceFace, sourceReversed } = result;
    for (let t = 0; t < sourceFace.length; t++) {
      const { operand, via } = list[sourceOperand[t]];
      const face = sourceFace[t];
      sourceOperand[t] = operand ?? (via as Sources).sourceOperand[face];
      if (!via) continue;
      sourceFace[t] = via.sourceFace[face];
      sourceReversed[t] ^= via.sourceReversed[face];
    }
    return result;
  }
}

/** About how many triangles a valid mesh has. */
export function sizeOf({ positions, indices }: MeshInput): number {
  return (indices?.length ?? positions.length / 3) / 3;
}
