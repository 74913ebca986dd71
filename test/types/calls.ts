// Uses of the public calls. This file is compiled, and never run.
import corefine, { CorefineError, type ErrorCode, setPrecision, union } from 'corefine';
import * as planar from 'corefine/2d';
import * as spatial from 'corefine/3d';
import { read, write } from 'corefine/formats';
import { GMap } from 'corefine/gmap';
import { Model } from 'corefine/parametric';
import { box, cylinder, translate } from 'corefine/shapes';
import * as three from 'corefine/three';
import { type BufferGeometry, Group, Mesh } from 'three';
import { expectTypeOf } from 'vitest';

declare const polygon: planar.Polygon;
declare const layer: planar.FeatureCollection;
const cube = box([1, 1, 1]);

export function rootEntry(error: CorefineError): void {
  expectTypeOf(union(polygon, polygon)).toExtend<planar.MultiPolygon>();
  expectTypeOf(corefine.xor(cube, cube, { tolerance: 0 })).toEqualTypeOf<spatial.Solid>();
  expectTypeOf(error.code).toEqualTypeOf<ErrorCode>();
  setPrecision();
  // @ts-expect-error: polygons and meshes do not mix
  union(polygon, cube);
  // @ts-expect-error: a precision is a distance
  setPrecision('auto');
  // @ts-expect-error: the codes are a closed set
  if (error.code === 'OPEN_SOLID') throw new CorefineError('OPEN_MESH', '');
}

export function polygons(): void {
  expectTypeOf(planar.difference(polygon, layer, { tolerance: 'auto' }).snapped).toEqualTypeOf<
    planar.SnapReport | undefined
  >();
  expectTypeOf(planar.area(polygon)).toBeNumber();
  expectTypeOf(planar.offset(polygon, 1, { join: 'miter' })).toExtend<planar.MultiPolygon>();
  expectTypeOf(planar.clip(layer, polygon).features).toBeArray();
  expectTypeOf(planar.refine([polygon]).counts.faces).toBeNumber();
  planar.dissolve(layer, { by: 'zone', aggregate: { people: 'sum' } });
  // @ts-expect-error: there is no such rule
  planar.union(polygon, { fillRule: 'odd' });
  // @ts-expect-error: a key is misspelt
  planar.union(polygon, { fillrule: 'evenodd' });
  // @ts-expect-error: a mesh is no polygon
  planar.union(cube, polygon);
  // @ts-expect-error: the distance is missing
  planar.offset(polygon);
  // @ts-expect-error: there is no such aggregate
  planar.dissolve(layer, { aggregate: { people: 'total' } });
}

export function solids(): void {
  const plane = { point: [0, 0, 0.5], normal: [0, 0, 1] } as const;
  const tool = translate(cylinder({ radius: 1, height: 2 }), [0, 0, 1]);
  const solid = spatial.difference(spatial.prepare(cube), tool, { rounding: 'float32' });
  expectTypeOf(solid.positions).toExtend<Float64Array>();
  expectTypeOf(solid.sourceFace).toExtend<Uint32Array>();
  expectTypeOf(spatial.slice(solid, plane)).toExtend<planar.MultiPolygon>();
  expectTypeOf(spatial.split(solid, plane)).toExtend<spatial.Mesh[]>();
  expectTypeOf(spatial.repair(solid)).toHaveProperty('report');
  expectTypeOf(spatial.inspect(solid).closed).toBeBoolean();
  expectTypeOf(spatial.refine([cube, tool]).select('a - b')).toEqualTypeOf<spatial.Solid>();
  // @ts-expect-error: there is no such precision
  spatial.union(cube, { rounding: 'float16' });
  // @ts-expect-error: a tolerance is a number or 'auto'
  spatial.union(cube, { tolerance: true });
  // @ts-expect-error: a polygon is no mesh
  spatial.union(polygon, cube);
  // @ts-expect-error: refine takes a list
  spatial.refine(cube);
  // @ts-expect-error: a plane needs its normal
  spatial.trim(cube, { point: [0, 0, 0] });
  // @ts-expect-error: a cylinder needs its radius
  cylinder({ height: 2 });
}

export function otherEntries(bytes: Uint8Array): void {
  expectTypeOf(three.difference(new Group(), new Mesh())).toExtend<BufferGeometry>();
  expectTypeOf(read).toBeCallableWith('part.stl', bytes);
  expectTypeOf(Model).toHaveProperty('load');
  // @ts-expect-error: a plain mesh is no object of three.js
  three.union(cube, cube);
  // @ts-expect-error: a number is no file
  read('part.stl', 3);
  // @ts-expect-error: the data is missing
  write('part.stl');
  // @ts-expect-error: a map is not made from a string
  new GMap('cube');
}
