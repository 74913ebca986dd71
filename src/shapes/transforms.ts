// Moved copies of a mesh. Faces keep their order, so `sourceFace` still names the same ones.
import { describeValue } from '../base/errors.js';
import { cross, dot, unit, type Vector } from '../base/vectors.js';
import { type MeshInput, validateMesh } from '../mesh/index.js';
import { cosSin } from './angles.js';
import { readVector, refuseArgument } from './arguments.js';
import type { Shape } from './types.js';

/** Sixteen numbers, column by column as in three.js and glTF, or a three.js `Matrix4`. */
export type Matrix = ArrayLike<number> | { readonly elements: ArrayLike<number> };

/** Where an affine map takes the three axes. */
type Axes = [x: Vector, y: Vector, z: Vector];

const ORIGIN: Vector = [0, 0, 0];

/** The mesh, moved by [x, y, z]. */
export function translate(mesh: MeshInput, offset: ArrayLike<number>): Shape {
  return mapped(mesh, scaledAxes([1, 1, 1]), readVector(offset, 'offset'));
}

/** The mesh, turned about x, then y, then z, by so many degrees. Right angles are exact. */
export function rotate(mesh: MeshInput, degrees: ArrayLike<number>): Shape {
  const angles = readVector(degrees, 'rotation');
  const axes = scaledAxes([1, 1, 1]).map((axis) => angles.reduce(turnedAbout, axis));
  return mapped(mesh, axes as Axes, ORIGIN);
}

/** The mesh, scaled from the origin by one factor or three. A negative one mirrors it. */
export function scale(mesh: MeshInput, factors: number | ArrayLike<number>): Shape {
  const three = typeof factors === 'number' ? [factors, factors, factors] : factors;
  const vector = readVector(three, 'scale');
  if (vector.includes(0))
    refuseArgument('scale', `[${vector.join(', ')}]`, 'factors other than zero');
  return mapped(mesh, scaledAxes(vector), ORIGIN);
}

/** The mesh under an affine map. If that mirrors it, it still faces outward. */
export function transform(mesh: MeshInput, matrix: Matrix): Shape {
  const values = readMatrix(matrix);
  const [x, y, z, offset] = [0, 4, 8, 12].map((at) => values.slice(at, at + 3) as Vector);
  if (handedness([x, y, z]) === 0) {
    refuseArgument('matrix', 'singular, and would flatten the mesh', 'one that has an inverse');
  }
  return mapped(mesh, [x, y, z], offset);
}

function readMatrix(matrix: Matrix): number[] {
  const list = (matrix as { elements?: unknown } | undefined)?.elements ?? matrix;
  const values = Array.from((list ?? []) as ArrayLike<number>);
  if (values.length !== 16 || !values.every(Number.isFinite)) {
    refuseArgument('matrix', describeValue(list), '16 finite numbers, column by column');
  }
  const lastRow = [3, 7, 11, 15].map((at) => values[at]).join(', ');
  if (lastRow === '0, 0, 0, 1') return values;
  refuseArgument(
    'last row of the matrix',
    lastRow,
    '0, 0, 0, 1, and list the matrix column by column',
  );
}

function scaledAxes([x, y, z]: Vector): Axes {
  return [
    [x, 0, 0],
    [0, y, 0],
    [0, 0, z],
  ];
}

function turnedAbout(vector: Vector, degrees: number, axis: number): Vector {
  const [cos, sin] = cosSin(degrees);
  const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
  const turned: Vector = [...vector];
  turned[i] = cos * vector[i] - sin * vector[j];
  turned[j] = sin * vector[i] + cos * vector[j];
  return turned;
}

function handedness([x, y, z]: Axes): number {
  return Math.sign(dot(cross(unit(x), unit(y)), unit(z)));
}

function mapped(mesh: MeshInput, axes: Axes, offset: Vector): Shape {
  const [{ positions: from, indices, faceSizes }] = validateMesh(mesh, 'The mesh');
  const [x, y, z] = axes;
  const positions = new Float64Array(from.length);
  for (let at = 0; at < from.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      positions[at + k] = x[k] * from[at] + y[k] * from[at + 1] + z[k] * from[at + 2] + offset[k];
    }
  }
  const shape: Shape = {
    positions,
    indices: indices
      ? Uint32Array.from(indices)
      : new Uint32Array(from.length / 3).map((_, i) => i),
  };
  if (faceSizes) shape.faceSizes = Uint32Array.from(faceSizes);
  if (from instanceof Float32Array || (mesh as Shape).precision === 'float32') {
    shape.precision = 'float32';
  }
  if (handedness(axes) < 0) turnOver(shape);
  return shape;
}

function turnOver({ indices, faceSizes }: Shape): void {
  for (let face = 0, first = 0; first < indices.length; face++) {
    const end = first + (faceSizes?.[face] ?? 3);
    indices.subarray(first + 1, end).reverse();
    first = end;
  }
}
