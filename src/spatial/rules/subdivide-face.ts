import { meetLinePlane, meetThreePlanes } from '../../exact/spatial/constructions.js';
import { faceOf } from '../../mesh/darts.js';
import type { DartRule } from '../../rewrite/rule.js';
import type { Cuts, Support } from '../map/cuts.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { crossLines } from './fuse-coplanar.js';
import { type Crossings, insertSegment } from './triangulation/segments.js';
import { Triangulation, UNCUT } from './triangulation/triangulation.js';
import { insertVertices } from './triangulation/vertices.js';

/**
 * A face with cuts gives way to triangles that have the cuts among their edges. The pieces are sewn
 * to each other, except along the cuts and the old border, where other faces may come in.
 *
 *       ╱╲                ╱╲
 *      ●──●       ⟶      ●──●
 *     ╱ x  ╲            ╱ ╲_ ╲
 *    ╱______╲          ╱_____╲╲
 */
export const subdivideFace: DartRule<SpatialMap> = {
  name: 'subdivideFace',
  when: (map, x) => x < 3 * map.input.count && !map.gone[faceOf(x)] && map.isTouched(faceOf(x)),
  apply(map, x) {
    const face = faceOf(x);
    const mesh = triangulate(map, face);
    map.removeFace(face);
    addPieces(map, face, mesh);
  },
};

/** Room for triangulating one face at a time. */
interface Scratch {
  mesh: Triangulation;
  crossings: CrossingsInFace;
}

function scratchOf(map: SpatialMap): Scratch {
  map.scratch ??= { mesh: new Triangulation(), crossings: new CrossingsInFace(map) };
  return map.scratch as Scratch;
}

function triangulate(map: SpatialMap, face: number): Triangulation {
  const { cuts, corners: c } = map;
  const { mesh, crossings } = scratchOf(map);
  const x = 3 * face;
  mesh.reset(map.points, map.projection(face), map.fused[face] === 1, c[x], c[x + 1], c[x + 2]);
  includeEnds(mesh, cuts, face);
  insertVertices(mesh);
  crossings.face = face;
  insertCuts(mesh, cuts, face, crossings);
  return mesh;
}

function includeEnds(mesh: Triangulation, cuts: Cuts, face: number): void {
  for (let cut = cuts.first(face); cut !== 0; cut = cuts.following(cut)) {
    mesh.include(cuts.from(cut), cuts.fromBorders(cut));
    mesh.include(cuts.to(cut), cuts.toBorders(cut));
  }
}

function insertCuts(mesh: Triangulation, cuts: Cuts, face: number, crossings: Crossings): void {
  for (let cut = cuts.first(face); cut !== 0; cut = cuts.following(cut)) {
    const a = mesh.vertexAt(cuts.from(cut));
    const b = mesh.vertexAt(cuts.to(cut));
    const alongBorder = (mesh.borders[a] & mesh.borders[b]) !== 0;
    if (a !== b && !alongBorder) insertSegment(mesh, a, b, cuts.support(cut), crossings);
  }
}

function addPieces(map: SpatialMap, face: number, mesh: Triangulation): void {
  const { vertex, point, twin, support } = mesh;
  for (let first = 0; first < mesh.dartCount; first += 3) {
    if (vertex[first] < 0) continue;
    const piece = map.addPiece(
      face,
      point[vertex[first]],
      point[vertex[first + 1]],
      point[vertex[first + 2]],
    );
    for (let k = 0; k < 3; k++) {
      const dart = first + k;
      // A dart that has been added has no more need of its vertex, and holds its new number there.
      vertex[dart] = 3 * piece + k;
      if (twin[dart] >= 0 && twin[dart] < dart && support[dart] === UNCUT) {
        map.attach(vertex[dart], vertex[twin[dart]]);
      }
    }
  }
}

class CrossingsInFace implements Crossings {
  face = -1;

  constructor(private readonly map: SpatialMap) {}

  crossing(s: Support, t: Support): number {
    const { map, face } = this;
    const { points, corners: c } = map;
    if (s > t) return this.crossing(t, s);
    if (t < 0) return crossLines(map, face, ~s, ~t);
    if (s < 0)
      return meetLinePlane(points, c[~s], map.head(~s), c[3 * t], c[3 * t + 1], c[3 * t + 2]);
    // In ascending order, all three faces write the same definition.
    const x = 3 * Math.min(face, s);
    const z = 3 * Math.max(face, t);
    const y = 3 * (face + s + t) - x - z;
    // biome-ignore format: a plane to a line
    return meetThreePlanes(points, [
      c[x], c[x + 1], c[x + 2],
      c[y], c[y + 1], c[y + 2],
      c[z], c[z + 1], c[z + 2],
    ]);
  }
}
