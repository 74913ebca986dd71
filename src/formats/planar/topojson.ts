// TopoJSON 1.0: each member of `objects` is a layer.

import { describeValue } from '../../base/errors.js';
import { checkedAgainstTitle, crsOfMember } from '../../crs/index.js';
import { isObject, type JsonObject } from '../support/json.js';
import type { Source } from '../support/source.js';
import { featureLike, type Refusal, readGeometry } from './geojson.js';
import { DEPTHS, geometryType } from './geometry.js';
import type { Feature, Geometry, Layer, Position } from './model.js';

/** The layers of a topology. */
export function readTopoJson(source: Source, topology: JsonObject): Layer[] {
  const refuse: Refusal = (fault) => source.fail(`is not valid TopoJSON: ${fault}`);
  const { objects, arcs = [], transform } = topology;
  if (!isObject(objects)) refuse('it has no "objects"');
  if (!Array.isArray(arcs)) refuse('its "arcs" are not an array');
  const decoder = new ArcDecoder(arcs, transform, refuse);
  source.limit('expandedPoints', decoder.pointsIn(Object.values(objects)));
  const declared = crsOfMember(topology.crs);
  const crs = declared && checkedAgainstTitle(declared);
  return Object.entries(objects).map(([name, object]) => {
    const collection = isObject(object) && geometryType(object.type) === 'GeometryCollection';
    const members = collection ? object.geometries : [object];
    if (!Array.isArray(members)) return refuse(`${describeValue(name)} has no "geometries" array`);
    const features = members.map((member, i) =>
      decoder.feature(member, (fault) => refuse(`feature ${i} of ${describeValue(name)} ${fault}`)),
    );
    return { type: 'FeatureCollection', name, ...(crs && { crs }), features };
  });
}

function isPair(value: unknown): value is Position {
  return Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}

class ArcDecoder {
  private readonly arcs: Position[][];
  private readonly transform?: { scale: Position; translate: Position };

  constructor(arcs: unknown[], transform: unknown, refuse: Refusal) {
    if (transform != null) {
      const { scale, translate } = transform as JsonObject;
      if (!isPair(scale) || !isPair(translate)) refuse('its "transform" is malformed');
      this.transform = { scale, translate };
    }
    this.arcs = arcs.map((arc, i) => {
      if (!Array.isArray(arc) || !arc.every(isPair)) refuse(`arc ${i} is not a list of positions`);
      return this.transform ? this.accumulate(arc) : arc;
    });
  }

  /** How many points a value will have once each index in it stands for its arc. */
  pointsIn(value: unknown): number {
    if (typeof value === 'number') return this.arcAt(value)?.length ?? 0;
    if (isObject(value)) return this.pointsIn(value.arcs) + this.pointsIn(value.geometries);
    return Array.isArray(value) ? value.reduce((sum, item) => sum + this.pointsIn(item), 0) : 0;
  }

  feature(value: unknown, refuse: Refusal): Feature {
    const geometry = this.geometry(value, refuse);
    return featureLike(value as JsonObject, geometry && readGeometry(geometry, refuse), refuse);
  }

  private geometry(value: unknown, refuse: Refusal): Geometry | null {
    if (!isObject(value)) refuse(`is ${describeValue(value)}`);
    if (value.type === null) return null;
    const type = geometryType(value.type) ?? refuse(`has the type ${describeValue(value.type)}`);
    const nested = (items: unknown, depth: number, leaf: (item: unknown) => unknown): unknown => {
      if (depth === 0) return leaf(items);
      if (!Array.isArray(items)) refuse(`has ${describeValue(items)}, where an array should be`);
      return items.map((item) => nested(item, depth - 1, leaf));
    };
    if (type === 'GeometryCollection') {
      const members = nested(value.geometries, 1, (member) => this.geometry(member, refuse));
      return { type, geometries: (members as Geometry[]).filter((member) => member !== null) };
    }
    const coordinates = type.endsWith('Point')
      ? nested(value.coordinates, DEPTHS[type], (at) => (isPair(at) ? this.place(at) : at))
      : nested(value.arcs, DEPTHS[type] - 1, (indices) => this.path(indices, refuse));
    return { type, coordinates } as Geometry;
  }

  /** Each arc starts where the one before it ends, so that point is kept once. */
  private path(indices: unknown, refuse: Refusal): Position[] {
    if (!Array.isArray(indices)) refuse(`has ${describeValue(indices)}, where arcs should be`);
    const path: Position[] = [];
    for (const index of indices) {
      const arc = typeof index === 'number' && this.arcAt(index);
      if (!arc) refuse(`uses arc ${describeValue(index)}, of ${this.arcs.length}`);
      path.pop();
      for (const point of index < 0 ? arc.toReversed() : arc) path.push(point);
    }
    return path;
  }

  private arcAt(index: number): Position[] | undefined {
    return this.arcs[index < 0 ? -1 - index : index];
  }

  private accumulate(steps: Position[]): Position[] {
    const at = [0, 0];
    return steps.map(([dx, dy]) => {
      at[0] += dx;
      at[1] += dy;
      return this.place(at);
    });
  }

  private place(at: Position): Position {
    if (!this.transform) return at;
    const { scale, translate } = this.transform;
    return [at[0] * scale[0] + translate[0], at[1] * scale[1] + translate[1]];
  }
}
