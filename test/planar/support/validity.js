// OGC validity and the fixed form of results, by brute force in BigInt.
import { compare, integerScale, isOnSegment, orient, winding } from './exact.js';

/** What is wrong with a result, or undefined. Layers may have collinear vertices. */
export function faultOf(result, { mayBeCollinear = false } = {}) {
  const toInteger = integerScale(result.flat(3));
  const polygons = result.map((rings) => rings.map((ring) => ring.map((p) => p.map(toInteger))));
  if (!isOrdered(polygons.map(([shell]) => shell))) return 'polygons out of order';
  for (const rings of polygons) {
    if (!isOrdered(rings.slice(1))) return 'holes out of order';
    for (const [index, ring] of rings.entries()) {
      const fault = ringFault(ring, index === 0, mayBeCollinear);
      if (fault) return fault;
    }
  }
  return contactFault(polygons) ?? nestingFault(polygons);
}

const isOrdered = (rings) =>
  rings.every((ring, i) => i === 0 || compare(rings[i - 1][0], ring[0]) <= 0);

function ringFault(ring, isShell, mayBeCollinear) {
  if (ring.length < 4 || compare(ring[0], ring.at(-1)) !== 0) return 'ring not closed';
  const open = ring.slice(0, -1);
  if (open.some((p, i) => i > 0 && compare(p, open[0]) <= 0))
    return 'ring not from its least vertex';
  const turns = open.map((p, i) => orient(open.at(i - 1), p, ring[i + 1]));
  if (turns[0] !== (isShell ? 1 : -1)) return 'ring turns the wrong way';
  if (open.some((p, i) => compare(p, ring[i + 1]) === 0)) return 'repeated vertex';
  return !mayBeCollinear && turns.includes(0) ? 'collinear vertex' : undefined;
}

function contactFault(polygons) {
  const edges = polygons.flatMap((rings) =>
    rings.flatMap((ring) => ring.slice(1).map((b, i) => ({ a: ring[i], b, i, ring, rings }))),
  );
  const contacts = new Map(polygons.map((rings) => [rings, new Map()]));
  for (const [n, e] of edges.entries()) {
    for (const f of edges.slice(0, n)) {
      if (straddles(e, f) && straddles(f, e)) return 'edges cross';
      const shared = [...endsOn(e, f), ...endsOn(f, e)];
      if (shared.length === 0) continue;
      if (shared.some((p) => compare(p, shared[0]) !== 0)) return 'edges overlap';
      if (e.ring === f.ring) {
        if (e.i - f.i !== 1 && e.i - f.i !== e.ring.length - 2) return 'ring touches itself';
      } else if (e.rings === f.rings) {
        const known = contacts.get(e.rings);
        known.set(
          String(shared[0]),
          new Set([...(known.get(String(shared[0])) ?? []), e.ring, f.ring]),
        );
      }
    }
  }
  return [...contacts.values()].some(hasCycle) ? 'interior not connected' : undefined;
}

const straddles = (e, f) => orient(e.a, e.b, f.a) * orient(e.a, e.b, f.b) < 0;

const endsOn = (e, f) => [e.a, e.b].filter((p) => isOnSegment(f.a, f.b, p));

/** Whether rings, joined through the points where they touch, form a loop. */
function hasCycle(contacts) {
  const parents = new Map();
  const root = (ring) => (parents.has(ring) ? root(parents.get(ring)) : ring);
  for (const rings of contacts.values()) {
    const [first, ...others] = rings;
    for (const other of others) {
      if (root(other) === root(first)) return true;
      parents.set(root(other), root(first));
    }
  }
  return false;
}

function nestingFault(polygons) {
  const holds = (rings, p) => rings.every((ring, i) => (winding(ring, p) !== 0) === (i === 0));
  for (const rings of polygons) {
    for (const ring of rings) {
      for (const p of freeMidpoints(ring, polygons.flat())) {
        if (
          ring !== rings[0] &&
          !holds(
            rings.filter((other) => other !== ring),
            p,
          )
        )
          return 'stray hole';
        if (polygons.some((other) => other !== rings && holds(other, p))) return 'polygons overlap';
      }
    }
  }
  return undefined;
}

/** The middles of a ring's edges, less those on another ring. */
function freeMidpoints(ring, all) {
  const isOn = (other, p) =>
    other !== ring && other.some((b, i) => i > 0 && isOnSegment(other[i - 1], b, p));
  return ring
    .slice(1)
    .map((b, i) => [(ring[i][0] + b[0]) / 2n, (ring[i][1] + b[1]) / 2n])
    .filter((p) => !all.some((other) => isOn(other, p)));
}
