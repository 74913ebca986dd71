import { linksOf } from '../../gmap/kernel.js';
import { type Id, isOfPiece, type Mark, type Name, type Runs, splitsFace } from '../history.js';
import type { InitialNames, Origin } from '../naming/body.js';
import { FACE } from '../naming/cells.js';
import { withKey } from '../naming/runs.js';
import { MarkSearch } from './locate.js';
import type { BooleanResult } from './result.js';

/** Names the darts and faces of a boolean's result after the faces of its operands, on demand. */
export class Marks implements InitialNames {
  private readonly result: BooleanResult;
  /** The steps applied before the boolean, and those with it. */
  private readonly before: Runs;
  private readonly after: Runs;
  private readonly ids: Id[] = [];
  private readonly sourceNames = new Map<number, Name[]>();
  private readonly piecesOf = new Map<Name, number[]>();
  private readonly pieceNames = new Map<number, Name[]>();

  constructor(result: BooleanResult, before: Runs) {
    this.result = result;
    this.before = [...before];
    this.after = withKey(before, result.step);
  }

  /** The names that go through one dart share its mark, which a replay then looks for once. */
  idOf(dart: number): Id {
    this.ids[dart] ??= this.newId(dart);
    return this.ids[dart];
  }

  /** The id of the likest dart of an operand, which stands in if the boolean goes; then the mark. */
  private newId(dart: number): Id {
    const { result } = this;
    const { graph } = result;
    const { body, dart: old, sameEdge, sameVertex } = result.ancestorOf(dart);
    const mark: Mark = {
      ...this.pieceMark(graph.faceOf(dart)),
      across: this.namesOf(graph.across(dart)),
      corner: this.namesOf(graph.corner(dart)),
      far: this.namesOf(graph.far(dart)),
      ...(!(sameEdge && sameVertex) && { fresh: sameEdge ? 'vertex' : 'edge' }),
    };
    const isClear = this.search(mark).darts(0).length === 1;
    return [
      ...body.idOf(old),
      {
        step: result.step,
        mark: isClear ? mark : { ...mark, near: this.placeIn(mark, result.placeOf(dart)) },
      },
    ];
  }

  /** A whole face keeps the names of the faces that it came from. Only a piece needs a new one. */
  faceNames(dart: number): Name[] {
    const face = this.result.graph.faceOf(dart);
    let names = this.pieceNames.get(face);
    if (!names) {
      const mark = this.pieceMark(face);
      const id = [...mark.faces[0].ids[0], { step: this.result.step, mark }];
      names = splitsFace(mark)
        ? [{ orbit: linksOf(FACE), ids: [id], after: this.after }]
        : [...mark.faces];
      this.pieceNames.set(face, names);
    }
    return names;
  }

  originsOf(dart: number): Origin[] {
    return this.result.originsOf(this.result.graph.faceOf(dart));
  }

  /** A piece that an earlier boolean left has its bounds too: this one may have trimmed it. */
  private pieceMark(face: number): Mark {
    const faces = this.namesOf(face);
    const others = this.search({ faces })
      .allPieces()
      .filter((piece) => piece !== face);
    if (others.length === 0 && !faces.some(isOfPiece)) return { faces };
    const bounds = [
      ...new Set(this.result.graph.neighbours(face).flatMap((other) => this.namesOf(other))),
    ];
    const search = this.search({ faces, bounds });
    const shared = others
      .map((piece) => search.boundsMet(piece))
      .sort((a, b) => b.length - a.length);
    const isWithin = (a: Name[], b: Name[]) => a.every((name) => b.includes(name));
    const unlike = shared.filter((a, k) => !shared.slice(0, k).some((b) => isWithin(a, b)));
    const mark = { faces, bounds, unlike };
    if (others.length === 0 || unlike[0].length < bounds.length) return mark;
    return { ...mark, middle: this.placeIn(mark, this.result.middles[face]) };
  }

  private placeIn(mark: Mark, point: number[]): number[] {
    return this.search(mark).placesOf([point])[0];
  }

  private search(mark: Mark): MarkSearch {
    return new MarkSearch(this.result, mark, { facesOf: (name) => this.piecesOf.get(name) ?? [] });
  }

  /** The names of the operands' faces that a face of the result came from. */
  private namesOf(face: number): Name[] {
    return this.result.sourcesOf[face].flatMap((source) => {
      let names = this.sourceNames.get(source);
      if (!names) {
        const { body, dart } = this.result.sources.faces[source];
        names = body.faceNames(dart, this.before);
        this.sourceNames.set(source, names);
        for (const name of names) this.piecesOf.set(name, this.result.piecesOf[source]);
      }
      return names;
    });
  }
}
