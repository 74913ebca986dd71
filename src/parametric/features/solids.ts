// Features that start a body. A face's label is read from where it lies, so that it does not depend
// on the order in which `corefine/shapes` lists triangles.
import { normalOf, type Vector } from '../../base/vectors.js';
import type { GMap } from '../../gmap/kernel.js';
import {
  Assembly,
  fromMesh,
  mergeTriangles,
  volumeOf,
  weldedTriangles,
} from '../../gmap/kernel.js';
import type { MeshInput } from '../../mesh/index.js';
import { box, cone, cylinder, extrude, revolve, sphere, torus } from '../../shapes/index.js';
import type { Sketch, StoredMesh } from '../history.js';
import { Body } from '../naming/body.js';
import { best } from '../naming/cells.js';
import { digest } from '../naming/digest.js';
import { withKey } from '../naming/runs.js';
import {
  type Effect,
  type Feature,
  type FeatureInput,
  type FeatureParameter,
  number,
  vector,
  withoutRoundoff,
} from './feature.js';
import { facet, Labels, type Successors } from './labels.js';
import { type PlanePoint, SolvedSketch } from './sketch.js';
import { moveMap, translation } from './transforms.js';

/** A solid as triangles. Those with one label that touch are one face. */
interface LabelledMesh {
  mesh: MeshInput;
  labelOf(corners: Vector[]): string;
  successors?: Successors;
}

const AT = vector('at', [0, 0, 0]);
const [RADIUS, HEIGHT, SEGMENTS] = [number('radius'), number('height'), number('segments', 32)];

const BOX_FACES = [
  ['left', 'right'],
  ['front', 'back'],
  ['bottom', 'top'],
];

/** Corners on one spoke differ in their share of a turn by roundoff alone. */
const SAME_SPOKE = 1e-12;

/** The features that start a body. */
export const SOLIDS = {
  box: solid([vector('size')], ({ vectors }) => ({ mesh: box(vectors.size), labelOf: boxLabel })),
  cylinder: solid([RADIUS, HEIGHT, SEGMENTS], ({ numbers: { radius, height, segments } }) => ({
    mesh: cylinder({ radius, height, segments }),
    labelOf: (corners) => capLabel(corners) ?? `side${sector(corners, segments)}`,
  })),
  cone: solid(
    [RADIUS, number('topRadius', 0), HEIGHT, SEGMENTS],
    ({ numbers: { radius, topRadius, height, segments } }) => ({
      mesh: cone({ radius, topRadius, height, segments }),
      labelOf: (corners) => capLabel(corners) ?? `side${sector(corners, segments)}`,
    }),
  ),
  sphere: solid([RADIUS, SEGMENTS], ({ numbers: { radius, segments } }) => ({
    mesh: sphere({ radius, segments }),
    labelOf(corners) {
      const [r, z] = middleInSection(corners);
      return `side${facet(2 * turnTo(-z, r), Math.ceil(segments / 2))}${sector(corners, segments)}`;
    },
  })),
  torus: solid(
    [RADIUS, number('tubeRadius'), SEGMENTS, number('tubeSegments', 32)],
    ({ numbers: { radius, tubeRadius, segments, tubeSegments } }) => ({
      mesh: torus({ radius, tubeRadius, segments, tubeSegments }),
      labelOf(corners) {
        const [r, z] = middleInSection(corners);
        return `side${facet(turnTo(r - radius, z), tubeSegments)}${sector(corners, segments)}`;
      },
    }),
  ),
  extrude: solid([HEIGHT], extruded, 'sketch'),
  revolve: solid([number('angle', 360), SEGMENTS], revolved, 'sketch'),
  mesh: {
    kind: 'solid',
    parameters: [AT],
    needs: 'mesh',
    apply: imported,
    sourceType: () => 0,
  } as Feature,
};

function solid(
  parameters: FeatureParameter[],
  build: (input: FeatureInput) => LabelledMesh,
  needs?: 'sketch',
): Feature {
  return {
    kind: 'solid',
    parameters: [...parameters, AT],
    needs,
    apply: (input) => assembled(input, build(input)),
    sourceType: () => 0,
  };
}

function extruded({ step, formulas, numbers }: FeatureInput): LabelledMesh {
  const sketch = new SolvedSketch(step.sketch as Sketch, formulas);
  return {
    mesh: extrude(sketch.rings, numbers.height),
    labelOf: (corners) => capLabel(corners) ?? sketch.sideAt(middleOf(corners)).surface,
    successors: sketch.successors,
  };
}

function revolved({ step, formulas, numbers }: FeatureInput): LabelledMesh {
  const [angle, segments] = [withoutRoundoff(numbers.angle), numbers.segments];
  const sketch = new SolvedSketch(step.sketch as Sketch, formulas);
  const sweep = Math.abs(angle) / 360;
  const turnOf = ([x, y]: number[]) => turnTo(x, Math.sign(angle) * y);
  return {
    mesh: revolve(sketch.rings, { angle, segments }),
    labelOf(corners) {
      const turns = corners.filter(([x, y]) => x !== 0 || y !== 0).map(turnOf);
      if (turns.every((turn) => Math.abs(turn - turns[0]) < SAME_SPOKE))
        return turns[0] < SAME_SPOKE ? 'start' : 'end';
      const { surface } = sketch.sideAt(middleInSection(corners));
      if (capLabel(corners)) return surface;
      const count = Math.ceil((segments * Math.abs(angle)) / 360);
      return surface + facet(turnOf(sumOf(corners)) / sweep, count);
    },
    successors: sketch.successors,
  };
}

/** The label of an imported face comes from its corners, so it holds in a new mesh that has that face. */
function imported(input: FeatureInput): Effect {
  const mesh = input.step.mesh as StoredMesh;
  const given = fromMesh(mesh, input.rules);
  const map = (volumeOf(given) ?? 0) < 0 ? fromMesh(reversed(mesh), input.rules) : given;
  const labelOf = (darts: number[]) => {
    const corners = new Set(darts.map((dart) => `${map.get('point', dart)}`));
    return `face${digest([...corners].sort().join(' '))}`;
  };
  const effect = placed(input, map, labelOf);
  effect.body.isSingle = mesh.precision === 'float32';
  return effect;
}

/** A mesh with every face turned the other way. */
function reversed({ positions, indices, faceSizes }: StoredMesh): MeshInput {
  const corners = indices ?? Array.from({ length: positions.length / 3 }, (_, k) => k);
  return { positions, indices: corners.toReversed(), faceSizes: faceSizes?.toReversed() };
}

function assembled(input: FeatureInput, { mesh, labelOf, successors }: LabelledMesh): Effect {
  const { points, triangles } = weldedTriangles(mesh);
  const labels = Array.from({ length: triangles.count }, (_, t) =>
    labelOf(triangles.at(t).map((vertex) => points.at(vertex) as Vector)),
  );
  const { rings, ringOf } = mergeTriangles(triangles, points.count, {
    joins: (t, u) => labels[t] === labels[u],
    isNeedless: () => false,
  });
  const faceLabels: string[] = [];
  for (const [t, label] of labels.entries()) faceLabels[ringOf[t]] = label;
  const assembly = new Assembly(input.rules, points.xyz, rings);
  assembly.sewEdges();
  return placed(input, assembly.finish(), (_, face) => faceLabels[face], successors);
}

/** The body is a copy of the map, which the labels keep as it is. */
function placed(
  { step: { key }, before, vectors }: FeatureInput,
  map: GMap,
  labelOf: (darts: number[], face: number) => string,
  successors?: Successors,
): Effect & { body: Body } {
  const labels = new Labels(map, labelOf, { key, after: withKey(before, key) }, successors);
  const body = new Body(map.clone(), labels);
  moveMap(body.map, translation(vectors.at));
  return { body, find: (label, type) => ({ body, ...labels.find(label, type) }) };
}

function boxLabel([a, b, c]: Vector[]): string {
  const normal = normalOf(a, b, c);
  const [axis] = best([0, 1, 2], (k) => Math.abs(normal[k]));
  return BOX_FACES[axis][Number(normal[axis] > 0)];
}

/** The label of a level triangle of a solid that stands on z = 0. */
function capLabel([a, b, c]: Vector[]): string | undefined {
  if (a[2] !== b[2] || a[2] !== c[2]) return undefined;
  return a[2] === 0 ? 'bottom' : 'top';
}

/** Which facet round z a triangle lies in. */
function sector(corners: Vector[], segments: number): string {
  const [x, y] = sumOf(corners);
  return facet(turnTo(x, y), segments);
}

/** The share of a turn from +x to a direction. */
function turnTo(x: number, y: number): number {
  const turn = Math.atan2(y, x) / (2 * Math.PI);
  return turn < 0 ? turn + 1 : turn;
}

/** For a triangle that a side swept round z, the middle of that side. */
function middleInSection(corners: Vector[]): PlanePoint {
  return middleOf(corners.map(([x, y, z]) => [Math.hypot(x, y), z]));
}

/** The middle of the box round some points, in their first two coordinates. */
function middleOf(points: number[][]): PlanePoint {
  const middle = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
  return [middle(points.map(([x]) => x)), middle(points.map(([, y]) => y))];
}

function sumOf([a, b, c]: Vector[]): number[] {
  return a.map((x, axis) => x + b[axis] + c[axis]);
}
