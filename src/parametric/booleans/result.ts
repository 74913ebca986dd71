import { cross, dot, plus, unit, type Vector } from '../../base/vectors.js';
import type { GMap } from '../../gmap/kernel.js';
import { Assembly, meanOf, mergeTriangles, weldedTriangles } from '../../gmap/kernel.js';
import type { Mesh } from '../../mesh/index.js';
import type { Body, Origin } from '../naming/body.js';
import { FACE } from '../naming/cells.js';
import { FaceGraph } from '../naming/face-graph.js';
import type { Combined } from './combination.js';
import { type BodyMesh, OperandFaces } from './operand-faces.js';

/** As shares of an edge's length: how far a cut may be rounded off it, and what is no stretch of it. */
const [ON_LINE, ROUNDOFF] = [1e-4, 1e-12];

/** A dart of an operand, and how much it has in common with a dart of the result. */
export interface Ancestor {
  body: Body;
  dart: number;
  sameEdge: boolean;
  sameVertex: boolean;
}

/**
 * The result of a boolean as a map, and where each of its faces came from. The pieces of one face
 * that touch are one face again, and so are coplanar neighbours from different operands.
 */
export class BooleanResult {
  /** The key of its step. */
  readonly step: number;
  readonly sources: OperandFaces;
  /** As the boolean left it: later steps work on a copy. */
  readonly map: GMap;
  readonly graph: FaceGraph;
  /** For each face of the result, the faces of the operands that it came from, in ascending order. */
  readonly sourcesOf: number[][];
  /** For each face of an operand, the faces of the result that it has become. */
  readonly piecesOf: number[][];
  /** For each face of the result, the mean of its corners. */
  readonly middles: number[][];
  readonly tolerance: number;
  private readonly assembly: Assembly;

  constructor(operands: BodyMesh[], solid: Combined, step: number) {
    this.step = step;
    this.tolerance = solid.snapped?.tolerance ?? 0;
    this.sources = new OperandFaces(operands, this.tolerance, step);
    const { points, rings, sourcesOf } = facesOf(solid, this.sources);
    this.sourcesOf = sourcesOf;
    this.piecesOf = this.sources.faces.map(() => []);
    for (const [face, list] of sourcesOf.entries()) {
      for (const source of list) this.piecesOf[source].push(face);
    }
    this.middles = sourcesOf.map((_, face) =>
      meanOf(rings.at(face).map((vertex) => points.at(vertex))),
    );
    this.assembly = new Assembly(operands[0].body.map.rules, points.xyz, rings);
    this.map = this.assembly.map;
    this.assembly.sewEdges();
    this.graph = new FaceGraph(this.map.store);
    this.assembly.finish((dart) => {
      const [firstSource] = sourcesOf[this.graph.faceOf(dart)];
      const ancestor = this.ancestorOf(dart, [firstSource]);
      return [ancestor.body.map.store, ancestor.dart];
    });
  }

  /** The connected pieces of operands, of this boolean or of an earlier one, that a face came from. */
  originsOf(face: number): Origin[] {
    return [
      ...new Set(this.sourcesOf[face].flatMap((source) => this.sources.faces[source].origins)),
    ];
  }

  pointOf(dart: number): Vector {
    return this.assembly.pointOf(dart) as Vector;
  }

  /** A point near a dart's vertex, a little along its edge, and less towards the middle of its face. */
  placeOf(dart: number): number[] {
    const [here, far] = [dart, dart ^ 1].map((each) => this.pointOf(each));
    const middle = this.middles[this.graph.faceOf(dart)];
    return here.map((x, axis) => x + (far[axis] - x) / 4 + (middle[axis] - x) / 16);
  }

  /** The middle and the longest side of the box round some faces. */
  boxOf(faces: number[]): { middle: number[]; size: number } {
    const darts = faces.flatMap((face) => this.graph.dartsOf(face));
    const points: number[][] = darts.map((dart) => this.pointOf(dart));
    const low = points.reduce((p, q) => p.map((x, axis) => Math.min(x, q[axis])));
    const high = points.reduce((p, q) => p.map((x, axis) => Math.max(x, q[axis])));
    return {
      middle: meanOf([low, high]),
      size: Math.max(...high.map((x, axis) => x - low[axis])),
    };
  }

  /** What a dart of the result shares with one on the boundary of an operand. */
  compare(dart: number, body: Body, old: number): Ancestor {
    const here = this.pointOf(dart);
    const isNear = (x: number, axis: number) => Math.abs(x - here[axis]) <= this.tolerance;
    const hasFaces = this.sourcesOf[this.graph.across(dart)].includes(
      this.sources.beside(body, old),
    );
    return {
      body,
      dart: old,
      sameEdge: hasFaces && this.runsAlong(dart, body, old),
      sameVertex: body.map.get('point', old).every(isNear),
    };
  }

  /** The dart of some source faces that is most like a dart of the result. */
  ancestorOf(dart: number, sources = this.sourcesOf[this.graph.faceOf(dart)]): Ancestor {
    const candidates = sources.flatMap((source) => {
      const { body, dart: start } = this.sources.faces[source];
      return body.map.store
        .orbit(start, FACE)
        .toArray()
        .map((old) => this.compare(dart, body, old));
    });
    return candidates.reduce((best, each) => (likeness(each) > likeness(best) ? each : best));
  }

  /** Whether the edge of a dart shares a stretch with an operand's: two faces may meet in several. */
  private runsAlong(dart: number, { map }: Body, old: number): boolean {
    const [from, to] = [old, map.alpha(0, old)].map((each) => map.get('point', each) as Vector);
    const along = unit(plus(to, from, -1));
    const length = dot(plus(to, from, -1), along);
    const ends = [dart, dart ^ 1].map((each) => plus(this.pointOf(each), from, -1));
    const places = ends.map((end) => dot(end, along));
    const overlap = Math.min(Math.max(...places), length) - Math.max(Math.min(...places), 0);
    const isOnLine = (end: Vector) =>
      Math.hypot(...cross(end, along)) <=
      this.tolerance + ON_LINE * Math.max(length, Math.hypot(...end));
    return overlap > ROUNDOFF * length && ends.every(isOnLine);
  }
}

/** The triangles of a result as polygons, each with the faces of the operands that it came from. */
function facesOf(solid: Mesh, sources: OperandFaces) {
  const { points, triangles, faces } = weldedTriangles(solid);
  const from = faces.map((t) => sources.numberOf(solid.sourceOperand[t], solid.sourceFace[t]));
  const operandOf = (t: number) => sources.faces[from[t]].operand;
  const at = (vertex: number) => points.at(vertex) as Vector;
  const { rings, ringOf } = mergeTriangles(triangles, points.count, {
    joins: (t, u) =>
      from[t] === from[u] ||
      (operandOf(t) !== operandOf(u) && sources.areCoplanar(from[t], from[u])),
    isNeedless: (vertex, p, q) => !sources.isCorner(at(vertex), at(p), at(q)),
  });
  const distinct = Array.from({ length: rings.count }, () => new Set<number>());
  for (const [t, source] of from.entries()) distinct[ringOf[t]]?.add(source);
  return { points, rings, sourcesOf: distinct.map((set) => [...set].sort((f, g) => f - g)) };
}

/** An edge in common counts for more than a vertex. */
export function likeness({ sameEdge, sameVertex }: Ancestor): number {
  return 2 * Number(sameEdge) + Number(sameVertex);
}
