import type { BooleanStep, Mark, Name, Runs } from '../history.js';
import { Body } from '../naming/body.js';
import type { Finder, Passage } from '../naming/guide.js';
import { appendKey } from '../naming/runs.js';
import { Fusion } from './fusion.js';
import { carry, Search } from './locate.js';
import { Marks } from './marks.js';

/** Computes a boolean step, given the steps applied before it. The operands stay as they are. */
export function fuse(step: BooleanStep, operands: Body[], before: Runs): Passage {
  const fusion = new Fusion(step, operands);
  const after = [...before];
  appendKey(after, step.key);
  const known = new Map<Name, number[]>();
  const search = (mark: Mark, find: Finder) =>
    new Search(fusion, mark, (name) => {
      const facesIn = (body: Body) => find(name, body).map((dart) => fusion.sources.at(body, dart));
      const faces = known.get(name) ?? operands.flatMap(facesIn).filter((face) => face >= 0);
      known.set(name, faces);
      return faces;
    });
  return {
    operands,
    result: new Body(fusion.map.clone(), new Marks(fusion, step.key, [...before], after)),
    locate(mark, type, find) {
      const each = search(mark, find);
      const darts = each.darts(type);
      return { darts, pieces: each.allPieces().length, isByPlace: each.isByPlace };
    },
    carry: (body, dart, type) => carry(fusion, body, dart, type),
  };
}
