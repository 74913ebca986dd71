// Edits random parts, and checks where each step lands against the provenance of the cells there.
// FUZZ_MODELS=200 runs more of them, and FUZZ_FIRST says where to start.
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { pick, upTo } from '../gmap/random-rules.js';
import { endsBevel, faultOf } from './provenance.js';
import { FeaturePart } from './random-features.js';
import { Part } from './random-parts.js';

const SEEDS = upTo(Number(process.env.FUZZ_MODELS ?? 6)).map(
  (k) => k + Number(process.env.FUZZ_FIRST ?? 0),
);

/** The share of the vertices, of the edges and of the faces that get a step. */
const SHARES = [0.1, 0.25, 1];

/** Paints some cells of a part, each by a step of its own, and gives those cells. */
function addSteps({ model }, cells, random) {
  const chosen = cells.filter((cell) => random() < SHARES[cell.i] && !endsBevel(cell));
  for (const { i, darts } of chosen) {
    const orbit = upTo(4).filter((link) => link !== i);
    model.add({ rule: 'paint', on: [{ dart: pick(darts, random), orbit }] });
  }
  return chosen;
}

/** For each of the last steps, the cells that it lands on; or undefined if it is skipped or in doubt. */
function landings(part, meant) {
  const result = part.evaluate();
  const after = part.cellsIn(result);
  const cellAt = (i, dart) => after.find((cell) => cell.i === i && cell.darts.includes(dart));
  const landed = result.report
    .slice(-meant.length)
    .map(({ status, warnings, names: [{ darts }] }, k) =>
      status === 'skipped' || warnings.length > 0
        ? undefined
        : darts.map((dart) => cellAt(meant[k].i, dart)),
    );
  return { after, landed };
}

const PARTS = {
  boxes: (random, seed) => new Part(random, { isFlush: seed % 4 >= 2, byRules: seed % 2 === 1 }),
  features: (random, seed) => new FeaturePart(random, seed % 2 === 1),
};

const CASES = Object.keys(PARTS).flatMap((kind) => SEEDS.map((seed) => [kind, seed]));

test.each(CASES)('no step lands on another cell in silence: %s, seed %i', (kind, seed) => {
  const random = seededRandom(7919 * seed + 1);
  const part = PARTS[kind](random, seed);
  const before = part.cellsIn(part.evaluate());
  const meant = addSteps(part, before, random);
  expect(landings(part.reloaded(), meant).landed).toEqual(meant.map((cell) => [cell]));

  const faults = [];
  const rounds = [1, 1, 1, 2];
  let silent = 0;
  for (const edits of rounds) {
    const edited = part.reloaded();
    const how = upTo(edits).map(() => edited.edit());
    const { after, landed } = landings(edited, meant);
    for (const [k, cells] of landed.entries()) {
      if (!cells) continue;
      silent++;
      const fault = faultOf(meant[k], cells, before, after);
      if (fault) faults.push({ how, fault, meant: meant[k], cells });
    }
  }
  expect(faults).toEqual([]);
  // To skip or to warn is always safe, and must not be the way out.
  expect(silent / (rounds.length * meant.length)).toBeGreaterThan(1 / 3);
});
