import type { Name, Runs } from '../history.js';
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
  return {
    operands,
    result: body,
    locate(mark, type, finder) {
      const known = new Map<Name, number[]>();
      const search = new MarkSearch(result, mark, (name) => {
        const facesIn = (owner: Body) =>
          finder.darts(name, owner).flatMap((dart) => facesAt(owner, dart));
        const faces = known.get(name) ?? [...operands, body].flatMap(facesIn);
        known.set(name, faces);
        return faces;
      });
      const { faces, across = [] } = mark;
      const inherited = (isFaceOrMore(type) ? faces : [...faces, ...across]).flatMap(finder.doubts);
      const darts = search.darts(type, inherited.length > 0);
      const { isByPlace, doubt } = search;
      return {
        darts,
        pieces: search.allPieces().length,
        isByPlace,
        doubts: doubt ? [...inherited, `after step ${step}, ${doubt}`] : inherited,
      };
    },
    carry: (owner, dart, type) => carry(result, owner, dart, type),
  };
}
