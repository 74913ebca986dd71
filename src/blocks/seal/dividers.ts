// Takes away the growth that parts two volumes which should be one.
import { findRoot, singletons } from '../../base/union-find.js';
import { BACK, cellsOf, FRONT, OUTSIDE } from '../../spatial/index.js';
import { areaOfFaces, surfaceOf } from '../pieces.js';
import { isWall } from '../sheets.js';
import type { Growth } from './growth.js';

/** Some faces of one surface, with the same two volumes on their sides. */
interface Divider {
  faces: number[];
  area: number;
  surface: number;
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

const areaOf = (dividers: Divider[]): number => dividers.reduce((sum, { area }) => sum + area, 0);
const largestFirst = (dividers: Divider[]): Divider[] =>
  dividers.toSorted((a, b) => b.area - a.area);

/**
 * Of the growth beyond a contact, all that its own surface can do without. The strips of a jagged border
 * may pass through a surface and come back, and only then close the gap.
 */
export function overshootsOf(growth: Growth, beyondContact: Set<number>): number[] {
  const enclosures = new Enclosures(growth);
  const overshoots = enclosures.grown.filter(({ faces }) => beyondContact.has(faces[0]));
  return largestFirst(overshoots).flatMap((divider) => {
    if (enclosures.givenAreaBeside(divider) > divider.area) return [];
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
  const widestGap = (dividers: Divider[]): number =>
    dividers
      .flatMap(({ faces }) => faces)
      .reduce((most, face) => Math.max(most, growth.at(face).band.gap ?? 0), 0);
  // A pocket is mostly of growth, or is shut by spare growth and not much thicker than the gap there.
  // A wedge that only tapers to a gap is a block.
  const doorOf = ({ volume, given, grown }: Enclosure): Divider | undefined => {
    const spares = largestFirst(grown.filter(isSpare));
    if (areaOf(grown) > MOST_GROWTH * areaOf(given)) return spares[0] ?? largestFirst(grown)[0];
    const thickness = (2 * volume) / areaOf(given);
    return thickness < Math.min(distance, 2 * widestGap(spares)) ? spares[0] : undefined;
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
      surface: surfaceOf(map, faces[0]),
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

  /** How much of a divider's own surface, as given, lies between the same two enclosures. */
  givenAreaBeside(divider: Divider): number {
    const [a, b] = this.sidesOf(divider);
    if (a === b) return 0;
    const isBeside = (given: Divider): boolean =>
      given.surface === divider.surface && this.sidesOf(given).includes(b);
    return areaOf(this.all[a].given.filter(isBeside));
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
