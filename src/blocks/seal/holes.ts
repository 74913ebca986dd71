// Small holes in a surface, such as a missing triangle or an undefined node of a grid.
import { dot, plus, type Vector } from '../../base/vectors.js';
import { splitPolygon } from '../../mesh/index.js';
import { faceOf } from '../../spatial/index.js';
import { BorderRay } from '../border-ray.js';
import { Chains, type FreeEdge } from '../chains.js';
import type { Gap } from '../gaps.js';
import type { Grown } from '../growth.js';
import { isWall, type Sheets } from '../sheets.js';

/** The triangles that close a gap within one sheet, between vertices that it has. */
export interface Filling {
  edges: FreeEdge[];
  faces: Grown[];
  gap: Gap;
}

/** A surface that merely crosses a round hole is faced by up to two thirds of its rim. */
const PARTED_SHARE = 3 / 4;

/** Fills each hole of up to some width, unless another surface runs along it. */
export function fillHoles(sheets: Sheets, border: FreeEdge[], distance: number): Filling[] {
  return new Chains(border).loops().flatMap((loop) => {
    const edges = loop.map(([edge]) => edge);
    const gap = gapInside(sheets, edges);
    if (!gap || gap.width > distance) return [];
    const parted = edges.filter((edge) => endsAtOther(sheets, edge, gap.width));
    if (parted.reduce((sum, { length }) => sum + length, 0) > PARTED_SHARE * gap.length) return [];
    const ring = loop.map(([, vertex]) => vertex);
    if (ring[0] === edges[0].from) ring.reverse();
    const corners = new Int32Array(3 * (ring.length - 2));
    splitPolygon(sheets.map.points, ring, corners, 0);
    const faces = Array.from({ length: ring.length - 2 }, (_, t) => ({
      face: faceOf(edges[0].dart),
      corners: [...corners.subarray(3 * t, 3 * t + 3)],
    }));
    return [{ edges, faces, gap }];
  });
}

/**
 * Whether an edge of a hole or slit of some width ends at another surface, as where a fault has torn a
 * horizon. It then belongs on that surface, and not on the opposite bank.
 */
export function endsAtOther(sheets: Sheets, { dart }: FreeEdge, width: number): boolean {
  const ray = new BorderRay(sheets, dart, 1 / 2);
  return [ray.ahead(width), ray.behind(width)].some((hit) => hit && !isWall(sheets.map, hit.face));
}

/** A hole is as wide as the rectangle of its area and perimeter. The outer border has a negative area. */
function gapInside(sheets: Sheets, loop: FreeEdge[]): Gap | undefined {
  const rays = loop.map(({ dart }) => new BorderRay(sheets, dart, 1 / 2));
  const target = rays.reduce<Vector>(
    (sum, { point }) => plus(sum, point, 1 / loop.length),
    [0, 0, 0],
  );
  let [area, length] = [0, 0];
  for (const [i, { point, outward }] of rays.entries()) {
    length += loop[i].length;
    area += (loop[i].length * dot(outward, plus(target, point, -1))) / 2;
  }
  if (loop.length < 3 || !(area > 0)) return undefined;
  const width = length / 4 - Math.sqrt(Math.max((length / 4) ** 2 - area, 0));
  const surface = sheets.map.input.operand[rays[0].face];
  return { surface, other: surface, width, point: rays[0].point, target, length };
}
