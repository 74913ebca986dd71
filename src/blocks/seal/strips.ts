// The triangles of the bands.
import { dot, plus, unit, type Vector } from '../../base/vectors.js';
import { edgesByVertex, faceOf, type SpatialMap } from '../../spatial/index.js';
import type { Grown } from '../growth.js';
import { faceNormal } from '../proximity.js';
import type { Band, Growth } from './bands.js';

/** A triangle that sealing adds. */
export interface GrownFace extends Grown {
  growth: Growth;
  isFlange: boolean;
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

/** A mitre is at most twice as long as its strip is wide. */
const LEAST_COSINE = 1 / 2;

/** The triangles of one surface's bands. Neighbours share their spokes, so no crack is left. */
export function facesOfBands(map: SpatialMap, bands: Band[]): GrownFace[] {
  const at = edgesByVertex(bands);
  const bandsAt = (vertex: number): Band[] => (at.get(vertex) ?? []).map((i) => bands[i]);
  const spokes = new Map([...at.keys()].map((vertex) => [vertex, spokeAt(map, vertex, bandsAt)]));
  return bands.flatMap((band) => {
    const [from, to] = [map.corners[band.dart], map.head(band.dart)];
    const [a, b] = [spokes.get(from), spokes.get(to)] as Spoke[];
    const quad = (
      isFlange: boolean,
      p: number,
      q: number,
      farP: number,
      farQ: number,
    ): GrownFace[] =>
      [
        [q, p, farP],
        [q, farP, farQ],
      ].map((corners) => ({
        face: faceOf(band.dart),
        corners,
        growth: band,
        isFlange,
        far: isFlange || !band.isBridge ? [farP, farQ] : [],
      }));
    const strip = quad(false, from, to, a.rim, b.rim);
    if (band.flange === 0) return strip;
    const [above, below] = dot(a.normal, b.normal) < 0 ? [b.below, b.above] : [b.above, b.below];
    return [
      ...strip,
      ...quad(true, a.rim, b.rim, a.above, above),
      ...quad(true, a.rim, b.rim, a.below, below),
    ];
  });
}

function spokeAt(map: SpatialMap, vertex: number, bandsAt: (vertex: number) => Band[]): Spoke {
  const own = bandsAt(vertex);
  const direction = directionAt(vertex, bandsAt);
  const mitre = ({ width, outward }: Band): number =>
    width / Math.max(dot(direction, outward), LEAST_COSINE);
  const rim = plus(map.points.at(vertex), direction, Math.max(...leading(own).map(mitre)));
  const normal = faceNormal(map, faceOf(own[0].dart));
  const height = Math.max(...own.map((band) => band.flange));
  const [middle, above, below] = [0, height, -height].map((h) =>
    map.points.add(...plus(rim, normal, h)),
  );
  return { rim: middle, normal, above, below };
}

/**
 * The outward direction, averaged over as much border on each side as the strip is wide. Short edges
 * then grow side by side, where each in its own direction would cross its neighbours.
 */
function directionAt(vertex: number, bandsAt: (vertex: number) => Band[]): Vector {
  const own = leading(bandsAt(vertex));
  const span = Math.max(...own.map((band) => band.width));
  let sum: Vector = [0, 0, 0];
  for (const first of own) {
    let band: Band | undefined = first;
    for (let left = span, end = vertex; band && left > 0; ) {
      const { from, to, outward, length }: Band = band;
      sum = plus(sum, outward, Math.min(length, left));
      left -= length;
      end = from + to - end;
      const onward: Band[] = bandsAt(end).filter(
        (other) => other !== band && other.isBlind === first.isBlind,
      );
      band = onward.length === 1 && end !== vertex ? onward[0] : undefined;
    }
  }
  return unit(sum);
}

/** Those that are not blind, if there are any: a blind side does not turn the growth of its neighbour. */
function leading(bands: Band[]): Band[] {
  const facing = bands.filter((band) => !band.isBlind);
  return facing.length > 0 ? facing : bands;
}
