// Features that join a body to moved copies of itself. The darts of copy k have the label `copyk`.
import { plus } from '../../base/vectors.js';
import { bodyMesh } from '../booleans/combination.js';
import { type Entry, withEntry } from '../history.js';
import { Body, type Origin } from '../naming/body.js';
import { FACE } from '../naming/cells.js';
import {
  type Effect,
  type Feature,
  type FeatureInput,
  type FeatureParameter,
  number,
  refuse,
  type Values,
  vector,
  withoutRoundoff,
} from './feature.js';
import {
  ABOUT,
  AXIS,
  type Motion,
  moveMap,
  reflection,
  rotation,
  translation,
} from './transforms.js';

/** Each copy is an operand of one union, so more is surely a slip. */
const MAX_COUNT = 10_000;

/** The features that repeat a body. `count` includes the original. */
export const PATTERNS = {
  linearPattern: pattern([number('count'), vector('by')], ({ numbers, vectors }) =>
    copyNumbers(withoutRoundoff(numbers.count)).map((k) =>
      translation(plus([0, 0, 0], vectors.by, k)),
    ),
  ),
  circularPattern: pattern(
    [number('count'), number('angle', 360), AXIS, ABOUT],
    ({ numbers, vectors }) => {
      const [count, angle] = [numbers.count, numbers.angle].map(withoutRoundoff);
      // In a full turn the last copy would lie on the original.
      const gaps = Math.abs(angle) === 360 ? count : count - 1;
      return copyNumbers(count).map((k) =>
        rotation((angle * k) / gaps, vectors.axis, vectors.about),
      );
    },
  ),
  mirrorPattern: pattern([vector('normal'), ABOUT], ({ vectors }) => [
    reflection(vectors.normal, vectors.about),
  ]),
};

function pattern(parameters: FeatureParameter[], motionsOf: (values: Values) => Motion[]): Feature {
  return {
    kind: 'pattern',
    parameters,
    apply: (input) => repeat(input, motionsOf(input)),
    sourceType: (label, type) => (label.startsWith('copy') ? type : undefined),
  };
}

function repeat(input: FeatureInput, motions: Motion[]): Effect {
  const { body, step } = input;
  const first = bodyMesh(body, `body ${step.body}`);
  const copies = new Map(
    motions.map((motion, k) => [`copy${k + 1}`, copyOf(input, `copy${k + 1}`, motion)]),
  );
  const others = [...copies].map(([label, copy]) => bodyMesh(copy, label));
  return {
    combination: { first, operations: [{ operation: 'union', with: others }] },
    find(label, _, from) {
      const copy = from.body === body ? copies.get(label) : undefined;
      return { body: copy, darts: copy ? from.darts : [] };
    },
  };
}

/** A copy has the darts of the original, their names with one more entry, and tools of its own. */
function copyOf({ body, step, before }: FeatureInput, label: string, motion: Motion): Body {
  const map = body.map.clone();
  moveMap(map, motion);
  const entry: Entry = { step: step.key, node: label, made: true };
  const origins = new Map<Origin, Origin>();
  const copied = (origin: Origin) => {
    if (!origins.has(origin)) origins.set(origin, { ...origin, step: step.key });
    return origins.get(origin) as Origin;
  };
  return new Body(map, {
    originsOf: (dart) => body.originsOf(body.map.store.orbit(dart, FACE).toArray())?.map(copied),
    idOf: (dart) => [...body.idOf(dart), entry],
    faceNames: (dart) => body.faceNames(dart, before).map((name) => withEntry(name, entry)),
  });
}

/** From 1 to one less than the count. */
function copyNumbers(count: number): number[] {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT)
    refuse(`count is ${count}, and must be a whole number from 1 to ${MAX_COUNT}`);
  return Array.from({ length: count - 1 }, (_, k) => k + 1);
}
