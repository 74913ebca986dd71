// Edits random parts, and checks where each step lands against the provenance of the cells there.
// Provenance comes from geometry alone: every wall of every solid lies in a plane of its own.
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { Model } from '../../src/parametric/index.js';
import { pick, upTo } from '../gmap/random-rules.js';

const SEEDS = upTo(Number(process.env.FUZZ_MODELS ?? 6)).map(
  (k) => k + Number(process.env.FUZZ_FIRST ?? 0),
);
const BLOCK = [20, 10, 6];
const MAX_COPIES = 4;

/** A slot across or along the block, a notch, a hole, or a pad. No two walls are flush. */
function randomTool(
  random,
  k,
  kind = pick(['across', 'across', 'along', 'notch', 'hole', 'pad'], random),
) {
  const between = (low, high) => low + (high - low) * random();
  const [x, y] = [between(1, 19), between(2, 8)];
  const [middle, size] = {
    across: [
      [x, 5],
      [between(0.5, 4), between(13, 14)],
    ],
    along: [
      [10, y],
      [between(23, 24), between(0.5, 2)],
    ],
    notch: [
      [x, 0],
      [between(1, 9), between(2, 6)],
    ],
    hole: [
      [x, y],
      [between(0.5, 2), between(0.5, 2)],
    ],
    pad: [
      [x, y],
      [between(1, 4), between(1, 12)],
    ],
  }[kind];
  const floor = random() < 0.3 ? between(-2, -1) : between(2, 5);
  return { name: `t${k}`, kind, middle, size, floor, height: between(9, 10), turn: 0, count: 1 };
}

const valuesOf = (tools) =>
  Object.fromEntries(
    tools.flatMap(({ name, middle, size, floor, height, turn, count }) => [
      [`${name}At`, [...middle, floor]],
      [`${name}Size`, [...size, height]],
      [`${name}Turn`, turn],
      [`${name}Count`, count],
    ]),
  );

/** The block and the tools, which go into a boolean one at a time or several together. */
function build(tools, random) {
  const model = new Model({ parameters: valuesOf(tools) });
  model.add({ feature: 'box', params: { size: BLOCK } });
  for (const { name: body } of tools) {
    const at = [`-${body}Size.x / 2`, `-${body}Size.y / 2`, 0];
    model.add({ body, feature: 'box', params: { size: `${body}Size`, at } });
    model.add({ body, feature: 'rotate', params: { angle: `${body}Turn` } });
    model.add({ body, feature: 'translate', params: { by: `${body}At` } });
    model.add({ body, feature: 'linearPattern', params: { count: `${body}Count`, by: STRIDE } });
  }
  const booleans = [];
  for (let k = 0; k < tools.length; ) {
    const isPad = tools[k].kind === 'pad';
    const names = [tools[k++].name];
    while (k < tools.length && (tools[k].kind === 'pad') === isPad && random() < 0.4)
      names.push(tools[k++].name);
    booleans.push(model.add({ boolean: isPad ? 'union' : 'difference', with: names }));
  }
  return { model, booleans };
}

const STRIDE = [4.7, 0.013, 0.017];

/** Every wall, as [solid, wall, axis, coordinate]. Half a turn exchanges the places of opposite walls. */
function wallsOf(tools) {
  const ofBox = (solid, low, size, isTurned) =>
    upTo(3).flatMap((axis) =>
      upTo(2).map((end) => {
        const side = isTurned && axis < 2 ? 1 - end : end;
        return [solid, `${'xyz'[axis]}${side}`, axis, low[axis] + end * size[axis]];
      }),
    );
  const ofTool = ({ name, middle, size, floor, height, turn, count }) =>
    upTo(count).flatMap((copy) => {
      const low = [middle[0] - size[0] / 2, middle[1] - size[1] / 2, floor];
      const moved = low.map((x, axis) => x + copy * STRIDE[axis]);
      return ofBox(`${name}#${copy}`, moved, [...size, height], turn === 180);
    });
  return [...ofBox('block', [0, 0, 0], BLOCK, false), ...tools.flatMap(ofTool)];
}

/** For the i-cell of a dart: the walls that it lies on, and those that bound it. */
function provenance(map, walls) {
  const wallsAt = (darts) =>
    walls
      .filter(([, , axis, x]) => darts.every((d) => Math.abs(map.get('point', d)[axis] - x) < 1e-9))
      .map(([solid, wall]) => `${solid}.${wall}`);
  return (i, dart) => {
    const darts = map.cell(i, dart);
    const on = wallsAt(darts);
    const parts = i === 0 ? [] : darts.flatMap((each) => wallsAt(map.cell(i - 1, each)));
    return { on: `${on}`, bounds: [...new Set(parts)].filter((wall) => !on.includes(wall)).sort() };
  };
}

/** Changes the tools or the history, and says how. */
function edit(model, booleans, tools, random) {
  const [k, j] = [pick(upTo(tools.length), random), pick(upTo(tools.length), random)];
  const [a, b] = [tools[k], tools[j]];
  const edits = {
    move: () => Object.assign(a, randomTool(random, k, a.kind), { count: a.count }),
    reshape: () =>
      a.kind !== 'pad' &&
      Object.assign(a, randomTool(random, k, pick(['across', 'notch', 'hole'], random))),
    swap() {
      [a.middle, b.middle] = [
        [b.middle[0], a.middle[1]],
        [a.middle[0], b.middle[1]],
      ];
    },
    turn: () => Object.assign(a, { turn: 180 }),
    widen: () => Object.assign(a, { size: [a.size[0] + 10 * random(), a.size[1]] }),
    count: () => Object.assign(a, { count: 1 + pick(upTo(MAX_COPIES), random) }),
    remove: () => model.remove(pick(booleans, random)),
    reorder: () => model.move(pick(booleans, random), { before: booleans[0] }),
  };
  const name = pick(Object.keys(edits), random);
  edits[name]();
  return name;
}

const solidOf = (wall) => (wall.startsWith('block') ? wall : wall.split('.')[0]);

/** Why a step that gave no warning should not have landed on some cells. */
function faultOf(meant, landed, before, after) {
  const isSame = (a, b) => a.on === b.on && `${a.bounds}` === `${b.bounds}`;
  const others = before.filter((cell) => cell.on === meant.on && !isSame(cell, meant));
  if (landed.some(({ on }) => on !== meant.on)) return 'it is on another wall';
  if (after.some((cell) => isSame(cell, meant)) && !landed.some((cell) => isSame(cell, meant)))
    return 'it missed the cell with its provenance';
  if (landed.some((cell) => others.some((other) => isSame(cell, other))))
    return 'it is on a cell that was there beside its own';
  const isAlone = after.filter(({ on }) => on === meant.on).length === landed.length;
  const standing = after.map(({ on }) => solidOf(on));
  const isUnlike = (other) => {
    const telling = meant.bounds.filter((wall) => !other.bounds.includes(wall)).map(solidOf);
    const isKin = ({ bounds }) => bounds.some((wall) => telling.includes(solidOf(wall)));
    return (
      !telling.every((solid) => standing.includes(solid)) ||
      telling.length === 0 ||
      landed.some(isKin)
    );
  };
  if (!isAlone && !others.every(isUnlike))
    return 'it has none of the bounds that told its cell from another';
  return undefined;
}

test.each(SEEDS)('no step lands on another cell in silence: seed %i', (seed) => {
  const random = seededRandom(seed + 1);
  const original = upTo(2 + pick(upTo(3), random)).map((k) => randomTool(random, k));
  original[0].count = 1 + pick(upTo(3), random);
  const { model: part, booleans } = build(original, random);
  const describe = provenance(part.map('main'), wallsOf(original));
  const cellsOf = (map, at) =>
    upTo(3)
      .flatMap((i) => map.cells(i).map((dart) => ({ i, dart, ...at(i, dart) })))
      // A bridge to a hole lies on one wall only.
      .filter(({ i, on }) => on.split(',').length === 3 - i);
  const before = cellsOf(part.map('main'), describe);
  const probes = before.filter(({ i }) => random() < [0.15, 0.3, 1][i]);
  for (const { i, dart } of probes) {
    const orbit = upTo(4).filter((link) => link !== i);
    part.add({
      rule: 'paint',
      on: [{ dart: pick(part.map('main').cell(i, dart), random), orbit }],
    });
  }
  const text = part.save();
  expect(Model.load(text).evaluate().warnings).toEqual([]);

  const faults = [];
  let [silent, total] = [0, 0];
  for (const _ of upTo(4)) {
    const [model, tools] = [Model.load(text), structuredClone(original)];
    const how = edit(model, booleans, tools, random);
    const result = model.evaluate({ set: valuesOf(tools) });
    const at = provenance(result.map('main'), wallsOf(tools));
    const after = cellsOf(result.map('main'), at);
    for (const [k, { status, warnings, names }] of result.report.slice(-probes.length).entries()) {
      const meant = probes[k];
      const landed = names[0].darts.map((dart) => at(meant.i, dart));
      total++;
      if (status === 'skipped' || warnings.length > 0) continue;
      silent++;
      const fault = faultOf(meant, landed, before, after);
      if (fault) faults.push(`${how}: ${fault}: ${JSON.stringify({ meant, landed })}`);
    }
  }
  expect(faults).toEqual([]);
  // To skip or to warn is always safe, and must not be the way out.
  expect(silent / total).toBeGreaterThan(1 / 3);
});
