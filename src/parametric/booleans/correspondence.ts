import type { OrbitType } from '../../gmap/kernel.js';
import { type Mark, type Name, type Runs, unsplit } from '../history.js';
import { Body, type Origin } from '../naming/body.js';
import { FACE, isEdge, isFace, isFaceOrMore, VERTEX } from '../naming/cells.js';
import type { Correspondence, Finder, Found, Location, Passage } from '../naming/resolver.js';
import { withKey } from '../naming/runs.js';
import { carry } from './carry.js';
import { Footprints } from './footprints.js';
import { MarkSearch } from './locate.js';
import { Marks } from './marks.js';
import type { BooleanResult } from './result.js';

const ASTRAY = "its face has become one with another, and it lies on that one's part";

const PARTED = 'flush faces that were one have come apart, and it was taken on each';

/** The body that a boolean leaves, and how names find their way into it. */
export class BooleanCorrespondence implements Correspondence {
  readonly operands: Body[];
  readonly result: Body;
  private readonly boolean: BooleanResult;
  private readonly step: number;
  private readonly footprints: Footprints;
  /** By mark and orbit type. */
  private readonly locations = new Map<Mark, Location[]>();
  private readonly facesByName = new Map<Name, number[]>();

  /** `before` are the steps that have been applied. */
  constructor(boolean: BooleanResult, operands: Body[], step: number, before: Runs) {
    const marks = new Marks(boolean, step, [...before], withKey(before, step));
    this.operands = operands;
    this.result = new Body(boolean.map.clone(), marks);
    this.result.isSingle = operands.some(({ isSingle }) => isSingle);
    this.boolean = boolean;
    this.step = step;
    this.footprints = new Footprints(boolean, this.result);
  }

  locate(mark: Mark, type: OrbitType, finder: Finder): Location {
    const known = this.locations.get(mark) ?? [];
    this.locations.set(mark, known);
    known[type] ??= this.search(mark, type, finder);
    return known[type];
  }

  private search(mark: Mark, type: OrbitType, finder: Finder): Location {
    const facesOf = (name: Name) => {
      const faces = this.facesByName.get(name) ?? this.facesOf(finder.matches(name));
      this.facesByName.set(name, faces);
      return faces;
    };
    const originsOf = (name: Name) => this.originsOf(finder.matches(name));
    const search = new MarkSearch(this.boolean, mark, facesOf, originsOf);
    const sides = this.sidesOf(mark, type);
    const names = sides.flatMap((side) => side.names);
    const darts = search.darts(type, names.flatMap(finder.doubts).length > 0);
    const doubts = (search.isAlone ? names.flatMap(unsplit) : names).flatMap(finder.doubts);
    const footprints = sides.map(({ names, faceAt }) => {
      const matches = [...new Set([...names, ...names.flatMap(unsplit)])].flatMap(finder.matches);
      return this.footprints.of(this.taking(matches), darts.map(faceAt));
    });
    const isAstray = footprints.some(
      (footprint, k) =>
        footprint &&
        darts.some((dart) => !this.footprints.meets(dart, sides[k].contact, footprint)),
    );
    const isParted =
      darts.length > 1 &&
      sides.some(
        ({ names, faceAt }) =>
          names.length > 1 &&
          names.every((name) => darts.some((dart) => !facesOf(name).includes(faceAt(dart)))),
      );
    const doubt = search.doubt ?? (isAstray ? ASTRAY : isParted ? PARTED : undefined);
    return {
      darts,
      footprint: isFace(type) ? footprints[0] : undefined,
      pieces: search.allPieces().length,
      isByPlace: search.isByPlace,
      doubts: doubt ? [...doubts, `after step ${this.step}, ${doubt}`] : doubts,
    };
  }

  carry(from: Found, type: OrbitType): Passage {
    const { boolean } = this;
    const darts = from.darts.flatMap((dart) => carry(boolean, from.body as Body, dart, type));
    const faces = darts.map((dart) => boolean.graph.faceOf(dart));
    return { darts, footprint: isFace(type) ? this.footprints.of([from], faces) : undefined };
  }

  doubtAbout({ darts, footprint }: Passage): string | undefined {
    if (!footprint || darts.every((dart) => this.footprints.meets(dart, FACE, footprint)))
      return undefined;
    return `after step ${this.step}, ${ASTRAY}`;
  }

  /** The faces that a cell lies on: one for a face, two for an edge, and three for what has an end. */
  private sidesOf({ faces, across = [], corner = [] }: Mark, type: OrbitType) {
    const { graph } = this.boolean;
    const sides = [
      { names: faces, contact: type, faceAt: (dart: number) => graph.faceOf(dart) },
      { names: across, contact: type, faceAt: (dart: number) => graph.across(dart) },
      { names: corner, contact: VERTEX, faceAt: (dart: number) => graph.corner(dart) },
    ];
    return sides.slice(0, isFaceOrMore(type) ? 1 : isEdge(type) ? 2 : 3);
  }

  /** The faces of the result that some matches have become. */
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
