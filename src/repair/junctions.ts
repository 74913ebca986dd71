// Drops flaps and inner walls: the patches that are too many where three faces or more meet.
import { faceOf, next } from '../spatial/index.js';
import { measure, patchesOf } from './patches.js';
import { REPEATED, type Soup, TWO_SIDED } from './soup.js';

/** A patch is a flap, and no body, if it shows this share of its area to one side. */
const FLAT = 1 / 2;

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
  /** The area of its largest branch. */
  largest: number;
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
  for (const branch of branches) if (branch.weight !== 0) improve(branch, -1);
  for (const branch of branches) if (isExpendable(soup, branch)) improve(branch, 0);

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
  if (gainOf(branch, weight) > 0) reweigh(branch, weight);
}

/** The length of junction that another weight would close. */
function gainOf(branch: Branch, weight: number): number {
  let gain = 0;
  for (const [{ surplus, length }, flow] of branch.flows) {
    gain += length * (Math.abs(surplus) - Math.abs(surplus + (weight - branch.weight) * flow));
  }
  return gain;
}

/** A flap may go, and so may a patch that is small for what it closes. A body must not go for one edge. */
function isExpendable(soup: Soup, branch: Branch): boolean {
  const { faces, area, flows } = branch;
  const gain = gainOf(branch, 0);
  if (gain <= 0) return false;
  if (area <= gain ** 2 && [...flows.keys()].some(({ largest }) => largest > area)) return true;
  return Math.hypot(...measure(soup, faces).shown) >= FLAT * area;
}

function reweigh(branch: Branch, weight: number): void {
  for (const [junction, flow] of branch.flows) junction.surplus += (weight - branch.weight) * flow;
  branch.weight = weight;
}

function branchesOf(soup: Soup): Branch[] {
  const edges = soup.irregularEdges().filter((darts) => darts.length > 2);
  if (edges.length === 0) return [];
  const { corners } = soup;
  const [patches, patchOf] = patchesOf(soup);
  const branches = new Map<number, Branch>();
  const branchOf = (patch: number): Branch => {
    const faces = patches[patch];
    if (!branches.has(patch)) {
      const { area } = measure(soup, faces);
      branches.set(patch, { faces, area, flows: new Map(), weight: 1 });
    }
    return branches.get(patch) as Branch;
  };
  for (const darts of edges) {
    const junction = { length: Math.hypot(...soup.along(darts[0])), surplus: 0, largest: 0 };
    for (const dart of darts) {
      const { flows, area } = branchOf(patchOf[faceOf(dart)]);
      junction.largest = Math.max(junction.largest, area);
      const flow = corners[dart] < corners[next(dart)] ? 1 : -1;
      flows.set(junction, (flows.get(junction) ?? 0) + flow);
      junction.surplus += flow;
    }
  }
  return [...branches.values()];
}
