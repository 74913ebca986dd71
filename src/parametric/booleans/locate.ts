// Finding a mark in the result of a boolean.
import type { OrbitType } from '../../gmap/kernel.js';
import {
  earlierBounds,
  isKnownByPlace,
  isOfPiece,
  isOnBridge,
  type Mark,
  type Name,
  wholeFaces,
} from '../history.js';
import type { Origin } from '../naming/body.js';
import { best, FACE, isEdge, isFaceOrMore, isVertex } from '../naming/cells.js';
import type { FaceGraph } from '../naming/face-graph.js';
import { findBridgeEnd } from './bridge-ends.js';
import { type Bound, choosePieces, doubtFromSomeBounds, type Pieces } from './pieces.js';
import type { BooleanResult } from './result.js';

/** The faces of the result that a name has become. */
export type FacesOf = (name: Name) => readonly number[];

/** What a search is told. At the time of recording, the faces are enough. */
export interface Clues {
  facesOf: FacesOf;
  /** The origins of the operands' faces that a name matches. */
  originsOf?(name: Name): Origin[];
  /** The keys of the booleans that are new to the mark's name. */
  newSteps?: number[];
  /** What has become of the cell that the id had before the mark. */
  heirs?: number[];
}

/** Places are in units of the box round the pieces. Up to this, a difference is roundoff. */
const SAME_PLACE = 1e-6;

const BY_PLACE = 'faces cannot tell it from another cell, and its place has changed';

const TOUCHING =
  'the solid touches itself at its vertex, so faces cannot tell it from another such';

const UNCUT = 'no tool cuts its edge any more, so all of that was taken';

const ON_BRIDGE = 'it was picked on the bridge to a hole, which may have moved: pick it again';

/** Looks for one mark in the result. */
export class MarkSearch {
  /** Whether faces could not tell some cells apart, so that the mark's point chose between them. */
  isByPlace = false;
  /** Whether its faces and bounds meet in no other such cell, so that it does not matter which pieces of them do. */
  isAlone = false;
  /** Why what was found may not be what was meant. */
  doubt: string | undefined;
  private readonly result: BooleanResult;
  private readonly graph: FaceGraph;
  private readonly mark: Mark;
  private readonly facesOf: FacesOf;
  private readonly clues: Clues;

  constructor(result: BooleanResult, mark: Mark, clues: Clues) {
    this.result = result;
    this.graph = result.graph;
    this.mark = mark;
    this.facesOf = clues.facesOf;
    this.clues = clues;
  }

  /**
   * The darts at the mark: one for each face, edge or vertex that it has become. With `isLoose`
   * the faces themselves were found only roughly, so an edge need not keep its ends.
   */
  darts(type: OrbitType, isLoose = false): number[] {
    if (isFaceOrMore(type)) return this.faces().map((face) => this.likestDart(face));
    if (isOnBridge(this.mark)) return this.bridgeDarts(type);
    return this.nearest(isVertex(type) ? this.vertexDarts() : this.edgeDarts(type, isLoose), type);
  }

  /** Every face that came from the mark's faces. */
  allPieces(): number[] {
    return this.facesOfAll(this.mark.faces);
  }

  /** Those of the mark's bounds that bound a face. */
  boundsMet(face: number): Name[] {
    const neighbours = new Set(this.graph.neighbours(face));
    const { bounds = [] } = this.mark;
    return bounds.filter((name) => this.facesOf(name).some((other) => neighbours.has(other)));
  }

  /**
   * Where some points are: from the middle of the box round the candidates, in units of its longest
   * side. So a mark holds when the model is moved or scaled.
   */
  placesOf(points: number[][]): number[][] {
    const choices = [this.candidates(), this.allPieces(), this.wholeOf(this.mark.faces)];
    const { middle, size } = this.result.boxOf(choices.find(({ length }) => length > 0) ?? []);
    return points.map((point) => point.map((x, k) => (x - middle[k]) / size));
  }

  private faces(): number[] {
    const { faces, bounds, middle, across, corner, far } = this.mark;
    if (middle) return this.oneOfLikePieces(middle);
    const [likely, all] = [this.candidates(), this.wholeOf(faces)];
    if (!bounds && likely.length === 0) return [];
    const pieces: Pieces = {
      likely,
      siblings: this.allPieces(),
      all,
      bounds: (bounds ?? (likely.length > 1 ? earlierBounds(this.mark) : [])).map((name) =>
        this.boundOf([name]),
      ),
      hadSiblings: bounds !== undefined,
      ...this.originsAt(all),
      neighbours: (face) => this.graph.neighbours(face),
    };
    const { pieces: chosen, doubt, isAlone } = choosePieces(pieces);
    this.doubt = doubt;
    this.isAlone = isAlone && bounds !== undefined && !faces.some(isKnownByPlace);
    if (bounds || !across || !faces.some(isOfPiece)) return chosen;
    // Older files give no bounds for a piece that a boolean only trimmed, but they give its dart's.
    const known = [across, corner, far].map((names) => this.boundOf(names));
    this.doubt ??= doubtFromSomeBounds({ ...pieces, bounds: known }, chosen);
    return chosen;
  }

  /** A piece may be the mark's unless what bounds it could all be said of one of the other pieces. */
  private candidates(): number[] {
    const { bounds = [], unlike = [] } = this.mark;
    const telling = unlike.filter((shared) => shared.length < bounds.length);
    return this.allPieces().filter((face) => {
      const met = this.boundsMet(face);
      return !telling.some((shared) => met.every((name) => shared.includes(name)));
    });
  }

  /** Another piece had all its bounds too. That one may have more, or else their places must tell. */
  private oneOfLikePieces(middle: readonly number[]): number[] {
    const candidates = this.candidates();
    if (candidates.length === 0) return [];
    const allowed = new Set(this.facesOfAll(this.mark.bounds));
    const exact = candidates.filter((face) =>
      this.graph.neighbours(face).every((other) => allowed.has(other)),
    );
    const faces = exact.length > 0 ? exact : candidates;
    const closestOf = (some: number[]) =>
      this.closest(some, (face) => this.result.middles[face], middle);
    const { items, hasMoved } = closestOf(faces);
    this.isByPlace = faces.length > 1;
    const isDisputed = this.isByPlace
      ? hasMoved
      : candidates.length === 1 || !closestOf(candidates).items.includes(items[0]);
    if (isDisputed) this.doubt = BY_PLACE;
    return items;
  }

  private bridgeDarts(type: OrbitType): number[] {
    const { mark } = this;
    if (!isVertex(type)) {
      const darts = this.nearest(this.edgeDarts(type, true), type);
      this.doubt = ON_BRIDGE;
      return darts;
    }
    const ends = this.dartsBetween(this.allPieces(), this.wholeOf(mark.corner));
    const { darts, isGuess } = findBridgeEnd(this.result, mark, ends, this.clues.heirs ?? []);
    if (isGuess) this.doubt = ON_BRIDGE;
    return darts;
  }

  /** Three faces meet in one point, so it does not matter which pieces of them do. */
  private vertexDarts(): number[] {
    const { graph, mark } = this;
    const atCorner = (facesOf: (names?: readonly Name[]) => number[]) => {
      const corner = facesOf(mark.corner);
      return this.dartsBetween(facesOf(mark.faces), facesOf(mark.across)).filter((dart) =>
        corner.includes(graph.corner(dart)),
      );
    };
    const exact = atCorner((names) => this.facesOfAll(names));
    const all = atCorner((names) => this.wholeOf(names));
    this.isAlone = all.length === 1;
    // Where the solid only touches itself on an edge, two of the three are one face.
    if (mark.fresh && mark.corner?.some((name) => mark.across?.includes(name)))
      this.doubt = TOUCHING;
    return best(exact.length > 0 ? exact : all, (dart) => this.ends(dart, 2));
  }

  /** The pieces of an edge are told apart as those of a face are. Their bounds are at their ends. */
  private edgeDarts(type: OrbitType, isLoose: boolean): number[] {
    const { graph, mark } = this;
    const onEdge = this.dartsBetween(this.allPieces(), this.facesOfAll(mark.across));
    const score = (dart: number) => this.ends(dart, isEdge(type) ? 1 : 2);
    const fitting = best(onEdge, score).filter((dart) => score(dart) > 0);
    const edgesOf = (darts: number[]) => graph.store.onePerOrbit(darts, 0b1).map((d) => d & ~1);
    const sides = [this.wholeOf(mark.faces), this.wholeOf(mark.across)];
    const all = edgesOf(this.dartsBetween(sides[0], sides[1]));
    const hasBothEnds = fitting.some((dart) => this.ends(dart, 1) === 2);
    this.isAlone = hasBothEnds && this.hasOneEdgeWithEnds(all);
    if (hasBothEnds || !mark.corner) return best(onEdge, score);
    if (isLoose && all.length === 1) return best([all[0], all[0] + 1], score);
    const edges = this.chooseEdges({
      ...this.originsAt(sides.flat()),
      all,
      likely: edgesOf(fitting),
      siblings: edgesOf(onEdge),
      bounds: [this.boundOf(mark.corner), this.boundOf(mark.far)],
      hadSiblings: false,
      neighbours: (dart) => [graph.corner(dart), graph.far(dart)],
    });
    const darts = edges.flatMap((dart) => best([dart, dart + 1], score));
    return isEdge(type) ? darts : best(darts, score).filter((dart) => score(dart) > 0);
  }

  /** An edge that was whole and still is need not keep its ends. */
  private chooseEdges(pieces: Pieces): number[] {
    const { all, siblings, bounds, own } = pieces;
    const isWhole = all.length === 1 && siblings.length === 1 && this.isWhole(all[0]);
    const isOwn = ({ origins }: Bound) =>
      origins.length > 0 && origins.every((each) => own.includes(each));
    if (isWhole && bounds.every(isOwn)) return all;
    const { pieces: chosen, doubt } = choosePieces(pieces);
    const isFallback = isWhole && chosen.length === 0;
    this.doubt = isFallback ? UNCUT : doubt;
    return isFallback ? all : chosen;
  }

  /** Whether just one of some edges ends on the mark's faces, whichever pieces of them those are. */
  private hasOneEdgeWithEnds(edges: number[]): boolean {
    const { graph, mark } = this;
    if (edges.length === 1) return true;
    const [near, far] = [this.wholeOf(mark.corner), this.wholeOf(mark.far)];
    const fits = (dart: number) =>
      near.includes(graph.corner(dart)) && far.includes(graph.far(dart));
    const isByPlace = [...mark.faces, ...(mark.across ?? [])].some(isKnownByPlace);
    return !isByPlace && edges.filter((dart) => fits(dart) || fits(dart ^ 1)).length === 1;
  }

  /**
   * Whether an edge is all that its two faces can share: convex faces share one segment at most,
   * and no other tool has cut that short.
   */
  private isWhole(dart: number): boolean {
    const { graph, result } = this;
    const own = [graph.faceOf(dart), graph.across(dart)].flatMap((face) => result.originsOf(face));
    const isOwn = (face: number) => result.originsOf(face).some((origin) => own.includes(origin));
    const isPlain = own.length === 2 && own.every(({ hasConvexFaces }) => hasConvexFaces);
    return isPlain && isOwn(graph.corner(dart)) && isOwn(graph.far(dart));
  }

  /** What a choice among the pieces of some faces, or of an edge between them, needs to know of tools. */
  private originsAt(faces: number[]): Pick<Pieces, 'own' | 'originsOf' | 'newSteps'> {
    const originsOf = (face: number) => this.result.originsOf(face);
    return { own: faces.flatMap(originsOf), originsOf, newSteps: this.clues.newSteps ?? [] };
  }

  private likestDart(face: number): number {
    const across = this.facesOfAll(this.mark.across);
    const score = (dart: number) =>
      (across.includes(this.graph.across(dart)) ? 4 : 0) + this.ends(dart, 2);
    return this.nearest(best(this.graph.dartsOf(face), score), FACE)[0];
  }

  /** The darts of some faces that have one of some others across their edge. */
  private dartsBetween(faces: number[], others: number[]): number[] {
    const { graph } = this;
    return faces
      .flatMap((face) => graph.dartsOf(face))
      .filter((dart) => others.includes(graph.across(dart)));
  }

  /** How well the ends of a dart's edge agree with the mark. Its own end counts `weight` times. */
  private ends(dart: number, weight: number): number {
    const { graph, mark } = this;
    const far = this.cameFrom(graph.far(dart), mark.far);
    return (this.cameFrom(graph.corner(dart), mark.corner) ? weight : 0) + Number(far);
  }

  private cameFrom(face: number, names: readonly Name[] = []): boolean {
    return names.some((name) => this.facesOf(name).includes(face));
  }

  private facesOfAll(names: readonly Name[] = []): number[] {
    return [...new Set(names.flatMap((name) => this.facesOf(name)))];
  }

  /** All that is left of the faces that some names are pieces of. */
  private wholeOf(names: readonly Name[] = []): number[] {
    return this.facesOfAll([...names, ...names.flatMap(wholeFaces)]);
  }

  private boundOf(names: readonly Name[] = []): Bound {
    const whole = this.wholeOf(names);
    const origins = whole.flatMap((face) => this.result.originsOf(face));
    return {
      piece: this.facesOfAll(names),
      whole,
      origins: [...origins, ...names.flatMap((name) => this.clues.originsOf?.(name) ?? [])],
    };
  }

  private nearest(darts: number[], type: OrbitType): number[] {
    const { near } = this.mark;
    if (!near || darts.length === 0) return darts;
    const { items, hasMoved } = this.closest(darts, (dart) => this.result.placeOf(dart), near);
    const isContested = this.graph.store.onePerOrbit(darts, type).length > 1;
    this.isByPlace ||= isContested;
    // With one dart left, it may be the other that is gone.
    if (hasMoved && !isFaceOrMore(type) && (isContested || darts.length === 1))
      this.doubt ??= BY_PLACE;
    return items;
  }

  private closest(
    items: number[],
    pointOf: (item: number) => number[],
    place: readonly number[],
  ): { items: number[]; hasMoved: boolean } {
    const distances = this.placesOf(items.map(pointOf)).map((other) =>
      Math.hypot(...other.map((x, axis) => x - place[axis])),
    );
    return {
      items: best(items, (_, k) => -distances[k]),
      hasMoved: distances.every((distance) => distance > SAME_PLACE),
    };
  }
}
