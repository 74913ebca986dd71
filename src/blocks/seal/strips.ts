// The triangles of the bands.
import { cross, dot, normalOf, plus, unit, type Vector } from '../../base/vectors.js';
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
/** A fold is lifted by this share of its width: enough for a wedge that remeshing can open. */
const LIFT = 1 / 50;

/** The triangles of one surface's bands. Neighbours share their spokes, so no crack is left. */
export function facesOfBands(map: SpatialMap, bands: Band[]): GrownFace[] {
  const all = new Chains(bands);
  // A blind side does not turn the growth of its neighbour.
  const facing = new Chains(bands.filter((band) => !band.isBlind));
  const blind = new Chains(bands.filter((band) => band.isBlind));
  const rims = new Map(
    all
      .vertices()
      .map((vertex) => [vertex, rimAt(map, vertex, facing.at(vertex).length > 0 ? facing : blind)]),
  );
  const folded = new Set(bands.filter((band) => isFolded(map, band, rims)));
  const spokes = new Map(
    Array.from(rims, ([vertex, rim]) => {
      const own = all.at(vertex);
      return [
        vertex,
        spokeAt(
          map,
          rim,
          own,
          own.some((band) => folded.has(band)),
        ),
      ];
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
function rimAt(map: SpatialMap, vertex: number, leading: Chains<Band>): Vector {
  const leaders = leading.at(vertex);
  const span = Math.max(...leaders.map(({ width }) => width));
  const mean = meanOutward(leading, vertex, span);
  const direction = unit(mean);
  const mitre = ({ width, outward }: Band): number =>
    width / Math.max(Math.min(dot(direction, outward), dot(direction, mean)), LEAST_COSINE);
  return plus(map.points.at(vertex), direction, Math.max(...leaders.map(mitre)));
}

/** Whether the spokes of a band cross, so that a triangle of its strip is turned over. */
function isFolded(map: SpatialMap, { from, to, dart }: Band, rims: Map<number, Vector>): boolean {
  const [a, b] = [map.points.at(from), map.points.at(to)];
  const [farA, farB] = [rims.get(from), rims.get(to)] as Vector[];
  const normal = faceNormal(map, faceOf(dart));
  return dot(normal, normalOf(b, a, farA)) < 0 || dot(normal, normalOf(b, farA, farB)) < 0;
}

/** The rim of a fold is lifted. On a flat surface its layers would be only roundoff apart, which no mesher takes. */
function spokeAt(map: SpatialMap, end: Vector, own: Band[], isAtFold: boolean): Spoke {
  const { dart, width, flange: height } = own.reduce((a, b) => (b.flange > a.flange ? b : a));
  const normal = faceNormal(map, faceOf(dart));
  const rim = isAtFold ? plus(end, normal, LIFT * width) : end;
  const [middle, above, below] = [0, height, -height].map((h) =>
    map.points.add(...plus(rim, normal, h)),
  );
  return { rim: middle, normal, above, below };
}
