import { grown } from '../../base/arrays.js';
import { findRoot, unite } from '../../base/union-find.js';
import { leftDart, NONE, rightDart } from './planar-map.js';

/** The region, and the face, that is unbounded. */
export const OUTSIDE = 0;

// The record of an event of the sweep.
const VERTEX = 0;
const EDGE_BELOW = 1;
const EDGE_ABOVE = 2;
const EVENT_SIZE = 3;

/**
 * What the sweep notes as it passes over a map, so that nothing has to be searched for later.
 *
 * A region opens between two edges that leave one vertex. Regions that meet again are one face,
 * which also gives each hole its face. A chain is a run of edges through vertices that have one
 * edge on each side, so all its edges lie between the same two regions.
 */
export class FaceStructure {
  eventCount = 0;
  regionCount = 0;
  chainCount = 0;
  private events = new Int32Array(0);
  private sides = new Int32Array(0);
  private entries = new Int32Array(1);
  private faces = new Int32Array(1);
  private chains = new Int32Array(0);

  /** Starts anew, with the outside as the only region. */
  clear(): void {
    this.eventCount = 0;
    this.regionCount = 1;
    this.chainCount = 0;
  }

  /** Makes room for a map of this size. */
  reserve(edges: number, vertices: number): void {
    if (2 * edges > this.sides.length) this.sides = grown(this.sides, 2 * edges);
    if (EVENT_SIZE * vertices > this.events.length)
      this.events = grown(this.events, EVENT_SIZE * vertices);
  }

  /** The vertex at an event. Events are in the order (x, y). */
  vertexAt(event: number): number {
    return this.events[EVENT_SIZE * event + VERTEX];
  }

  /** The edge just below the vertex at an event, or `NONE`. */
  edgeBelow(event: number): number {
    return this.events[EVENT_SIZE * event + EDGE_BELOW];
  }

  /** The edge just above the vertex at an event, or `NONE`. */
  edgeAbove(event: number): number {
    return this.events[EVENT_SIZE * event + EDGE_ABOVE];
  }

  /** The region on the left of a dart, looking along its edge. */
  regionOf(x: number): number {
    return this.sides[x];
  }

  /** The region above an edge; the outside for `NONE`. */
  regionAbove(edge: number): number {
    return edge === NONE ? OUTSIDE : this.sides[leftDart(edge)];
  }

  /** The region below an edge; the outside for `NONE`. */
  regionBelow(edge: number): number {
    return edge === NONE ? OUTSIDE : this.sides[rightDart(edge)];
  }

  /** A dart with the region on its left and its parent on its right. The root is the outside. */
  entryOf(region: number): number {
    return this.entries[region];
  }

  /** The face of a region, as the first of its regions. */
  faceOf(region: number): number {
    return findRoot(this.faces, region);
  }

  /** The first edge of a chain. Chains are in the order of their first vertex, then from below. */
  chainStart(chain: number): number {
    return this.chains[chain];
  }

  /** Notes an event. */
  addEvent(vertex: number, edgeBelow: number, edgeAbove: number): void {
    const at = EVENT_SIZE * this.eventCount++;
    this.events[at + VERTEX] = vertex;
    this.events[at + EDGE_BELOW] = edgeBelow;
    this.events[at + EDGE_ABOVE] = edgeAbove;
  }

  /** Notes a new region, entered across a dart. */
  addRegion(entry: number): number {
    const region = this.regionCount++;
    if (region >= this.entries.length) {
      this.entries = grown(this.entries, region + 1);
      this.faces = grown(this.faces, region + 1);
    }
    this.entries[region] = entry;
    this.faces[region] = region;
    return region;
  }

  /** Notes that two regions are one face. */
  joinRegions(first: number, second: number): void {
    unite(this.faces, first, second);
  }

  /** Notes an edge that starts a chain. */
  startChain(edge: number, below: number, above: number): void {
    if (this.chainCount === this.chains.length)
      this.chains = grown(this.chains, this.chainCount + 1);
    this.chains[this.chainCount++] = edge;
    this.sides[leftDart(edge)] = above;
    this.sides[rightDart(edge)] = below;
  }

  /** Notes an edge that continues the chain of another. */
  continueChain(edge: number, previous: number): void {
    this.sides[leftDart(edge)] = this.sides[leftDart(previous)];
    this.sides[rightDart(edge)] = this.sides[rightDart(previous)];
  }
}
