// Measures the gap along a border edge.
import { BorderRay } from '../border-ray.js';
import type { FreeEdge } from '../chains.js';
import type { FaceHit } from '../proximity.js';
import type { Sheets } from '../sheets.js';

/** The other sheets within the sealing distance of a point of a border. */
export interface Sample {
  ray: BorderRay;
  /** How far along its edge it is, from 0 to 1. */
  share: number;
  nearest?: FaceHit;
  /** The distance is that which the border must grow. */
  ahead?: FaceHit;
  /** Likewise, to a sheet that must grow as well. Only where nothing is ahead or beside. */
  corner?: FaceHit;
  beside?: FaceHit;
  behind?: FaceHit;
  /** What closing the gap here would join the border to. The distance is the width of the gap. */
  gap?: FaceHit;
}

/** Samples lie about one sealing distance apart, and an edge has at most this many spaces. */
const MOST_SPACES = 32;
/** A border grows by at most this many widths of its gap, which meets a surface at 20° or more. */
export const LONGEST_GROWTH = 3;

/** Samples one border edge, for gaps of up to some distance. */
export class Sampler {
  constructor(
    readonly sheets: Sheets,
    readonly edge: FreeEdge,
    readonly distance: number,
  ) {}

  /** Evenly from end to end. */
  all(): Sample[] {
    const spaces = Math.max(2, Math.min(Math.ceil(this.edge.length / this.distance), MOST_SPACES));
    return Array.from({ length: spaces + 1 }, (_, i) => this.at(i / spaces));
  }

  at(share: number): Sample {
    const { sheets, edge, distance } = this;
    const ray = new BorderRay(sheets, edge.dart, share, edge.outward);
    const nearest = ray.nearest(distance);
    if (!nearest) return { ray, share };
    const [beside, behind] = [ray.beside(distance), ray.behind(distance)];
    const found = { ray, share, nearest, beside, behind };
    const ahead = ray.ahead(LONGEST_GROWTH * distance);
    const across = ahead && ray.across(ahead, distance);
    if (across) return { ...found, ahead, gap: across };
    if (beside || behind) return { ...found, gap: beside };
    const [corner, gap] = ray.corner(distance, LONGEST_GROWTH * distance) ?? [];
    return { ...found, corner, gap };
  }
}
