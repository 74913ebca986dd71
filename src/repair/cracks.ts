// Closes cracks by joining free borders. Only vertices of those borders move.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { dot, plus, unit, type Vector } from '../base/vectors.js';

import { faceOf, next, seamMoves } from '../spatial/index.js';
import { distance, treeOf } from './geometry.js';
import { dropRepeats } from './repeats.js';
import type { Soup } from './soup.js';
import type { RepairReport } from './types.js';

/**
 * How wide a crack may be, as a share of the faces beside it. Between loose pieces it is most likely a
 * crack; within one piece it may as well be a hole, and filling that moves nothing.
 */
const BETWEEN_PIECES = 0.25;
const WITHIN_PIECE = 0.05;

/** Up to this many times the noise, a gap is a crack however narrow the faces beside it are. */
const FINE = 100;

/** A vertex that is this many times nearer to an edge than to its end is a T-junction. */
const ON_EDGE = 50;

/** Faces that leave their borders within 25° of one direction are the two sides of a thin wall. */
const PARALLEL = 0.9;

/** A free dart, measured. */
interface Border {
  dart: number;
  from: number;
  to: number;
  start: Vector;
  along: Vector;
  length: number;
  /** The height of its face above it. */
  height: number;
  inward: Vector;
  /** The faces that it is connected to through edges, and those through vertices too. */
  piece: number;
  cluster: number;
}

/** Closes all that is within `noise`, and then what looks like a crack, up to `gapWidth`. */
export function closeCracks(
  soup: Soup,
  noise: number,
  gapWidth: number,
  report: RepairReport,
): void {
  const ends: number[] = [];
  for (const dart of soup.freeDarts()) ends.push(soup.corners[dart], soup.corners[next(dart)]);
  if (ends.length === 0) return;
  if (noise > 0) join(soup, seamMoves(soup.points, ends, noise), report);
  if (gapWidth > noise) join(soup, matchEdges(soup, gapWidth, noise), report);
  joinToEdges(soup, gapWidth, noise, report);
}

function widestCrack({ length, height }: Border, share: number, noise: number): number {
  return Math.min(BETWEEN_PIECES * length, Math.max(share * height, FINE * noise));
}

function join(soup: Soup, moves: Map<number, number>, report: RepairReport): void {
  if (moves.size === 0) return;
  for (const [from, to] of moves)
    noteJoin(report, distance(soup.points.at(from), soup.points.at(to)));
  soup.replacePoints(moves);
  dropRepeats(soup);
}

/** Pairs off free edges whose ends are near each other, nearest first, and says which ends move where. */
function matchEdges(soup: Soup, gapWidth: number, noise: number): Map<number, number> {
  const borders = bordersOf(soup);
  const { points } = soup;
  const keyOf = (p: number, q: number): number => Math.min(p, q) * points.count + Math.max(p, q);
  const edges = new Set(borders.map(({ from, to }) => keyOf(from, to)));
  const matches: { a: Border; b: Border; ends: number[]; gap: number }[] = [];
  const tree = treeOf(borders, (edge) => {
    const middle = plus(edge.start, edge.along, 0.5);
    return [middle, middle, Math.min(gapWidth, widestCrack(edge, BETWEEN_PIECES, noise)) / 2];
  });
  tree.pairsWithin(0, (i, j) => {
    const [a, b] = [borders[i], borders[j]];
    const ends = dot(a.along, b.along) > 0 ? [b.from, b.to] : [b.to, b.from];
    const gap = Math.max(
      distance(a.start, points.at(ends[0])),
      distance(points.at(a.to), points.at(ends[1])),
    );
    const share = a.cluster === b.cluster ? WITHIN_PIECE : BETWEEN_PIECES;
    if (gap > Math.min(gapWidth, widestCrack(a, share, noise), widestCrack(b, share, noise)))
      return;
    if (ends.every((end) => ON_EDGE * offsetFrom(a, points.at(end))[1] < gap)) return;
    // To join the two ends of an edge would crush a narrow face, or a narrow hole.
    if (edges.has(keyOf(a.from, ends[0])) || edges.has(keyOf(a.to, ends[1]))) return;
    if (gap <= 2 * noise || dot(a.inward, b.inward) < PARALLEL) matches.push({ a, b, ends, gap });
  });

  const leaders = singletons(points.count);
  const matched = new Set<Border>();
  for (const { a, b, ends } of matches.sort((m, n) => m.gap - n.gap)) {
    if (matched.has(a) || matched.has(b)) continue;
    matched.add(a).add(b);
    unite(leaders, a.from, ends[0]);
    unite(leaders, a.to, ends[1]);
  }
  const moves = new Map<number, number>();
  for (const point of [...matched].flatMap(({ from, to }) => [from, to])) {
    const leader = findRoot(leaders, point);
    const isNear = distance(points.at(point), points.at(leader)) <= gapWidth;
    if (leader !== point && isNear) moves.set(point, leader);
  }
  return moves;
}

/**
 * Closes T-junctions: the free edge that is nearest to a border vertex is bent through it. Where bodies
 * touch, two edges are as near but for noise, and that of the vertex's own piece is taken.
 */
function joinToEdges(soup: Soup, gapWidth: number, noise: number, report: RepairReport): void {
  const reachOf = (edge: Border): number =>
    Math.max(noise, Math.min(gapWidth, widestCrack(edge, BETWEEN_PIECES, noise)));
  const borders = bordersOf(soup);
  const tree = treeOf(borders, (edge) => [edge.start, plus(edge.start, edge.along), reachOf(edge)]);
  const nearest = new Map<number, { dart: number; share: number; gap: number; rank: number }>();
  const consider = (point: number, own: Border, edge: Border): void => {
    const first = 3 * faceOf(edge.dart);
    if (soup.corners.subarray(first, first + 3).includes(point)) return;
    const [share, gap] = offsetFrom(edge, soup.points.at(point));
    const rank = own.piece === edge.piece ? gap : gap + noise;
    const isNearest = rank <= (nearest.get(point)?.rank ?? rank) && gap <= reachOf(edge);
    if (share > 0 && share < 1 && isNearest && (gap <= noise || runsBeside(own, edge)))
      nearest.set(point, { dart: edge.dart, share, gap, rank });
  };
  const box = new Float64Array(6);
  for (const own of borders) {
    for (const point of [own.from, own.to]) {
      for (let k = 0; k < 6; k++) box[k] = soup.points.xyz[3 * point + (k % 3)];
      tree.search(0, box, (i) => consider(point, own, borders[i]));
    }
  }
  if (nearest.size === 0) return;
  const through = new Map<number, number[]>();
  for (const [point, { dart, gap }] of [...nearest].sort(([, a], [, b]) => a.share - b.share)) {
    if (!through.get(dart)?.push(point)) through.set(dart, [point]);
    noteJoin(report, gap);
  }
  soup.splitDarts(through);
  dropRepeats(soup);
}

/** How far along an edge a point is, as a share of it, and how far from its line. */
function offsetFrom({ start, along, length }: Border, point: Vector): [share: number, gap: number] {
  const offset = plus(point, start, -1);
  const share = dot(offset, along) / length ** 2;
  const across = plus(offset, along, -share);
  return [share, Math.sqrt(dot(across, across))];
}

function runsBeside(own: Border, edge: Border): boolean {
  const isInLine = Math.abs(dot(unit(own.along), unit(edge.along))) > PARALLEL;
  return own.cluster !== edge.cluster && isInLine && dot(own.inward, edge.inward) < PARALLEL;
}

function bordersOf(soup: Soup): Border[] {
  const darts = soup.freeDarts();
  if (darts.length === 0) return [];
  const [pieces, clusters] = [soup.components(), singletons(soup.points.count)];
  for (let dart = 0; dart < 3 * soup.count; dart++)
    unite(clusters, soup.corners[dart], soup.corners[next(dart)]);
  return darts.map((dart) => {
    const along = soup.along(dart);
    const length = Math.sqrt(dot(along, along));
    return {
      dart,
      from: soup.corners[dart],
      to: soup.corners[next(dart)],
      start: soup.start(dart),
      along,
      length,
      height: (2 * soup.area(faceOf(dart))) / length,
      inward: soup.inward(dart),
      piece: findRoot(pieces, faceOf(dart)),
      cluster: findRoot(clusters, soup.corners[dart]),
    };
  });
}

function noteJoin(report: RepairReport, gap: number): void {
  report.joined++;
  report.maxDistance = Math.max(report.maxDistance, gap);
}
