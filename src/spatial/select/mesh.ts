import { TripleTable } from '../../base/triple-table.js';
import type { Mesh } from '../../mesh/types.js';
import { next, previous } from '../map/darts.js';
import { cornersOf, type Pairing, pairDarts, type Surface, sourceOf } from './surface.js';

/** A mesh that also says how each triangle lies on its source. */
export interface SourcedMesh extends Mesh {
  /** For each triangle, 1 if it faces the other way from its source, as the wall of a hole does. */
  sourceReversed: Uint8Array;
}

/** A mesh, and the point of the map that each of its vertices is the rounding of. */
export interface MeshOfPoints {
  mesh: SourcedMesh;
  pointOf: ArrayLike<number>;
}

/**
 * A closed surface as a mesh in which every edge has two triangles by index. Each fan of triangles
 * gets a vertex of its own, so a point where the solid touches itself appears more than once.
 */
export function solidMesh(surface: Surface): MeshOfPoints {
  const corners = cornersOf(surface);
  return manifoldMesh(surface, corners, pairDarts(surface, corners));
}

/** The same for triangles on other points, which take only their sources from the surface. */
export function manifoldMesh(
  surface: Surface,
  corners: Int32Array,
  pairing: Pairing,
): MeshOfPoints {
  const fans = new Fans(corners, pairing);
  fans.separateEdges();
  return meshOf(
    surface,
    new Uint32Array(fans.vertexOf.buffer),
    fans.pointOf.subarray(0, fans.count),
  );
}

/** Any surface as a mesh with one vertex for each point. */
export function openMesh(surface: Surface): Mesh {
  const vertexOf = new Int32Array(surface.map.points.count);
  const pointOf: number[] = [];
  const indices = cornersOf(surface).map((point) => {
    vertexOf[point] ||= pointOf.push(point);
    return vertexOf[point] - 1;
  });
  return meshOf(surface, new Uint32Array(indices.buffer), pointOf).mesh;
}

class Fans {
  readonly vertexOf: Int32Array;
  readonly pointOf: Int32Array;
  count = 0;

  constructor(
    private readonly corners: Int32Array,
    private readonly pairing: Pairing,
  ) {
    this.vertexOf = new Int32Array(corners.length).fill(-1);
    // A fan has three triangles or more; under a false promise of `assumeClean`, two.
    this.pointOf = new Int32Array(corners.length >> 1);
    for (let dart = 0; dart < corners.length; dart++) if (this.vertexOf[dart] < 0) this.add(dart);
  }

  /**
   * Two pairs of darts on one edge may still be in the same fan at both ends. Swapping their partners
   * cuts each of those fans in two. No fans are ever joined, so no new such edge can appear.
   */
  separateEdges(): void {
    const { vertexOf } = this;
    const { partner, touching } = this.pairing;
    if (touching.length === 0) return;
    const seen = new TripleTable();
    for (let swapped = true, pass = 0; swapped; pass++) {
      swapped = false;
      for (const dart of touching) {
        const from = vertexOf[dart];
        const to = vertexOf[next(dart)];
        const other = seen.get(from, to, pass);
        seen.set(from, to, pass, dart);
        if (other < 0 || vertexOf[other] !== from || vertexOf[next(other)] !== to) continue;
        [partner[dart], partner[other]] = [partner[other], partner[dart]];
        partner[partner[dart]] = dart;
        partner[partner[other]] = other;
        this.add(other);
        this.add(next(other));
        swapped = true;
      }
    }
  }

  private add(first: number): void {
    const { vertexOf } = this;
    const { partner } = this.pairing;
    const vertex = this.count++;
    this.pointOf[vertex] = this.corners[first];
    for (let dart = first; vertexOf[dart] !== vertex; dart = partner[previous(dart)]) {
      vertexOf[dart] = vertex;
    }
  }
}

function meshOf(
  { map, sides }: Surface,
  indices: Uint32Array,
  pointOf: ArrayLike<number>,
): MeshOfPoints {
  const { xyz } = map.points;
  const positions = new Float64Array(3 * pointOf.length);
  for (let v = 0; v < pointOf.length; v++) {
    const at = 3 * pointOf[v];
    positions[3 * v] = xyz[at];
    positions[3 * v + 1] = xyz[at + 1];
    positions[3 * v + 2] = xyz[at + 2];
  }
  const sourceOperand = new Uint32Array(sides.length);
  const sourceFace = new Uint32Array(sides.length);
  const sourceReversed = new Uint8Array(sides.length);
  for (let t = 0; t < sides.length; t++) {
    const source = sourceOf(map, sides[t]);
    sourceOperand[t] = map.input.operand[source >> 1];
    sourceFace[t] = map.input.sourceFace[source >> 1];
    sourceReversed[t] = source & 1;
  }
  return { mesh: { positions, indices, sourceOperand, sourceFace, sourceReversed }, pointOf };
}
