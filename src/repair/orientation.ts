// Makes faces agree with their neighbours. Patches are joined across the seams where they disagree,
// longest first, and each cluster of them then faces the way that most of its area did.
import { dot, plus, type Vector } from '../base/vectors.js';
import { faceOf } from '../spatial/index.js';
import { type Measures, measure, patchesOf } from './patches.js';
import { type Soup, TWO_SIDED } from './soup.js';

/** Faces are a body if they show less than this share of their area to any one side. */
const BODY = 1 / 4;

/** The edges on which two patches disagree. */
interface Seam {
  sides: [Patch, Patch];
  edges: number;
  /** One of them. */
  dart: number;
}

interface Patch {
  faces: Int32Array;
  /** The area of those that were given one way round. */
  votes: number;
  cluster: Cluster;
  /** 1 if it agrees with its cluster as it is, or else -1. */
  sign: number;
}

interface Cluster extends Measures {
  patches: Patch[];
  faceCount: number;
}

/** Turns the faces that disagree with their neighbours. */
export function orientFaces(soup: Soup): void {
  const clashes = soup.irregularEdges().filter((darts) => darts.length === 2);
  if (clashes.length === 0) return;
  const seams = seamsOf(soup, clashes).sort((a, b) => b.edges - a.edges);
  for (const seam of seams) {
    const [a, b] = seam.sides;
    if (a.cluster === b.cluster || areTouchingBodies(soup, seam)) continue;
    const sign = -a.sign * b.sign;
    if (a.cluster.faceCount >= b.cluster.faceCount) annex(a.cluster, b.cluster, sign);
    else annex(b.cluster, a.cluster, sign);
  }
  for (const cluster of new Set(seams.flatMap(({ sides }) => sides.map((side) => side.cluster))))
    turnByVote(soup, cluster);
}

function seamsOf(soup: Soup, clashes: number[][]): Seam[] {
  const [lists, patchOf] = patchesOf(soup);
  const patches = lists.map((faces) => {
    const { area, shown, volume } = measure(soup, faces);
    const cluster: Cluster = { area, shown, volume, patches: [], faceCount: faces.length };
    let votes = area;
    for (let i = 0; i < faces.length; i++)
      if (soup.marks[faces[i]] & TWO_SIDED) votes -= soup.area(faces[i]);
    cluster.patches.push({ faces, votes, cluster, sign: 1 });
    return cluster.patches[0];
  });
  const seams = new Map<number, Seam>();
  for (const [dart, other] of clashes) {
    const [p, q] = [patchOf[faceOf(dart)], patchOf[faceOf(other)]];
    const key = Math.min(p, q) * patches.length + Math.max(p, q);
    const seam = seams.get(key) ?? { sides: [patches[p], patches[q]], edges: 0, dart };
    seam.edges++;
    seams.set(key, seam);
  }
  return [...seams.values()];
}

/**
 * Where two bodies touch and faces are missing or welded, a few edges may join one to the other. That
 * must turn neither inside out. A bore that faces the wrong way is a body too, but has a seam all round.
 */
function areTouchingBodies(soup: Soup, { sides, edges, dart }: Seam): boolean {
  const [a, b] = [sides[0].cluster, sides[1].cluster];
  if (2 * edges >= Math.sqrt(Math.min(a.faceCount, b.faceCount))) return false;
  if (!isBody(a) || !isBody(b)) return false;
  const apex = plus(soup.start(dart), soup.start(0), -1);
  return sides[0].sign * sides[1].sign * volumeAbout(a, apex) * volumeAbout(b, apex) > 0;
}

function isBody({ area, shown }: Measures): boolean {
  return dot(shown, shown) < (BODY * area) ** 2;
}

function volumeAbout({ volume, shown }: Measures, apex: Vector): number {
  return volume - dot(shown, apex) / 3;
}

function annex(host: Cluster, guest: Cluster, sign: number): void {
  for (const patch of guest.patches) {
    patch.cluster = host;
    patch.sign *= sign;
    host.patches.push(patch);
  }
  host.faceCount += guest.faceCount;
  host.area += guest.area;
  host.volume += sign * guest.volume;
  host.shown = plus(host.shown, guest.shown, sign);
}

function turnByVote(soup: Soup, { patches }: Cluster): void {
  const vote = patches.reduce((sum, { sign, votes }) => sum + sign * votes, 0);
  for (const { faces, sign } of patches) {
    if (sign < 0 === vote >= 0) for (const face of faces) soup.turn(face);
  }
}
