// The operands stay in the worker, so that a drag sends only poses.
import { type MeshInput, prepare } from '../../3d.js';
import { type Crs, commonCrs } from '../../crs/index.js';
import {
  type Geometry,
  joinParts,
  type Layer,
  type Part,
  reconcileAxes,
  shapesOf,
} from '../../formats/index.js';
import { axesOf, mapAbout, type Pose, UNMOVED } from '../pose.js';
import { type Drawable, middleOf } from '../shapes.js';
import { type Attitude, attitudeOf } from './attitude.js';
import type { Job } from './jobs.js';
import { shapeOfLayer, shapeOfPart } from './outlines.js';

/** A layer, or some parts that count as one mesh. */
export interface NamedGeometry {
  name: string;
  data: Layer | Part[];
}

/** What the page needs to draw the operands. */
export interface Held {
  shapes: Drawable[];
  /** Of meshes only. */
  attitudes: Attitude[];
  /** Whether z is a depth. */
  isZDown: boolean;
  /** Whether y points up, as in glTF. */
  isYUp: boolean;
  warnings: string[];
}

/** Operands of one dimension. The list of the other dimension is empty. */
export interface Operands {
  names: string[];
  layers: Layer[];
  meshes: Part[];
  crs?: Crs;
}

type PointMap = ReturnType<typeof mapAbout>;
type Nested = number | Nested[];

let held: Operands;
let pivots: number[][];
/** For each mesh, where the last boolean had it, and its prepared copy if it has stayed there. */
let resting: { pose: string; prepared?: MeshInput }[];

/** Keeps operands of one dimension for the jobs to come. If they disagree, the old ones stay. */
export function hold(operands: NamedGeometry[]): Held {
  const names = operands.map(({ name }) => name);
  const layers = operands.flatMap(({ name, data }) =>
    Array.isArray(data) ? [] : { ...data, name },
  );
  const warnings = layers.flatMap(warningOfPoints);
  const groups = operands.flatMap(({ data }) => (Array.isArray(data) ? [data] : []));
  const parts = reconcileAxes(groups.flat(), (sentence) => warnings.push(sentence));
  const meshes = groups.map(({ length }, i) => joinParts(parts.splice(0, length), names[i]));
  const solids = meshes.map(shapeOfPart);
  const shapes = [...layers.map(shapeOfLayer), ...solids];
  held = { names, layers, meshes, crs: commonCrs(layers) };
  pivots = shapes.map(({ bounds }) => middleOf(bounds));
  resting = [];
  return {
    shapes,
    attitudes: solids.map(attitudeOf),
    isZDown: meshes.some(({ axes }) => axes?.zPositive === 'Depth'),
    isYUp: meshes.some(({ axes }) => axes?.frame?.up === 'y'),
    warnings,
  };
}

/** The dimension of the held operands. */
export function heldDimension(): 2 | 3 {
  return held.layers.length > 0 ? 2 : 3;
}

/** The names of the held operands. */
export function heldNames(): string[] {
  return held.names;
}

/** The held operands, each where the job puts it. */
export function placedOperands({ poses }: Job): Operands {
  return {
    ...held,
    layers: held.layers.map((_, i) => placedLayer(i, poses[i])),
    meshes: held.meshes.map((_, i) => placedMesh(i, poses[i])),
  };
}

/**
 * The placed meshes, for a boolean. One that is where the last boolean had it is prepared, so a
 * drag costs about what the cut does. One that is on the move, or is used once, is not worth that.
 */
export function preparedMeshes({ poses }: Job): MeshInput[] {
  return poses.map((given, i) => {
    const pose = JSON.stringify(given);
    if (resting[i]?.pose !== pose) {
      resting[i] = { pose };
      return placedMesh(i, given);
    }
    resting[i].prepared ??= prepare(placedMesh(i, given), { names: [held.names[i]] });
    return resting[i].prepared;
  });
}

function warningOfPoints({ name, features }: Layer): string[] {
  const hasPoints = features.some(({ geometry }) =>
    shapesOf(geometry).some(({ type }) => type.endsWith('Point')),
  );
  return hasPoints ? [`${name} has points. They have no inside, and are left out.`] : [];
}

function pointMapOf(operand: number, pose: Pose): PointMap | undefined {
  const axes = axesOf(pose);
  const isStill = !axes && pose.offset.every((value, k) => value === UNMOVED.offset[k]);
  return isStill ? undefined : mapAbout(pivots[operand], axes, pose.offset);
}

function placedMesh(operand: number, pose: Pose): Part {
  const [mesh, place] = [held.meshes[operand], pointMapOf(operand, pose)];
  if (!place) return mesh;
  const positions = mesh.positions.slice();
  for (let at = 0; at < positions.length; at += 3)
    positions.set(place(positions[at], positions[at + 1], positions[at + 2]), at);
  return { ...mesh, positions };
}

function placedLayer(operand: number, pose: Pose): Layer {
  const [layer, place] = [held.layers[operand], pointMapOf(operand, pose)];
  if (!place) return layer;
  const mapped = (list: Nested[]): Nested[] =>
    typeof list[0] === 'number'
      ? [...place(list[0], list[1] as number, 0).slice(0, 2), ...list.slice(2)]
      : (list as Nested[][]).map(mapped);
  const placed = (geometry: Geometry): Geometry =>
    geometry.type === 'GeometryCollection'
      ? { ...geometry, geometries: geometry.geometries.map(placed) }
      : ({ ...geometry, coordinates: mapped(geometry.coordinates) } as Geometry);
  const features = layer.features.map((feature) => ({
    ...feature,
    geometry: feature.geometry && placed(feature.geometry),
  }));
  return { ...layer, features };
}
