// The polygons, lines and points of a feature, checked and measured in one pass.

import { CorefineError, describeValue } from '../base/errors.js';
import { MAX_COORDINATE } from '../base/limits.js';
import {
  type GeoJsonObject,
  type PartVisitor,
  type PathInput,
  visitParts,
  withWorkspace,
} from '../planar/index.js';
import { type Box, emptyBox, enclosePoint } from './box.js';
import type { Point } from './segments.js';

/** Reading this many positions again costs no more than asking an index. */
const FEW_POSITIONS = 64;

/** All that a feature or an operand holds. The arrays of positions are the caller's own. */
export class Shapes {
  readonly polygons: PathInput[][] = [];
  readonly lines: PathInput[] = [];
  readonly points: Point[] = [];
  readonly box: Box = emptyBox();
  /** The number of its positions. */
  size = 0;
  /** The GeoJSON type of the geometry, if it has one. */
  type: string | undefined;
  hasHeights = false;
  /** The first edge that would span more than 180° if x were a longitude. */
  longEdge: [Point, Point] | undefined;

  /** Whether an index of it is worth keeping. */
  get isLarge(): boolean {
    return this.size > FEW_POSITIONS;
  }

  /** Whether it holds anything that has no inside. */
  get hasLinesOrPoints(): boolean {
    return this.lines.length + this.points.length > 0;
  }
}

/** Reads a feature or an operand. `subject` gives the start of the sentence that refuses it. */
export function readShapes(operand: unknown, subject: () => string): Shapes {
  const shapes = new Shapes();
  const object = operand as GeoJsonObject | null | undefined;
  // A reader of large files builds the geometry anew each time that it is asked for.
  const geometry = object?.type === 'Feature' ? (object.geometry ?? []) : operand;
  shapes.type = (geometry as GeoJsonObject | null | undefined)?.type;
  const reader = new ShapeReader(shapes, geometry, subject);
  visitParts(geometry, reader);
  reader.findPoints(geometry as GeoJsonObject);
  return shapes;
}

/**
 * The polygons of a feature, as an operand: if possible the feature itself, which may be packed.
 */
export function areaOperand(feature: unknown, shapes: Shapes): unknown {
  return shapes.lines.length > 0 ? shapes.polygons : feature;
}

class ShapeReader implements PartVisitor {
  feature = -1;

  constructor(
    private readonly shapes: Shapes,
    private readonly geometry: unknown,
    private readonly subject: () => string,
  ) {}

  polygon(rings: readonly unknown[]): void {
    for (let i = 0; i < rings.length; i++) this.measure(rings[i]);
    if (rings.length > 0) this.shapes.polygons.push(rings as PathInput[]);
  }

  line(positions: unknown): void {
    const line = this.measure(positions);
    if (line.length > 0) this.shapes.lines.push(line);
  }

  refuse(fault: string): never {
    const within = this.feature < 0 ? '' : `, in feature ${this.feature},`;
    throw new CorefineError('BAD_INPUT', `${this.subject()}${within} ${fault}.`);
  }

  /**
   * The engine passes over points, so they are found here, in objects whose nesting it has checked.
   */
  findPoints(object: GeoJsonObject): void {
    const { type, coordinates } = object;
    if (type === 'Point') this.addPoints(isEmpty(coordinates) ? [] : [coordinates]);
    else if (type === 'MultiPoint') this.addPoints(coordinates);
    else if (type === 'Feature') this.findPoints(object.geometry ?? { type: '' });
    else if (type === 'GeometryCollection' || type === 'FeatureCollection') {
      const members = type === 'FeatureCollection' ? object.features : object.geometries;
      for (const member of members ?? []) this.findPoints(member);
    }
  }

  private addPoints(positions: unknown): void {
    if (!Array.isArray(positions))
      this.refuse(`has ${describeValue(positions)} where an array of points should be`);
    for (const point of positions) {
      if (!isSound(point)) this.refusePoint(point);
      this.note(point);
      this.shapes.points.push(point);
    }
  }

  private measure(path: unknown): PathInput {
    if (!Array.isArray(path)) this.refusePath();
    for (let i = 0; i < path.length; i++) {
      if (!isSound(path[i])) this.refusePath();
      this.note(path[i]);
      if (i > 0 && spansHalfTheWorld(path[i - 1], path[i]))
        this.shapes.longEdge ??= [path[i - 1], path[i]];
    }
    return path;
  }

  private note(point: Point): void {
    this.shapes.size++;
    enclosePoint(this.shapes.box, point[0], point[1]);
    if (point.length > 2 && Number.isFinite(point[2])) this.shapes.hasHeights = true;
  }

  /** The engine's reader words the refusal, with the ring and the position at fault. */
  private refusePath(): never {
    withWorkspace((workspace) => workspace.load([this.geometry], 1, { describe: this.subject }));
    this.refuse('has a malformed position. Give two numbers, as [x, y]');
  }

  private refusePoint(point: unknown): never {
    const isPair = Array.isArray(point) && point.slice(0, 2).every((x) => typeof x === 'number');
    const shown = Array.isArray(point)
      ? `[${point.slice(0, 3).map(describeValue).join(', ')}]`
      : describeValue(point);
    throw new CorefineError(
      isPair && point.length > 1 ? 'BAD_COORDINATE' : 'BAD_INPUT',
      `${this.subject()} has ${shown} as a point. Give two finite numbers of at most ${MAX_COORDINATE}, as [x, y].`,
    );
  }
}

function isEmpty(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

function isSound(position: unknown): position is Point {
  if (position === undefined || position === null) return false;
  const x = (position as ArrayLike<unknown>)[0];
  const y = (position as ArrayLike<unknown>)[1];
  if (typeof x !== 'number' || typeof y !== 'number') return false;
  return Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE;
}

/** An edge along a pole, as Antarctica and the whole world have, crosses nothing. */
function spansHalfTheWorld(p: Point, q: Point): boolean {
  return Math.abs(q[0] - p[0]) > 180 && !(p[1] === q[1] && Math.abs(p[1]) === 90);
}
