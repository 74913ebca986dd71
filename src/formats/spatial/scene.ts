// Flattens the graphs of 3MF, glTF and DXF, in which one object may be placed many times.

import type { Source } from '../support/source.js';
import type { Part } from './model.js';
import { compose, IDENTITY, placed, type Transform } from './parts.js';

/** An object of a scene: its own mesh, and the objects placed in it. */
export interface SceneObject {
  name?: string;
  mesh?: Part;
  /** Whether the mesh is where it belongs already, as a skinned one is. */
  isInWorld?: boolean;
  children: ObjectUse[];
}

/** One use of an object. The object is looked up only when it is reached. */
export interface ObjectUse {
  transform: Transform;
  object(): SceneObject;
}

interface Size {
  instances: number;
  points: number;
  height: number;
}

/** A part for each placed mesh, under the nearest name. Sizes are checked before anything is made. */
export function flatten(source: Source, roots: ObjectUse[], stem = source.stem): Part[] {
  measure(source, { children: roots }, new Map(), 0);
  const parts: Part[] = [];
  const place = (object: SceneObject, transform: Transform, inherited: string): void => {
    const name = object.name || inherited;
    if (object.mesh)
      parts.push({ ...placed(object.mesh, object.isInWorld ? IDENTITY : transform), name });
    for (const child of object.children)
      place(child.object(), compose(transform, child.transform), name);
  };
  for (const root of roots) place(root.object(), root.transform, stem);
  return parts;
}

/** A use of an object that does not move it. */
export function inPlace(object: SceneObject): ObjectUse {
  return { transform: IDENTITY, object: () => object };
}

/** `sizes` holds null for the objects on the way here. */
function measure(
  source: Source,
  object: SceneObject,
  sizes: Map<SceneObject, Size | null>,
  depth: number,
): Size {
  const known = sizes.get(object);
  if (known === null) source.fail('is malformed: one of its objects contains itself');
  source.limit('nesting', depth + (known?.height ?? 0));
  if (known) return known;
  sizes.set(object, null);
  const { mesh } = object;
  const points = mesh ? Math.max(mesh.indices.length, mesh.positions.length / 3) : 0;
  const size = { instances: 0, points, height: 0 };
  for (const child of object.children) {
    const inner = measure(source, child.object(), sizes, depth + 1);
    size.instances += 1 + inner.instances;
    size.points += inner.points;
    size.height = Math.max(size.height, 1 + inner.height);
    source.limit('instances', size.instances);
    source.limit('expandedPoints', size.points);
  }
  sizes.set(object, size);
  return size;
}
