// Features that move a whole body. Its darts stay as they are, and so do their names.
import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import type { GMap } from '../../gmap/kernel.js';
import { Facing, pointsOf } from '../../gmap/kernel.js';
import { rotate } from '../../shapes/index.js';
import {
  type Feature,
  type FeatureParameter,
  number,
  refuse,
  type Values,
  vector,
} from './feature.js';

/** An affine map of space. */
export interface Motion {
  move(point: Vector): Vector;
  mirrors: boolean;
}

/** A point that stays where it is. */
export const ABOUT = vector('about', [0, 0, 0]);
/** The direction of an axis of rotation. */
export const AXIS = vector('axis', [0, 0, 1]);

/** The features that move a body. */
export const TRANSFORMS = {
  translate: transform([vector('by')], ({ vectors }) => translation(vectors.by)),
  rotate: transform([number('angle'), AXIS, ABOUT], ({ numbers, vectors }) =>
    rotation(numbers.angle, vectors.axis, vectors.about),
  ),
  scale: transform([vector('by'), ABOUT], ({ vectors }) => scaling(vectors.by, vectors.about)),
  mirror: transform([vector('normal'), ABOUT], ({ vectors }) =>
    reflection(vectors.normal, vectors.about),
  ),
};

function transform(parameters: FeatureParameter[], motionOf: (values: Values) => Motion): Feature {
  return {
    kind: 'transform',
    parameters,
    apply(input) {
      moveMap(input.body.map, motionOf(input));
      return { body: input.body };
    },
  };
}

/** Moves every point of a map. A mirrored surface still faces the way it did. */
export function moveMap({ store }: GMap, { move, mirrors }: Motion): void {
  const points = pointsOf(store);
  const moved = points.values.slice();
  for (let at = 0; at < 3 * points.slots; at += 3)
    moved.set(move([moved[at], moved[at + 1], moved[at + 2]]), at);
  if (!moved.every(Number.isFinite)) refuse('it moves a point beyond the finite numbers');
  points.values = moved;
  if (mirrors) store.facing = store.facing.map((bits) => bits ^ (Facing.forward | Facing.backward));
  store.changes++;
}

/** A shift. */
export function translation(by: Vector): Motion {
  return { move: (point) => plus(point, by), mirrors: false };
}

/** A turn by so many degrees, by Rodrigues' formula. Right angles about x, y and z are exact. */
export function rotation(degrees: number, axis: Vector, about: Vector): Motion {
  const along = direction(axis, 'axis');
  const [cos, sin] = rotate({ positions: [1, 0, 0], indices: [] }, [0, 0, degrees]).positions;
  return linearAbout(about, false, (v) => {
    const foot = plus([0, 0, 0], along, dot(v, along));
    return plus(plus(foot, plus(v, foot, -1), cos), cross(along, v), sin);
  });
}

/** The mirror image in the plane through a point. */
export function reflection(normal: Vector, about: Vector): Motion {
  const across = direction(normal, 'normal');
  return linearAbout(about, true, (v) => plus(v, across, -2 * dot(v, across)));
}

function scaling([x, y, z]: Vector, about: Vector): Motion {
  const sign = Math.sign(x) * Math.sign(y) * Math.sign(z);
  if (sign === 0) refuse('a factor of zero would flatten the body');
  return linearAbout(about, sign < 0, (v) => [x * v[0], y * v[1], z * v[2]]);
}

function linearAbout(about: Vector, mirrors: boolean, linear: (v: Vector) => Vector): Motion {
  return { move: (point) => plus(about, linear(plus(point, about, -1))), mirrors };
}

function direction(value: Vector, name: string): Vector {
  return value.some((x) => x !== 0)
    ? unit(value)
    : refuse(`${name} is zero, and so has no direction`);
}
