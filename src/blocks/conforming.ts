// The blocks as one mesh, labelled for a file or a mesher.
import type { IndexedMesh } from '../mesh/index.js';
import type { Facets } from '../spatial/index.js';
import { WALLS } from './container.js';

/** Each face once, in the form that `write` of `corefine/formats` takes. */
export interface Conforming {
  /** `front` and `back` are ids of blocks, or -1 outside. The walls of a box come after the surfaces. */
  mesh: IndexedMesh & { faceIds: Record<'surface' | 'front' | 'back', Int32Array> };
  /** The name of each id. */
  idNames: Record<'surface' | 'block', string[]>;
  /** Under `'float64'` or `'float32'` rounding: whether the faces were freed of self-intersection. */
  settled?: boolean;
}

/** What the operands are called. The container has no name if it is a box. */
export interface OperandNames {
  surfaces: string[];
  container?: string;
}

/** What a block is called. */
export interface BlockNames {
  /** Its region, if the surfaces are a sealed model that declares them. */
  name?: string;
  /** The horizon at its top, if `horizons` are given and it has one. */
  unit?: string;
}

/** Labels the facets. */
export function conformingOf(
  facets: Facets,
  operands: OperandNames,
  blocks: BlockNames[],
): Conforming {
  const { positions, indices, front, back, settled } = facets;
  return {
    mesh: { positions, indices, faceIds: { surface: surfaceIds(facets, operands), front, back } },
    idNames: {
      surface: surfaceNamesOf(operands),
      block: labelsOf(blocks),
    },
    settled,
  };
}

/** The names of the surfaces, where each wall of a box counts as one. */
export function surfaceNamesOf({ surfaces, container }: OperandNames): string[] {
  return [...surfaces, ...(container === undefined ? WALLS : [container])];
}

/** The surface of each triangle, as an index of those names. */
export function surfaceIds(
  { sourceOperand, sourceFace }: Facets,
  { surfaces, container }: OperandNames,
): Int32Array {
  const box = container === undefined ? surfaces.length : -1;
  return Int32Array.from(
    sourceOperand,
    (operand, t) => operand + (operand === box ? sourceFace[t] : 0),
  );
}

/** What files call each block: its region, if no other block is in that; or else its id, and its region or unit. */
export function labelsOf(blocks: BlockNames[]): string[] {
  const counts = new Map<string | undefined, number>();
  for (const { name } of blocks) counts.set(name, (counts.get(name) ?? 0) + 1);
  return blocks.map(({ name, unit }, id) => {
    if (name !== undefined && counts.get(name) === 1) return name;
    const within = name ?? unit;
    return within === undefined ? `block_${id}` : `block_${id}_${within}`;
  });
}
