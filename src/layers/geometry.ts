// Polygons, lines and points, written as the geometry of a result.

import { Points } from '../exact/planar/points.js';
import type { MultiPolygon, PathInput, Polygon } from '../planar/index.js';
import { areaGeometry } from './features.js';
import type { Job } from './job.js';
import { isSamePlace, type Point } from './segments.js';
import type { Geometry } from './types.js';

/** What is kept of a feature. */
export interface Kept {
  polygons: MultiPolygon;
  lines: readonly PathInput[];
  points: readonly Point[];
}

/**
 * The geometry of what is kept, or `null` if that is nothing. A line or a point stays single if its
 * source, whose type is given, was single.
 */
export function geometryOf(job: Job, kept: Kept, sourceType?: string): Geometry | null {
  const lines = kept.lines.map((line) => writeLine(job, line)).filter((line) => line.length > 1);
  const points = kept.points.map((point) => writePoint(job, point));
  const geometries: Geometry[] = [];
  if (kept.polygons.length > 0) geometries.push(areaGeometry(kept.polygons));
  if (lines.length === 1 && sourceType !== 'MultiLineString')
    geometries.push({ type: 'LineString', coordinates: lines[0] });
  else if (lines.length > 0) geometries.push({ type: 'MultiLineString', coordinates: lines });
  if (points.length === 1 && sourceType !== 'MultiPoint')
    geometries.push({ type: 'Point', coordinates: points[0] });
  else if (points.length > 0) geometries.push({ type: 'MultiPoint', coordinates: points });
  return geometries.length > 1
    ? { type: 'GeometryCollection', geometries }
    : (geometries[0] ?? null);
}

/** The order of the polygons in a result: by their first vertices, which are their least. */
export function comparePolygons(a: Polygon, b: Polygon): number {
  return a[0][0][0] - b[0][0][0] || a[0][0][1] - b[0][0][1];
}

function writeLine(job: Job, line: PathInput): number[][] {
  const positions = line.map((point) => writePoint(job, point));
  return positions.filter((point, i) => i === 0 || !isSamePlace(point, positions[i - 1]));
}

const scratch = new Points();

function writePoint({ grid, options }: Job, point: Point): number[] {
  const position = [point[0], point[1]];
  if (grid) {
    scratch.clear();
    const stored = scratch.add(point[0], point[1]);
    for (const axis of [0, 1]) position[axis] = grid.centre(grid.cellOf(scratch, stored, axis));
  }
  return options.keepZ && Number.isFinite(point[2]) ? [...position, point[2]] : position;
}
