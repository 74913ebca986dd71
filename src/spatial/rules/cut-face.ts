import { meetLinePlane } from '../../exact/spatial/constructions.js';
import { orientInput } from '../../exact/spatial/orientation.js';
import { faceOf } from '../../mesh/darts.js';
import type { PairRule } from '../../rewrite/rule.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { type End, type Section, sectionOf, sidesOf, staysClear } from './section.js';

/**
 * Secant faces: the segment or point that they have in common is recorded on both.
 *
 * Each face meets Δ, the line common to their planes, in one section. So the paper's 28 cases, of
 * sections inside or on a border in seven orders, are one overlap of two intervals.
 *
 *   x  ●━━━━━━━━━━━━━○ ·  ·  ·  Δ             x  ·  ·  ●━━━━━━●
 *   z  ·  ·  ○━━━━━━━━━━━━━●          ⟶      z  ·  ·  ●━━━━━━●
 */
export const cutFace: PairRule<SpatialMap> = {
  name: 'cutFace',
  when: (map, x, z) =>
    areSecant(map, faceOf(x), faceOf(z)) && !map.cuts.hasPair(faceOf(x), faceOf(z)),
  apply(map, x, z) {
    const f = faceOf(x);
    const g = faceOf(z);
    recordOverlap(
      map,
      f,
      sectionOf(sidesOf(map, f, g)) as Section,
      g,
      sectionOf(sidesOf(map, g, f)) as Section,
    );
    map.cuts.addPair(f, g);
  },
};

// Along Δ, directed as normal(f) × normal(g), the section s of f runs from `up` to `down`, and the
// section t of g from `down` to `up`.

/** Whether input faces of different planes meet other than in a shared corner or edge. */
export function areSecant(map: SpatialMap, f: number, g: number): boolean {
  const sidesOfG = sidesOf(map, g, f);
  if (staysClear(map, g, f, sidesOfG)) return false;
  const sidesOfF = sidesOf(map, f, g);
  if (staysClear(map, f, g, sidesOfF)) return false;
  const s = sectionOf(sidesOfF) as Section;
  const t = sectionOf(sidesOfG) as Section;
  if (isShared(map, f, s.up, g, t.up) || isShared(map, f, s.down, g, t.down)) return false;
  return order(map, f, s.up, g, t.up) <= 0 && order(map, f, s.down, g, t.down) >= 0;
}

function isShared({ corners }: SpatialMap, f: number, p: End, g: number, q: End): boolean {
  return p.corner >= 0 && q.corner >= 0 && corners[3 * f + p.corner] === corners[3 * g + q.corner];
}

/** The sign of p - q along Δ. It is the twist of their two edges, so no point is built. */
function order(map: SpatialMap, f: number, p: End, g: number, q: End): number {
  if (isShared(map, f, p, g, q)) return 0;
  const { corners: c } = map;
  const x = 3 * f;
  const z = 3 * g;
  return orientInput(map.points, c[x + p.below], c[x + p.above], c[z + q.above], c[z + q.below]);
}

function recordOverlap(map: SpatialMap, f: number, s: Section, g: number, t: Section): void {
  // Above zero, the overlap's end is that of s; below zero, that of t; at zero, that of both.
  const start = order(map, f, s.up, g, t.down);
  const stop = -order(map, f, s.down, g, t.up) | 0;
  const from = pointAt(map, f, s.up, g, t.down, start);
  const to = pointAt(map, f, s.down, g, t.up, stop);
  const fromOnF = start >= 0 ? s.up.borders : s.borders;
  const toOnF = stop >= 0 ? s.down.borders : s.borders;
  const fromOnG = start <= 0 ? t.down.borders : t.borders;
  const toOnG = stop <= 0 ? t.up.borders : t.borders;
  // Sections that touch end to end give one point twice, and the two accounts of it add up.
  const touch = from === to ? 7 : 0;
  const { cuts } = map;
  cuts.add(f, from, fromOnF | (toOnF & touch), to, toOnF | (fromOnF & touch), supportOf(g, t));
  cuts.add(g, from, fromOnG | (toOnG & touch), to, toOnG | (fromOnG & touch), supportOf(f, s));
}

function supportOf(face: number, section: Section): number {
  return section.along < 0 ? face : ~(3 * face + section.along);
}

function pointAt(map: SpatialMap, f: number, p: End, g: number, q: End, whose: number): number {
  return whose > 0 || (whose === 0 && q.corner < 0)
    ? endPoint(map, f, p, g)
    : endPoint(map, g, q, f);
}

function endPoint(
  { points, corners: c }: SpatialMap,
  face: number,
  end: End,
  other: number,
): number {
  const x = 3 * face;
  const z = 3 * other;
  if (end.corner >= 0) return c[x + end.corner];
  return meetLinePlane(points, c[x + end.above], c[x + end.below], c[z], c[z + 1], c[z + 2]);
}
