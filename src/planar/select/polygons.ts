// From an outline to plain arrays, in one fixed form.
import { grown } from '../../base/arrays.js';
import { orientation } from '../../exact/planar/orientation.js';
import type { MultiPolygon, Position, Ring } from '../types.js';
import type { Outline } from './outline.js';
import { checkResultSize } from './result-size.js';

const BLANK = [0.5, 0.5];

/** A ring as it is written, with what orders it among the others. */
interface Written {
  ring: Ring;
  /** Its least vertex, and the lower of that vertex's two neighbours. */
  start: number;
  toward: number;
  isShell: boolean;
  piece: number;
}

/** Writes outlines whose rounded form is valid. */
export class PolygonWriter {
  private corners = new Int32Array(0);
  private polygonOf = new Int32Array(0);

  /**
   * The polygons of each shape. If `sharesNodes`, a ring keeps every vertex at which it meets
   * another, so that neighbours have the same vertices along their common border.
   */
  write(outline: Outline, shapeCount: number, sharesNodes: boolean): MultiPolygon[] {
    checkResultSize(outline);
    const rings: number[][] = [];
    for (let shape = 0; shape < shapeCount; shape++) rings.push([]);
    for (let ring = 0; ring < outline.ringCount; ring++) rings[outline.shapeOf(ring)].push(ring);
    return rings.map((own) => this.writeShape(outline, own, sharesNodes));
  }

  /** The polygons of one shape, given its rings. */
  writeShape(outline: Outline, rings: readonly number[], sharesNodes: boolean): MultiPolygon {
    const { xy } = outline.map.points;
    const written = rings.map((ring) => this.writeRing(outline, ring, sharesNodes));
    if (written.length === 1) return [[written[0].ring]];
    // The rings are found almost in order, and a piece's shell comes before its holes.
    written.sort((a, b) => compareStarts(xy, a, b));
    const polygons: MultiPolygon = [];
    this.polygonOf = grown(this.polygonOf, outline.structure.regionCount);
    for (const { ring, isShell, piece } of written) {
      if (isShell) this.polygonOf[piece] = polygons.push([ring]) - 1;
      else addHole(polygons, this.polygonOf[piece], ring);
    }
    return polygons;
  }

  /** Lists the kept vertices of a ring, and returns their number. */
  private findCorners(outline: Outline, ring: number): number {
    const { map, darts } = outline;
    const end = outline.ringStart(ring + 1);
    const corners = grown(this.corners, end - outline.ringStart(ring) + 1);
    this.corners = corners;
    let count = 0;
    for (let at = outline.ringStart(ring); at < end; at++) {
      const vertex = map.vertex(darts[at]);
      if (outline.isKept(vertex)) corners[count++] = vertex;
    }
    return count;
  }

  /**
   * Drops the corners that are in line once rounded, and returns the number left. One can be only if
   * it is a node, or if rounding moves it or a neighbour.
   */
  private dropInLine(outline: Outline, count: number, sharesNodes: boolean): number {
    const { corners } = this;
    const { points } = outline.map;
    corners[count] = corners[0];
    let kept = 0;
    for (let i = 0, before = corners[count - 1]; i < count; i++) {
      const vertex = corners[i];
      const after = corners[i + 1];
      const isDoubtful = outline.isNode(vertex)
        ? !sharesNodes
        : (points.rounding(before) | points.rounding(vertex) | points.rounding(after)) !== 0;
      if (!isDoubtful || orientation(points.xy, before, vertex, after) !== 0)
        corners[kept++] = vertex;
      before = vertex;
    }
    return kept;
  }

  private writeRing(outline: Outline, index: number, sharesNodes: boolean): Written {
    const found = this.findCorners(outline, index);
    const count = outline.keepsAll ? found : this.dropInLine(outline, found, sharesNodes);
    const { corners } = this;
    const { xy } = outline.map.points;
    const least = leastOf(xy, corners, count);
    const ring = ringOf(xy, corners, count, least);
    const start = corners[least];
    const next = corners[(least + 1) % count];
    const previous = corners[(least + count - 1) % count];
    const isShell = orientation(xy, start, next, previous) > 0;
    const toward = isShell ? next : previous;
    return {
      ring,
      start,
      toward,
      isShell,
      piece: outline.pieceOf(index),
    };
  }
}

/** The place of the least corner. */
function leastOf(xy: Float64Array, corners: Int32Array, count: number): number {
  let least = 0;
  for (let i = 1; i < count; i++) if (compareStored(xy, corners[i], corners[least]) < 0) least = i;
  return least;
}

/** The closed ring of the corners, from the one at the place `first`. */
function ringOf(xy: Float64Array, corners: Int32Array, count: number, first: number): Ring {
  const ring: Ring = new Array(count + 1);
  for (let i = 0, at = first; i <= count; i++, at = at + 1 < count ? at + 1 : 0)
    ring[i] = positionOf(xy, corners[at]);
  return ring;
}

/** An array that has been pushed to holds room for sixteen more, and most polygons have one hole at most. */
function addHole(polygons: MultiPolygon, index: number, hole: Ring): void {
  if (polygons[index].length === 1) polygons[index] = [polygons[index][0], hole];
  else polygons[index].push(hole);
}

/**
 * Copied rather than written as a literal, whose arrays V8 would soon allocate straight in its old
 * space, on fresh pages, at several times the cost.
 */
function positionOf(xy: Float64Array, point: number): Position {
  const position = BLANK.slice() as Position;
  position[0] = xy[2 * point];
  position[1] = xy[2 * point + 1];
  return position;
}

function compareStored(xy: Float64Array, p: number, q: number): number {
  if (xy[2 * p] !== xy[2 * q]) return xy[2 * p] < xy[2 * q] ? -1 : 1;
  return xy[2 * p + 1] < xy[2 * q + 1] ? -1 : xy[2 * p + 1] > xy[2 * q + 1] ? 1 : 0;
}

/** By start; rings that start at one vertex go from the lowest up. */
function compareStarts(xy: Float64Array, a: Written, b: Written): number {
  return compareStored(xy, a.start, b.start) || orientation(xy, a.start, b.toward, a.toward);
}
