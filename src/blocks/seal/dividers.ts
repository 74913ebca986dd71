// Takes away the growth that parts two volumes which should be one.
import { findRoot, singletons } from '../../base/union-find.js';
import { BACK, cellsOf, FRONT, OUTSIDE } from '../../spatial/index.js';
import { areaOfFaces, meanWidth } from '../pieces.js';
import { isWall } from '../sheets.js';
import type { Growth } from './growth.js';

/** Some faces with the same two volumes on their sides. */
interface Divider {
  faces: number[];
  area: number;
  sides: number[];
}

/** A volume, or several that were joined, and the dividers round it. */
interface Enclosure {
  volume: number;
  given: Divider[];
  grown: Divider[];
}

/** A true block is bounded mostly by given faces. One with this much growth for each of them is not. */
const MOST_GROWTH = 1 / 2;
/** An overshoot has less than this share of the area that grows from it to the next surface. */
const LEAST_GIVEN = 1 / 3;
/** Between a surface and a strip that grazes it lies a film, thinner than this share of the strip's width. */
const FILM = 1 / 4;
/** A block is taken to be no longer than this many square roots of its area. */
const LONGEST_BLOCK = 2;

const areaOf = (dividers: Divider[]): number => dividers.reduce((sum, { area }) => sum + area, 0);
const largestFirst = (dividers: Divider[]): Divider[] =>
  dividers.toSorted((a, b) => b.area - a.area);

/**
 * Of the growth beyond a contact, all that can be done without. It stays where given faces of a like area
 * would leak otherwise: the strips of a jagged border may pass through a surface and come back.
 */
export function overshootsOf(growth: Growth, beyondContact: Set<number>): number[] {
  const enclosures = new Enclosures(growth);
  const hasCrossed = (face: number): boolean => growth.at(face).band.hasCrossed;
  const overshoots = enclosures.grown.filter(
    ({ faces, sides }) =>
      beyondContact.has(faces[0]) || (sides[0] !== sides[1] && faces.some(hasCrossed)),
  );
  return largestFirst(overshoots).flatMap((divider) => {
    if (enclosures.areaBeside(divider, 'given') > LEAST_GIVEN * divider.area) return [];
    if (enclosures.isPlug(divider)) return [];
    enclosures.join(divider);
    return divider.faces;
  });
}

/** A door for each pocket that growth has enclosed. It opens to one side only, so that no leak comes back. */
export function doorsOfPockets(
  growth: Growth,
  beyondContact: Set<number>,
  distance: number,
): number[] {
  const enclosures = new Enclosures(growth);
  const isSpare = ({ faces }: Divider): boolean =>
    growth.isFlange(faces[0]) || beyondContact.has(faces[0]) || growth.isFromOvershoot(faces);
  const thickestShutBy = ({ faces }: Divider): number =>
    Math.min(distance, (growth.isFlange(faces[0]) ? 2 : FILM) * meanWidth(growth.map, faces));
  // A pocket is mostly of growth, or is shut by spare growth and thin beside it.
  // What is thicker than the sealing distance is a block, and so is a wedge that only tapers to a gap.
  const doorOf = ({ volume, given, grown }: Enclosure): Divider | undefined => {
    if (volume > (distance * (areaOf(given) + areaOf(grown))) / 2) return undefined;
    const spares = largestFirst(grown.filter(isSpare));
    const leaksLittle = (door: Divider): boolean =>
      enclosures.areaBeside(door, 'given') <= enclosures.areaBeside(door, 'grown');
    const door =
      areaOf(grown) > MOST_GROWTH * areaOf(given) &&
      [...spares, ...largestFirst(grown)].find(leaksLittle);
    if (door) return door;
    const thickness = (2 * volume) / areaOf(given);
    return spares.find((spare) => thickness < thickestShutBy(spare));
  };
  return enclosures.smallestFirst().flatMap((id) => {
    const door = doorOf(enclosures.of(id));
    if (door) enclosures.join(door, id);
    return door?.faces ?? [];
  });
}

/** The volumes, as they would be if some dividers were gone. The map is not changed. */
class Enclosures {
  readonly grown: Divider[];
  private readonly all: Enclosure[];
  private readonly groups: Int32Array;

  constructor(growth: Growth) {
    const { map, volumes } = growth.partition;
    const sizes = [0, ...cellsOf(map, volumes).map((cell) => cell.volume)];
    this.all = sizes.map((volume) => ({ volume, given: [], grown: [] }));
    this.groups = singletons(sizes.length);
    const dividerOf = (faces: number[]): Divider => ({
      faces,
      area: areaOfFaces(map, faces),
      sides: [volumes.beside(faces[0], FRONT), volumes.beside(faces[0], BACK)],
    });
    const isGiven = (face: number): boolean =>
      !map.gone[face] && !growth.has(face) && !isWall(map, map.origin(face));
    for (let patch = 0; patch < volumes.patchCount; patch++) {
      const faces = [...volumes.facesOf(patch).filter(isGiven)];
      const given = faces.length > 0 ? dividerOf(faces) : undefined;
      for (const side of given?.sides ?? []) this.all[side].given.push(given as Divider);
    }
    this.grown = growth
      .pieces()
      .map(dividerOf)
      .filter(({ sides }) => !sides.includes(OUTSIDE));
    for (const one of this.grown) for (const side of one.sides) this.all[side].grown.push(one);
  }

  smallestFirst(): number[] {
    const ids = [...this.all.keys()].slice(OUTSIDE + 1);
    return ids.sort((a, b) => this.all[a].volume - this.all[b].volume);
  }

  /** An enclosure, with only that growth which still parts it from another. */
  of(id: number): Enclosure {
    const parts = (divider: Divider): boolean => new Set(this.sidesOf(divider)).size === 2;
    return { ...this.all[id], grown: this.all[id].grown.filter(parts) };
  }

  /** The area of one kind of faces between the same two enclosures as a divider. */
  areaBeside(divider: Divider, kind: 'given' | 'grown'): number {
    const [a, b] = this.sidesOf(divider);
    if (a === b) return 0;
    return areaOf(this.all[a][kind].filter((other) => this.sidesOf(other).includes(b)));
  }

  /**
   * Whether a divider only plugs a pinhole between two enclosures, as between opposite blocks where two faults
   * cross. One that cuts a block in two is about as large as its cross-section.
   */
  isPlug(divider: Divider): boolean {
    const [a, b] = this.sidesOf(divider);
    const { volume, given } = this.all[a];
    const length = LONGEST_BLOCK * Math.sqrt(areaOf(given) + divider.area);
    return a !== b && volume > length * this.areaBeside(divider, 'grown');
  }

  /** Joins the enclosure on one side of a divider, by default the smaller, to that on the other. */
  join(divider: Divider, side = this.sidesOf(divider)[0]): void {
    const host = this.sidesOf(divider).find((id) => id !== side);
    if (host === undefined) return;
    const { volume, given, grown } = this.all[side];
    this.groups[side] = host;
    this.all[host].volume += volume;
    for (const one of given) this.all[host].given.push(one);
    for (const one of grown) this.all[host].grown.push(one);
  }

  /** The smaller first. */
  private sidesOf({ sides }: Divider): number[] {
    const [a, b] = sides.map((side) => findRoot(this.groups, side));
    return this.all[a].volume <= this.all[b].volume ? [a, b] : [b, a];
  }
}
