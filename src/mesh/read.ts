import { Points } from '../exact/spatial/points.js';
import { splitPolygon } from './ear-clipping.js';
import type { MeshInput, Triangles } from './types.js';
import { validateMesh } from './validate.js';

/** Reads operands into one list of triangles, on points that are shared wherever they are equal. */
export function readTriangles(
  operands: readonly unknown[],
  nameOf: (operand: number) => string,
): [Points, Triangles] {
  const meshes = Array.from(operands, (operand, i) => validateMesh(operand, nameOf(i)));
  const count = meshes.reduce((sum, [, triangles]) => sum + triangles, 0);
  const vertices = meshes.reduce((sum, [mesh]) => sum + mesh.positions.length / 3, 0);
  const points = new Points(Math.min(2 * vertices, count));
  const triangles: Triangles = {
    count: 0,
    corners: new Int32Array(3 * count),
    operand: new Int32Array(count),
    sourceFace: new Int32Array(count),
  };
  const pointOf = new Int32Array(meshes.reduce((n, [m]) => Math.max(n, m.positions.length / 3), 0));
  for (const [operand, [mesh, size]] of meshes.entries()) {
    addPoints(points, mesh.positions, pointOf);
    if (mesh.faceSizes) addPolygons(points, triangles, mesh, mesh.faceSizes, pointOf);
    else addTriangles(triangles, mesh.indices, size, pointOf);
    triangles.operand.fill(operand, triangles.count, triangles.count + size);
    triangles.count += size;
  }
  return [points, triangles];
}

function addPoints(points: Points, positions: ArrayLike<number>, pointOf: Int32Array): void {
  for (let i = 0, v = 0; i < positions.length; i += 3) {
    pointOf[v++] = points.add(positions[i], positions[i + 1], positions[i + 2]);
  }
}

function addTriangles(
  { corners, sourceFace, count }: Triangles,
  indices: ArrayLike<number> | undefined,
  size: number,
  pointOf: Int32Array,
): void {
  for (let i = 0; i < 3 * size; i++) corners[3 * count + i] = pointOf[indices ? indices[i] : i];
  for (let face = 0; face < size; face++) sourceFace[count + face] = face;
}

function addPolygons(
  points: Points,
  { corners, sourceFace, count }: Triangles,
  { indices }: MeshInput,
  faceSizes: ArrayLike<number>,
  pointOf: Int32Array,
): void {
  for (let face = 0, corner = 0, triangle = count; face < faceSizes.length; face++) {
    const ring: number[] = [];
    for (const end = corner + faceSizes[face]; corner < end; corner++) {
      ring.push(pointOf[indices ? indices[corner] : corner]);
    }
    if (ring.length === 3) corners.set(ring, 3 * triangle);
    else splitPolygon(points, ring, corners, 3 * triangle);
    for (let i = 2; i < ring.length; i++) sourceFace[triangle++] = face;
  }
}
