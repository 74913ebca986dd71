import { cross, dot, type Vector } from '../../base/vectors.js';
import { OrientedFaces } from '../convert/faces.js';
import { ringAreaVector } from '../convert/ring-geometry.js';
import { FACE, SHELL } from '../map/orbit-type.js';
import { findPoints } from '../map/points.js';
import type { Store } from '../map/store.js';
import { type RowFrame, register, type Term } from './term.js';

/** Planes within about 6° of one another count as one, so that noise makes no vertex slide far. */
const DAMPING = 0.01;
/** Each round leaves 3% of the error at a square corner; ten leave only roundoff. */
const ROUNDS = 10;

/** The unit normals of faces, worked out for a whole shell at a time, since its side is global. */
class Normals {
  readonly faces: OrientedFaces;
  private readonly store: Store;
  private readonly byDart = new Map<number, Vector>();

  constructor(store: Store) {
    this.store = store;
    this.faces = new OrientedFaces(store, SHELL);
  }

  at(dart: number): Vector | undefined {
    const { rings, darts, points } = this.faces;
    const known = rings.count;
    this.faces.addPiece(dart);
    for (let ring = known; ring < rings.count; ring++) {
      const area = ringAreaVector(points.values, rings.at(ring));
      const length = Math.hypot(...area);
      if (length === 0) continue;
      const normal = area.map((x) => x / length) as Vector;
      for (const each of this.store.orbit(darts[ring], FACE).toArray())
        this.byDart.set(each, normal);
    }
    return this.byDart.get(dart);
  }
}

const latest = new WeakMap<RowFrame, { time: number; normals: Normals }>();

function normalsIn(frame: RowFrame): Normals {
  const known = latest.get(frame);
  if (known?.time === frame.applicationTime) return known.normals;
  const normals = new Normals(frame.store);
  latest.set(frame, { time: frame.applicationTime, normals });
  return normals;
}

/** `normal(a)`: the unit normal of a dart's face, on the side to which `toMesh` turns it. */
export function faceNormal(dart: Term): Term {
  const out = register('vec3');
  const run = (frame: RowFrame) => {
    dart.run(frame);
    if (!findPoints(frame.store)) {
      frame.fault ??= 'a normal needs dimension 2 or 3 and a vec3 embedding named point';
      return;
    }
    const normals = normalsIn(frame);
    const normal = normals.at(dart.out[0] | 0);
    if (!normals.faces.isOrientable) frame.fault ??= 'a one-sided surface has no normals';
    else if (!normal) frame.fault ??= 'a face that is open or has no area has no normal';
    else out.set(normal);
  };
  return { type: 'vec3', out, run };
}

/** `mitre(normals)`: how a vertex moves when each of its faces moves by 1 along its unit normal. */
export function mitre(list: Term): Term {
  const out = register('vec3');
  const run = (frame: RowFrame) => {
    list.run(frame);
    const [start, length] = list.out;
    const item = (k: number) =>
      [...frame.heap.subarray(start + 3 * k, start + 3 * k + 3)] as Vector;
    if (length === 0) frame.fault ??= 'there is no mitre of an empty list';
    else out.set(nearestToPlanes(Array.from({ length }, (_, k) => item(k))));
    frame.requireFinite(out);
  };
  return { type: 'vec3', out, run };
}

/** The least-squares solution of n · x = 1 for every n, by iterated Tikhonov regularization. */
function nearestToPlanes(normals: Vector[]): Vector {
  const vector = (entry: (axis: number) => number): Vector => [entry(0), entry(1), entry(2)];
  const weightedMean = (weight: (normal: Vector) => number) =>
    vector((axis) => normals.reduce((sum, n) => sum + weight(n) * n[axis], 0) / normals.length);
  const rows = [0, 1, 2].map((axis) => weightedMean((n) => n[axis]));
  for (const [axis, row] of rows.entries()) row[axis] += DAMPING;
  const adjugate = [cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1])];
  const determinant = dot(rows[0], adjugate[0]);
  let x: Vector = [0, 0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const residual = weightedMean((n) => 1 - dot(n, x));
    x = vector((axis) => x[axis] + dot(adjugate[axis], residual) / determinant);
  }
  return x;
}
