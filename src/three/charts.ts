// Flat faces may be rebuilt only where that changes no attribute. A chart is a set of coplanar source
// faces of one material, over which every attribute is one linear function of position.
import { singletons } from '../base/union-find.js';
import type { Vector } from '../base/vectors.js';
import { BoxTree, barycentric, nearestWeights, triangleBoxes } from '../mesh/index.js';
import type { MayMerge } from '../spatial/index.js';
import type { Channels } from './channels.js';
import type { DrawnMesh } from './drawn-mesh.js';
import { SourceFace } from './faces.js';

/** Values that differ by less are one: a quarter of a texel of a 4096 map, and a quarter of a degree. */
const SAME_VALUE = 2 ** -14;
const SAME_DIRECTION = 2 ** -8;

/** Up to this many faces, trying all is quicker than a tree. */
const FEW_FACES = 8;

const AT_CORNER: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

interface Chart {
  /** The first gives the function. All the others were held against it, so small steps cannot add up. */
  faces: SourceFace[];
  area: number;
  tree?: BoxTree;
}

/** The charts of one call. They grow as the engine asks which faces may merge. */
export class Charts {
  private readonly faces = new Map<number, SourceFace>();
  private readonly charts = new Map<SourceFace, Chart>();
  private readonly expected: Float32Array;
  private readonly found: Float32Array;

  constructor(
    private readonly surfaces: readonly DrawnMesh[],
    private readonly channels: Channels,
  ) {
    this.expected = new Float32Array(channels.width);
    this.found = new Float32Array(channels.width);
  }

  /** Makes one chart of those of two coplanar faces, if they agree. */
  readonly mayMerge: MayMerge = (operandA, faceA, operandB, faceB) => {
    const { surfaces, channels } = this;
    if (surfaces[operandA].materialOf[faceA] !== surfaces[operandB].materialOf[faceB]) return false;
    if (channels.width === 0) return true;
    const [a, b] = [this.face(operandA, faceA), this.face(operandB, faceB)];
    return this.chartOf(a).area >= this.chartOf(b).area ? this.annex(a, b) : this.annex(b, a);
  };

  /** Writes the row of a point that lies, but for `reach`, on a face or on another of its chart. */
  sample(operand: number, index: number, point: Vector, reach: number, row: Float32Array): void {
    const own = this.face(operand, index);
    let [face, [weights, distance]] = [own, nearestWeights(point, own.corners)];
    for (const other of distance > 0 ? facesNear(this.chartOf(own), point, reach) : []) {
      const nearest = nearestWeights(point, other.corners);
      if (nearest[1] < distance) [face, [weights, distance]] = [other, nearest];
    }
    face.sample(weights, own, row);
  }

  private annex(host: SourceFace, guest: SourceFace): boolean {
    const [chart, other] = [this.chartOf(host), this.chartOf(guest)];
    if (chart === other) return true;
    const fits = (face: SourceFace): boolean => this.extendsTo(chart.faces[0], face);
    if (!fits(guest) || !other.faces.every((face) => face === guest || fits(face))) return false;
    for (const face of other.faces) {
      chart.faces.push(face);
      this.charts.set(face, chart);
    }
    chart.area += other.area;
    return true;
  }

  /** Whether the attributes of one face, carried on, are those at the corners of another. */
  private extendsTo(base: SourceFace, face: SourceFace): boolean {
    const { expected, found, channels } = this;
    const agrees = (value: number, k: number): boolean =>
      Math.abs(value - expected[k]) <= (channels.isDirection(k) ? SAME_DIRECTION : SAME_VALUE);
    return face.corners.every((corner, k) => {
      base.sample(barycentric(corner, base.corners), base, expected);
      face.sample(AT_CORNER[k], base, found);
      return found.every(agrees);
    });
  }

  private face(operand: number, index: number): SourceFace {
    const { surfaces, channels } = this;
    const key = index * surfaces.length + operand;
    const face =
      this.faces.get(key) ??
      new SourceFace(channels, channels.rows[operand], surfaces[operand], index);
    this.faces.set(key, face);
    return face;
  }

  private chartOf(face: SourceFace): Chart {
    const chart = this.charts.get(face) ?? { faces: [face], area: face.area };
    this.charts.set(face, chart);
    return chart;
  }
}

/** If none is within reach, as after rounding on a coarse grid, all are given. */
function facesNear(chart: Chart, point: Vector, reach: number): SourceFace[] {
  const { faces } = chart;
  if (faces.length <= FEW_FACES) return faces;
  chart.tree ??= treeOf(faces);
  const near: SourceFace[] = [];
  const box = Float64Array.of(...point.map((x) => x - reach), ...point.map((x) => x + reach));
  chart.tree.search(0, box, (i) => near.push(faces[i]));
  return near.length > 0 ? near : faces;
}

function treeOf(faces: SourceFace[]): BoxTree {
  const xyz = Float64Array.from(faces.flatMap(({ corners }) => corners.flat()));
  const boxes = triangleBoxes(xyz, singletons(3 * faces.length), faces.length);
  const tree = new BoxTree(boxes, singletons(faces.length));
  tree.addNode(0, faces.length);
  return tree;
}
