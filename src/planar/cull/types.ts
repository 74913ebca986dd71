import type { Points } from '../../exact/planar/points.js';
import type { Windings } from '../../labels/windings.js';
import type { Paths } from '../load/paths.js';

/** What is known beforehand of the one selection that will be made. */
export interface Goal {
  /** The result lies inside each of this many first operands: all in an intersection, one in a difference. */
  framing: number;
  /** Whether only the union of the other operands matters. */
  unitesRest: boolean;
  /** Whether the result keeps every vertex of the input that lies on its outline. */
  keepsAll: boolean;
}

/** The operands as they have been read. */
export interface Loaded {
  readonly points: Points;
  readonly paths: Paths;
  readonly windings: Windings;
}
