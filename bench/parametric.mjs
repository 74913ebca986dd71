// Times the reevaluation of histories of 1,000 steps against applying the same rules plainly.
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

const CUBE = [
  { rule: 'createSquare' },
  { rule: 'extrudeFace', on: [0] },
  { rule: 'subdivideQuad', on: [0] },
];
const BOX = [{ feature: 'box', params: { size: [10, 6, 4] } }];
const SLOTTED = [
  ...BOX,
  { body: 'slot', feature: 'box', params: { at: [4, -1, 3], size: [1, 8, 2] } },
  { boolean: 'difference', with: ['slot'] },
];

function modelOf(steps) {
  const model = new Model({ library: 'surface', parameters: { cut: 0.25 } });
  for (const step of steps) model.add(step);
  return model;
}

/** Some first steps, and then the rules in turn on cells all over what those made. */
function build(start, wholeEvery = Infinity) {
  const model = modelOf(start);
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
    if (!rule) return [];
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

/** `start` is a model of the steps that are no rules, if there are any. */
function applyAll(rules, start, applications) {
  const map = start ? start.evaluate().map() : new GMap(rules);
  for (const [rule, hooks, params] of applications) map.apply(rule, hooks, params);
}

const EDITS = {
  'no edit, all names resolved afresh': (model) => model.move(1, 0),
  'a parameter changed': (model) => model.setParameter('cut', 0.3),
  'a step added at 3': (model) => model.add({ rule: 'insertVertex', on: [0] }, { at: 2 }),
  'step 5 deleted': (model) => model.remove(5),
  'step 9 moved to the middle': (model) => model.move(9, STEPS / 2),
};

/** Edits at another place in each run. */
const SPREAD_EDITS = {
  'a step added anywhere': (model, at) => {
    const darts = model.evaluate({ upTo: at }).map().darts();
    model.add({ rule: 'triangulate', on: [darts[(7 * at) % darts.length]] }, { at });
  },
  'any step deleted': (model, at) => model.remove(model.steps[at].key),
  'any step moved anywhere': (model, at) => model.move(model.steps[at].key, placeOf(at)),
};

/** Places after the first steps, evenly spread. */
const placeOf = (k) => 3 + Math.floor(((k * 0.618034) % 1) * (STEPS - 4));

/** The plain and the replayed time of an edit. The replay is the first after it, as a user's would be. */
function timeEdit(model, start, edit) {
  edit(model);
  const applications = applicationsOf(model);
  const editAnew = () => {
    model.undo();
    model.evaluate();
    edit(model);
  };
  // The two take turns, so that a busy machine slows both alike.
  const plain = medianTime(1, editAnew, () => applyAll(model.rules, start, applications));
  const replay = medianTime(1, editAnew, () => model.evaluate());
  model.undo();
  return [applications.length, plain, replay];
}

function measure(title, model, runs = RUNS) {
  const others = model.steps.filter(({ rule }) => !rule);
  const start = others.length > 0 ? modelOf(others.map(({ key, ...step }) => step)) : undefined;
  const rows = [['after', 'applications', 'plain ms', 'reevaluation ms', 'ratio']];
  for (const [name, edit] of Object.entries({ ...EDITS, ...SPREAD_EDITS })) {
    const times = Array.from({ length: runs }, (_, run) =>
      timeEdit(model, start, () => edit(model, placeOf(run))),
    );
    const [applications, plain, replay] = [0, 1, 2].map((k) =>
      median(times.map((each) => each[k])),
    );
    rows.push([name, applications, ...[plain, replay, replay / plain].map((x) => x.toFixed(2))]);
  }
  printTable(`${title} (medians of ${runs} runs; target: 2 or less)`, rows);
}

measure(`${STEPS} local steps`, build(CUBE));
measure(`${STEPS} steps, of which one in 100 moves the whole map`, build(CUBE, 100), 21);
measure(`${STEPS} local steps on a box`, build(BOX));
measure(`${STEPS} local steps after a boolean`, build(SLOTTED), 11);
