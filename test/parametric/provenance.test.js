// Edits random parts, and checks where each step lands against the provenance of the cells there.
// FUZZ_MODELS=200 runs more of them, and FUZZ_FIRST says where to start.
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { pick, upTo } from '../gmap/random-rules.js';
import { cellsOf, faultOf } from './provenance.js';
import { Part } from './random-parts.js';

const SEEDS = upTo(Number(process.env.FUZZ_MODELS ?? 8)).map(
  (k) => k + Number(process.env.FUZZ_FIRST ?? 0),
);

/** The share of the vertices, of the edges and of the faces that get a step. */
const SHARES = [0.1, 0.25, 1];

/** Paints some cells of a part, each by a step of its own, and gives those cells. */
function addSteps({ model }, cells, random) {
  const chosen = cells.filter(({ i }) => random() < SHARES[i]);
  for (const { i, darts } of chosen) {
    const orbit = upTo(4).filter((link) => link !== i);
    model.add({ rule: 'paint', on: [{ dart: pick(darts, random), orbit }] });
  }
  return chosen;
}

/** For each of the last steps, the cells that it lands on; or undefined if it is skipped or in doubt. */
function landings(part, meant) {
  const result = part.evaluate();
  const after = cellsOf(result.map('main'), part.boxes());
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

test.each(SEEDS)('no step lands on another cell in silence: seed %i', (seed) => {
  const random = seededRandom(7919 * seed + 1);
  const part = new Part(random, { isFlush: seed % 4 >= 2, byRules: seed % 2 === 1 });
  const before = cellsOf(part.model.map('main'), part.boxes());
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
