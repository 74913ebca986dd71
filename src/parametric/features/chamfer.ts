// A chamfer is a boolean with a wedge for each edge. A wedge's faces are named after that edge.
import { CorefineError } from '../../base/errors.js';
import { dot, type Vector } from '../../base/vectors.js';
import { Assembly, linksOf, type OrbitType, Rings, toMesh, typeOf } from '../../gmap/kernel.js';
import { bodyMesh, type Combination } from '../booleans/combination.js';
import type { BooleanResult } from '../booleans/result.js';
import { BENT_BY_BRIDGE } from '../bridges.js';
import type { Id, Name } from '../history.js';
import { Body, type InitialNames } from '../naming/body.js';
import { EDGE, FACE, VERTEX } from '../naming/cells.js';
import type { Found } from '../naming/resolver.js';
import { withKey } from '../naming/runs.js';
import { Boundary } from './boundary.js';
import { type Effect, type Feature, type FeatureInput, number, refuse } from './feature.js';
import { meetsOtherKind, patchCorners, wedgeCorners } from './wedge.js';

/** What each face of a wedge comes from: the edge, one side of it, or one end. */
const SOURCE_TYPES = new Map<string, OrbitType>([
  ['bevel', EDGE],
  ['side', 0b1],
  ['end', 0],
  ['mitre', 0],
  ['patch', 0],
]);

/** A face of a tool. It is named after the tool's half-edge, or after the twin of that. */
interface ToolFace {
  label: string;
  ring: number[];
  isOfTwin?: boolean;
}

/** The faces of a wedge, by the corners of `wedgeCorners`. They face outward if it cuts. */
const WEDGE_FACES: ToolFace[] = [
  { label: 'bevel', ring: [1, 4, 5, 2] },
  { label: 'side', ring: [0, 3, 4, 1] },
  { label: 'side', ring: [0, 2, 5, 3], isOfTwin: true },
  { label: 'end', ring: [0, 1, 2] },
  { label: 'end', ring: [3, 5, 4], isOfTwin: true },
];

/** The same for `patchCorners`. Only the first is left in the result: the others lie on ends of wedges. */
const PATCH_FACES: ToolFace[] = [
  [1, 2, 3],
  [0, 2, 1],
  [0, 3, 2],
  [0, 1, 3],
].map((ring) => ({ label: 'patch', ring, isOfTwin: true }));

/** A wedge, or the tetrahedron at the end of its edge. */
interface Tool {
  edge: number;
  corners: Vector[];
  faces: ToolFace[];
  /** An index into `PASSES`. */
  pass: number;
}

/** Concave edges are filled, and then convex ones are cut. A patch comes after the wedge that it overlaps. */
const PASSES = ['union', 'difference', 'union'] as const;

const OVERHANG = 'it reaches beyond a face beside its edge, and leaves a step there';
const FACE_LOST = 'it leaves nothing of a face beside its edge';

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
  const chosen = chosenEdges(input, boundary);
  const tools = new Tools(input, boundary, toolsFor(boundary, chosen, numbers.distance));
  return {
    combination: { first, operations: tools.operations() },
    find: (label, _, from) => tools.find(label, from),
    warningsAbout: (result) => [
      ...(tools.overhang(result) ? [OVERHANG] : []),
      ...(losesFace(body, chosen, result) ? [FACE_LOST] : []),
      ...([...chosen].some((edge) => startsAtBridgeWall(body, edge)) ? [BENT_BY_BRIDGE] : []),
    ],
  };
}

function startsAtBridgeWall({ map, bridgeDarts }: Body, edge: number): boolean {
  return bridgeDarts.hasWallAmong(map.store.orbit(edge, VERTEX).toArray());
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

/** A wedge for each edge, and a patch for each corner at which convex and concave ones meet. */
function toolsFor(boundary: Boundary, chosen: Set<number>, distance: number): Tool[] {
  const isChosen = (edge: number) => chosen.has(edge);
  const tools: Tool[] = [];
  for (const edge of chosen) {
    const isConvex = boundary.convexity(edge) > 0;
    if (edge < boundary.twin(edge)) {
      const corners = wedgeCorners(boundary, edge, distance, isChosen);
      // Such an end may stay as a triangle of its own, where another lies flush in an older face.
      const faces = WEDGE_FACES.map((face) => {
        const towardsEnd = face.isOfTwin ? edge : boundary.twin(edge);
        const isMitre = face.label === 'end' && meetsOtherKind(boundary, towardsEnd, isChosen);
        return isMitre ? { ...face, label: 'mitre' } : face;
      });
      tools.push({ edge, corners, faces, pass: isConvex ? 1 : 0 });
    }
    const corners = patchCorners(boundary, edge, distance, isChosen);
    if (corners) tools.push({ edge, corners, faces: PATCH_FACES, pass: isConvex ? 2 : 1 });
  }
  return tools;
}

/** Whether nothing is left of a face at one of some half-edges. */
function losesFace(body: Body, edges: Set<number>, { sources, piecesOf }: BooleanResult): boolean {
  return sources.faces.some(
    (source, face) =>
      source.body === body &&
      piecesOf[face].length === 0 &&
      body.map.store
        .orbit(source.dart, FACE)
        .toArray()
        .some((dart) => edges.has(dart)),
  );
}

/** The tools of one chamfer, as the shells of one body. */
class Tools implements InitialNames {
  private readonly input: FeatureInput;
  private readonly boundary: Boundary;
  /** By face, its label and the half-edge that it is named after. */
  private readonly sources: { label: string; dart: number }[] = [];
  /** By pass, the first face of each tool. */
  private readonly passes: number[][] = PASSES.map(() => []);
  private readonly assembly: Assembly;
  private readonly body: Body;

  constructor(input: FeatureInput, boundary: Boundary, tools: Tool[]) {
    this.input = input;
    this.boundary = boundary;
    const points: Vector[] = [];
    const rings: number[][] = [];
    for (const { edge, corners, faces, pass } of tools) {
      this.passes[pass].push(rings.length);
      for (const { label, ring, isOfTwin } of faces) {
        const outward = PASSES[pass] === 'difference' ? ring : ring.toReversed();
        rings.push(outward.map((corner) => points.length + corner));
        this.sources.push({ label, dart: isOfTwin ? boundary.twin(edge) : edge });
      }
      points.push(...corners);
    }
    this.assembly = new Assembly(input.rules, points.flat(), Rings.of(rings));
    this.assembly.sewEdges();
    const { store } = input.body.map;
    this.body = new Body(
      this.assembly.finish((dart) => [store, this.sourceOf(dart).dart]),
      this,
    );
  }

  operations(): Combination['operations'] {
    const { body } = this;
    return PASSES.map((operation, pass) => ({
      operation,
      with: this.passes[pass].map((face, k) => ({
        body,
        mesh: toMesh(body.map, { around: this.dartOf(face) }),
        name: `wedge ${k + 1}`,
      })),
    })).filter((each) => each.with.length > 0);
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
    const darts = (from.body === this.input.body ? from.darts : []).flatMap((dart) => {
      const edge = this.halfEdgeFor(label, dart);
      const face = this.sources.findIndex((each) => each.dart === edge && each.label === label);
      return face < 0 ? [] : [this.dartOf(face)];
    });
    return { body: this.body, darts };
  }

  /** A wedge's sides lie on the faces of its edge, and vanish, unless those faces end first. */
  overhang({ sources, piecesOf }: BooleanResult): boolean {
    return sources.faces.some(
      ({ body, dart }, face) =>
        body === this.body && piecesOf[face].length > 0 && this.sourceOf(dart).label === 'side',
    );
  }

  /** The half-edge that stands for the edge, the side or the end of a dart. */
  private halfEdgeFor(label: string, dart: number): number | undefined {
    const half = this.boundary.halfEdgeAt(dart);
    if (half === undefined || label === 'side') return half;
    const twin = this.boundary.twin(half);
    if (label === 'bevel') return Math.min(half, twin);
    return dart === half ? half : twin;
  }

  private dartOf(face: number): number {
    return 2 * this.assembly.rings.first[face];
  }

  private sourceOf(dart: number): { label: string; dart: number } {
    return this.sources[this.assembly.corners.ring[dart >> 1]];
  }
}
