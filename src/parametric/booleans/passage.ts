import type { BooleanStep, Name, Runs } from '../history.js';
import { Body } from '../naming/body.js';
import type { Passage } from '../naming/guide.js';
import { appendKey } from '../naming/runs.js';
import { Fusion } from './fusion.js';
import { carry, Search } from './locate.js';
import { Marks } from './marks.js';

/** Computes a boolean step, given the steps applied before it. The operands stay as they are. */
export function fuse(step: BooleanStep, operands: Body[], before: Runs): Passage {
  const fusion = new Fusion(step, operands);
  const after = [...before];
  appendKey(after, step.key);
  const result = new Body(fusion.map.clone(), new Marks(fusion, step.key, [...before], after));
  const facesAt = (body: Body, dart: number) =>
    body === result
      ? [fusion.faceOf(dart)]
      : (fusion.piecesOf[fusion.sources.at(body, dart)] ?? []);
  return {
    operands,
    result,
    locate(mark, type, find) {
      const known = new Map<Name, number[]>();
      const each = new Search(fusion, mark, (name) => {
        const facesIn = (body: Body) => find(name, body).flatMap((dart) => facesAt(body, dart));
        const faces = known.get(name) ?? [...operands, result].flatMap(facesIn);
        known.set(name, faces);
        return faces;
      });
      const darts = each.darts(type);
      return { darts, pieces: each.allPieces().length, isByPlace: each.isByPlace };
    },
    carry: (body, dart, type) => carry(fusion, body, dart, type),
  };
}
