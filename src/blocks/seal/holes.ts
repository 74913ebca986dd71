// Small holes in a surface, such as a missing triangle or an undefined node of a grid.
import { dot, plus, type Vector } from '../../base/vectors.js';
import { splitPolygon } from '../../mesh/index.js';
import { type BorderEdge, edgesByVertex, faceOf } from '../../spatial/index.js';
import { lengthOf } from '../proximity.js';
import { Probe, type Sheets } from '../sounding.js';
import { type Growth, runsOf } from './bands.js';
import type { GrownFace } from './strips.js';

/** The triangles that fill each hole of up to some width. No edge of `border` may have a band. */
export function facesOfHoles(sheets: Sheets, border: BorderEdge[], distance: number): GrownFace[] {
  return runsOf(border).flatMap((run) => {
    const ring = ringOf(run);
    const growth = ring && fillingOf(sheets, run);
    if (!ring || !growth || growth.width > distance) return [];
    const corners = new Int32Array(3 * (ring.length - 2));
    splitPolygon(sheets.map.points, ring, corners, 0);
    return Array.from({ length: ring.length - 2 }, (_, t) => ({
      face: faceOf(run[0].dart),
      corners: [...corners.subarray(3 * t, 3 * t + 3)],
      growth,
      isFlange: false,
      far: [],
    }));
  });
}

/** The vertices of a run that is a simple loop, against the turn of its faces. */
function ringOf(run: BorderEdge[]): number[] | undefined {
  const at = edgesByVertex(run);
  if ([...at.values()].some((edges) => edges.length !== 2)) return undefined;
  const ring = [run[0].from];
  for (let edge = 0; ring.length < run.length; ) {
    const vertex = ring[ring.length - 1];
    const [one, other] = at.get(vertex) as number[];
    edge = one + other - edge;
    ring.push(run[edge].from + run[edge].to - vertex);
  }
  return ring;
}

/** A hole is as wide as the rectangle of its area and perimeter. The outer border has a negative area. */
function fillingOf(sheets: Sheets, loop: BorderEdge[]): Growth | undefined {
  const { map, sheetOf } = sheets;
  const probes = loop.map(({ dart }) => new Probe(sheets, dart, 1 / 2));
  const target = probes.reduce((sum, { point }) => plus(sum, point, 1 / loop.length), [
    0, 0, 0,
  ] as Vector);
  let [area, perimeter] = [0, 0];
  for (const [i, { point, outward }] of probes.entries()) {
    const length = lengthOf(map, loop[i].dart);
    perimeter += length;
    area += (length * dot(outward, plus(target, point, -1))) / 2;
  }
  if (!(area > 0)) return undefined;
  const width = perimeter / 4 - Math.sqrt(Math.max((perimeter / 4) ** 2 - area, 0));
  const { face, point } = probes[0];
  const surface = map.input.operand[face];
  const gaps = [{ surface, other: surface, width, point, target, length: perimeter }];
  return {
    sheet: sheetOf[face],
    faces: 1,
    width,
    closes: true,

    isBridge: false,
    isOvershoot: false,
    gaps,
  };
}
