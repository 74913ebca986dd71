// The limit on the size of a subdivision. Crossings grow as the square of the input, so a small file
// can ask for more memory than any machine has.
import { CorefineError } from '../../base/errors.js';
import { seededRandom } from '../../base/random.js';
import { boxAbout, missesBox, roundingReach } from '../../exact/planar/clearance.js';
import { orientation } from '../../exact/planar/orientation.js';
import { Points } from '../../exact/planar/points.js';
import { leftDart, type PlanarMap, rightDart } from '../map/planar-map.js';

/** The most crossings of one refinement. The map takes about 250 bytes for each. */
export const MAX_CROSSINGS = 16_000_000;

/** Once the sweep has made this many crossings, as many pairs of edges are sampled, which costs a tenth as much. */
const SAMPLES = 1 << 18;
/** The crossings in a sample that are weighed. With fewer, the forecast is too rough to act on. */
const WEIGHED = 32;
/** A forecast refuses only beyond this many times the limit, which is over five times its standard error. */
const SAFETY = 2;

/** Refuses a sweep that has made too many crossings, or is plainly going to. */
export class CrossingLimit {
  private readonly map: PlanarMap;
  private count = 0;
  private inputEdges = 0;

  constructor(map: PlanarMap) {
    this.map = map;
  }

  /** Starts anew, on a map that has not been cut. */
  start(): void {
    this.count = 0;
    this.inputEdges = this.map.edgeCount;
  }

  /** Counts a crossing. */
  add(): void {
    if (++this.count > MAX_CROSSINGS) refuse(`more than ${MAX_CROSSINGS / 1e6} million`);
    if (this.count !== SAMPLES) return;
    const forecast = forecastCrossings(this.map, this.inputEdges);
    if (forecast > SAFETY * MAX_CROSSINGS)
      refuse(`about ${Number((forecast / 1e6).toPrecision(1))} million`);
  }
}

function refuse(amount: string): never {
  throw new CorefineError(
    'LIMIT_EXCEEDED',
    `The edges cross at ${amount} points, and the limit for one call is ${MAX_CROSSINGS / 1e6} million. ` +
      'Work on one tile of the area at a time, or on fewer operands at once.',
  );
}

/**
 * A Monte Carlo estimate of the distinct points at which the first `edges` edges cross; 0 if the sample is too
 * thin.
 */
function forecastCrossings(map: PlanarMap, edges: number): number {
  const random = seededRandom(1);
  let weight = 0;
  for (let tries = 1, hits = 0; tries <= SAMPLES; tries++) {
    const e = Math.floor(random() * edges);
    const f = Math.floor(random() * edges);
    if (!(straddles(map, e, f) && straddles(map, f, e))) continue;
    // Where k edges meet, k (k - 1) ordered pairs find the same point.
    const k = Math.max(edgesThroughCrossing(map, edges, e, f), 2);
    weight += 1 / (k * (k - 1));
    if (++hits === WEIGHED) return (weight / tries) * edges * edges;
  }
  return 0;
}

function straddles(map: PlanarMap, edge: number, line: number): boolean {
  const [a, b] = supportOf(map, line);
  const [p, q] = supportOf(map, edge);
  return orientation(map.points.xy, a, b, p) * orientation(map.points.xy, a, b, q) < 0;
}

function supportOf(map: PlanarMap, edge: number): [number, number] {
  return [map.anchor(leftDart(edge)), map.anchor(rightDart(edge))];
}

function edgesThroughCrossing(map: PlanarMap, edges: number, e: number, f: number): number {
  const ends = new Points();
  for (const end of [...supportOf(map, e), ...supportOf(map, f)])
    ends.add(...map.points.position(end));
  const crossing = ends.addCrossing(0, 1, 2, 3);
  const box = new Float64Array(4);
  boxAbout(ends.xy, crossing, roundingReach(ends.magnitude()), box, 0);
  let count = 0;
  for (let edge = 0; edge < edges; edge++) {
    if (!missesBox(map.points.xy, map.anchor(leftDart(edge)), map.anchor(rightDart(edge)), box, 0))
      count++;
  }
  return count;
}
