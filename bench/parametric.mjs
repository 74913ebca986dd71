// Times the reevaluation of a history of 1,000 steps against applying the same rules plainly.
// Usage: npm run build && node bench/parametric.mjs
import { GMap } from '../dist/esm/gmap.js';
import { Model } from '../dist/esm/parametric.js';
import { median, medianTime, printTable } from './kernel-timing.mjs';

const STEPS = 1000;
const RUNS = 61;

/** Local rules, which are the hardest case: they cost little, and each needs a name. */
const LOCAL = [
  ['triangulate', 2],
  ['insertVertex', 1],
  ['roundVertex', 0, { t: 'cut' }],
  ['moveVertex', 0, { by: [0, 0, 0.01] }],
  ['paint', 2, { tint: [1, 0, 0] }],
];

/** A subdivided cube, and then the rules in turn on cells all over it. */
function build(wholeEvery) {
  const model = new Model({ library: 'surface', parameters: { cut: 0.25 } });
  model.add({ rule: 'createSquare' });
  model.add({ rule: 'extrudeFace', on: [0] });
  model.add({ rule: 'subdivideQuad', on: [0] });
  for (let k = 0; model.steps.length < STEPS; k++) {
    const [rule, i, params] =
      k % wholeEvery === wholeEvery - 1
        ? ['translate', 2, { by: [1, 0, 0] }]
        : LOCAL[k % LOCAL.length];
    const cells = model.map().cells(i);
    model.add({ rule, params, on: [cells[Math.floor(((k * 0.618034) % 1) * cells.length)]] });
  }
  return model;
}

/** The applications that a reevaluation makes, with their darts and values worked out. */
function applicationsOf(model) {
  const { report, parameters } = model.evaluate();
  return model.steps.flatMap(({ rule, params }, k) => {
    const values = Object.entries(params).map(([name, value]) => [
      name,
      parameters[value] ?? value,
    ]);
    const places = report[k].names[0]?.darts.map((dart) => [dart]) ?? [[]];
    return places.map((hooks) => [
      rule,
      hooks,
      values.length > 0 ? Object.fromEntries(values) : undefined,
    ]);
  });
}

function applyAll(rules, applications) {
  const map = new GMap(rules);
  for (const [rule, hooks, params] of applications) map.apply(rule, hooks, params);
}

const EDITS = {
  'no edit, all names resolved afresh': (model) => model.move(1, 0),
  'a parameter changed': (model) => model.setParameter('cut', 0.3),
  'a step added at 3': (model) => model.add({ rule: 'insertVertex', on: [0] }, { at: 2 }),
  'step 5 deleted': (model) => model.remove(5),
  'step 9 moved to the middle': (model) => model.move(9, STEPS / 2),
};

function measure(title, model) {
  const rows = [['after', 'applications', 'plain ms', 'reevaluation ms', 'ratio']];
  for (const [name, edit] of Object.entries(EDITS)) {
    edit(model);
    const applications = applicationsOf(model);
    // Each timed run is the first after the edit, so it includes working out the history records.
    const editAnew = () => {
      model.undo();
      model.evaluate();
      edit(model);
    };
    // The two take turns, so that a busy machine slows both alike.
    const pairs = Array.from({ length: RUNS }, () => [
      medianTime(1, editAnew, () => applyAll(model.rules, applications)),
      medianTime(1, editAnew, () => model.evaluate()),
    ]);
    const [plain, replay] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
    model.undo();
    rows.push([
      name,
      applications.length,
      ...[plain, replay, replay / plain].map((x) => x.toFixed(2)),
    ]);
  }
  printTable(`${title} (medians of ${RUNS} runs; target: 2 or less)`, rows);
}

measure(`${STEPS} local steps`, build(Infinity));
measure(`${STEPS} steps, of which one in 100 moves the whole map`, build(100));
