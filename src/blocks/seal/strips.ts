// The triangles of the bands.
import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import { faceOf, type SpatialMap } from '../../spatial/index.js';
import { Chains, meanOutward } from '../chains.js';
import type { Grown } from '../growth.js';
import { faceNormal } from '../proximity.js';
import type { Band } from './bands.js';
import type { Span } from './spans.js';

/** A triangle that sealing adds. A cutter only draws a line across its band, where a span ends. */
export interface GrownFace extends Grown {
  band: Band;
  role: 'strip' | 'flange' | 'cutter';
  /** The points that are cut off once the strip or the flange has landed all along. */
  far: number[];
}

/** The points that a border vertex grows to: on the strip's rim, and on each side of it. */
interface Spoke {
  rim: number;
  normal: Vector;
  above: number;
  below: number;
}

/** A mitre is at most four times as long as its strip is wide, which fills a corner of 30°. */
const LEAST_COSINE = 1 / 4;

/** The triangles of one surface's bands. Neighbours share their spokes, so no crack is left. */
export function facesOfBands(map: SpatialMap, bands: Band[]): GrownFace[] {
  const all = new Chains(bands);
  // A blind side does not turn the growth of its neighbour.
  const facing = new Chains(bands.filter((band) => !band.isBlind));
  const blind = new Chains(bands.filter((band) => band.isBlind));
  const spokes = new Map(
    all.vertices().map((vertex) => {
      const leading = facing.at(vertex).length > 0 ? facing : blind;
      return [vertex, spokeAt(map, vertex, all.at(vertex), leading)];
    }),
  );
  return bands.flatMap((band) => {
    const [a, b] = [spokes.get(band.from), spokes.get(band.to)] as Spoke[];
    return [...facesBetween(band, a, b), ...cuttersOf(map, band)];
  });
}

/** Whether a point of a band's growth has grown from one of some spans of its edge. */
export function isInSpans(map: SpatialMap, band: Band, spans: Span[], point: Vector): boolean {
  const [from, to] = [map.points.at(band.from), map.points.at(band.to)];
  const along = cross(band.outward, faceNormal(map, faceOf(band.dart)));
  const share = dot(plus(point, from, -1), along) / dot(plus(to, from, -1), along);
  return spans.some(
    ({ ends: [first, last] }) =>
      (first.share === 0 || share > first.share) && (last.share === 1 || share < last.share),
  );
}

function facesBetween(band: Band, a: Spoke, b: Spoke): GrownFace[] {
  const quad = (role: GrownFace['role'], [p, q]: number[], [farP, farQ]: number[]): GrownFace[] =>
    [
      [q, p, farP],
      [q, farP, farQ],
    ].map((corners) => ({
      face: faceOf(band.dart),
      corners,
      band,
      role,
      far: role === 'flange' || !band.isBridge ? [farP, farQ] : [],
    }));
  const rim = [a.rim, b.rim];
  const strip = quad('strip', [band.from, band.to], rim);
  if (band.flange === 0) return strip;
  const [above, below] = dot(a.normal, b.normal) < 0 ? [b.below, b.above] : [b.above, b.below];
  return [
    ...strip,
    ...quad('flange', rim, [a.above, above]),
    ...quad('flange', rim, [a.below, below]),
  ];
}

/**
 * A triangle across the band wherever a span ends within its edge. Refinement then splits the edge there
 * exactly, which no point in doubles could do.
 */
function cuttersOf(map: SpatialMap, band: Band): GrownFace[] {
  const face = faceOf(band.dart);
  const normal = faceNormal(map, face);
  const [length, height] = [band.width / LEAST_COSINE, 3 * (band.flange || band.width / 16)];
  const ends = [...band.near, ...band.spans].flatMap((span) => span.ends);
  const inner = ends.filter(({ share }) => share % 1 !== 0);
  const points = new Map(inner.map(({ share, ray }) => [share, ray.point]));
  return Array.from(points.values(), (point) => {
    const tip = plus(point, band.outward, length);
    const corners = [
      plus(point, band.outward, -band.width / 4),
      plus(tip, normal, height),
      plus(tip, normal, -height),
    ].map((corner) => map.points.add(...corner));
    return { face, corners, band, role: 'cutter', far: [] };
  });
}

/** The direction is averaged over as much border on each side as the strip is wide, so that spokes do not cross. */
function spokeAt(map: SpatialMap, vertex: number, own: Band[], leading: Chains<Band>): Spoke {
  const leaders = leading.at(vertex);
  const span = Math.max(...leaders.map(({ width }) => width));
  const mean = meanOutward(leading, vertex, span);
  const direction = unit(mean);
  const mitre = ({ width, outward }: Band): number =>
    width / Math.max(Math.min(dot(direction, outward), dot(direction, mean)), LEAST_COSINE);
  const rim = plus(map.points.at(vertex), direction, Math.max(...leaders.map(mitre)));
  const { dart, flange: height } = own.reduce((a, b) => (b.flange > a.flange ? b : a));
  const normal = faceNormal(map, faceOf(dart));
  const [middle, above, below] = [0, height, -height].map((h) =>
    map.points.add(...plus(rim, normal, h)),
  );
  return { rim: middle, normal, above, below };
}
