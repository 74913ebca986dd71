// The tolerance: which edges to snap, and how often.
import type { SnapReport } from '../../base/tolerance.js';
import type { Windings } from '../../labels/windings.js';
import type { Lineage } from '../load/lineage.js';
import type { Paths } from '../load/paths.js';
import type { FaceStructure } from '../map/face-structure.js';
import { isInputVertex } from '../map/geometry.js';
import type { PlanarMap } from '../map/planar-map.js';
import type { Labeller } from '../select/labeller.js';
import type { Position } from '../types.js';
import { fixedResultOf } from './fixed.js';
import { markEdgesNear } from './focus.js';
import { GivenPaths } from './given-paths.js';
import { NearMisses } from './near-misses.js';
import { blankReport, Snapper } from './snapper.js';
import { findSwallowed } from './swallowed.js';
import { isFine } from './tolerance.js';

/** The most that a point moves, in tolerances: 1 onto a fixed edge, 1 to its leader, 2 with a bend. */
export const FURTHEST_MOVE = 4;

/** How often snapping is repeated with the crossings that it has left near an edge. Each time is a sweep. */
const CROSSING_ROUNDS = 2;

/** With more near misses than this, a search of all edges costs less than finding those near each. */
const FEW_MISSES = 1024;

/** What snapping needs of the pipeline. */
export interface Snappable {
  readonly paths: Paths;
  readonly map: PlanarMap;
  readonly structure: FaceStructure;
  readonly windings: Windings;
  readonly labeller: Labeller;
}

/** Makes the refined map of the paths. It is given up if `goesOn` says no after a batch of events. */
export type Refiner = (goesOn: () => boolean) => void;

/** What snapping changed. */
export interface Snapped {
  report: SnapReport;
  /** What to remember of a result, if it has moved by more than roundoff, now or earlier. */
  lineage: Lineage | undefined;
}

/** Snaps the loaded paths, and leaves their map refined. */
export function snapPaths(work: Snappable, refine: Refiner, distance: number): Snapped {
  const { map, paths, windings, labeller } = work;
  const fixed = fixedResultOf(paths, distance);
  const remember = (moved: readonly number[] = []): Lineage | undefined =>
    fixed || moved.length > 0
      ? { tolerance: distance, steps: (fixed?.steps ?? 0) + 1, moved }
      : undefined;
  const refineAndLook = (most = Number.POSITIVE_INFINITY): NearMisses => {
    const misses = new NearMisses(map, work.structure, distance);
    refine(() => misses.catchUp() <= most);
    if (misses.count <= most) misses.finish();
    return misses;
  };
  let focus: Position[] | undefined;
  if (isFine(distance, paths)) {
    // Most input has no such near miss, and `NearMisses` finds any that there is.
    const { count, vertices, crossings } = refineAndLook(FEW_MISSES);
    if (count === 0) return { report: blankReport(distance), lineage: remember(fixed?.moved) };
    if (count <= FEW_MISSES) focus = [...vertices, ...crossings];
  }
  const given = new GivenPaths(map.points, paths, fixed);
  for (let rounds = 0; ; ) {
    const marks = focus && markEdgesNear(given, focus, FURTHEST_MOVE * distance);
    const snapper = new Snapper(given, distance, marks);
    map.clear();
    snapper.write(map.points);
    const { vertices, crossings } = refineAndLook();
    if (focus && vertices.length > 0) {
      focus = undefined;
    } else if (crossings.length > 0 && rounds++ < CROSSING_ROUNDS) {
      // A bend elsewhere would part edges that now meet exactly, so those are pinned too.
      const pins = crossings.concat(multipleCrossings(map, work.structure));
      for (const [x, y] of pins) given.points.add(x, y);
      focus = focus && pins.length <= FEW_MISSES ? focus.concat(pins) : undefined;
    } else {
      const swallowed = findSwallowed(snapper.changed, paths, windings, labeller);
      const moved = focus && fixed ? fixed.moved.concat(snapper.moved) : snapper.moved;
      return { report: { ...snapper.report, swallowed }, lineage: remember(moved) };
    }
  }
}

/** The crossings of three edges or more. */
function multipleCrossings(map: PlanarMap, structure: FaceStructure): Position[] {
  const found: Position[] = [];
  for (let event = 0; event < structure.eventCount; event++) {
    const vertex = structure.vertexAt(event);
    const x = map.dartAt(vertex);
    const hasTwoOrFour = map.alpha1(map.alpha1(map.alpha1(map.alpha1(x)))) === x;
    if (!hasTwoOrFour && !isInputVertex(map, x)) found.push(map.points.position(vertex));
  }
  return found;
}
