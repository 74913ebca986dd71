import type { BooleanStep, Name, Runs } from '../history.js';
import { Body } from '../naming/body.js';
import type { Correspondence } from '../naming/resolver.js';
import { appendKey } from '../naming/runs.js';
import { carry, MarkSearch } from './locate.js';
import { Marks } from './marks.js';
import { BooleanResult } from './result.js';

/** Computes a boolean step, given the steps applied before it. The operands stay as they are. */
export function fuse(step: BooleanStep, operands: Body[], before: Runs): Correspondence {
  const boolean = new BooleanResult(step, operands);
  const after = [...before];
  appendKey(after, step.key);
  const result = new Body(boolean.map.clone(), new Marks(boolean, step.key, [...before], after));
  const facesAt = (body: Body, dart: number) =>
    body === result
      ? [boolean.faceOf(dart)]
      : (boolean.piecesOf[boolean.sources.at(body, dart)] ?? []);
  return {
    operands,
    result,
    locate(mark, type, find) {
      const known = new Map<Name, number[]>();
      const each = new MarkSearch(boolean, mark, (name) => {
        const facesIn = (body: Body) => find(name, body).flatMap((dart) => facesAt(body, dart));
        const faces = known.get(name) ?? [...operands, result].flatMap(facesIn);
        known.set(name, faces);
        return faces;
      });
      const darts = each.darts(type);
      return { darts, pieces: each.allPieces().length, isByPlace: each.isByPlace };
    },
    carry: (body, dart, type) => carry(boolean, body, dart, type),
  };
}
