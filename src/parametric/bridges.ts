// A face of a G-map is one ring, so a hole is tied to its outline by a bridge. A rule would take that
// for an edge of the shape: one that cuts a vertex off would cut along the bridge too.
import { cross, dot, plus, type Vector } from '../base/vectors.js';
import type { IndexList, Match, Scheme, Store } from '../gmap/kernel.js';
import { findPoints, typeOf } from '../gmap/kernel.js';
import type { Body } from './naming/body.js';
import type { BridgeDarts } from './naming/bridge-darts.js';
import { FACE, isFaceOrMore, isVertex } from './naming/cells.js';
import { boardColumn, changedLinks } from './naming/transition.js';

/** A bridge that passes a corner at a smaller angle than this, in radians, runs through it but for roundoff. */
const GRAZING = 1e-9;

/** What a step says when it has taken a bridge for a part of the shape. */
export const BENT_BY_BRIDGE =
  'it takes the bridge to a hole for an edge, so the shape may be bent there';

/** The bridges in one corner of a face, between the darts of its two true edges. */
interface Fan {
  edges: [number, number];
  /** The darts of the bridges at the vertex, from the side of the first edge to that of the second. */
  darts: number[];
}

/** The bridges at a vertex, lifted off it for one application of a rule. */
export class LiftedBridges {
  /** A dart of the vertex that is on no bridge. */
  readonly hook: number;
  private readonly body: Body;
  private readonly fans: Fan[];

  /** Lifts the bridges at the hook, if there are any and the rule cuts a vertex off. */
  static at(body: Body, scheme: Scheme, hooks: number[]): LiftedBridges | undefined {
    if (body.bridgeDarts.isEmpty || scheme.matched !== 1) return undefined;
    const type = typeOf(scheme.labels);
    if (!isVertex(type) || !reshapes(body.map.store, scheme)) return undefined;
    const fans = fansAt(body, body.map.store.orbit(hooks[0], type).toArray());
    return fans.length > 0 ? new LiftedBridges(body, fans, hooks[0]) : undefined;
  }

  private constructor(body: Body, fans: Fan[], hook: number) {
    this.body = body;
    this.fans = fans;
    this.hook = fans.find(({ darts }) => darts.includes(hook))?.edges[0] ?? hook;
    for (const { edges, darts } of fans) {
      body.map.store.link(1, ...edges);
      body.map.store.link(1, darts[0], darts.at(-1) as number);
    }
  }

  /** Ties each fan to one of the corners that its own has become: one that its bridges can see. */
  lower(): void {
    const { store } = this.body.map;
    for (const fan of this.fans) {
      const [first, second] = fan.edges;
      const isFirst = this.crossings(fan, first) <= this.crossings(fan, second);
      const [edge, darts] = isFirst ? [first, fan.darts] : [second, fan.darts.toReversed()];
      store.link(1, darts.at(-1) as number, store.alpha(1, edge));
      store.link(1, edge, darts[0]);
      for (const { embedding, slotOf } of store.attributes) {
        if (isVertex(embedding.orbit)) for (const dart of darts) slotOf[dart] = slotOf[edge];
      }
    }
  }

  /** How many edges of the face the bridges of a fan would cross or touch, from the vertex of a dart. */
  private crossings({ darts }: Fan, corner: number): number {
    const { map } = this.body;
    const at = (dart: number) => map.get('point', dart) as Vector;
    const sides = [corner, darts[0]]
      .flatMap((start) => map.store.orbit(start, FACE).toArray())
      .filter((dart) => !darts.includes(dart) && !darts.includes(map.alpha(0, dart)))
      .map((dart) => [at(dart), at(map.alpha(0, dart))]);
    const ends = darts.map((dart) => at(map.alpha(0, dart)));
    const isInTheWay = (end: Vector, [p, q]: Vector[]) =>
      cuts(at(corner), end, p, q) || liesWithin(p, at(corner), end);
    return ends.flatMap((end) => sides.filter((side) => isInTheWay(end, side))).length;
  }
}

/** Whether an application would take a bridge, or what a rule has made from one, for a part of the shape. */
export function isBentByBridge({ map, bridgeDarts }: Body, { scheme, table }: Match): boolean {
  if (bridgeDarts.isEmpty) return false;
  const taken = table.toArray().filter((dart) => bridgeDarts.has(dart));
  if (taken.length === 0)
    return dividesFaces(scheme) && hasBridgedFace(map.store, bridgeDarts, table);
  if (taken.length === table.size || redrawsFaces(scheme) || reshapes(map.store, scheme))
    return true;
  // The walls on a bridge divide the vertices and the edges at its ends.
  return !isFaceOrMore(typeOf(scheme.labels)) && bridgeDarts.hasWallAmong(taken);
}

/** Which part of a divided face gets its hole depends on where the bridge ends. */
function dividesFaces(scheme: Scheme): boolean {
  return scheme.created > 0 && boardColumn(scheme, FACE).scatters;
}

function hasBridgedFace(store: Store, bridgeDarts: BridgeDarts, table: IndexList): boolean {
  const faces = store.startWalk();
  for (const dart of table.toArray()) store.addOrbit(faces, dart, FACE);
  return faces.toArray().some((dart) => bridgeDarts.has(dart));
}

/** Whether a rule changes the rings of the faces that it takes, as a triangulation does. */
function redrawsFaces(scheme: Scheme): boolean {
  return [...scheme.shape.left.keys()].some((node) => changedLinks(scheme, node) & FACE);
}

/** Whether a rule changes links and moves old points, as a rounding does. */
function reshapes(store: Store, { plans, matched, writes, deleted }: Scheme): boolean {
  const points = findPoints(store);
  if (!points || writes.length === 0 || deleted.length > 0) return false;
  const { sets } = plans[store.attributes.indexOf(points)];
  return sets.some(({ target }) => target.nodes.some((node) => node < matched));
}

/** The fans among the darts of a vertex, on faces that have no volume on their other side. */
function fansAt(body: Body, vertex: number[]): Fan[] {
  const { store } = body.map;
  const bridges = body.bridgeDarts.bridgesAmong(vertex);
  const fans: Fan[] = [];
  for (const edge of vertex) {
    const isShared = store.dimension > 2 && store.alpha(3, edge) !== edge;
    if (isShared || bridges.has(edge)) continue;
    const darts: number[] = [];
    let next = store.alpha(1, edge);
    for (; bridges.has(next); next = store.alpha(1, store.alpha(2, next)))
      darts.push(next, store.alpha(2, next));
    if (darts.length > 0 && edge < next) fans.push({ edges: [edge, next], darts });
  }
  return fans;
}

/** Whether two segments of one plane cross inside both. */
function cuts(a: Vector, b: Vector, p: Vector, q: Vector): boolean {
  const turn = (from: Vector, to: Vector, point: Vector) =>
    cross(plus(to, from, -1), plus(point, from, -1));
  return dot(turn(a, b, p), turn(a, b, q)) < 0 && dot(turn(p, q, a), turn(p, q, b)) < 0;
}

/** Whether a point lies on a segment, between its ends. */
function liesWithin(point: Vector, a: Vector, b: Vector): boolean {
  const [back, on] = [plus(a, point, -1), plus(b, point, -1)];
  return Math.hypot(...cross(back, on)) < -GRAZING * dot(back, on);
}
