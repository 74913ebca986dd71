// Slits, where a sheet's border faces itself. They are zippered: triangles run from bank to bank.
import { dot, plus, type Vector } from '../../base/vectors.js';
import { faceOf, type SpatialMap } from '../../spatial/index.js';
import { Chains, type FreeEdge, farEnd } from '../chains.js';
import { areaOfFaces, surfaceOf } from '../pieces.js';
import {
  closestOnSegment,
  distanceBetween,
  faceNormal,
  forFacesNear,
  pointAlong,
} from '../proximity.js';
import type { Sheets } from '../sheets.js';
import { endsAtOther, type Filling } from './holes.js';

/** The bank across from the middle of an edge. */
interface Opposite {
  edge: FreeEdge;
  width: number;
  point: Vector;
  target: Vector;
}

/** Where a zipper has got to on one bank. */
interface Bank {
  vertex: number;
  passed?: FreeEdge;
  next?: FreeEdge;
}

/** A triangle from an edge of one bank to a vertex of the other. */
interface Tooth {
  edge: FreeEdge;
  apex: number;
}

/** Banks that open by more than 30° are those of a bay. */
const FACING = -Math.cos(Math.PI / 6);
/** A bank is thrown against the other if it is out of that one's plane by this share of the width. */
const THROWN = 1 / 4;
/** The two banks of a slit are together at least this many widths long. A shallower notch is a step. */
const SHORTEST = 4;
/** The banks of a crack may overlap, by this share of the height of the triangle there. */
const OVERLAP = 1 / 10;

/** Closes the slits of up to some width in one surface. */
export function zipSlits(sheets: Sheets, border: FreeEdge[], distance: number): Filling[] {
  const { map } = sheets;
  const opposites = oppositesOf(sheets, border, distance);
  const open = new Set(border);
  for (const [edge, { width, point, target }] of opposites) {
    const offset = dot(plus(target, point, -1), faceNormal(map, map.origin(faceOf(edge.dart))));
    if (Math.abs(offset) > THROWN * width && endsAtOther(sheets, edge, width)) open.delete(edge);
  }
  const zipper = new Zipper(map, new Chains(border), open, distance);
  return [...opposites].flatMap(([seed, { edge }]) => {
    if (!open.has(seed) || !open.has(edge)) return [];
    const teeth = zipper.zip(seed, edge, (one) => opposites.has(one));
    const edges = teeth.map((tooth) => tooth.edge);
    const [widest] = edges
      .flatMap((one) => opposites.get(one) ?? [])
      .sort((a, b) => b.width - a.width);
    const length = edges.reduce((sum, one) => sum + one.length, 0);
    if (!widest || length < SHORTEST * widest.width) return [];
    const { width, point, target } = widest;
    const surface = surfaceOf(map, faceOf(seed.dart));
    const faces = teeth.map(({ edge: { dart, from, to }, apex }) => ({
      face: faceOf(dart),
      corners: [to, from, apex],
    }));
    return [{ edges, faces, gap: { surface, other: surface, width, point, target, length } }];
  });
}

/** For each edge that has one, the nearest edge of its own sheet that faces it. */
function oppositesOf(sheets: Sheets, border: FreeEdge[], reach: number): Map<FreeEdge, Opposite> {
  const { map, sheetOf } = sheets;
  const edgesOf = new Map<number, FreeEdge[]>();
  const originOf = ({ dart }: FreeEdge): number => map.origin(faceOf(dart));
  for (const edge of border)
    if (!edgesOf.get(originOf(edge))?.push(edge)) edgesOf.set(originOf(edge), [edge]);
  const opposites = new Map<FreeEdge, Opposite>();
  for (const own of border) {
    const face = originOf(own);
    const point = pointAlong(map, own.dart, 1 / 2);
    const overlap = (OVERLAP * 2 * areaOfFaces(map, [faceOf(own.dart)])) / own.length;
    forFacesNear(sheets, point, reach, (other) => {
      for (const edge of sheetOf[other] === sheetOf[face] ? (edgesOf.get(other) ?? []) : []) {
        if (other === face || dot(own.outward, edge.outward) > FACING) continue;
        const target = closestOnEdge(map, edge, point);
        const width = distanceBetween(point, target);
        const isInFront = dot(plus(target, point, -1), own.outward) > -overlap;
        if (isInFront && width <= (opposites.get(own)?.width ?? reach))
          opposites.set(own, { edge, width, point, target });
      }
    });
  }
  return opposites;
}

function closestOnEdge({ points }: SpatialMap, { from, to }: FreeEdge, point: Vector): Vector {
  return closestOnSegment(point, points.at(from), points.at(to));
}

class Zipper {
  constructor(
    private readonly map: SpatialMap,
    private readonly chains: Chains<FreeEdge>,
    /** The edges that may still be zippered. */
    private readonly open: Set<FreeEdge>,
    private readonly reach: number,
  ) {}

  /** Zippers both ways from two edges that face each other. A mouth ends at the last edge of a bank. */
  zip(one: FreeEdge, other: FreeEdge, isBank: (edge: FreeEdge) => boolean): Tooth[] {
    const course = ({ from, to }: FreeEdge): Vector =>
      plus(this.map.points.at(to), this.map.points.at(from), -1);
    const start = dot(course(one), course(other)) > 0 ? other.from : other.to;
    const forward: Bank[] = [
      { vertex: one.from, passed: this.chains.after(one, one.from), next: one },
      { vertex: start, passed: this.chains.after(other, start), next: other },
    ];
    const backward = forward.map(({ vertex, passed, next }) => ({
      vertex,
      passed: next,
      next: passed,
    }));
    return [forward, backward].flatMap(([a, b]) => {
      const teeth = this.run(a, b);
      if (a.vertex === b.vertex) return teeth;
      const beyond = teeth.splice(teeth.findLastIndex(({ edge }) => isBank(edge)) + 1);
      for (const { edge } of beyond) this.open.add(edge);
      return teeth;
    });
  }

  /** Each step takes the edge that makes the shorter rung, as long as the banks stay within reach. */
  private run(a: Bank, b: Bank): Tooth[] {
    const teeth: Tooth[] = [];
    for (;;) {
      const rungs = [this.rungAfter(a, b), this.rungAfter(b, a)];
      if (!rungs.some(Number.isFinite)) return teeth;
      const [bank, across] = rungs[0] <= rungs[1] ? [a, b] : [b, a];
      const edge = bank.next as FreeEdge;
      teeth.push({ edge, apex: across.vertex });
      this.open.delete(edge);
      bank.vertex = farEnd(edge, bank.vertex);
      bank.passed = edge;
      bank.next = this.chains.after(edge, bank.vertex);
    }
  }

  /** The length of the rung after a step along one bank; infinite if there is no such step. */
  private rungAfter({ vertex, next }: Bank, across: Bank): number {
    if (!next || !this.open.has(next)) return Number.POSITIVE_INFINITY;
    const { map, reach } = this;
    const point = map.points.at(farEnd(next, vertex));
    const isNear = [across.passed, across.next].some(
      (edge) => edge && distanceBetween(point, closestOnEdge(map, edge, point)) <= reach,
    );
    return isNear ? distanceBetween(point, map.points.at(across.vertex)) : Number.POSITIVE_INFINITY;
  }
}
