import { type Name, type Runs, unsplit } from '../history.js';
import { Body } from '../naming/body.js';
import { isFaceOrMore } from '../naming/cells.js';
import type { Correspondence } from '../naming/resolver.js';
import { withKey } from '../naming/runs.js';
import { carry } from './carry.js';
import { MarkSearch } from './locate.js';
import { Marks } from './marks.js';
import type { BooleanResult } from './result.js';

/** The body that a boolean leaves, and how names find their way into it. `before` are the steps applied. */
export function correspondenceOf(
  result: BooleanResult,
  operands: Body[],
  step: number,
  before: Runs,
): Correspondence {
  const marks = new Marks(result, step, [...before], withKey(before, step));
  const body = new Body(result.map.clone(), marks);
  body.isSingle = operands.some(({ isSingle }) => isSingle);
  const facesAt = (owner: Body, dart: number) =>
    owner === body
      ? [result.graph.faceOf(dart)]
      : (result.piecesOf[result.sources.at(owner, dart)] ?? []);
  const originsAt = (owner: Body, dart: number) =>
    result.sources.faces[result.sources.at(owner, dart)]?.origins ?? [];
  const sourcesAt = (dart: number) => result.sourcesOf[result.graph.faceOf(dart)];
  return {
    operands,
    result: body,
    locate(mark, type, finder) {
      const known = new Map<Name, number[]>();
      const facesOf = (name: Name) => {
        const facesIn = (owner: Body) =>
          finder.darts(name, owner).flatMap((dart) => facesAt(owner, dart));
        const faces = known.get(name) ?? [...operands, body].flatMap(facesIn);
        known.set(name, faces);
        return faces;
      };
      const originsOf = (name: Name) =>
        operands.flatMap((owner) =>
          finder.darts(name, owner).flatMap((dart) => originsAt(owner, dart)),
        );
      const search = new MarkSearch(result, mark, facesOf, originsOf);
      const { faces, across = [] } = mark;
      const names = isFaceOrMore(type) ? faces : [...faces, ...across];
      const darts = search.darts(type, names.flatMap(finder.doubts).length > 0);
      const { isByPlace, isAlone, doubt } = search;
      const inherited = (isAlone ? names.flatMap(unsplit) : names).flatMap(finder.doubts);
      return {
        darts,
        pieces: search.allPieces().length,
        isByPlace,
        isMerged: darts.some((dart) => sourcesAt(dart).length > faces.length),
        doubts: doubt ? [...inherited, `after step ${step}, ${doubt}`] : inherited,
      };
    },
    carry: (owner, dart, type) => carry(result, owner, dart, type),
    isMerged: (dart) => sourcesAt(dart).length > 1,
  };
}
