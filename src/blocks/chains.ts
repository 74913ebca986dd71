// Border edges, as they follow one another.
import { plus, unit, type Vector } from '../base/vectors.js';
import { edgesByVertex, type SpatialMap } from '../spatial/index.js';
import { outwardOf } from './borders.js';
import { lengthOf } from './proximity.js';

/** Anything with two ends. */
export interface Link {
  from: number;
  to: number;
}

/** A border edge, with the direction out of its face. */
export interface FreeEdge extends Link {
  dart: number;
  outward: Vector;
  length: number;
}

/** The edge of a border dart, which runs the same way. */
export function freeEdgeOf(map: SpatialMap, dart: number): FreeEdge {
  const [from, to] = [map.corners[dart], map.head(dart)];
  return { from, to, dart, outward: outwardOf(map, dart), length: lengthOf(map, dart) };
}

/** The other end of an edge. */
export const farEnd = ({ from, to }: Link, vertex: number): number => from + to - vertex;

/** Some edges, by the vertices that they share. */
export class Chains<T extends Link> {
  private readonly indicesAt: Map<number, number[]>;

  constructor(readonly edges: T[]) {
    this.indicesAt = edgesByVertex(edges);
  }

  vertices(): number[] {
    return [...this.indicesAt.keys()];
  }

  at(vertex: number): T[] {
    return (this.indicesAt.get(vertex) ?? []).map((i) => this.edges[i]);
  }

  /** The edge that follows another at one of its ends, unless the chain stops or forks there. */
  after(edge: T, vertex: number): T | undefined {
    const both = this.at(vertex);
    return both.length === 2 ? both.find((other) => other !== edge) : undefined;
  }

  /** The edges from a vertex on, each with the end that is reached first, until a stop, a fork or a full loop. */
  *walk(first: T, start: number): Generator<[edge: T, near: number]> {
    let vertex = start;
    for (let edge: T | undefined = first; edge; ) {
      yield [edge, vertex];
      vertex = farEnd(edge, vertex);
      edge = vertex === start ? undefined : this.after(edge, vertex);
    }
  }

  /** Simple loops that share no edge, by depth-first search. Each edge comes with the end that is reached first. */
  loops(): [edge: T, near: number][][] {
    const left = new Set(this.edges);
    const loops: [T, number][][] = [];
    for (const { from } of left) {
      const path: [T, number][] = [];
      const depthOf = new Map<number, number>();
      for (let vertex: number | undefined = from; vertex !== undefined; ) {
        const loop = path.splice(depthOf.get(vertex) ?? path.length);
        for (const [, near] of loop) depthOf.delete(near);
        if (loop.length > 0) loops.push(loop);
        const edge: T | undefined = this.at(vertex).find((one) => left.delete(one));
        if (edge) depthOf.set(vertex, path.push([edge, vertex]) - 1);
        vertex = edge ? farEnd(edge, vertex) : path.pop()?.[1];
        if (!edge) depthOf.delete(vertex as number);
      }
    }
    return loops;
  }

  /** The sets of edges that hang together. */
  runs(): T[][] {
    const left = new Set(this.edges);
    return this.edges.flatMap((seed) => {
      const run = left.delete(seed) ? [seed] : [];
      for (const { from, to } of run)
        for (const edge of [...this.at(from), ...this.at(to)])
          if (left.delete(edge)) run.push(edge);
      return run.length > 0 ? [run] : [];
    });
  }
}

/**
 * The mean outward direction over a span of border on each side of a vertex. On a stepped or jagged border it
 * is square to the general course. At a corner, its length is the sine of half the angle.
 */
export function meanOutward<T extends FreeEdge>(
  chains: Chains<T>,
  vertex: number,
  span: number,
): Vector {
  let [sum, total]: [Vector, number] = [[0, 0, 0], 0];
  for (const first of chains.at(vertex)) {
    let left = span;
    for (const [{ outward, length }] of chains.walk(first, vertex)) {
      sum = plus(sum, outward, Math.min(length, left));
      total += Math.min(length, left);
      left -= length;
      if (left <= 0) break;
    }
  }
  return plus([0, 0, 0], sum, 1 / total);
}

/** The direction square to the general course of a border, along one of its edges. */
export function outwardAlong<T extends FreeEdge>(chains: Chains<T>, edge: T, span: number): Vector {
  return unit(plus(meanOutward(chains, edge.from, span), meanOutward(chains, edge.to, span)));
}
