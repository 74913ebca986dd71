// Finds the polygons and the lines in an operand, whatever its form.
import { describeValue } from '../../base/errors.js';
import type { GeoJsonObject } from '../types.js';
import { FlatRings } from './flat-rings.js';

/** Collections nest no deeper than this, so an object that contains itself is refused. */
const MAX_NESTING = 64;

/** Receives the parts of an operand. Their positions have not been checked. */
export interface PartVisitor {
  /** The index of the feature being visited, or -1 outside a FeatureCollection. */
  feature: number;
  polygon(rings: readonly unknown[]): void;
  line(positions: unknown): void;
  /** Refuses the operand. The fault continues a sentence whose subject is the operand. */
  refuse(fault: string): never;
}

/** Visits each polygon and each line of an operand. Points are passed over. */
export function visitParts(operand: unknown, visitor: PartVisitor): void {
  visitor.feature = -1;
  if (!Array.isArray(operand)) {
    visitObject(operand, visitor, 0);
    return;
  }
  const depth = depthOf(operand);
  if (depth === 3) visitor.polygon(operand);
  else if (depth === 4 || depth === 0) visitPolygons(operand, visitor);
  else
    visitor.refuse(
      `${describeArray(operand, depth)}. Give polygon coordinates, as [[[x, y], …]], or GeoJSON`,
    );
}

/** How many arrays enclose the first thing that is not one; 0 if there are only arrays. */
export function depthOf(array: readonly unknown[], depth = 1): number {
  for (const item of array) {
    if (!Array.isArray(item)) return ArrayBuffer.isView(item) ? depth + 1 : depth;
    const found = depth > 4 ? depth + 1 : depthOf(item, depth + 1);
    if (found !== 0) return found;
  }
  return 0;
}

/** About how many positions an operand holds, sound or not, so that room can be made at once. */
export function countPositions(value: unknown, nesting = 0): number {
  if (typeof value !== 'object' || value === null || nesting > 8) return 0;
  if (!Array.isArray(value)) {
    if (value instanceof FlatRings) return value.xy.length / 2;
    const { coordinates, geometry, geometries, features } = value as GeoJsonObject;
    return countPositions(coordinates ?? geometry ?? geometries ?? features, nesting + 1);
  }
  if (typeof value[0] === 'number') return 1;
  if (typeof value[0]?.[0] === 'number') return value.length;
  let count = 0;
  for (let i = 0; i < value.length; i++) count += countPositions(value[i], nesting + 1);
  return count;
}

function describeArray(array: readonly unknown[], depth: number): string {
  if (depth === 1)
    return `is an array that holds ${describeValue(array.find((item) => !Array.isArray(item)))}`;
  return depth === 2 ? 'is nested like a bare ring' : 'is nested deeper than a MultiPolygon';
}

function visitPolygons(polygons: readonly unknown[], visitor: PartVisitor): void {
  for (let i = 0; i < polygons.length; i++) visitor.polygon(listOf(polygons[i], 'rings', visitor));
}

function visitObject(value: unknown, visitor: PartVisitor, nesting: number): void {
  if (nesting > MAX_NESTING)
    visitor.refuse(`nests more than ${MAX_NESTING} collections. Flatten it`);
  const object = (value ?? {}) as GeoJsonObject;
  switch (object.type) {
    case 'Polygon':
      visitor.polygon(listOf(object.coordinates, 'rings', visitor));
      break;
    case 'MultiPolygon':
      visitPolygons(listOf(object.coordinates, 'polygons', visitor), visitor);
      break;
    case 'LineString':
      visitor.line(object.coordinates);
      break;
    case 'MultiLineString':
      for (const line of listOf(object.coordinates, 'lines', visitor)) visitor.line(line);
      break;
    case 'Point':
    case 'MultiPoint':
      break;
    case 'Feature':
      if (object.geometry != null) visitObject(object.geometry, visitor, nesting + 1);
      break;
    case 'GeometryCollection':
      for (const geometry of listOf(object.geometries, 'geometries', visitor)) {
        visitObject(geometry, visitor, nesting + 1);
      }
      break;
    case 'FeatureCollection':
      for (const [index, feature] of listOf(object.features, 'features', visitor).entries()) {
        visitor.feature = index;
        visitObject(feature, visitor, nesting + 1);
      }
      break;
    default:
      visitor.refuse(`${describeStranger(value, nesting)}. Give polygon coordinates or GeoJSON`);
  }
}

function describeStranger(value: unknown, nesting: number): string {
  const verb = nesting === 0 ? 'is' : 'holds';
  if (typeof value !== 'object' || value === null) return `${verb} ${describeValue(value)}`;
  if ('positions' in value) return `${verb} a mesh, which cannot be mixed with polygons`;
  if ('type' in value) return `has the unknown type ${describeValue(value.type)}`;
  return `${verb} ${describeValue(value)} with no type`;
}

function listOf(value: unknown, items: string, visitor: PartVisitor): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return visitor.refuse(`has ${describeValue(value)} where an array of ${items} should be`);
}
