// The fast control. It proposes darts to the same rules as the naive one, stratum by stratum.
import type { Progress } from '../../base/options.js';
import { TripleTable } from '../../base/triple-table.js';
import { cyclesOfEqualEdges } from '../../mesh/darts.js';
import type { Control, Rewriter } from '../../rewrite/normalize.js';
import { sortAboutEdge } from '../map/angles.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { cutFace } from '../rules/cut-face.js';
import { fuseCoplanar } from '../rules/fuse-coplanar.js';
import { mergeEqualEdges } from '../rules/merge-equal-edges.js';
import { mergeEqualFaces } from '../rules/merge-equal-faces.js';
import { COPLANAR, sidesOf, staysClear } from '../rules/section.js';
import { subdivideFace } from '../rules/subdivide-face.js';
import type { FaceIndex } from '../search/face-index.js';

type Report = ((progress: Progress) => void) | undefined;

/** Progress is reported about this many times a phase. */
const REPORTS = 64;

/** Beyond this many faces at an edge, sorting them first beats placing each by a search. */
const CROWDED_EDGE = 8;

/** The first stratum: looks for cuts where boxes meet. */
export function contactControl(index: FaceIndex, onProgress: Report): Control<SpatialMap> {
  return (rewriter) => proposeContacts(rewriter, index, onProgress);
}

/** The other strata: subdivides, and looks for equal faces and edges by their vertices. */
export function subdivisionControl(onProgress: Report): Control<SpatialMap> {
  return (rewriter) => {
    proposeCutFaces(rewriter, onProgress);
    proposeEqualFaces(rewriter);
    proposeEqualEdges(rewriter);
  };
}

function proposeContacts(
  rewriter: Rewriter<SpatialMap>,
  index: FaceIndex,
  onProgress: Report,
): void {
  index.pairs(
    (f, g) => proposeContact(rewriter, f, g),
    (done, total) => {
      if (done === total || done % Math.ceil(total / REPORTS) === 0) {
        onProgress?.({ phase: 'intersect', done, total });
      }
    },
  );
}

function proposeContact(rewriter: Rewriter<SpatialMap>, f: number, g: number): void {
  const { map } = rewriter;
  const sides = sidesOf(map, f, g);
  if (sides === COPLANAR) rewriter.tryPair(fuseCoplanar, 3 * f, 3 * g);
  else if (!staysClear(map, f, g, sides)) rewriter.tryPair(cutFace, 3 * f, 3 * g);
}

function proposeCutFaces(rewriter: Rewriter<SpatialMap>, onProgress: Report): void {
  const total = rewriter.map.input.count;
  const batch = Math.max(4096, Math.ceil(total / REPORTS));
  for (let start = 0; start < total; start += batch) {
    const done = Math.min(total, start + batch);
    proposeTouched(rewriter, start, done);
    onProgress?.({ phase: 'subdivide', done, total });
  }
}

function proposeTouched(rewriter: Rewriter<SpatialMap>, start: number, end: number): void {
  for (let face = start; face < end; face++) {
    if (rewriter.map.isTouched(face)) rewriter.tryDart(subdivideFace, 3 * face);
  }
}

/** Only pieces of fused faces can be equal. They are in the order of their origins. */
function proposeEqualFaces(rewriter: Rewriter<SpatialMap>): void {
  const { map } = rewriter;
  const { corners: c } = map;
  if (!map.fused.includes(1)) return;
  const seen = new TripleTable(countFusedPieces(map));
  for (let face = map.input.count; face < map.faceCount; face++) {
    if (!map.fused[map.origin(face)]) continue;
    const x = 3 * face;
    const low = Math.min(c[x], c[x + 1], c[x + 2]);
    const high = Math.max(c[x], c[x + 1], c[x + 2]);
    const middle = c[x] + c[x + 1] + c[x + 2] - low - high;
    const equal = seen.get(low, middle, high);
    if (equal < 0) seen.set(low, middle, high, face);
    else rewriter.tryPair(mergeEqualFaces, 3 * equal, x);
  }
}

function countFusedPieces(map: SpatialMap): number {
  let count = 0;
  for (let face = map.input.count; face < map.faceCount; face++)
    count += map.fused[map.origin(face)];
  return count;
}

/** An edge that is sewn has no equal: any face that came there would have cut it. */
export function proposeEqualEdges(rewriter: Rewriter<SpatialMap>): void {
  const { map } = rewriter;
  const free = map.freeDarts();
  const cycle = cyclesOfEqualEdges(map.corners, free.length, map.points.count, free);
  for (let last = 0; last < free.length; last++) {
    const first = cycle[last];
    if (first >= last) continue;
    let size = 1;
    for (let i = first; i !== last; i = cycle[i]) size++;
    if (size > CROWDED_EDGE) proposeSorted(rewriter, free, cycle, first);
    else
      for (let i = first; i !== last; i = cycle[i])
        rewriter.tryPair(mergeEqualEdges, free[i], free[cycle[i]]);
  }
}

function proposeSorted(
  rewriter: Rewriter<SpatialMap>,
  free: Int32Array,
  cycle: Int32Array,
  first: number,
): void {
  const darts = [free[first]];
  for (let i = cycle[first]; i !== first; i = cycle[i]) darts.push(free[i]);
  const sorted = sortAboutEdge(rewriter.map, darts);
  for (let i = 1; i < sorted.length; i++)
    rewriter.tryPair(mergeEqualEdges, sorted[i - 1], sorted[i]);
}
