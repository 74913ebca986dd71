// Boxes and round solids. A round solid has z as its axis, and a vertex towards +x.
import { FLAG, type OptionTable, refuseOption, SIZE } from '../base/options.js';
import { cosSin } from './angles.js';
import {
  checkDimensions,
  checkTriangleCount,
  DEFAULT_SEGMENTS,
  LENGTH,
  readVector,
  refuseArgument,
  SEGMENTS,
} from './arguments.js';
import { convexProfile } from './profile.js';
import { lathe, prism, spanOf } from './sweeps.js';
import type { Placement, Shape } from './types.js';

/** The dimensions of a sphere. */
export interface SphereOptions {
  radius: number;
  /** Edges in a full turn: 32 by default. */
  segments?: number;
}

/** The dimensions of a cylinder. */
export interface CylinderOptions extends SphereOptions, Placement {
  height: number;
}

/** The dimensions of a cone. `radius` is that of its bottom. */
export interface ConeOptions extends CylinderOptions {
  /** Zero by default, for a point. */
  topRadius?: number;
}

/** The dimensions of a torus. `radius` reaches the middle of its tube. */
export interface TorusOptions extends SphereOptions {
  tubeRadius: number;
  /** Edges round the tube: as many as `segments` by default. */
  tubeSegments?: number;
}

const SPHERE: OptionTable<SphereOptions> = { radius: LENGTH, segments: SEGMENTS };
const CYLINDER: OptionTable<CylinderOptions> = { ...SPHERE, height: LENGTH, center: FLAG };
const CONE: OptionTable<ConeOptions> = { ...CYLINDER, radius: SIZE, topRadius: SIZE };
const TORUS: OptionTable<TorusOptions> = { ...SPHERE, tubeRadius: LENGTH, tubeSegments: SEGMENTS };

/** A box from the origin to the corner [x, y, z]. One number makes a cube. */
export function box(size: number | ArrayLike<number>, options: Placement = {}): Shape {
  const { center } = checkDimensions(options, { center: FLAG });
  const sides = readVector(typeof size === 'number' ? [size, size, size] : size, 'size of the box');
  if (!sides.every(LENGTH[0])) {
    refuseArgument('size of the box', `[${sides.join(', ')}]`, 'three lengths above zero');
  }
  const [[left, right], [front, back], heights] = sides.map((side) => spanOf(side, center));
  const ring = [
    [left, front],
    [right, front],
    [right, back],
    [left, back],
  ];
  return prism(convexProfile(ring), ...heights);
}

/** A cylinder that stands on z = 0. */
export function cylinder(options: CylinderOptions): Shape {
  const { radius } = checkDimensions(options, CYLINDER, ['radius', 'height']);
  return cone({ ...options, topRadius: radius });
}

/** A cone that stands on z = 0, or with `topRadius` a frustum. */
export function cone(options: ConeOptions): Shape {
  checkDimensions(options, CONE, ['radius', 'height']);
  const { radius, topRadius = 0, height, segments = DEFAULT_SEGMENTS, center } = options;
  if (radius === 0 && topRadius === 0) refuseOption('radius', radius, LENGTH[1]);
  const [bottom, top] = spanOf(height, center);
  const ring = [
    [0, bottom],
    [radius, bottom],
    [topRadius, top],
    [0, top],
  ];
  return lathe(convexProfile(ring), segments);
}

/** A sphere about the origin, with its poles on z. */
export function sphere(options: SphereOptions): Shape {
  const { radius, segments = DEFAULT_SEGMENTS } = checkDimensions(options, SPHERE, ['radius']);
  const bands = Math.ceil(segments / 2);
  checkTriangleCount(2 * bands * segments);
  const meridian = Array.from({ length: bands + 1 }, (_, i) =>
    cosSin((180 * i) / bands - 90).map((value) => radius * value),
  );
  return lathe(convexProfile(meridian), segments);
}

/** A ring about the origin, with its hole along z. */
export function torus(options: TorusOptions): Shape {
  checkDimensions(options, TORUS, ['radius', 'tubeRadius']);
  const { radius, tubeRadius, segments = DEFAULT_SEGMENTS, tubeSegments = segments } = options;
  if (tubeRadius >= radius)
    refuseOption('tubeRadius', tubeRadius, `less than the radius, ${radius}`);
  checkTriangleCount(2 * tubeSegments * segments);
  const section = Array.from({ length: tubeSegments }, (_, i) => {
    const [cos, sin] = cosSin((360 * i) / tubeSegments);
    return [radius + tubeRadius * cos, tubeRadius * sin];
  });
  return lathe(convexProfile(section), segments);
}
