import { grown, zeroed } from '../../base/arrays.js';
import { findRoot, unite } from '../../base/union-find.js';
import type { FaceStructure } from '../map/face-structure.js';
import { hasFewDarts, isInputVertex } from '../map/geometry.js';
import { alpha0, edgeOf, leftDart, NONE, type PlanarMap, rightDart } from '../map/planar-map.js';

// What a vertex is to the outline. Until it is reached, 0.
/** Two of its edges meet here in a straight line. */
const STRAIGHT = 1;
/** Two of its edges meet here at an angle. */
const CORNER = 2;
/** More than two of its edges meet here. */
const NODE = 3;

/**
 * The edges between faces of different shapes, linked into rings that never touch themselves. A
 * ring is a run of darts with its shape on their left. The rings of one piece, which is a set of
 * faces of one shape joined by edges, are the shell and the holes of one polygon.
 */
export class Outline {
  readonly map: PlanarMap;
  readonly structure: FaceStructure;
  ringCount = 0;
  /** The darts of every ring in turn. */
  darts = new Int32Array(0);
  /** Whether a vertex of the input is kept even where the outline runs straight through it. */
  keepsAll = false;
  private labels: Int32Array = new Int32Array(0);
  private ringStarts = new Int32Array(1);
  private pieces = new Int32Array(0);
  private roles = new Uint8Array(0);
  private isTraced = new Uint8Array(0);
  /** The darts of the walk that are not yet in a ring, and the place among them of each node. */
  private walk = new Int32Array(0);
  private walkLength = 0;
  private places = new Int32Array(0);

  constructor(map: PlanarMap, structure: FaceStructure) {
    this.map = map;
    this.structure = structure;
  }

  /** Finds the rings, given the shape of each region, or `NONE`. */
  trace(labels: Int32Array, keepsAll = false): void {
    const { structure } = this;
    this.labels = labels;
    this.keepsAll = keepsAll;
    this.reset();
    // Every ring has a least vertex, and chains start there.
    for (let chain = 0; chain < structure.chainCount; chain++) {
      const edge = structure.chainStart(chain);
      const above = structure.regionAbove(edge);
      const below = structure.regionBelow(edge);
      if (labels[above] === labels[below]) {
        if (labels[above] !== NONE) unite(this.pieces, above, below);
        continue;
      }
      if (labels[above] !== NONE && !this.isTraced[leftDart(edge)]) this.walkRound(leftDart(edge));
      if (labels[below] !== NONE && !this.isTraced[rightDart(edge)])
        this.walkRound(rightDart(edge));
    }
  }

  /** Where a ring starts in `darts`. It ends where the next one starts. */
  ringStart(ring: number): number {
    return this.ringStarts[ring];
  }

  /** The shape on the left of a ring. */
  shapeOf(ring: number): number {
    return this.labels[this.regionOf(ring)];
  }

  /** The shape on the left of a dart, or `NONE`. */
  shapeLeftOf(x: number): number {
    return this.labels[this.structure.regionOf(x)];
  }

  /** Whether the edge of a dart has different shapes on its two sides. */
  isBorder(x: number): boolean {
    return this.shapeLeftOf(x) !== this.shapeLeftOf(alpha0(x));
  }

  /** The piece on the left of a ring, as its first region. */
  pieceOf(ring: number): number {
    return findRoot(this.pieces, this.regionOf(ring));
  }

  /**
   * Whether a vertex of a ring has to be rounded and written: not if the ring only runs through it.
   */
  isKept(vertex: number): boolean {
    return this.roles[vertex] !== STRAIGHT;
  }

  /** Whether a vertex is on the outline, and kept. */
  isCorner(vertex: number): boolean {
    return this.roles[vertex] >= CORNER;
  }

  /** Whether rings touch or part at a vertex. */
  isNode(vertex: number): boolean {
    return this.roles[vertex] === NODE;
  }

  /** The darts of a ring that start at kept vertices. Each runs straight to the next. */
  keptDarts(ring: number): number[] {
    const kept: number[] = [];
    for (let at = this.ringStart(ring); at < this.ringStart(ring + 1); at++) {
      if (this.isKept(this.map.vertex(this.darts[at]))) kept.push(this.darts[at]);
    }
    return kept;
  }

  private regionOf(ring: number): number {
    return this.structure.regionOf(this.darts[this.ringStart(ring)]);
  }

  private reset(): void {
    const { structure } = this;
    const dartCount = 2 * this.map.edgeCount;
    const vertexCount = this.map.points.count;
    this.ringCount = 0;
    this.places = grown(this.places, vertexCount);
    this.isTraced = zeroed(this.isTraced, dartCount);
    this.roles = zeroed(this.roles, vertexCount);
    this.pieces = grown(this.pieces, structure.regionCount);
    for (let region = 0; region < structure.regionCount; region++) {
      this.pieces[region] = structure.faceOf(region);
    }
  }

  /** Walks once round a border of a piece. Each return to a node closes a ring. */
  private walkRound(first: number): void {
    const { map, places } = this;
    const home = map.vertex(first);
    this.walkLength = 0;
    let dart = first;
    do {
      dart = this.walkToNode(dart, first);
      const vertex = map.vertex(dart);
      const place = vertex === home ? 0 : places[vertex];
      if (place < this.walkLength && map.vertex(this.walk[place]) === vertex) this.closeRing(place);
      places[vertex] = this.walkLength;
    } while (dart !== first);
  }

  /** Walks on to the next node, or else to the dart `last`. Returns the dart that leads on from there. */
  private walkToNode(from: number, last: number): number {
    const { map, roles, isTraced } = this;
    for (let dart = from; ; ) {
      if (this.walkLength === this.walk.length) this.walk = grown(this.walk, this.walkLength + 1);
      this.walk[this.walkLength++] = dart;
      isTraced[dart] = 1;
      const back = alpha0(dart);
      const vertex = map.vertex(back);
      dart = this.nextBorder(back);
      if (roles[vertex] === 0) roles[vertex] = this.roleOf(back, dart);
      if (dart === last || roles[vertex] === NODE) return dart;
    }
  }

  /** The first dart clockwise from x that lies between two shapes. */
  nextBorder(x: number): number {
    const { map } = this;
    let dart = map.alpha1Inverse(x);
    if (hasFewDarts(map, x)) return dart;
    while (!this.isBorder(dart)) dart = map.alpha1Inverse(dart);
    return dart;
  }

  private roleOf(back: number, onward: number): number {
    if (this.nextBorder(onward) !== back) return NODE;
    const goesOn = ((back ^ onward) & 1) === 1;
    if (!goesOn || this.map.compareSlopes(edgeOf(back), edgeOf(onward)) !== 0) return CORNER;
    return this.keepsAll && this.isGiven(back) ? CORNER : STRAIGHT;
  }

  private isGiven(x: number): boolean {
    const { map } = this;
    return (
      map.points.rounding(map.vertex(x)) === 0 && (hasFewDarts(map, x) || isInputVertex(map, x))
    );
  }

  /** Makes a ring of the end of the walk, from a place on. */
  private closeRing(from: number): void {
    const to = this.walkLength;
    const start = this.ringStarts[this.ringCount++];
    this.walkLength = from;
    this.ringStarts = grown(this.ringStarts, this.ringCount + 1);
    this.ringStarts[this.ringCount] = start + to - from;
    this.darts = grown(this.darts, start + to - from);
    const { darts, walk } = this;
    for (let i = from, at = start; i < to; i++) darts[at++] = walk[i];
  }
}
