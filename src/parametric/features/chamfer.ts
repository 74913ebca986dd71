// A chamfer is a boolean with a wedge for each edge. A wedge's faces are named after that edge.
import { CorefineError } from '../../base/errors.js';
import { dot, type Vector } from '../../base/vectors.js';
import { Assembly, linksOf, type OrbitType, Rings, toMesh, typeOf } from '../../gmap/kernel.js';
import { bodyMesh, type Combination } from '../booleans/combination.js';
import type { BooleanResult } from '../booleans/result.js';
import type { Id, Name } from '../history.js';
import { Body, type InitialNames } from '../naming/body.js';
import { EDGE, FACE } from '../naming/cells.js';
import type { Found } from '../naming/resolver.js';
import { withKey } from '../naming/runs.js';
import { Boundary } from './boundary.js';
import { type Effect, type Feature, type FeatureInput, number, refuse } from './feature.js';
import { wedgeCorners } from './wedge.js';

/** What each face of a wedge comes from: the edge, one side of it, or one end. */
const SOURCE_TYPES = new Map<string, OrbitType>([
  ['bevel', EDGE],
  ['side', 0b1],
  ['end', 0],
]);

/** The faces of a wedge, by the corners of `wedgeCorners`. They face outward if the edge is convex. */
const FACES = [
  { label: 'bevel', ring: [1, 4, 5, 2], from: (edge: number) => edge },
  { label: 'side', ring: [0, 3, 4, 1], from: (edge: number) => edge },
  { label: 'side', ring: [0, 2, 5, 3], from: (_: number, twin: number) => twin },
  { label: 'end', ring: [0, 1, 2], from: (edge: number) => edge },
  { label: 'end', ring: [3, 5, 4], from: (_: number, twin: number) => twin },
];

/** Takes `distance` from both faces of some edges, and of those that go on from them within `chainAngle`. */
export const CHAMFER: Feature = {
  kind: 'chamfer',
  // This goes round a circle of 13 segments or more, and stops at the corners of an earlier chamfer.
  parameters: [number('distance'), number('chainAngle', 29)],
  needs: 'on',
  apply: chamfer,
  sourceType: (label) => SOURCE_TYPES.get(label),
};

function chamfer(input: FeatureInput): Effect {
  const { body, step, numbers } = input;
  if (!(numbers.distance > 0)) refuse(`distance is ${numbers.distance}, and must be above zero`);
  const first = bodyMesh(body, `body ${step.body}`);
  const boundary = new Boundary(body.map, first.mesh);
  if (!boundary.isClosed) throw new CorefineError('OPEN_MESH', `${first.name} is not closed.`);
  const wedges = new Wedges(input, boundary, chosenEdges(input, boundary));
  return {
    combination: { first, operations: wedges.operations() },
    find: (label, _, from) => wedges.find(label, from),
    warningsAbout: (result) =>
      wedges.overhangs(result)
        ? ['it reaches beyond a face beside its edge, and leaves a step there']
        : [],
  };
}

/** Both halves of the sharp edges of the matched orbits, and of the chains that they are part of. */
function chosenEdges(
  { body, step, matches, numbers }: FeatureInput,
  boundary: Boundary,
): Set<number> {
  const picked = matches
    .flatMap((darts, k) =>
      darts.flatMap((dart) => body.map.store.orbit(dart, typeOf(step.on[k].orbit)).toArray()),
    )
    .flatMap((dart) => boundary.halfEdgeAt(dart) ?? [])
    .filter((edge) => boundary.convexity(edge) !== 0);
  if (picked.length === 0)
    refuse('it has no edge at which two faces of the boundary make an angle');
  const edges = new Set(picked);
  const leastCosine = Math.cos((numbers.chainAngle * Math.PI) / 180);
  for (const edge of edges) {
    edges.add(boundary.twin(edge));
    const onward = boundary
      .branches(edge)
      .filter((other) => dot(boundary.direction(edge), boundary.direction(other)) > leastCosine);
    if (onward.length === 1 && boundary.convexity(onward[0]) === boundary.convexity(edge))
      edges.add(onward[0]);
  }
  return edges;
}

/** The wedges of one chamfer, as the shells of one body. */
class Wedges implements InitialNames {
  private readonly input: FeatureInput;
  private readonly boundary: Boundary;
  /** By wedge, one half of its edge. */
  private readonly edges: number[];
  private readonly assembly: Assembly;
  private readonly body: Body;

  constructor(input: FeatureInput, boundary: Boundary, chosen: Set<number>) {
    this.input = input;
    this.boundary = boundary;
    this.edges = [...chosen].filter((edge) => edge < boundary.twin(edge));
    const corners = this.edges.flatMap((edge): Vector[] =>
      wedgeCorners(boundary, edge, input.numbers.distance, (other) => chosen.has(other)),
    );
    const rings = this.edges.flatMap((edge, k) =>
      FACES.map(({ ring }) =>
        (boundary.convexity(edge) > 0 ? ring : ring.toReversed()).map((corner) => 6 * k + corner),
      ),
    );
    this.assembly = new Assembly(input.rules, corners.flat(), Rings.of(rings));
    this.assembly.sewEdges();
    const { store } = input.body.map;
    this.body = new Body(
      this.assembly.finish((dart) => [store, this.sourceOf(dart).dart]),
      this,
    );
  }

  /** Concave edges are filled, and then convex ones are cut. */
  operations(): Combination['operations'] {
    const { body, boundary } = this;
    const wedgesWith = (convexity: number) =>
      [...this.edges.keys()]
        .filter((k) => boundary.convexity(this.edges[k]) === convexity)
        .map((k) => ({
          body,
          mesh: toMesh(body.map, { around: this.dartOf(k, 0) }),
          name: `wedge ${k + 1}`,
        }));
    const both: Combination['operations'] = [
      { operation: 'union', with: wedgesWith(-1) },
      { operation: 'difference', with: wedgesWith(1) },
    ];
    return both.filter((each) => each.with.length > 0);
  }

  idOf(dart: number): Id {
    const { label, dart: source } = this.sourceOf(dart);
    return [
      ...this.input.body.idOf(source),
      { step: this.input.step.key, node: label, made: true },
    ];
  }

  faceNames(dart: number): Name[] {
    const { before, step } = this.input;
    return [{ orbit: linksOf(FACE), ids: [this.idOf(dart)], after: withKey(before, step.key) }];
  }

  /** The faces with a label that were made from some darts of the body. */
  find(label: string, from: Found): Found {
    const { boundary, edges } = this;
    const darts = (from.body === this.input.body ? from.darts : []).flatMap((dart) => {
      const half = boundary.halfEdgeAt(dart);
      if (half === undefined) return [];
      const twin = boundary.twin(half);
      const k = edges.indexOf(Math.min(half, twin));
      if (k < 0) return [];
      const source = label === 'end' && dart !== half ? twin : half;
      const face = FACES.findIndex(
        (each) =>
          each.label === label &&
          (label === 'bevel' || each.from(edges[k], boundary.twin(edges[k])) === source),
      );
      return [this.dartOf(k, face)];
    });
    return { body: this.body, darts };
  }

  /** A wedge's sides lie on the faces of its edge, and vanish, unless those faces end first. */
  overhangs({ sources, piecesOf }: BooleanResult): boolean {
    return sources.faces.some(
      ({ body, dart }, face) =>
        body === this.body && piecesOf[face].length > 0 && this.sourceOf(dart).label === 'side',
    );
  }

  private dartOf(wedge: number, face: number): number {
    return 2 * this.assembly.rings.first[wedge * FACES.length + face];
  }

  private sourceOf(dart: number): { label: string; dart: number } {
    const ring = this.assembly.corners.ring[dart >> 1];
    const edge = this.edges[Math.floor(ring / FACES.length)];
    const { label, from } = FACES[ring % FACES.length];
    return { label, dart: from(edge, this.boundary.twin(edge)) };
  }
}
