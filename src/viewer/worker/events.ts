// The event log: what each step of a history did to the cells.

import { combinations } from '../../base/combinations.js';
import { GMap, type OrbitEvent } from '../../gmap/index.js';
import type { RuleStep } from '../../parametric/index.js';
import { Formulas } from '../../parametric/kernel.js';
import { modelOf } from './model.js';

/** How many cells of one dimension a kind of event befell. */
export interface Tally {
  kind: OrbitEvent['kind'];
  dimension: number;
  count: number;
}

/** The tallies of each step, in order. A boolean or a feature is no rule, and has none. */
export function eventLog(text: string): Tally[][] {
  const model = modelOf(text);
  const formulas = new Formulas(model.parameters);
  const bodies = new Map<string, GMap>();
  return model.evaluate().report.map(({ status, body, names }, at) => {
    const step = model.steps[at];
    if (status === 'skipped') return [];
    if (!('rule' in step)) {
      for (const name of 'boolean' in step ? step.with : []) bodies.delete(name);
      bodies.set(body, model.evaluate({ upTo: at + 1 }).map(body));
      return [];
    }
    const map = bodies.get(body) ?? new GMap(model.rules);
    bodies.set(body, map);
    const choices = combinations(names.map(({ darts }) => darts));
    return tallies(choices.flatMap((darts) => eventsOf(map, step, darts, formulas)));
  });
}

function eventsOf(map: GMap, { rule, params }: RuleStep, darts: number[], formulas: Formulas) {
  const values = Object.fromEntries(
    Object.entries(params).map(([name, formula]) => [name, formulas.valueOf(formula)]),
  );
  if (!darts.every((dart) => map.has(dart)) || map.refusal(rule, darts, values)) return [];
  const links = Array.from({ length: map.dimension + 1 }, (_, i) => i);
  const events = links.map((i) => links.toSpliced(i, 1));
  return map.apply(rule, darts, values, { events }).events;
}

function tallies(events: OrbitEvent[]): Tally[] {
  const found = new Map<string, Tally>();
  for (const { kind, orbit } of events) {
    const gap = orbit.findIndex((link, i) => link !== i);
    const dimension = gap < 0 ? orbit.length : gap;
    const tally = found.get(dimension + kind) ?? { kind, dimension, count: 0 };
    found.set(dimension + kind, { ...tally, count: tally.count + 1 });
  }
  return [...found.values()];
}
