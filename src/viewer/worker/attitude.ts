// What an operand looks like from afar, so that the page can guess what it is for.
import { minor } from '../../base/vectors.js';
import { middleOf, radiusOf, type SolidShape } from '../shapes.js';

/** How a mesh lies. */
export interface Attitude {
  /** Whether it is a sheet, such as a fault, rather than a solid with or without holes. */
  isSheet: boolean;
  /** Whether it is a sheet that lies about level, as a horizon does. */
  isLevel: boolean;
  /** The mean z of its vertices. */
  meanZ: number;
}

/** The vector area of a closed surface is zero, and that of a half sphere is half its area. */
const SHEET = 0.55;
/** The cosine of a dip of 25°. Few faults are so gentle, and few horizons so steep. */
const LEVEL = 0.9;

/** Compares a mesh's vector area with its area. */
export function attitudeOf({
  bounds,
  positions,
  indices = new Uint32Array(),
}: SolidShape): Attitude {
  const xyz = Float64Array.from(positions ?? []);
  let [x, y, z, area] = [0, 0, 0, 0];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    const [u, v, w] = [
      minor(xyz, a, b, c, 1, 2),
      minor(xyz, a, b, c, 2, 0),
      minor(xyz, a, b, c, 0, 1),
    ];
    x += u;
    y += v;
    z += w;
    area += Math.hypot(u, v, w);
  }
  const heights = xyz.filter((_, i) => i % 3 === 2);
  const mean = heights.reduce((sum, height) => sum + height, 0) / (heights.length || 1);
  return {
    meanZ: middleOf(bounds)[2] + radiusOf(bounds) * mean,
    isSheet: Math.hypot(x, y, z) > SHEET * area,
    isLevel: Math.abs(z) > LEVEL * area,
  };
}
