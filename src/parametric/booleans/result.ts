import { CorefineError } from '../../base/errors.js';
import { areCollinear } from '../../exact/spatial/projection.js';
import { Assembly } from '../../gmap/convert/assemble.js';
import { weldedTriangles } from '../../gmap/convert/from-mesh.js';
import { mergeTriangles } from '../../gmap/convert/merge.js';
import { meanOf } from '../../gmap/convert/ring-geometry.js';
import { hasOpenFace } from '../../gmap/convert/to-mesh.js';
import type { GMap } from '../../gmap/gmap.js';
import type { Mesh } from '../../mesh/types.js';
import { difference, intersection, union, xor } from '../../spatial/api/booleans.js';
import type { BooleanStep } from '../history.js';
import { type Body, FACE } from '../naming/body.js';
import { OperandFaces } from './sources.js';

const OPERATIONS = { union, intersection, difference, xor };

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
  readonly sources: OperandFaces;
  /** As the boolean left it: later steps work on a copy. */
  readonly map: GMap;
  /** For each face of the result, the faces of the operands that it came from, in ascending order. */
  readonly sourcesOf: number[][];
  /** For each face of an operand, the faces of the result that it has become. */
  readonly piecesOf: number[][];
  /** For each face of the result, the mean of its corners. */
  readonly middles: number[][];
  private readonly assembly: Assembly;

  constructor(step: BooleanStep, operands: Body[]) {
    const names = [step.body, ...step.with].map((name) => `body ${name}`);
    const open = operands.findIndex(({ map }) => hasOpenFace(map.store, map.darts()));
    if (open >= 0) throw new CorefineError('OPEN_MESH', `${names[open]} has a face that is open.`);
    const sources = new OperandFaces(operands);
    const solid = OPERATIONS[step.boolean](...sources.meshes, { names });
    const { points, rings, sourcesOf } = facesOf(solid, sources);
    this.sources = sources;
    this.sourcesOf = sourcesOf;
    this.piecesOf = sources.faces.map(() => []);
    for (const [face, list] of sourcesOf.entries()) {
      for (const source of list) this.piecesOf[source].push(face);
    }
    this.middles = sourcesOf.map((_, face) =>
      meanOf(rings.at(face).map((vertex) => points.at(vertex))),
    );
    this.assembly = new Assembly(operands[0].map.rules, points.xyz, rings);
    this.map = this.assembly.map;
    this.assembly.sewEdges();
    this.assembly.finish((dart) => {
      const [firstSource] = sourcesOf[this.faceOf(dart)];
      const ancestor = this.ancestorOf(dart, [firstSource]);
      return [ancestor.body.map.store, ancestor.dart];
    });
  }

  faceOf(dart: number): number {
    return this.assembly.corners.ring[dart >> 1];
  }

  dartsOf(face: number): number[] {
    return this.map.store.orbit(2 * this.assembly.rings.first[face], FACE).toArray();
  }

  /** The face across a dart's edge. */
  across(dart: number): number {
    return this.faceOf(this.map.store.alpha(2, dart));
  }

  /** The face across the next edge at a dart's vertex. A bridge to a hole is no true edge. */
  corner(dart: number): number {
    const { store } = this.map;
    const start = store.alpha(1, dart);
    const isBridge = (each: number) =>
      store.alpha(2, each) !== each && this.across(each) === this.faceOf(dart);
    let other = start;
    while (other !== dart && isBridge(other)) {
      other = store.alpha(1, store.alpha(2, other));
      if (other === start) break;
    }
    return this.across(other);
  }

  /** The other faces that share an edge with a face. */
  neighbours(face: number): number[] {
    return [...new Set(this.dartsOf(face).map((dart) => this.across(dart)))].filter(
      (f) => f !== face,
    );
  }

  /** A point near a dart's vertex, a little along its edge, and less towards the middle of its face. */
  placeOf(dart: number): number[] {
    const [here, far] = [dart, dart ^ 1].map((each) => this.assembly.pointOf(each));
    const middle = this.middles[this.faceOf(dart)];
    return here.map((x, axis) => x + (far[axis] - x) / 4 + (middle[axis] - x) / 16);
  }

  /** The middle and the longest side of the box round some faces. */
  boxOf(faces: number[]): { middle: number[]; size: number } {
    const points = faces.flatMap((face) => this.dartsOf(face).map((d) => this.assembly.pointOf(d)));
    const low = points.reduce((p, q) => p.map((x, axis) => Math.min(x, q[axis])));
    const high = points.reduce((p, q) => p.map((x, axis) => Math.max(x, q[axis])));
    return {
      middle: meanOf([low, high]),
      size: Math.max(...high.map((x, axis) => x - low[axis])),
    };
  }

  /** What a dart of the result shares with one on the boundary of an operand. */
  compare(dart: number, body: Body, old: number): Ancestor {
    const here = this.assembly.pointOf(dart);
    return {
      body,
      dart: old,
      sameEdge: this.sourcesOf[this.across(dart)].includes(this.sources.beside(body, old)),
      sameVertex: body.map.get('point', old).every((x, axis) => x === here[axis]),
    };
  }

  /** The dart of some source faces that is most like a dart of the result. */
  ancestorOf(dart: number, sources = this.sourcesOf[this.faceOf(dart)]): Ancestor {
    const candidates = sources.flatMap((source) => {
      const { body, dart: start } = this.sources.faces[source];
      return body.map.store
        .orbit(start, FACE)
        .toArray()
        .map((old) => this.compare(dart, body, old));
    });
    return candidates.reduce((best, each) => (likeness(each) > likeness(best) ? each : best));
  }
}

/** The triangles of a result as polygons, each with the faces of the operands that it came from. */
function facesOf(solid: Mesh, sources: OperandFaces) {
  const { points, triangles, faces } = weldedTriangles(solid);
  const from = faces.map((t) => sources.numberOf(solid.sourceOperand[t], solid.sourceFace[t]));
  const operandOf = (t: number) => sources.faces[from[t]].operand;
  const { rings, ringOf } = mergeTriangles(triangles, points.count, {
    joins: (t, u) =>
      from[t] === from[u] ||
      (operandOf(t) !== operandOf(u) && sources.areCoplanar(from[t], from[u])),
    isNeedless(vertex, p, q) {
      const point = sources.pointAt(points.at(vertex));
      if (!sources.isVertex(point)) return true; // A diagonal that the engine drew met a cut here.
      return !sources.isMidpoint(point) && areCollinear(points, p, vertex, q);
    },
  });
  const distinct = Array.from({ length: rings.count }, () => new Set<number>());
  for (const [t, source] of from.entries()) distinct[ringOf[t]]?.add(source);
  return { points, rings, sourcesOf: distinct.map((set) => [...set].sort((f, g) => f - g)) };
}

/** An edge in common counts for more than a vertex. */
export function likeness({ sameEdge, sameVertex }: Ancestor): number {
  return 2 * Number(sameEdge) + Number(sameVertex);
}
