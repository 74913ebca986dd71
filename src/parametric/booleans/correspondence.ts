import type { OrbitType } from '../../gmap/kernel.js';
import { isOnBridge, type Mark, type Name, type Runs, unsplit } from '../history.js';
import { Body, type Origin } from '../naming/body.js';
import { FACE, isEdge, isFace, isFaceOrMore, isVertex, VERTEX } from '../naming/cells.js';
import type {
  Correspondence,
  Finder,
  Footprint,
  Found,
  Location,
  Passage,
} from '../naming/resolver.js';
import { carry } from './carry.js';
import { Footprints } from './footprints.js';
import { type FacesOf, MarkSearch } from './locate.js';
import { Marks } from './marks.js';
import type { BooleanResult } from './result.js';

const ASTRAY = "its face has become one with another, and it lies on that one's part";

const PARTED = 'flush faces that were one have come apart, and it was taken on each';

const DOUBLED = 'the solid touches itself at its vertex, and it was taken on each side';

/** One of the faces at a cell. */
interface Side {
  names: readonly Name[];
  /** The type of the orbit in which the cell meets that face. */
  contact: OrbitType;
  faceAt(dart: number): number;
}

/** The body that a boolean leaves, and how names find their way into it. */
export class BooleanCorrespondence implements Correspondence {
  readonly operands: Body[];
  readonly result: Body;
  private readonly boolean: BooleanResult;
  private readonly footprints: Footprints;
  /** By mark, and then by all else that a search is given. */
  private readonly locations = new Map<Mark, Map<string, Location>>();
  private readonly facesByName = new Map<Name, number[]>();

  /** `before` are the steps that have been applied. */
  constructor(boolean: BooleanResult, operands: Body[], before: Runs) {
    this.operands = operands;
    this.result = new Body(boolean.map.clone(), new Marks(boolean, before));
    this.result.isSingle = operands.some(({ isSingle }) => isSingle);
    this.boolean = boolean;
    this.footprints = new Footprints(boolean, this.result);
  }

  locate(mark: Mark, type: OrbitType, finder: Finder, heirs: number[]): Location {
    const known = this.locations.get(mark) ?? new Map<string, Location>();
    const key = `${type} ${finder.newSteps} ${heirs}`;
    const location = known.get(key) ?? this.search(mark, type, finder, heirs);
    this.locations.set(mark, known.set(key, location));
    return location;
  }

  private search(mark: Mark, type: OrbitType, finder: Finder, heirs: number[]): Location {
    const facesOf = (name: Name) => this.facesNamed(name, finder);
    const search = new MarkSearch(this.boolean, mark, {
      facesOf,
      originsOf: (name) => this.originsOf(finder.matches(name)),
      newSteps: finder.newSteps,
      heirs,
    });
    const sides = this.sidesOf(mark, type);
    const names = sides.flatMap((side) => side.names);
    const darts = search.darts(type, names.flatMap(finder.doubts).length > 0);
    const doubts = (search.isAlone ? names.flatMap(unsplit) : names).flatMap(finder.doubts);
    const footprints = sides.map((side) => this.footprintOf(side, darts, finder));
    const isAstray = sides.some(({ contact }, k) => this.strays(darts, contact, footprints[k]));
    const isParted = sides.some((side) => hasParted(side, darts, facesOf));
    const doubt = search.doubt ?? (isAstray ? ASTRAY : isParted ? PARTED : undefined);
    return {
      darts,
      footprint: isFace(type) ? footprints[0] : undefined,
      pieces: search.allPieces().length,
      isByPlace: search.isByPlace,
      doubts: doubt ? [...doubts, this.after(doubt)] : doubts,
    };
  }

  carry(from: Found, type: OrbitType): Passage {
    const { boolean } = this;
    const darts = from.darts.flatMap((dart) => carry(boolean, from.body as Body, dart, type));
    const faces = darts.map((dart) => boolean.graph.faceOf(dart));
    return {
      darts,
      footprint: isFace(type) ? this.footprints.of([from], faces) : undefined,
      isDoubled:
        isVertex(type) &&
        countVertices(this.result, darts) > countVertices(from.body as Body, from.darts),
    };
  }

  doubtAbout({ darts, footprint, isDoubled }: Passage): string | undefined {
    if (isDoubled) return this.after(DOUBLED);
    return this.strays(darts, FACE, footprint) ? this.after(ASTRAY) : undefined;
  }

  private after(doubt: string): string {
    return `after step ${this.boolean.step}, ${doubt}`;
  }

  private strays(darts: number[], type: OrbitType, footprint: Footprint | undefined): boolean {
    return footprint !== undefined && darts.some((d) => !this.footprints.meets(d, type, footprint));
  }

  /** The cell may have been found on another piece of its faces, so all of those count. */
  private footprintOf(side: Side, darts: number[], finder: Finder): Footprint | undefined {
    const names = new Set([...side.names, ...side.names.flatMap(unsplit)]);
    const matches = this.taking([...names].flatMap(finder.matches));
    return this.footprints.of(matches, darts.map(side.faceAt));
  }

  /** The faces that a cell lies on: one for a face, two for an edge, and three for what has an end. */
  private sidesOf(mark: Mark, type: OrbitType): Side[] {
    const { faces, corner = [] } = mark;
    // The end of a bridge is found on the edge next to it.
    const isBridgeEnd = isOnBridge(mark) && isVertex(type);
    const across = isBridgeEnd ? corner : (mark.across ?? []);
    const { graph } = this.boolean;
    const sides = [
      { names: faces, contact: type, faceAt: (dart: number) => graph.faceOf(dart) },
      { names: across, contact: type, faceAt: (dart: number) => graph.across(dart) },
      { names: corner, contact: VERTEX, faceAt: (dart: number) => graph.corner(dart) },
    ];
    return sides.slice(0, isFaceOrMore(type) ? 1 : isEdge(type) || isBridgeEnd ? 2 : 3);
  }

  /** The faces of the result that a name has become. */
  private facesNamed(name: Name, finder: Finder): number[] {
    const faces = this.facesByName.get(name) ?? this.facesOf(finder.matches(name));
    this.facesByName.set(name, faces);
    return faces;
  }

  private facesOf(matches: readonly Found[]): number[] {
    const { graph, piecesOf, sources } = this.boolean;
    return this.taking(matches).flatMap(({ body, darts }) =>
      darts.flatMap((dart) =>
        body === this.result
          ? graph.faceOf(dart)
          : (piecesOf[sources.at(body as Body, dart)] ?? []),
      ),
    );
  }

  private originsOf(matches: readonly Found[]): Origin[] {
    const { sources } = this.boolean;
    return matches.flatMap(({ body, darts }) =>
      body && this.operands.includes(body)
        ? darts.flatMap((dart) => sources.faces[sources.at(body, dart)]?.origins ?? [])
        : [],
    );
  }

  /** Those matches that are in an operand or in the result. */
  private taking(matches: readonly Found[]): Found[] {
    return matches.filter(
      ({ body }) => body === this.result || this.operands.includes(body as Body),
    );
  }
}

function countVertices({ map }: Body, darts: readonly number[]): number {
  return map.store.onePerOrbit(darts, VERTEX).length;
}

/** Whether a side had several names, and no one of them is now at all the darts. */
function hasParted({ names, faceAt }: Side, darts: number[], facesOf: FacesOf): boolean {
  const isAtAll = (name: Name) => darts.every((dart) => facesOf(name).includes(faceAt(dart)));
  return darts.length > 1 && names.length > 1 && !names.some(isAtAll);
}
