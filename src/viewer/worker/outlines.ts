// From layers and meshes to shapes.
import type { Layer, Part, Position } from '../../formats/model.js';
import { boundsOfPaths, pathsOf, shapesOf } from '../../formats/planar/geometry.js';
import { boundsOfParts, normalOf } from '../../formats/spatial/parts.js';
import { readTriangles } from '../../mesh/read.js';
import { type FlatShape, localized, type SolidShape } from '../shapes.js';

/** An edge is drawn where the surface turns by more than 28°, whose cosine this is. */
const CREASE = 0.883;

/** Polygons and lines as a shape. */
export function flatShape(polygons: Position[][][], lines: Position[][] = []): FlatShape {
  const [left, bottom, right, top] = boundsOfPaths([...polygons.flat(), ...lines]);
  return { bounds: [left, bottom, 0, right, top, 0], polygons, lines };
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
  const numbers = new Map<number, number>();
  const used: number[] = [];
  const indices = Uint32Array.from(corners, (vertex) => {
    if (!numbers.has(vertex)) {
      numbers.set(vertex, numbers.size);
      used.push(xyz[3 * vertex], xyz[3 * vertex + 1], xyz[3 * vertex + 2]);
    }
    return numbers.get(vertex) as number;
  });
  const bounds = boundsOfParts([{ positions: used }]);
  const positions = localized(used, bounds);
  const ends = sharpEdges(Float64Array.from(used), indices);
  const edges = new Float32Array(3 * ends.length).map(
    (_, i) => positions[3 * ends[Math.floor(i / 3)] + (i % 3)],
  );
  return { bounds, positions, indices, edges };
}

/** A shape for each group of triangles. A triangle whose group is undefined is left out. */
export function shapesByGroup(
  { positions, indices }: Pick<Part, 'positions' | 'indices'>,
  groupOf: (triangle: number) => number | undefined,
): [group: number, shape: SolidShape][] {
  const groups = new Map<number, number[]>();
  for (let at = 0; at < indices.length; at += 3) {
    const group = groupOf(at / 3);
    if (group === undefined) continue;
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)?.push(indices[at], indices[at + 1], indices[at + 2]);
  }
  return Array.from(groups, ([group, corners]) => [group, solidShape(positions, corners)]);
}

/** The two vertices of each edge that has one triangle, or two at an angle. */
function sharpEdges(xyz: Float64Array, indices: Uint32Array): number[] {
  const count = xyz.length / 3;
  const unpaired = new Map<number, number[]>();
  const ends: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const normal = normalOf(xyz, indices[at], indices[at + 1], indices[at + 2]);
    for (let k = 0; k < 3; k++) {
      const [a, b] = [indices[at + k], indices[at + ((k + 1) % 3)]];
      const key = Math.min(a, b) * count + Math.max(a, b);
      const other = unpaired.get(key);
      if (!other) unpaired.set(key, normal);
      else if (unpaired.delete(key) && isCrease(normal, other)) ends.push(a, b);
    }
  }
  for (const key of unpaired.keys()) ends.push(Math.floor(key / count), key % count);
  return ends;
}

function isCrease([x, y, z]: number[], [u, v, w]: number[]): boolean {
  return x * u + y * v + z * w < CREASE * Math.hypot(x, y, z) * Math.hypot(u, v, w);
}
