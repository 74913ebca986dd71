// A result that a tolerance has moved is remembered, so that moves do not add up when it is fed back in.
import type { MultiPolygon, Polygon } from '../types.js';

/** What is known of one such result. */
export interface Lineage {
  /** The distance that it was snapped by. */
  tolerance: number;
  /** The length of the chain of calls that made it. */
  steps: number;
  /** The segments that have moved, as `snap/drift.ts` lists them. Its moved edges lie on those. */
  moved: readonly number[];
}

/** Kept by polygon, since Turf passes a result's polygons on without the array that holds them. */
const records = new WeakMap<object, { lineage: Lineage; checksum: number }>();

/** Remembers a result. */
export function setLineage(polygons: MultiPolygon, lineage: Lineage): void {
  for (const rings of polygons) records.set(rings, { lineage, checksum: checksumOf(rings) });
}

/** The lineage of a polygon whose positions have been checked, unless the caller has changed it since. */
export function lineageOf(rings: readonly unknown[]): Lineage | undefined {
  const record = records.get(rings);
  return record && record.checksum === checksumOf(rings as Polygon) ? record.lineage : undefined;
}

function checksumOf(rings: Polygon): number {
  let sum = 0;
  for (const ring of rings) for (const position of ring) sum += position[0] + Math.PI * position[1];
  return sum;
}
