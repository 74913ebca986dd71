// A Shapefile lists a shape's rings in any order: shells clockwise, holes the other way.
import { orientation } from '../../exact/planar/orientation.js';
import { boundsOfPaths, doubleAreaOf } from './geometry.js';
import type { Position } from './model.js';

const corners = new Float64Array(6);

/**
 * The rings as polygons, each hole in the smallest shell round it. The largest ring is always a
 * shell, so it shows which way this file turns them. A hole that is in no shell is a shell.
 */
export function nestRings(paths: Position[][]): Position[][][] {
  if (paths.length === 1) return [paths];
  const rings = paths.map((path) => new Ring(path));
  const bySize = rings.toSorted((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const shellSign = Math.sign(bySize[bySize.length - 1].area);
  const shells = bySize.filter((ring) => Math.sign(ring.area) === shellSign);
  const polygons = new Map(rings.map((ring) => [ring, [ring.path]]));
  for (const ring of rings) {
    if (Math.sign(ring.area) === shellSign) continue;
    const shell = shells.find((candidate) => candidate.surrounds(ring));
    if (!shell) continue;
    polygons.get(shell)?.push(ring.path);
    polygons.delete(ring);
  }
  return [...polygons.values()];
}

class Ring {
  /** Twice the signed area. */
  readonly area: number;
  private readonly box: number[];
  /** The edges that meet each horizontal strip: a lake-strewn shell is asked many times. */
  private strips?: number[][];

  constructor(readonly path: Position[]) {
    this.box = boundsOfPaths([path]);
    this.area = doubleAreaOf(path);
  }

  /** Judged at the other's first vertex that is off this ring. */
  surrounds({ path, box }: Ring): boolean {
    const own = this.box;
    if (box[0] < own[0] || box[1] < own[1] || box[2] > own[2] || box[3] > own[3]) return false;
    for (const [x, y] of path) {
      const inside = this.holds(x, y);
      if (inside !== undefined) return inside;
    }
    return true;
  }

  /** Undefined for a point on the ring. */
  private holds(x: number, y: number): boolean | undefined {
    const { path } = this;
    this.strips ??= this.sortIntoStrips();
    let inside = false;
    for (const edge of this.strips[this.stripAt(y)] ?? []) {
      const [ax, ay] = path[edge];
      const [bx, by] = path[(edge + 1) % path.length];
      if (y < Math.min(ay, by) || y > Math.max(ay, by) || x > Math.max(ax, bx)) continue;
      corners.set([ax, ay, bx, by, x, y]);
      const side = orientation(corners, 0, 1, 2);
      if (side === 0 && x >= Math.min(ax, bx)) return undefined;
      if (ay > y !== by > y && side > 0 === by > ay) inside = !inside;
    }
    return inside;
  }

  private sortIntoStrips(): number[][] {
    const strips: number[][] = [];
    for (const [edge, a] of this.path.entries()) {
      const from = this.stripAt(a[1]);
      const to = this.stripAt(this.path[(edge + 1) % this.path.length][1]);
      for (let strip = Math.min(from, to); strip <= Math.max(from, to); strip++) {
        strips[strip] ??= [];
        strips[strip].push(edge);
      }
    }
    return strips;
  }

  /** Monotone in y, which is all that exactness needs. */
  private stripAt(y: number): number {
    const share = (y - this.box[1]) / (this.box[3] - this.box[1]) || 0;
    return Math.floor(share * Math.min(Math.sqrt(this.path.length), 64));
  }
}
