// The operands stay in the worker, so that a drag sends only offsets.
import { type Crs, commonCrs } from '../../crs/index.js';
import type { Geometry, Layer, Part } from '../../formats/model.js';
import { reconcileAxes } from '../../formats/spatial/gocad.js';
import { joinParts } from '../../formats/spatial/parts.js';
import type { Shape } from '../shapes.js';
import type { Job } from './jobs.js';
import { shapeOfLayer, shapeOfPart } from './outlines.js';

/** A layer, or some parts that count as one mesh. */
export interface Operand {
  name: string;
  data: Layer | Part[];
}

/** What the page needs to draw the operands. */
export interface Held {
  shapes: Shape[];
  /** Whether z is a depth. */
  isZDown: boolean;
  warnings: string[];
}

let held: { names: string[]; layers: Layer[]; meshes: Part[]; crs?: Crs };

/** Keeps operands of one dimension for the jobs to come. If they disagree, the old ones stay. */
export function hold(operands: Operand[]): Held {
  const warnings: string[] = [];
  const names = operands.map(({ name }) => name);
  const layers = operands.flatMap(({ name, data }) =>
    Array.isArray(data) ? [] : { ...data, name },
  );
  const groups = operands.flatMap(({ data }) => (Array.isArray(data) ? [data] : []));
  const parts = reconcileAxes(groups.flat(), (sentence) => warnings.push(sentence));
  const meshes = groups.map(({ length }, i) => joinParts(parts.splice(0, length), names[i]));
  const shapes = [...layers.map(shapeOfLayer), ...meshes.map(shapeOfPart)];
  held = { names, layers, meshes, crs: commonCrs(layers) };
  return { shapes, isZDown: meshes.some(({ axes }) => axes?.zPositive === 'Depth'), warnings };
}

/** The dimension of the held operands. */
export function heldDimension(): 2 | 3 {
  return held.layers.length > 0 ? 2 : 3;
}

/** The held operands, each moved by its offset. */
export function placedOperands({ offsets }: Job): typeof held {
  const isStill = (i: number) => offsets[i].every((value) => value === 0);
  return {
    ...held,
    layers: held.layers.map((layer, i) => (isStill(i) ? layer : movedLayer(layer, offsets[i]))),
    meshes: held.meshes.map((mesh, i) =>
      isStill(i)
        ? mesh
        : { ...mesh, positions: mesh.positions.map((x, k) => x + offsets[i][k % 3]) },
    ),
  };
}

type Nested = number | Nested[];

function movedLayer(layer: Layer, [dx, dy]: number[]): Layer {
  const shifted = (list: Nested[]): Nested[] =>
    typeof list[0] === 'number'
      ? [list[0] + dx, (list[1] as number) + dy]
      : (list as Nested[][]).map(shifted);
  const moved = (geometry: Geometry): Geometry =>
    geometry.type === 'GeometryCollection'
      ? { ...geometry, geometries: geometry.geometries.map(moved) }
      : ({ ...geometry, coordinates: shifted(geometry.coordinates) } as Geometry);
  const features = layer.features.map((feature) => ({
    ...feature,
    geometry: feature.geometry && moved(feature.geometry),
  }));
  return { ...layer, features };
}
