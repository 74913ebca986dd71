// The shortcuts that leave out of the paths what cannot change the result. The engine is correct without them.
import type { Points } from '../../exact/planar/points.js';
import type { Windings } from '../../labels/windings.js';
import type { Paths } from '../load/paths.js';
import { FURTHEST_MOVE } from '../snap/snap.js';
import { isFine } from '../snap/tolerance.js';
import { ClipEnvelope } from './clip-envelope.js';
import { cullOccluded } from './occlusion.js';
import { cancelSharedBorders } from './shared-borders.js';
import type { Goal, Loaded } from './types.js';

/** With fewer points, looking for shared borders or for occlusion costs more than it saves. */
const FEWEST_POINTS = 1024;

/** The shortcuts, in their order. */
export class Culling implements Loaded {
  readonly points: Points;
  readonly paths: Paths;
  readonly windings: Windings;
  private readonly envelope: ClipEnvelope;

  constructor(points: Points, paths: Paths, windings: Windings) {
    this.points = points;
    this.paths = paths;
    this.windings = windings;
    this.envelope = new ClipEnvelope(points, paths);
  }

  /** Leaves out what does not matter to the goal, even if the paths are then snapped by `distance`. */
  cull(goal: Goal, distance: number): void {
    const { points, paths } = this;
    const margin = FURTHEST_MOVE * distance;
    if (goal.framing > 0) this.envelope.crop(goal.framing, margin);
    if (points.count < FEWEST_POINTS || paths.hasFillRule) return;
    // Cancelling drops some vertices, and reorders the rest, which decides how they snap.
    if (distance === 0 && !goal.keepsAll && cancelSharedBorders(this, goal)) return;
    // A coarser tolerance would carry points out of their cells.
    if (isFine(distance, paths)) cullOccluded(this, goal, this.frameOf(goal), margin);
  }

  /** A box that holds the result. */
  private frameOf({ framing }: Goal): Float64Array {
    return framing > 0 ? this.envelope.box : this.paths.box();
  }
}
