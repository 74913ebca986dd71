// The well-embedding conditions, tested on the finished map. This asks no rule and trusts no proof of
// cleanliness: it compares the vertices, edges and faces of every two faces whose boxes meet.
import { orient3d } from '../../exact/spatial/orientation.js';
import { orient2d } from '../../exact/spatial/projection.js';
import { BoxTree, triangleBoxes } from '../../mesh/box-tree.js';
import { faceOf } from '../../mesh/darts.js';
import { areCoplanar, turnAboutEdge } from './angles.js';
import type { SpatialMap } from './spatial-map.js';

const CONDITIONS = {
  i: 'two vertices are at one point',
  ii: 'two edges meet',
  iii: 'two faces overlap',
  iv: 'a vertex is inside an edge',
  v: 'a vertex is inside a face',
  vi: 'an edge meets the inside of a face',
  vii: 'the faces round an edge are out of order',
};

/** A condition of Cazier and Dufourd that does not hold. */
export interface Violation {
  condition: keyof typeof CONDITIONS;
  message: string;
  /** A vertex at or near the fault. */
  point: [number, number, number];
}

type Report = (condition: Violation['condition'], vertex: number) => void;

/** The violated conditions, each once for each vertex near which it fails. */
export function checkMap(map: SpatialMap): Violation[] {
  const found = new Map<string, Violation>();
  const report: Report = (condition, vertex) => {
    const point = map.points.at(vertex);
    const message = `(${condition}) ${CONDITIONS[condition]}, near (${point.join(', ')})`;
    found.set(`${condition} ${vertex}`, { condition, message, point });
  };
  const faces = map.liveFaces();
  checkVertices(map, faces, report);
  const edgeOf = checkEdges(map, faces, report);
  const tree = new BoxTree(triangleBoxes(map.points.xyz, map.corners, map.faceCount), faces);
  tree.pairsWithin(tree.addNode(0, faces.length), (f, g) => {
    checkPair(map, f, g, edgeOf, report);
    checkPair(map, g, f, edgeOf, report);
  });
  return [...found.values()];
}

function checkVertices(map: SpatialMap, faces: Int32Array, report: Report): void {
  const vertices = map.verticesOf(faces).sort((p, q) => map.points.compare(p, q));
  for (let i = 1; i < vertices.length; i++) {
    if (map.points.compare(vertices[i - 1], vertices[i]) === 0) report('i', vertices[i]);
  }
}

/** Checks that the faces of each edge go round it once, and numbers the edges. */
function checkEdges(map: SpatialMap, faces: Int32Array, report: Report): Int32Array {
  const { radial, corners } = map;
  const edgeOf = new Int32Array(3 * map.faceCount).fill(-1);
  for (const face of faces) {
    for (let first = 3 * face; first < 3 * face + 3; first++) {
      for (let dart = first; edgeOf[dart] < 0; dart = radial[dart]) edgeOf[dart] = first;
      if (edgeOf[first] === first && !isSorted(map, first)) report('vii', corners[first]);
    }
  }
  return edgeOf;
}

function isSorted(map: SpatialMap, first: number): boolean {
  const { radial } = map;
  for (let x = radial[first]; x !== first && radial[x] !== first; x = radial[x]) {
    const step = turnAboutEdge(map, first, x) - turnAboutEdge(map, first, radial[x]);
    if (step < 0 || (step === 0 && turnAboutEdge(map, x, radial[x]) <= 0)) return false;
  }
  return true;
}

/** Checks the vertices and edges of g against face f. */
function checkPair(
  map: SpatialMap,
  f: number,
  g: number,
  edgeOf: Int32Array,
  report: Report,
): void {
  const { points, corners: c } = map;
  const plane = 3 * map.origin(f);
  const own = [c[3 * f], c[3 * f + 1], c[3 * f + 2]];
  const others = [c[3 * g], c[3 * g + 1], c[3 * g + 2]];
  const coplanar = areCoplanar(map, faceOf(plane), map.origin(g));
  const sides = others.map((p) =>
    coplanar || own.includes(p) ? 0 : orient3d(points, c[plane], c[plane + 1], c[plane + 2], p),
  );
  if (others.every((p) => own.includes(p))) report('iii', own[0]);
  for (let k = 0; k < 3; k++) {
    const [p, q] = [others[k], others[(k + 1) % 3]];
    const [from, to] = [own.indexOf(p), own.indexOf(q)];
    if (from >= 0 && to >= 0) {
      const dart = 3 * f + ((from + 1) % 3 === to ? from : to);
      if (edgeOf[dart] !== edgeOf[3 * g + k]) report('ii', p);
    } else if (sides[k] * sides[(k + 1) % 3] < 0) {
      const through = placeOf(own, (a, b) => sides[k] * orient3d(points, q, a, b, p));
      if (through !== OUT) report((['vi', 'ii', 'iv'] as const)[through], p);
    } else if (sides[k] === 0) {
      checkInPlane(map, f, own, p, sides[(k + 1) % 3] === 0 ? q : -1, coplanar, report);
    }
  }
}

/** Checks a vertex p in the plane of a face, and the edge to q if that is in the plane too. */
function checkInPlane(
  map: SpatialMap,
  f: number,
  own: number[],
  p: number,
  q: number,
  coplanar: boolean,
  report: Report,
): void {
  const projection = map.projection(map.origin(f));
  const turn = (a: number, b: number, c: number): number =>
    orient2d(map.points, projection, a, b, c);
  const place = own.includes(p) ? OUT : placeOf(own, (a, b) => turn(a, b, p));
  if (place === 0 || place === 1) report(place === 0 ? 'v' : 'iv', p);
  let enters = place === 0 && q >= 0;
  for (let k = 0; k < 3 && q >= 0; k++) {
    const [a, b] = [own[k], own[(k + 1) % 3]];
    if (a === p || a === q || b === p || b === q) continue;
    if (turn(a, b, p) * turn(a, b, q) >= 0 || turn(p, q, a) * turn(p, q, b) >= 0) continue;
    report('ii', p);
    enters = true;
  }
  if (enters) report(coplanar ? 'iii' : 'vi', p);
}

const OUT = -1;

/** From a point's side of each edge of a triangle: `OUT`, or else how many edges it is on. */
function placeOf(corners: number[], sideOf: (a: number, b: number) => number): number {
  let zeros = 0;
  for (let k = 0; k < 3; k++) {
    const side = sideOf(corners[k], corners[(k + 1) % 3]);
    if (side < 0) return OUT;
    if (side === 0) zeros++;
  }
  return zeros;
}
