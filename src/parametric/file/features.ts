// The sketch and the mesh of a feature, from a file or from a caller.
import { describeValue } from '../../base/errors.js';
import { validateMesh } from '../../mesh/index.js';
import { namePoints, type OldSketch } from '../features/point-names.js';
import { invalid, type Sketch, type SketchPoint, type StoredMesh } from '../history.js';
import { asList, asObject, isNumberOrText, unexpected } from './fields.js';

/** A ring of a sketch: its points in order, in an array or by name. */
export type RingInput = readonly SketchPoint[] | Readonly<Record<string, SketchPoint>>;

/** One ring, or an outline and then its holes. */
export type SketchInput = RingInput | readonly RingInput[];

const NO_SKETCH: OldSketch = { rings: [], taken: [], solve: () => [Number.NaN, Number.NaN] };

/** A copy of a sketch, with a name for every point. Points that `old` has keep their names. */
export function readSketch(json: unknown, old = NO_SKETCH): Sketch {
  if (typeof json !== 'object' || json === null) unexpected('"sketch"', 'a ring of points', json);
  const isRing = !Array.isArray(json) || isNumberOrText(json[0]?.[0]);
  const rings = (isRing ? [json] : asList(json, '"sketch"')).map(readRing);
  if (rings.length === 0) unexpected('"sketch"', 'a ring of points', json);
  const given = rings.flatMap((ring) => (Array.isArray(ring) ? [] : Object.keys(ring)));
  checkPointNames(given);
  const free = old.rings.filter((ring) => !Object.keys(ring).some((name) => given.includes(name)));
  const taken = [...given, ...old.taken, ...old.rings.flatMap((ring) => Object.keys(ring))];
  const named = [...namePoints(rings.filter(Array.isArray), { ...old, rings: free, taken })];
  return rings.map((ring) => (Array.isArray(ring) ? named.shift() : ring) as Sketch[number]);
}

/** A copy of a mesh in plain arrays. */
export function readMesh(json: unknown): StoredMesh {
  const [{ positions, indices, faceSizes }, triangles] = validateMesh(json, '"mesh"');
  if (triangles === 0) throw invalid('"mesh" has no face. Give one that has.');
  const isSingle =
    positions instanceof Float32Array || (json as StoredMesh).precision === 'float32';
  return {
    ...(isSingle && { precision: 'float32' as const }),
    positions: Array.from(positions),
    ...(indices && { indices: Array.from(indices) }),
    ...(faceSizes && { faceSizes: Array.from(faceSizes) }),
  };
}

/** A ring that ends with its first point again, as in GeoJSON, loses the repeat. */
function readRing(json: unknown): SketchPoint[] | Record<string, SketchPoint> {
  const isList = Array.isArray(json);
  const entries = Object.entries(isList ? json : asObject(json, 'A ring of "sketch"')).map(
    ([name, point]) => [name, readPoint(point)] as const,
  );
  if (entries.length > 3 && `${entries[0][1]}` === `${entries.at(-1)?.[1]}` && isList)
    entries.pop();
  if (entries.length < 3)
    throw invalid(`A ring of "sketch" needs three points or more, not ${entries.length}.`);
  return isList ? entries.map(([, point]) => point) : Object.fromEntries(entries);
}

function readPoint(json: unknown): SketchPoint {
  return Array.isArray(json) && json.length === 2 && json.every(isNumberOrText)
    ? [json[0], json[1]]
    : unexpected('A point of "sketch"', 'two numbers or expressions, as [x, y]', json);
}

function checkPointNames(names: string[]): void {
  const odd = names.find((name) => !/^\p{L}[\p{L}\d_]*$/u.test(name));
  if (odd !== undefined)
    throw invalid(
      `${describeValue(odd)} cannot name a point. Use a letter, then letters, digits or "_".`,
    );
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated !== undefined)
    throw invalid(`Two points of "sketch" have the name ${repeated}. Give each its own.`);
}
