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
import { isWall } from '../sounding.js';
import type { Growth } from './bands.js';
import type { GrownFace } from './strips.js';

/** A connected set of grown faces between two volumes. */
interface Divider {
  faces: number[];
  area: number;
  /** Whether it is a flange, or grew from an overshoot. Neither may shut off a thin block. */
  isSpare: boolean;
  /** The widest gap that it crosses. */
  gap: number;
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

/** Trims the growth, and returns that of which something stays. */
export function trimGrowth(
  partition: Partition,
  grownAs: (GrownFace | undefined)[],
  distance: number,
): Growth[] {
  const trimmer = new Trimmer(partition, grownAs);
  trimmer.cutOvershoots();
  trimmer.openPockets(distance);
  trimmer.dropFins();
  trimmer.dropStubs();
  return trimmer.growthLeft();
}

class Trimmer {
  /** The faces that are growth alone, and lie on no given face. */
  private readonly grown = new Map<number, GrownFace>();

  constructor(
    private readonly partition: Partition,
    grownAs: (GrownFace | undefined)[],
  ) {
    const { map } = partition;
    for (const face of map.liveFaces()) {
      const added = grownAs[map.origin(face)];
      if (added && originsOf(map, face).every((origin) => grownAs[origin]))
        this.grown.set(face, added);
    }
  }

  /** Growth ends at the first given face that it meets. */
  cutOvershoots(): void {
    const bySheet = new Map<number, number[]>();
    for (const [face, { growth }] of this.grown)
      if (!bySheet.get(growth.sheet)?.push(face)) bySheet.set(growth.sheet, [face]);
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
    for (const face of faces) this.addedAt(face).growth.closes = false;
    this.remove(faces);
  }

  /** Growth that parts no blocks stays only where it joins a border to what that border faces. */
  dropFins(): void {
    // Each piece that goes may leave another with a free edge.
    for (let before = -1; this.grown.size !== before; ) {
      before = this.grown.size;
      this.dropIdle();
      this.dropUnfinished();
    }
    const meets = (around: number[]): boolean => around.length > 2 || around.some(this.isFlange);
    this.dropLoose((piece) => !this.hasEdge(piece, meets) && !this.overlaps(piece));
  }

  /** A flange lands a little way in from the other sheet's border. What it cuts off would be a fin. */
  dropStubs(): void {
    const { map } = this.partition;
    const flanges = [...this.grown.values()].filter(({ isFlange }) => isFlange);
    if (flanges.length === 0) return;
    const widest = flanges.reduce((most, { growth }) => Math.max(most, growth.width), 0);
    const isLanding = (around: number[]): boolean =>
      around.length > 2 && around.some(this.isFlange);
    const isStub = (piece: number[]): boolean =>
      !piece.some(this.isGrown) &&
      areaOfFaces(map, piece) <= 2 * widest * lengthOfEdges(map, piece, isLanding);
    this.remove(danglingPieces(this.partition).filter(isStub).flat());
  }

  growthLeft(): Growth[] {
    return [...new Set(Array.from(this.grown.values(), ({ growth }) => growth))];
  }

  private readonly isGrown = (face: number): boolean => this.grown.has(face);

  private readonly isFlange = (face: number): boolean => Boolean(this.grown.get(face)?.isFlange);

  private addedAt(face: number): GrownFace {
    return this.grown.get(face) as GrownFace;
  }

  private remove(faces: number[]): void {
    removeFaces(this.partition, faces);
    for (const face of faces) this.grown.delete(face);
  }

  /** Removes the pieces that part no blocks and pass a test. */
  private dropLoose(test: (piece: number[]) => boolean): void {
    this.remove(
      this.pieces()
        .filter((piece) => isDangling(this.partition, piece[0]) && test(piece))
        .flat(),
    );
  }

  /** Removes loose strips that start from no border, and flanges that do not join a strip to a given face. */
  private dropIdle(): void {
    const lands = (around: number[]): boolean => around.length > 2 && !around.every(this.isGrown);
    const isOnStrip = (around: number[]): boolean =>
      around.some((face) => this.isGrown(face) && !this.isFlange(face));
    this.dropLoose((piece) => this.isFlange(piece[0]) && !this.hasEdge(piece, lands));
    this.dropLoose((piece) => !this.isFlange(piece[0]) && !this.isRooted(piece));
    this.dropLoose((piece) => this.isFlange(piece[0]) && !this.hasEdge(piece, isOnStrip));
  }

  /** Loose growth with no free edge has closed a whole gap, and stays. So does what was planned to, and has landed. */
  private dropUnfinished(): void {
    const { map } = this.partition;
    const loose = [...this.grown.keys()].filter((face) => isDangling(this.partition, face));
    const sticksOut = (face: number): boolean =>
      dartsOf(face).some((dart) => this.addedAt(face).far.includes(map.corners[dart]));
    const isPlanned = ({ growth, isFlange }: GrownFace): boolean =>
      growth.closes && (growth.isBridge || !isFlange);
    const strays = piecesOf(map, loose, (around) => around.length === 2).flatMap((piece) => {
      const isWhole =
        !this.hasEdge(piece, (around) => around.length === 1) && !this.isFromOvershoot(piece);
      if (isWhole) return [];
      const growthAt = (face: number): Growth => this.addedAt(face).growth;
      const unlanded = new Set(piece.filter(sticksOut).map(growthAt));
      return piece.filter((face) => !isPlanned(this.addedAt(face)) || unlanded.has(growthAt(face)));
    });
    this.remove(strays);
  }

  private isFromOvershoot(piece: number[]): boolean {
    return piece.every((face) => this.addedAt(face).growth.isOvershoot);
  }

  /** The growth, cut at every junction and between strip and flange. */
  private pieces(): number[][] {
    const joins = ([a, b, third]: number[]): boolean =>
      third === undefined && this.addedAt(a).isFlange === this.addedAt(b).isFlange;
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
      const { growth, isFlange } = this.addedAt(around[0]);
      const surface = map.input.operand[map.origin(around[0])];
      const isOwn = (face: number): boolean =>
        originsOf(map, face).some((origin) => map.input.operand[origin] === surface);
      return !isFlange && given.length > 0 && given.length <= growth.faces && given.every(isOwn);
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

  private widestGap(piece: number[]): number {
    const growth = new Set(piece.map((face) => this.addedAt(face).growth));
    return [...growth]
      .flatMap(({ gaps }) => gaps)
      .reduce((most, { width }) => Math.max(most, width), 0);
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
      const isSpare = this.addedAt(faces[0]).isFlange || this.isFromOvershoot(faces);
      const divider = {
        faces,
        area: areaOfFaces(map, faces),
        isSpare,
        gap: this.widestGap(faces),
        sides: sidesOf(faces[0]),
      };
      if (!divider.sides.includes(OUTSIDE))
        for (const side of divider.sides) enclosures[side].dividers.push(divider);
    }
    return enclosures;
  }
}

/**
 * What to remove if the volume is a pocket: if it is mostly of growth, or shut by spare growth and not much
 * thicker than the gap there. A wedge that only tapers to a gap is a block.
 */
function doorOf({ volume, givenArea, dividers }: Enclosure, distance: number): Divider | undefined {
  const largest = (some: Divider[]): Divider | undefined =>
    some.toSorted((a, b) => b.area - a.area)[0];
  const grownArea = dividers.reduce((sum, { area }) => sum + area, 0);
  const spares = dividers.filter(({ isSpare }) => isSpare);
  if (grownArea > MOST_GROWTH * givenArea) return largest(spares) ?? largest(dividers);
  const widest = spares.reduce((most, { gap }) => Math.max(most, gap), 0);
  const thickness = (2 * volume) / givenArea;
  return thickness < Math.min(distance, 2 * widest) ? largest(spares) : undefined;
}
