// Upright boxes say little of long, slanted triangles, and nothing of a fan. OrientedBounds say more, but cost
// more: a node of a tree gets one only after it has been visited often enough to pay for it.

import { cross, dot, plus, pointAt, unit, type Vector } from '../base/vectors.js';
import {
  ALL_SIDES,
  areSeparate,
  boxAround,
  centreOf,
  faceAxisOf,
  frameOf,
  halfExtentOf,
  MARGIN,
  type OrientedBox,
  radiusAlong,
  sidesBeyond,
  surfaceAreaOf,
} from '../exact/spatial/oriented-box.js';

/** Bounds of a set of triangles. */
export interface OrientedBound {
  whole: OrientedBox;
  /** Those of their corners that are crowded with faces: the hub of a fan, or the ends of an edge. */
  hubs: number[];
  /** Of the other corners. */
  rim: OrientedBox;
}

/** A vertex of more faces than this is a hub. */
const CROWDED = 48;

/** Makes and compares oriented bounding boxes of triangles. */
export class OrientedBounds {
  private degrees: Int32Array | undefined = undefined;

  /** With a `reach`, faces are apart only if they are further than that from each other. */
  constructor(
    private readonly xyz: Float64Array,
    private readonly corners: Int32Array,
    private readonly reach = 0,
  ) {}

  /** The oriented box of some faces, if it says more than their upright box, which is box i of a list. */
  of(faces: Int32Array, boxes: Float64Array, i: number): OrientedBound | undefined {
    const { xyz, corners } = this;
    const all: number[] = [];
    for (let at = 0; at < faces.length; at++) {
      for (let k = 0; k < 3; k++) all.push(corners[3 * faces[at] + k]);
    }
    const axes = frameOf(xyz, all);
    const whole = boxAround(xyz, all, axes, this.reach);
    const hubs = this.hubsAmong(all);
    if (hubs.length > 0) {
      const others = all.filter((point) => !hubs.includes(point));
      return { whole, hubs, rim: boxAround(xyz, others, axes, this.reach) };
    }
    const [x, y, z] = [0, 1, 2].map((k) => boxes[6 * i + k + 3] - boxes[6 * i + k]);
    return 5 * surfaceAreaOf(whole) < x * y + y * z + z * x
      ? { whole, hubs, rim: whole }
      : undefined;
  }

  /** Whether a range of faces is all beyond one side of an oriented box. */
  misses({ whole }: OrientedBound, faces: Int32Array, start: number, end: number): boolean {
    // The range is sorted by place, so a few faces from all over it say no sooner than its first many.
    for (let step = (end - start) >> 2; step > 1; step >>= 3) {
      if (!this.areBeyond(whole, faces, start + (step >> 1), end, step)) return false;
    }
    return this.areBeyond(whole, faces, start, end, 1);
  }

  private areBeyond(
    box: OrientedBox,
    faces: Int32Array,
    start: number,
    end: number,
    step: number,
  ): boolean {
    const { xyz, corners } = this;
    let sides = ALL_SIDES;
    for (let i = start; i < end && sides !== 0; i += step) {
      for (let k = 0; k < 3; k++) sides = sidesBeyond(box, xyz, corners[3 * faces[i] + k], sides);
    }
    return sides !== 0;
  }

  /** Whether the faces of two oriented boxes meet in shared corners and edges at most. */
  areApart(a: OrientedBound, b: OrientedBound): boolean {
    const shared = a.hubs.find((hub) => b.hubs.includes(hub));
    if (shared === undefined) return areSeparate(a.whole, b.whole);
    const [p, q] = [otherHub(a, shared), otherHub(b, shared)];
    return (p < 0 || q < 0 || p === q) && this.partAtHubs(a, b, shared, Math.max(p, q));
  }

  /** The crowded ones of some points, unless there are more than two. */
  private hubsAmong(points: number[]): number[] {
    this.degrees ??= degreesOf(this.corners, this.xyz.length / 3);
    const hubs: number[] = [];
    for (const point of points) {
      if (this.degrees[point] > CROWDED && !hubs.includes(point) && hubs.push(point) > 2) return [];
    }
    return hubs;
  }

  /** Whether a plane through one hub, or two, has the rims on opposite sides. */
  private partAtHubs(a: OrientedBound, b: OrientedBound, first: number, second: number): boolean {
    const hub = pointAt(this.xyz, first);
    const toA = plus(centreOf(a.rim), hub, -1);
    const toB = plus(centreOf(b.rim), hub, -1);
    const parts = (normal: Vector): boolean =>
      clearance(a, toA, normal) > 0 && clearance(b, toB, plus([0, 0, 0], normal, -1)) > 0;
    const halfway = (spine: Vector): Vector =>
      cross(plus(unit(cross(spine, toA)), unit(cross(spine, toB)), -1), spine);
    if (second >= 0) return parts(halfway(unit(plus(pointAt(this.xyz, second), hub, -1))));
    // With one hub any plane will do. Flat cones are best parted by one that nearly holds them both.
    return (
      parts(plus(unit(toA), unit(toB), -1)) ||
      parts(halfway(unit(cross(faceAxisOf(a.whole), toA)))) ||
      parts(halfway(unit(cross(faceAxisOf(b.whole), toB))))
    );
  }
}

function otherHub({ hubs }: OrientedBound, hub: number): number {
  return hubs.length === 2 ? hubs[0] + hubs[1] - hub : -1;
}

function degreesOf(corners: Int32Array, pointCount: number): Int32Array {
  const degrees = new Int32Array(pointCount);
  for (let dart = 0; dart < corners.length; dart++) degrees[corners[dart]]++;
  return degrees;
}

/** The margin here also covers a normal, of length 2 at most, that is not quite square to the spine. */
function clearance({ whole, rim }: OrientedBound, toRim: Vector, normal: Vector): number {
  return (
    dot(toRim, normal) -
    radiusAlong(rim, normal[0], normal[1], normal[2]) -
    MARGIN * halfExtentOf(whole) -
    1e-300
  );
}
