// Makes faces agree with their neighbours, and drops flaps and inner walls. A patch is a set of faces
// that are joined by edges with no third face.
import { faceOf, next } from '../spatial/index.js';
import { REPEATED, type Soup, TWO_SIDED } from './soup.js';

/** A patch that meets others at a junction: an edge of three faces or more. */
interface Branch {
  faces: Int32Array;
  area: number;
  /** For each of its junctions, how many more of its darts run up that edge than down. */
  flows: Map<Junction, number>;
  /** How many times it counts: -1 if it is to be turned, and 0 if dropped. */
  weight: number;
}

interface Junction {
  length: number;
  /** The sum of the flows, by weight. It is zero where the surface is closed. */
  surplus: number;
}

/** Turns the faces of each patch the way that most of its area faces. */
export function orientPatches(soup: Soup): void {
  const { cycle } = soup;
  const edges = soup.irregularEdges();
  if (edges.every(([dart]) => cycle[dart] === dart)) return;
  const { patches, against } = patchesOf(soup);
  for (const faces of patches) {
    let vote = 0;
    for (const face of faces) {
      if (!(soup.marks[face] & TWO_SIDED))
        vote += against[face] ? -soup.area(face) : soup.area(face);
    }
    for (const face of faces) if (against[face] === +(vote >= 0)) soup.turn(face);
  }
}

/**
 * Leaves the junctions as nearly closed as it can. The mildest remedy comes first, and the smallest
 * patch: a wall that was given from both sides cancels, a face that two solids share counts twice, a
 * patch is turned, and at last one is dropped.
 */
export function balanceJunctions(soup: Soup): void {
  const branches = branchesOf(soup).sort((a, b) => a.area - b.area);
  const isAll = ({ faces }: Branch, mark: number): boolean =>
    faces.every((face) => soup.marks[face] & mark);
  const walls = branches.filter((branch) => isAll(branch, TWO_SIDED));
  if (walls.length < branches.length) for (const wall of walls) reweigh(wall, 0);
  for (const wall of walls) improve(wall, 1);
  for (const branch of branches) if (isAll(branch, REPEATED)) improve(branch, 2);
  for (const weight of [-1, 0]) {
    for (const branch of branches) if (branch.weight !== 0) improve(branch, weight);
  }

  const gone = new Uint8Array(soup.count);
  for (const { faces, weight } of branches) {
    for (const face of weight === 1 ? [] : faces) {
      const [a, b, c] = soup.corners.subarray(3 * face, 3 * face + 3);
      if (weight === 2) soup.add(a, b, c, face);
      else if (weight === -1) soup.turn(face);
      else gone[face] = 1;
    }
  }
  if (gone.includes(1)) soup.remove((face) => gone[face] === 1);
}

/** Gives a branch another weight, if less of its junctions is then open. */
function improve(branch: Branch, weight: number): void {
  let gain = 0;
  for (const [{ surplus, length }, flow] of branch.flows) {
    gain += length * (Math.abs(surplus) - Math.abs(surplus + (weight - branch.weight) * flow));
  }
  if (gain > 0) reweigh(branch, weight);
}

function reweigh(branch: Branch, weight: number): void {
  for (const [junction, flow] of branch.flows) junction.surplus += (weight - branch.weight) * flow;
  branch.weight = weight;
}

function branchesOf(soup: Soup): Branch[] {
  const edges = soup.irregularEdges().filter((darts) => darts.length > 2);
  if (edges.length === 0) return [];
  const { patches, patchOf } = patchesOf(soup);
  const branches = new Map<number, Branch>();
  const branchOf = (patch: number): Branch => {
    const faces = patches[patch];
    if (!branches.has(patch)) {
      const area = faces.reduce((sum, face) => sum + soup.area(face), 0);
      branches.set(patch, { faces, area, flows: new Map(), weight: 1 });
    }
    return branches.get(patch) as Branch;
  };
  for (const darts of edges) {
    const junction = { length: Math.hypot(...soup.along(darts[0])), surplus: 0 };
    for (const dart of darts) {
      const { flows } = branchOf(patchOf[faceOf(dart)]);
      const flow = soup.corners[dart] < soup.corners[next(dart)] ? 1 : -1;
      flows.set(junction, (flows.get(junction) ?? 0) + flow);
      junction.surplus += flow;
    }
  }
  return [...branches.values()];
}

/** The faces of each patch, the patch of each face, and whether it disagrees with the patch's first. */
function patchesOf({ cycle, corners, count }: Soup): {
  patches: Int32Array[];
  patchOf: Int32Array;
  against: Uint8Array;
} {
  const patches: Int32Array[] = [];
  const patchOf = new Int32Array(count).fill(-1);
  const against = new Uint8Array(count);
  const queue = new Int32Array(count);
  for (let seed = 0, end = 0; seed < count; seed++) {
    if (patchOf[seed] >= 0) continue;
    const start = end;
    patchOf[seed] = patches.length;
    queue[end++] = seed;
    for (let i = start; i < end; i++) {
      for (let dart = 3 * queue[i], last = dart + 2; dart <= last; dart++) {
        const other = cycle[dart];
        if (cycle[other] !== dart || patchOf[faceOf(other)] >= 0) continue;
        patchOf[faceOf(other)] = patches.length;
        against[faceOf(other)] = against[queue[i]] ^ +(corners[other] === corners[dart]);
        queue[end++] = faceOf(other);
      }
    }
    patches.push(queue.subarray(start, end));
  }
  return { patches, patchOf, against };
}
