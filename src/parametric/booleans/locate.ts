// Finding entities in the result of a boolean: by a mark, or from what they were in an operand.
import type { OrbitType } from '../../gmap/map/orbit-type.js';
import type { Mark, Name } from '../history.js';
import { type Body, FACE } from '../naming/body.js';
import { type BooleanResult, likeness } from './result.js';

/** The faces of the result that a name has become. */
export type FacesOf = (name: Name) => readonly number[];

const isFaceOrMore = (type: OrbitType) => (type & FACE) === FACE;
const isEdge = (type: OrbitType) => (type & FACE) === 0b01;
const isVertex = (type: OrbitType) => (type & FACE) === 0b10;

/** The items with the greatest score. */
function best<T>(items: T[], score: (item: T, index: number) => number): T[] {
  const scores = items.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return items.filter((_, k) => scores[k] === top);
}

/** Looks for one mark in the result. */
export class MarkSearch {
  /** Whether faces could not tell some cells apart, so that the mark's point chose between them. */
  isByPlace = false;
  private readonly result: BooleanResult;
  private readonly mark: Mark;
  private readonly facesOf: FacesOf;

  constructor(result: BooleanResult, mark: Mark, facesOf: FacesOf) {
    this.result = result;
    this.mark = mark;
    this.facesOf = facesOf;
  }

  /** The darts at the mark: one for each face, edge or vertex that it has become. */
  darts(type: OrbitType): number[] {
    const { result } = this;
    if (isFaceOrMore(type)) {
      const score = (dart: number) => (this.isAcross(dart) ? 4 : 0) + this.ends(dart, 2);
      return this.pieces().map((face) => this.nearest(best(result.dartsOf(face), score), FACE)[0]);
    }
    const onEdge = this.allPieces()
      .flatMap((face) => result.dartsOf(face))
      .filter((dart) => this.isAcross(dart));
    const fitting = isEdge(type)
      ? onEdge
      : onEdge.filter((dart) => this.ends(dart, 2) >= (isVertex(type) ? 2 : 1));
    return this.nearest(
      best(fitting, (dart) => this.ends(dart, isEdge(type) ? 1 : 2)),
      type,
    );
  }

  /** Every face that came from the mark's faces. */
  allPieces(): number[] {
    return [...new Set(this.mark.faces.flatMap((name) => this.facesOf(name)))];
  }

  /** Those of the mark's bounds that bound a face. */
  boundsMet(face: number): Name[] {
    const neighbours = new Set(this.result.neighbours(face));
    const { bounds = [] } = this.mark;
    return bounds.filter((name) => this.facesOf(name).some((other) => neighbours.has(other)));
  }

  /**
   * Where some points are: from the middle of the box round the candidates, in units of its longest
   * side. So a mark holds when the model is moved or scaled.
   */
  placesOf(points: number[][]): number[][] {
    const candidates = this.candidates();
    const { middle, size } = this.result.boxOf(
      candidates.length > 0 ? candidates : this.allPieces(),
    );
    return points.map((point) => point.map((x, k) => (x - middle[k]) / size));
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

  private pieces(): number[] {
    const { bounds = [], unlike = [], middle } = this.mark;
    const candidates = this.candidates();
    if (unlike.every((shared) => shared.length < bounds.length)) return candidates;
    // Another piece had all its bounds too. That one may have more, or else their places must tell.
    const allowed = new Set(bounds.flatMap((name) => this.facesOf(name)));
    const exact = candidates.filter((face) =>
      this.result.neighbours(face).every((f) => allowed.has(f)),
    );
    const faces = exact.length > 0 ? exact : candidates;
    if (!middle || faces.length < 2) return faces;
    this.isByPlace = true;
    return this.closest(faces, (face) => this.result.middles[face], middle);
  }

  private isAcross(dart: number): boolean {
    return this.cameFrom(this.result.across(dart), this.mark.across);
  }

  /** How well the ends of a dart's edge agree with the mark. Its own end counts `weight` times. */
  private ends(dart: number, weight: number): number {
    const { result, mark } = this;
    const far = this.cameFrom(result.corner(result.map.store.alpha(0, dart)), mark.far);
    return (this.cameFrom(result.corner(dart), mark.corner) ? weight : 0) + Number(far);
  }

  private cameFrom(face: number, names: readonly Name[] = []): boolean {
    return names.some((name) => this.facesOf(name).includes(face));
  }

  private nearest(darts: number[], type: OrbitType): number[] {
    const { near } = this.mark;
    if (!near || darts.length < 2) return darts;
    this.isByPlace ||= this.result.map.store.onePerOrbit(darts, type).length > 1;
    return this.closest(darts, (dart) => this.result.placeOf(dart), near);
  }

  private closest(
    items: number[],
    pointOf: (item: number) => number[],
    place: readonly number[],
  ): number[] {
    const places = this.placesOf(items.map(pointOf));
    return best(items, (_, k) => -Math.hypot(...places[k].map((x, axis) => x - place[axis])));
  }
}

/** What an orbit of an operand has become, for a name that knows nothing of the boolean. */
export function carry(result: BooleanResult, body: Body, start: number, type: OrbitType): number[] {
  const { store } = body.map;
  const darts = store
    .orbit(start, type)
    .toArray()
    .filter((dart) => result.sources.at(body, dart) >= 0);
  const olds = isFaceOrMore(type) ? store.onePerOrbit(darts, FACE) : darts;
  return olds.flatMap((old) =>
    result.piecesOf[result.sources.at(body, old)].flatMap((face) => {
      const heirs = result
        .dartsOf(face)
        .map((dart) => ({ ...result.compare(dart, body, old), dart }));
      const fitting = isFaceOrMore(type)
        ? best(heirs, likeness).slice(0, 1)
        : heirs.filter(
            ({ sameEdge, sameVertex }) =>
              (sameEdge || isVertex(type)) && (sameVertex || isEdge(type)),
          );
      return fitting.sort((a, b) => likeness(b) - likeness(a)).map(({ dart }) => dart);
    }),
  );
}
