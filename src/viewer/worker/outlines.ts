// From layers and meshes to shapes.
import type { Facets } from '../../3d.js';
import {
  boundsOfParts,
  type Layer,
  type Part,
  type Position,
  pathsOf,
  shapesOf,
} from '../../formats/index.js';
import { readTriangles } from '../../mesh/index.js';
import { enclosing, type FlatShape, localized, type SolidShape } from '../shapes.js';
import { sharpEdges } from './creases.js';
import type { Patch } from './jobs.js';

/** Polygons and lines as a shape. */
export function flatShape(polygons: Position[][][], lines: Position[][] = []): FlatShape {
  const bounds = enclosing([]);
  for (const path of [...polygons.flat(), ...lines]) {
    for (const [x, y] of path) {
      bounds[0] = Math.min(bounds[0], x);
      bounds[1] = Math.min(bounds[1], y);
      bounds[3] = Math.max(bounds[3], x);
      bounds[4] = Math.max(bounds[4], y);
    }
  }
  return { bounds: bounds.with(2, 0).with(5, 0), polygons, lines };
}

/** The polygons and lines of a layer. */
export function shapeOfLayer({ features }: Pick<Layer, 'features'>): FlatShape {
  const shapes = features.flatMap(({ geometry }) => shapesOf(geometry));
  const polygons = shapes.flatMap((shape) => {
    if (shape.type === 'Polygon') return [shape.coordinates];
    return shape.type === 'MultiPolygon' ? shape.coordinates : [];
  });
  return flatShape(polygons, shapes.filter(({ type }) => /Line/.test(type)).flatMap(pathsOf));
}

/** A mesh as the engine reads it: welded, and in triangles. */
export function shapeOfPart(part: Part): SolidShape {
  const [points, { corners }] = readTriangles([part], () => part.name);
  return solidShape(points.xyz, corners);
}

/** Some triangles of a mesh, with their borders and creases. */
export function solidShape(xyz: Float64Array, corners: ArrayLike<number>): SolidShape {
  const { used, indices } = compacted(xyz, corners);
  const bounds = boundsOfParts([{ positions: used }]);
  const positions = localized(used, bounds);
  const ends = sharpEdges(used, indices);
  const edges = new Float32Array(3 * ends.length);
  for (let i = 0; i < edges.length; i++)
    edges[i] = positions[3 * ends[Math.floor(i / 3)] + (i % 3)];
  return { bounds, positions, indices, edges };
}

/** A shape for each group of triangles. A triangle whose group is undefined is left out. */
export function shapesByGroup(
  { positions, indices }: Pick<Part, 'positions' | 'indices'>,
  groupOf: (triangle: number) => number | undefined,
): [group: number, shape: SolidShape][] {
  const groups = new Map<number, number[]>();
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    const group = groupOf(triangle);
    if (group === undefined) continue;
    const triangles = groups.get(group);
    if (triangles) triangles.push(triangle);
    else groups.set(group, [triangle]);
  }
  return Array.from(groups, ([group, triangles]) => [
    group,
    solidShape(positions, cornersOf(triangles, indices)),
  ]);
}

function cornersOf(triangles: number[], indices: Uint32Array): Uint32Array {
  const corners = new Uint32Array(3 * triangles.length);
  for (let i = 0; i < triangles.length; i++) {
    for (let k = 0; k < 3; k++) corners[3 * i + k] = indices[3 * triangles[i] + k];
  }
  return corners;
}

/** A shape for each pair of a cell and an operand. A face whose cell is undefined is left out. */
export function patchesOf(facets: Facets, cellOf: (face: number) => number | undefined): Patch[] {
  const { sourceOperand } = facets;
  const count = sourceOperand.reduce((most, operand) => Math.max(most, operand), 0) + 1;
  const groups = shapesByGroup(facets, (face) => {
    const cell = cellOf(face);
    return cell === undefined ? undefined : (cell + 1) * count + sourceOperand[face];
  });
  return groups.map(([pair, shape]) => ({
    cell: Math.floor(pair / count) - 1,
    operand: pair % count,
    shape,
  }));
}

/** The points that some corners use, and the corners as indices of those. */
function compacted(xyz: Float64Array, corners: ArrayLike<number>) {
  const ranks = new Uint32Array(xyz.length / 3);
  const used = new Float64Array(3 * Math.min(ranks.length, corners.length));
  const indices = new Uint32Array(corners.length);
  let count = 0;
  for (let at = 0; at < corners.length; at++) {
    const vertex = corners[at];
    if (ranks[vertex] === 0) {
      for (let k = 0; k < 3; k++) used[3 * count + k] = xyz[3 * vertex + k];
      ranks[vertex] = ++count;
    }
    indices[at] = ranks[vertex] - 1;
  }
  return { used: used.subarray(0, 3 * count), indices };
}
