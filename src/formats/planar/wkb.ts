// Well-known binary (OGC Simple Features), with ISO's and PostGIS's ways of marking Z and M.
import type { ByteWriter } from '../support/byte-writer.js';
import type { Source } from '../support/source.js';
import type { Refusal } from './geojson.js';
import { STRAIGHTEN } from './geometry.js';
import type { Geometry, Position } from './model.js';

/** By their codes, from 1. */
const TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;

const CIRCULAR_STRING = 8;
const COMPOUND_CURVE = 9;
const CURVE_POLYGON = 10;
/** MultiCurve, MultiSurface, PolyhedralSurface, TIN and Triangle, as what they are without arcs. */
const STRAIGHT_TYPES: Readonly<Record<number, Geometry['type']>> = {
  11: 'MultiLineString',
  12: 'MultiPolygon',
  15: 'MultiPolygon',
  16: 'MultiPolygon',
  17: 'Polygon',
};
/** PostGIS's flags. ISO adds 1000 for Z and 2000 for M instead. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];

interface Layout {
  hasZ: boolean;
  hasM: boolean;
}

/** Reads one geometry. M is dropped. */
export class WkbReader {
  /** The code of the coordinate system, if the geometry gave one. */
  srid?: number;
  private readonly view: DataView;
  private at = 0;
  private littleEndian = true;

  constructor(
    private readonly source: Source,
    bytes: Uint8Array,
    private readonly refuse: Refusal,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  geometry(depth = 1): Geometry {
    this.source.limit('nesting', depth);
    const [code, layout] = this.header();
    const members = (type: Geometry['type']) => this.list(() => this.member(type, depth));
    if (code === CIRCULAR_STRING) {
      this.source.unsupported('has circular arcs', STRAIGHTEN);
    }
    if (code === CURVE_POLYGON)
      return { type: 'Polygon', coordinates: members('LineString') as Position[][] };
    if (code === COMPOUND_CURVE) {
      const lines = members('LineString') as Position[][];
      return {
        type: 'LineString',
        coordinates: lines.flatMap((line, i) => line.slice(Math.min(i, 1))),
      };
    }
    const type =
      TYPES[code - 1] ?? STRAIGHT_TYPES[code] ?? this.refuse(`has the unknown type ${code}`);
    const path = () => this.list(() => this.position(layout));
    if (type === 'Point') return { type, coordinates: this.position(layout, true) };
    if (type === 'LineString') return { type, coordinates: path() };
    if (type === 'Polygon') return { type, coordinates: this.list(path) };
    if (type === 'GeometryCollection')
      return { type, geometries: this.list(() => this.geometry(depth + 1)) };
    const parts = members(type.slice('Multi'.length) as Geometry['type']);
    return { type, coordinates: parts.filter(({ length }) => length > 0) } as Geometry;
  }

  private header(): [code: number, Layout] {
    const order = this.view.getUint8(this.pass(1));
    if (order > 1) this.refuse('has a geometry that is not well-known binary');
    this.littleEndian = order === 1;
    const word = this.count();
    if (word & HAS_SRID) this.srid = this.count();
    const thousands = Math.floor((word & 0xffff) / 1000);
    const layout = {
      hasZ: Boolean(word & HAS_Z || thousands & 1),
      hasM: Boolean(word & HAS_M || thousands & 2),
    };
    return [(word & 0xffff) % 1000, layout];
  }

  private member(type: Geometry['type'], depth: number): unknown[] {
    const member = this.geometry(depth + 1);
    if (member.type === type && 'coordinates' in member) return member.coordinates;
    return this.refuse(`has a ${member.type}, where a ${type} should be`);
  }

  private list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(); left > 0; left--) items.push(item());
    return items;
  }

  /** An empty point is written as NaNs. */
  private position({ hasZ, hasM }: Layout, mayBeEmpty = false): Position {
    const x = this.number();
    const y = this.number();
    const z = hasZ ? this.number() : NaN;
    if (hasM) this.pass(8);
    if (Number.isFinite(x) && Number.isFinite(y)) return Number.isFinite(z) ? [x, y, z] : [x, y];
    return mayBeEmpty && Number.isNaN(x) ? [] : this.refuse(`has the point (${x}, ${y})`);
  }

  private count(): number {
    return this.view.getUint32(this.pass(4), this.littleEndian);
  }

  private number(): number {
    return this.view.getFloat64(this.pass(8), this.littleEndian);
  }

  private pass(length: number): number {
    this.at += length;
    return this.at <= this.view.byteLength
      ? this.at - length
      : this.refuse('has a geometry that is cut off');
  }
}

/** Appends a geometry, as ISO has it. */
export function writeWkb(out: ByteWriter, geometry: Geometry, withZ: boolean): void {
  const list = <T>(items: T[], write: (item: T) => void) => {
    out.int32(items.length);
    for (const item of items) write(item);
  };
  const position = (at: Position) => {
    for (let axis = 0; axis < (withZ ? 3 : 2); axis++) out.float64(at[axis] ?? NaN);
  };
  const path = (positions: Position[]) => list(positions, position);
  out.uint8(1);
  out.int32(TYPES.indexOf(geometry.type) + 1 + (withZ ? 1000 : 0));
  if (geometry.type === 'Point') position(geometry.coordinates);
  else if (geometry.type === 'LineString') path(geometry.coordinates);
  else if (geometry.type === 'Polygon') list(geometry.coordinates, path);
  else list(membersOf(geometry), (member) => writeWkb(out, member, withZ));
}

function membersOf(geometry: Geometry): Geometry[] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries;
  const type = geometry.type.slice('Multi'.length);
  return geometry.coordinates.map((coordinates) => ({ type, coordinates }) as Geometry);
}
