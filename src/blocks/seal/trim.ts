// After refinement, takes away all growth that closes no gap.
import { findRoot, singletons } from '../../base/union-find.js';
import { BACK, cellsOf, FRONT, OUTSIDE } from '../../spatial/index.js';
import {
  areaOfFaces,
  danglingPieces,
  dartsOf,
  facesAround,
  isDangling,
  lengthOfEdges,
  originsOf,
  piecesOf,
} from '../pieces.js';
import { type Partition, removeFaces } from '../regroup.js';
import type { Band } from './bands.js';
import { isWall } from './sounding.js';
import type { BandFace } from './strips.js';

/** A connected set of grown faces between two volumes. */
interface Divider {
  faces: number[];
  area: number;
  isFlange: boolean;
  sides: number[];
}

/** The size and the boundary of a volume. */
interface Enclosure {
  volume: number;
  givenArea: number;
  dividers: Divider[];
}

/** A true block is bounded mostly by given faces. One with this much growth for each of them is not. */
const MOST_GROWTH = 1 / 2;

/** Trims the growth, and returns the bands of which something stays. */
export function trimGrowth(
  partition: Partition,
  grownAs: (BandFace | undefined)[],
  distance: number,
): Band[] {
  const trimmer = new Trimmer(partition, grownAs);
  trimmer.cutOvershoots();
  trimmer.openPockets(distance);
  trimmer.dropFins();
  trimmer.dropStubs();
  return trimmer.bandsLeft();
}

class Trimmer {
  /** The faces that are growth alone, and lie on no given face. */
  private readonly grown = new Map<number, BandFace>();

  constructor(
    private readonly partition: Partition,
    grownAs: (BandFace | undefined)[],
  ) {
    const { map } = partition;
    for (const face of map.liveFaces()) {
      const growth = grownAs[map.origin(face)];
      if (growth && originsOf(map, face).every((origin) => grownAs[origin]))
        this.grown.set(face, growth);
    }
  }

  /** Growth ends at the first given face that it meets. */
  cutOvershoots(): void {
    const bySheet = new Map<number, number[]>();
    for (const [face, { band }] of this.grown)
      if (!bySheet.get(band.sheet)?.push(face)) bySheet.set(band.sheet, [face]);
    const pieces = [...bySheet.values()].flatMap((faces) =>
      piecesOf(this.partition.map, faces, (around) => around.every(this.isGrown)),
    );
    this.remove(pieces.filter((piece) => !this.isRooted(piece)).flat());
  }

  /** Opens each pocket that growth has enclosed, to one side only, so that no leak comes back. */
  openPockets(distance: number): void {
    const enclosures = this.enclosures();
    const groups = singletons(enclosures.length);
    const opened: Divider[] = [];
    const smallestFirst = [...groups]
      .slice(OUTSIDE + 1)
      .sort((a, b) => enclosures[a].volume - enclosures[b].volume);
    for (const id of smallestFirst) {
      const pocket = enclosures[id];
      const beyond = ({ sides }: Divider): number =>
        findRoot(groups, sides[0]) + findRoot(groups, sides[1]) - id;
      pocket.dividers = pocket.dividers.filter((divider) => beyond(divider) !== id);
      const door = doorOf(pocket, distance);
      if (!door) continue;
      const host = enclosures[beyond(door)];
      groups[id] = beyond(door);
      host.volume += pocket.volume;
      host.givenArea += pocket.givenArea;
      for (const divider of pocket.dividers) host.dividers.push(divider);
      opened.push(door);
    }
    const faces = opened.flatMap((door) => door.faces);
    for (const face of faces) this.growthAt(face).band.closes = false;
    this.remove(faces);
  }

  /** Growth that parts no blocks stays only where it joins a border to what that border faces. */
  dropFins(): void {
    const { partition } = this;
    const isLoose = (face: number): boolean => isDangling(partition, face);
    const loose = (): number[][] => this.pieces().filter(([face]) => isLoose(face));
    const isFlange = ([face]: number[]): boolean => this.growthAt(face).isFlange;
    const reaches = (piece: number[]): boolean =>
      this.hasEdge(piece, (around) => around.length > 2 && !around.every(this.isGrown));
    this.remove(
      [...this.grown]
        .filter(([face, { band }]) => isLoose(face) && !band.closes)
        .map(([face]) => face),
    );
    this.remove(
      loose()
        .filter((piece) => isFlange(piece) && !reaches(piece))
        .flat(),
    );
    this.remove(
      loose()
        .filter((piece) => !isFlange(piece) && !this.isRooted(piece))
        .flat(),
    );
    const holdsFlange = (around: number[]): boolean =>
      around.some((face) => this.grown.get(face)?.isFlange);
    const meets = (around: number[]): boolean => around.length > 2 || holdsFlange(around);
    this.remove(
      loose()
        .filter((piece) => !this.hasEdge(piece, meets) && !this.overlaps(piece))
        .flat(),
    );
  }

  /** A flange lands a little way in from the other sheet's border. What it cuts off would be a fin. */
  dropStubs(): void {
    const { map } = this.partition;
    const flanges = [...this.grown.values()].filter((growth) => growth.isFlange);
    if (flanges.length === 0) return;
    const widest = flanges.reduce((most, { band }) => Math.max(most, band.width), 0);
    const isLanding = (around: number[]): boolean =>
      around.length > 2 && around.some((face) => this.grown.get(face)?.isFlange);
    const isStub = (piece: number[]): boolean =>
      !piece.some(this.isGrown) &&
      areaOfFaces(map, piece) <= 2 * widest * lengthOfEdges(map, piece, isLanding);
    this.remove(danglingPieces(this.partition).filter(isStub).flat());
  }

  bandsLeft(): Band[] {
    return [...new Set(Array.from(this.grown.values(), ({ band }) => band))];
  }

  private readonly isGrown = (face: number): boolean => this.grown.has(face);

  private growthAt(face: number): BandFace {
    return this.grown.get(face) as BandFace;
  }

  private remove(faces: number[]): void {
    removeFaces(this.partition, faces);
    for (const face of faces) this.grown.delete(face);
  }

  /** The growth, cut at every junction and between strip and flange. */
  private pieces(): number[][] {
    const joins = ([a, b, third]: number[]): boolean =>
      third === undefined && this.growthAt(a).isFlange === this.growthAt(b).isFlange;
    return piecesOf(this.partition.map, this.grown.keys(), joins);
  }

  private hasEdge(piece: number[], test: (around: number[]) => boolean): boolean {
    return piece.flatMap(dartsOf).some((dart) => test(facesAround(this.partition.map, dart)));
  }

  /** Whether a piece starts from a border that touches nothing: all given faces there are its own parent's. */
  private isRooted(piece: number[]): boolean {
    const { map } = this.partition;
    return this.hasEdge(piece, (around) => {
      const given = around.filter((face) => !this.isGrown(face));
      const { band, isFlange } = this.growthAt(around[0]);
      const isOwn = (face: number): boolean =>
        originsOf(map, face).some((origin) => map.input.operand[origin] === band.gap.surface);
      return !isFlange && given.length > 0 && given.length <= band.faces && given.every(isOwn);
    });
  }

  /** Whether a strip runs on into another surface in its own plane. */
  private overlaps(piece: number[]): boolean {
    const { map } = this.partition;
    return this.hasEdge(
      piece,
      ([, other]) => other !== undefined && !this.isGrown(other) && map.nextEqual(other) >= 0,
    );
  }

  private enclosures(): Enclosure[] {
    const { map, volumes } = this.partition;
    const sizes = [0, ...cellsOf(map, volumes).map((cell) => cell.volume)];
    const enclosures = sizes.map((volume): Enclosure => ({ volume, givenArea: 0, dividers: [] }));
    const sidesOf = (face: number): number[] => [
      volumes.beside(face, FRONT),
      volumes.beside(face, BACK),
    ];
    for (const face of map.liveFaces()) {
      if (this.isGrown(face) || isWall(map, map.origin(face))) continue;
      for (const side of sidesOf(face)) enclosures[side].givenArea += areaOfFaces(map, [face]);
    }
    for (const faces of this.pieces()) {
      const { isFlange } = this.growthAt(faces[0]);
      const divider = { faces, area: areaOfFaces(map, faces), isFlange, sides: sidesOf(faces[0]) };
      if (!divider.sides.includes(OUTSIDE))
        for (const side of divider.sides) enclosures[side].dividers.push(divider);
    }
    return enclosures;
  }
}

/** What to remove if the volume is a pocket: mostly of growth, or no thicker than a gap and shut by a flange. */
function doorOf({ volume, givenArea, dividers }: Enclosure, distance: number): Divider | undefined {
  const largest = (some: Divider[]): Divider | undefined =>
    some.toSorted((a, b) => b.area - a.area)[0];
  const grownArea = dividers.reduce((sum, { area }) => sum + area, 0);
  const flange = largest(dividers.filter((divider) => divider.isFlange));
  if (grownArea > MOST_GROWTH * givenArea) return flange ?? largest(dividers);
  return 2 * volume < distance * givenArea ? flange : undefined;
}
