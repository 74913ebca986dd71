// Which way each closed shell should face.
import { findRoot } from '../base/union-find.js';
import { plus, type Vector } from '../base/vectors.js';
import { coneVolume } from '../mesh/index.js';
import { windingOfTriangle } from './geometry.js';
import { FILLING, type Soup, TURNED, TWO_SIDED } from './soup.js';
import { WindingNumber } from './winding.js';

/** If so much of a shell's area was turned or two-sided, the way that it faces means nothing. */
const DOUBTFUL = 1 / 3;

/** If so much of it is filling, the sign of its volume means little: it may be the floor of a hollow. */
const MOSTLY_OPEN = 1 / 4;

/** The points of a shell at which it is tested for lying inside others. */
const SAMPLES = 7;

/** A set of faces that are connected through edges, and so closed. */
export interface Shell {
  faces: number[];
  volume: number;
  area: number;
  /** The parts of that area which fill holes, and which give no hint of their front. */
  filledArea: number;
  doubtfulArea: number;
}

/** The shells of a soup without holes. */
export function shellsOf(soup: Soup): Shell[] {
  const { points, corners, marks } = soup;
  const sets = soup.components();
  const shells: Shell[] = [];
  const apexes: Vector[] = [];
  const shellOf = new Int32Array(soup.count);
  for (let face = 0; face < soup.count; face++) {
    const first = findRoot(sets, face);
    if (first === face) {
      shellOf[face] =
        shells.push({ faces: [], volume: 0, area: 0, filledArea: 0, doubtfulArea: 0 }) - 1;
      apexes.push(soup.start(3 * face));
    }
    const shell = shells[shellOf[first]];
    const area = soup.area(face);
    shell.faces.push(face);
    shell.volume += coneVolume(points.xyz, corners, 3 * face, apexes[shellOf[first]]);
    shell.area += area;
    if (marks[face] & FILLING) shell.filledArea += area;
    else if (marks[face] & (TURNED | TWO_SIDED)) shell.doubtfulArea += area;
  }
  return shells;
}

/** Turns the shells that are inside out. One that lies within another is left to be its cavity. */
export function faceOutward(soup: Soup, shells: Shell[]): void {
  const isDoubtful = ({ doubtfulArea, area }: Shell): boolean => doubtfulArea > DOUBTFUL * area;
  if (shells.every((shell) => shell.volume >= 0 && !isDoubtful(shell))) return;
  const isInverted = shells.reduce((sum, { volume }) => sum + volume, 0) < 0;
  const all =
    shells.length > 1
      ? new WindingNumber(
          soup,
          shells.flatMap(({ faces }) => faces),
        )
      : undefined;
  const isWrong = (shell: Shell): boolean => {
    const around = all ? windingAround(soup, shell, all) : 0;
    if (isDoubtful(shell)) return (around % 2 === 0) === shell.volume < 0;
    if (around !== 0) return around < 0;
    return shell.filledArea > MOSTLY_OPEN * shell.area ? isInverted : shell.volume < 0;
  };
  for (const { faces } of shells.filter(isWrong)) for (const face of faces) soup.turn(face);
}

/** Drops the sheets that enclose nothing once they are filled: those no thicker than `noise`. */
export function dropSheets(soup: Soup, shells: Shell[], noise: number): void {
  const isSheet = ({ volume, area, filledArea }: Shell): boolean =>
    filledArea > MOSTLY_OPEN * area && Math.abs(volume) <= (noise * area) / 2;
  const gone = new Set(shells.filter(isSheet).flatMap(({ faces }) => faces));
  if (gone.size > 0) soup.remove((face) => gone.has(face));
}

/** The winding number of the other shells round one: the median of some samples, spread by area. */
function windingAround(soup: Soup, { faces, area }: Shell, all: WindingNumber): number {
  const { points, corners } = soup;
  const windings: number[] = [];
  let passed = 0;
  for (const face of faces) {
    passed += soup.area(face);
    while (windings.length < SAMPLES && (windings.length + 0.5) * area <= SAMPLES * passed) {
      const middle = plus(
        plus(soup.start(3 * face), soup.along(3 * face), 0.6),
        soup.along(3 * face + 1),
        0.3,
      );
      // Off the face, its own winding number is well defined, and can be taken away.
      const point = plus(middle, soup.normal(face), Math.sqrt(soup.area(face)) / 1000);
      const ownShare = (f: number): number =>
        windingOfTriangle(
          points.xyz,
          3 * corners[3 * f],
          3 * corners[3 * f + 1],
          3 * corners[3 * f + 2],
          point,
        );
      windings.push(Math.round(faces.reduce((rest, f) => rest - ownShare(f), all.at(point))));
    }
  }
  return windings.sort((a, b) => a - b)[SAMPLES >> 1] ?? 0;
}
