// Which piece of a split face or edge a mark means, once the values or the steps have changed.
import type { Origin } from '../naming/body.js';

const PASSED_BOUND = 'a face that bounded it now bounds another piece';

/** A face that bounded the piece, as the faces of the result that it has become. */
export interface Bound {
  /** The piece of it that did. */
  piece: readonly number[];
  /** All that is left of the face before any boolean split it. */
  whole: readonly number[];
  /** What it came from, even if this boolean leaves nothing of it. */
  origins: Origin[];
}

/** The pieces of one face or edge, and what is known of the one that was picked. */
export interface Pieces {
  /** Those that have a bound which the picked piece had, and no other piece did. */
  likely: number[];
  /** Those that this boolean made of the piece that earlier ones left. */
  siblings: number[];
  /** All of them, whichever boolean split them. */
  all: number[];
  bounds: Bound[];
  /** Whether the picked cell is known to have been one piece of several. */
  hadSiblings: boolean;
  /** The origins of the face or the edge itself. Any other origin is a tool. */
  own: Origin[];
  /** The keys of the booleans that have been put in since it was picked. */
  newSteps: number[];
  /** The faces round a piece, or at its two ends. */
  neighbours(piece: number): number[];
  originsOf(face: number): Origin[];
}

/** The pieces that were chosen, and why that may be wrong. */
export interface Choice {
  pieces: number[];
  doubt?: string;
  /** Whether one piece alone has all the bounds, whatever earlier booleans made of the face. */
  isAlone: boolean;
}

/**
 * Takes the first of these that there is: the piece with all the bounds; the piece between the
 * same tools, whichever way those now face; the likely pieces, with what new tools cut from them.
 */
export function choosePieces(pieces: Pieces): Choice {
  const judge = new PieceJudge(pieces);
  const chosen = judge.withAllBounds() ?? judge.betweenTheSameTools() ?? judge.likelyAndCutOff();
  return { pieces: chosen, doubt: judge.doubtAbout(chosen), isAlone: judge.isAlone(chosen) };
}

/** Why some pieces may be the wrong ones, where only a few of the bounds are known. */
export function doubtFromSomeBounds(pieces: Pieces, chosen: number[]): string | undefined {
  return new PieceJudge(pieces).hasPassedBound(chosen) ? PASSED_BOUND : undefined;
}

class PieceJudge {
  private readonly pieces: Pieces;
  /** Every face that a bound has become. */
  private readonly boundFaces: Set<number>;
  /** The origins that the mark knows: its own, and those of its bounds. */
  private readonly known: Set<Origin>;

  constructor(pieces: Pieces) {
    this.pieces = pieces;
    this.boundFaces = new Set(pieces.bounds.flatMap(({ piece, whole }) => [...piece, ...whole]));
    this.known = new Set([...pieces.own, ...pieces.bounds.flatMap(({ origins }) => origins)]);
  }

  withAllBounds(): number[] | undefined {
    const { likely, all } = this.pieces;
    const hasAll = (piece: number) => this.hasAllBounds(piece);
    if (likely.some(hasAll))
      return likely.filter((piece) => hasAll(piece) || !this.isForeign(piece));
    return some(all.filter((piece) => hasAll(piece) && !this.isForeign(piece)));
  }

  betweenTheSameTools(): number[] | undefined {
    const { likely, all, bounds, own } = this.pieces;
    const between = all.filter((piece) => {
      const around = this.originsOf(this.pieces.neighbours(piece));
      const isTool = (origin: Origin) =>
        !origin.isBase && !own.includes(origin) && around.includes(origin);
      return bounds.every((bound) => this.meets(piece, bound) || bound.origins.some(isTool));
    });
    return (
      some(between.filter((piece) => !this.isForeign(piece, new Set(own)))) ??
      some(between.filter((piece) => likely.includes(piece)))
    );
  }

  /** A piece between two new tools has none of the old bounds. It is reached across those tools. */
  likelyAndCutOff(): number[] {
    const { likely, siblings } = this.pieces;
    const isFree = (piece: number) => !this.isForeign(piece);
    const chosen = new Set(some(likely.filter(isFree)) ?? likely);
    const others = siblings
      .filter(isFree)
      .map((piece) => ({ piece, tools: this.otherToolsAt(piece) }));
    // If a bound is gone, an older tool is where the piece ends now.
    const isIntact = this.lostBounds([...chosen]).length === 0;
    for (const reached of chosen) {
      const crossed = this.otherToolsAt(reached).filter((tool) => isIntact || this.isNew(tool));
      for (const { piece, tools } of others)
        if (tools.some((tool) => crossed.includes(tool))) chosen.add(piece);
    }
    return [...chosen];
  }

  doubtAbout(chosen: number[]): string | undefined {
    const { all, hadSiblings } = this.pieces;
    if (chosen.length === 0) return undefined;
    if (this.hasPassedBound(chosen)) return PASSED_BOUND;
    const lost = this.lostBounds(chosen);
    if ((lost.length > 0 || chosen.length > 1) && chosen.some((piece) => this.isForeign(piece)))
      return 'it reaches a face that did not bound it';
    if (this.hasExchangedTool(chosen))
      return 'a tool no longer bounds it, and another does instead';
    if (chosen.length > 1 && (chosen.length < all.length || hadSiblings || lost.length > 0))
      return `${chosen.length} of ${all.length} pieces fit it, and each was taken`;
    return undefined;
  }

  isAlone(chosen: number[]): boolean {
    const fitting = this.pieces.all.filter((piece) => this.hasAllBounds(piece));
    return chosen.length === 1 && fitting.length === 1 && fitting[0] === chosen[0];
  }

  /** Whether another piece has a bound that the chosen ones have lost, or has taken its whole tool. */
  hasPassedBound(chosen: number[]): boolean {
    const { all, own, neighbours } = this.pieces;
    const [near, far] = [chosen, all].map((some) => this.originsOf(some.flatMap(neighbours)));
    const hasLeft = (tool: Origin) =>
      !own.includes(tool) && !near.includes(tool) && far.includes(tool);
    return this.lostBounds(chosen).some(
      (bound) => all.some((piece) => this.meets(piece, bound)) || bound.origins.some(hasLeft),
    );
  }

  /**
   * Whether an older tool has taken the place of a lost bound. That is to be expected where the lost
   * one's tool is gone, as long as something else tells these pieces from the other likely ones.
   */
  private hasExchangedTool(chosen: number[]): boolean {
    const { likely, bounds, own } = this.pieces;
    const lost = this.lostBounds(chosen);
    const others = chosen.flatMap((piece) => this.otherToolsAt(piece));
    if (lost.length === 0 || others.every((tool) => this.isNew(tool))) return false;
    const tools = bounds.filter(({ origins }) => origins.some((origin) => !own.includes(origin)));
    const isArbitrary = tools.length === 0 && likely.length > chosen.length;
    return isArbitrary || tools.some((bound) => lost.includes(bound));
  }

  private hasAllBounds(piece: number): boolean {
    return this.pieces.bounds.every((bound) => this.meets(piece, bound));
  }

  private lostBounds(chosen: number[]): Bound[] {
    return this.pieces.bounds.filter((bound) => !chosen.some((piece) => this.meets(piece, bound)));
  }

  private meets(piece: number, bound: Bound): boolean {
    return this.pieces
      .neighbours(piece)
      .some((face) => bound.piece.includes(face) || bound.whole.includes(face));
  }

  /** Whether a piece meets a face that was there, and did not bound the picked piece. */
  private isForeign(piece: number, origins = this.known): boolean {
    const { neighbours, originsOf } = this.pieces;
    return neighbours(piece).some(
      (face) => !this.boundFaces.has(face) && originsOf(face).some((each) => origins.has(each)),
    );
  }

  private isNew({ step }: Origin): boolean {
    return this.pieces.newSteps.includes(step);
  }

  /** The tools at a piece that did not bound the picked one. */
  private otherToolsAt(piece: number): Origin[] {
    return this.originsOf(this.pieces.neighbours(piece)).filter((each) => !this.known.has(each));
  }

  private originsOf(faces: readonly number[]): Origin[] {
    return faces.flatMap((face) => this.pieces.originsOf(face));
  }
}

function some(pieces: number[]): number[] | undefined {
  return pieces.length > 0 ? pieces : undefined;
}
