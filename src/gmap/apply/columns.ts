// Writes the right side of a rule, a column of darts at a time. `columns` holds the darts of all the
// nodes, as `Match.allColumns` lays them out.
import type { EmbeddingPlan } from '../scheme/embeddings.js';
import { EXPLICIT } from '../scheme/shape.js';
import type { Match } from './match.js';

/** Links are written for this many rows at a time, whose darts then stay in the processor's cache. */
const BLOCK = 64;

/** Writes the links of the right side that differ from the left. */
export function writeLinks(match: Match, columns: Int32Array, links: Int32Array): void {
  const { rows, pairs, scheme } = match;
  const { writes } = scheme;
  const stride = scheme.shape.dimension + 1;
  const width = scheme.labels.length;
  for (let from = 0; from < rows; from += BLOCK) {
    const to = Math.min(from + BLOCK, rows);
    for (let k = 0; k < writes.length; k += 4) {
      const source = writes[k] * rows;
      const link = writes[k + 1];
      const target = writes[k + 2] * rows;
      const position = writes[k + 3];
      for (let row = from; row < to; row++) {
        const paired = position === EXPLICIT ? row : pairs[row * width + position];
        links[columns[source + row] * stride + link] = columns[target + paired];
      }
    }
  }
}

/**
 * Points heirs at the slots that they inherit, and the orbits that lie within the match at new ones.
 * New slots go from `firstFresh` on, one for each group of rows of each class that gets a value.
 */
export function writeSlots(
  match: Match,
  columns: Int32Array,
  { heirs, filled }: EmbeddingPlan,
  slotOf: Int32Array,
  firstFresh: number,
): void {
  const { rows } = match;
  for (const { node, from } of heirs) {
    for (let row = 0; row < rows; row++)
      slotOf[columns[node * rows + row]] = slotOf[columns[from * rows + row]];
  }
  let first = firstFresh;
  for (const { nodes, positions, lacks } of filled) {
    const { count, groupOf } = match.groups(positions);
    if (lacks === 0) {
      for (const node of nodes) {
        for (let row = 0; row < rows; row++)
          slotOf[columns[node * rows + row]] = first + groupOf[row];
      }
    }
    first += count;
  }
}
