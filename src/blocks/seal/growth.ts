// The grown faces of a refined map.
import type { SpatialMap } from '../../spatial/index.js';
import { dartsOf, facesAround, operandsAt, originsOf, piecesOf, surfaceOf } from '../pieces.js';
import { type Partition, removeFaces } from '../regroup.js';
import type { GrownFace } from './strips.js';

/** The faces that are growth alone, and lie on no given face. */
export class Growth {
  readonly map: SpatialMap;
  private readonly grown = new Map<number, GrownFace>();

  /** `grownAs` tells, for each input face, the growth that it is. */
  constructor(
    readonly partition: Partition,
    private readonly grownAs: (GrownFace | undefined)[],
  ) {
    const { map } = partition;
    this.map = map;
    for (const face of map.liveFaces()) {
      const origins = grownAs[map.origin(face)] ? originsOf(map, face) : [];
      if (origins.length > 0 && origins.every((origin) => grownAs[origin]))
        this.grown.set(face, grownAs[origins[0]] as GrownFace);
    }
  }

  get count(): number {
    return this.grown.size;
  }

  readonly has = (face: number): boolean => this.grown.has(face);

  readonly isFlange = (face: number): boolean => this.grown.get(face)?.role === 'flange';

  faces(): number[] {
    return [...this.grown.keys()];
  }

  at(face: number): GrownFace {
    return this.grown.get(face) as GrownFace;
  }

  /** Removes faces, given or grown, from the map. */
  remove(faces: number[]): void {
    if (faces.length === 0) return;
    removeFaces(this.partition, faces);
    for (const face of faces) this.grown.delete(face);
  }

  /** The growth, cut at every junction and between strip and flange. */
  pieces(): number[][] {
    const joins = ([a, b, third]: number[]): boolean =>
      third === undefined && this.isFlange(a) === this.isFlange(b);
    return piecesOf(this.map, this.grown.keys(), joins);
  }

  /** The growth of each sheet, in the sets that hang together across the edges that pass a test. */
  piecesBySheet(joins: (around: number[]) => boolean): number[][] {
    const bySheet = new Map<number, number[]>();
    for (const [face, { band }] of this.grown)
      if (!bySheet.get(band.sheet)?.push(face)) bySheet.set(band.sheet, [face]);
    return [...bySheet.values()].flatMap((faces) => piecesOf(this.map, faces, joins));
  }

  /** Whether the faces round an edge of a piece, its own first, pass a test. */
  hasEdge(piece: number[], test: (around: number[]) => boolean): boolean {
    return piece.some((face) => dartsOf(face).some((dart) => test(facesAround(this.map, dart))));
  }

  /** Whether a strip starts, at the edge with these faces, from a border that touches no other given face. */
  readonly isRoot = (around: number[]): boolean => {
    const given = around.filter((face) => !this.has(face));
    const { band, role } = this.at(around[0]);
    const surface = surfaceOf(this.map, around[0]);
    const isOwn = (face: number): boolean => operandsAt(this.map, face).includes(surface);
    return role === 'strip' && given.length > 0 && given.length <= band.faces && given.every(isOwn);
  };

  /** Whether a face lies on a given face of a surface. */
  isGivenOn(face: number, surface: number): boolean {
    const { map, grownAs } = this;
    return originsOf(map, face).some((one) => !grownAs[one] && map.input.operand[one] === surface);
  }

  /** The growth that can be reached from its border only through a given face. */
  beyondContact(): Set<number> {
    const pieces = this.piecesBySheet((around) => around.every(this.has));
    return new Set(pieces.filter((piece) => !this.hasEdge(piece, this.isRoot)).flat());
  }

  /** Whether all of a piece has grown from a border that had already passed through something. */
  isFromOvershoot(piece: number[]): boolean {
    return piece.every((face) => this.at(face).band.isOvershoot);
  }
}
