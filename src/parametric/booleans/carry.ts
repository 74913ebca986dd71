import type { OrbitType } from '../../gmap/kernel.js';
import type { Body } from '../naming/body.js';
import { best, FACE, isEdge, isFaceOrMore, isVertex } from '../naming/cells.js';
import { type BooleanResult, likeness } from './result.js';

/** What an orbit of an operand has become, for a name that knows nothing of the boolean. */
export function carry(result: BooleanResult, body: Body, start: number, type: OrbitType): number[] {
  const { store } = body.map;
  const { graph, sources } = result;
  const darts = store
    .orbit(start, type)
    .toArray()
    .filter((dart) => sources.at(body, dart) >= 0);
  const olds = isFaceOrMore(type) ? store.onePerOrbit(darts, FACE) : darts;
  const found = olds.flatMap((old) =>
    result.piecesOf[sources.at(body, old)].flatMap((face) => {
      const heirs = graph
        .dartsOf(face)
        .filter((dart) => !(isVertex(type) && graph.isBridge(dart)))
        .map((dart) => ({ ...result.compare(dart, body, old), dart }));
      const fitting = isFaceOrMore(type)
        ? best(heirs, likeness).slice(0, 1)
        : heirs.filter(
            ({ sameEdge, sameVertex }) =>
              (sameEdge || isVertex(type)) && (sameVertex || isEdge(type)),
          );
      return fitting.sort((a, b) => likeness(b) - likeness(a));
    }),
  );
  // Where a solid touches itself, two vertices have one place and faces in common, but no edge.
  const sure = isVertex(type) ? best(found, ({ sameEdge }) => Number(sameEdge)) : found;
  return sure.map(({ dart }) => dart);
}
