import { CorefineError } from '../../base/errors.js';
import type { RuleInfo, Rules } from '../../gmap/kernel.js';
import { bindParameters, GMap, meanOf, normalizeMap, type Params } from '../../gmap/kernel.js';
import { Formulas } from '../../parametric/kernel.js';
import type { Call } from '../call.js';
import { type Report, UsageError } from '../command.js';
import { count } from '../words.js';
import { readMapInput, writerOf } from './rules-files.js';
import { describeMeasures, measure, numbersIn, settingOf } from './rules-shared.js';
import { rulesOf } from './rules-source.js';

/** How often a rule was applied, and why it was refused elsewhere. */
interface Tally {
  applied: number;
  refusals: string[];
}

/** `corefine rules apply`. */
export function apply(call: Call): Report {
  const [name, path] = call.expect(1, 2, 'argument');
  const write = writerOf(call);
  const input = path === undefined ? { map: new GMap(rulesOf(call)) } : readMapInput(call, path);
  const { map } = input;
  if (map.rules.names.length === 0)
    throw new UsageError(
      `There are no rules for the embeddings of this map. Give --rules with your own, or --library to keep only point and color.`,
    );
  const rule = map.rules.describe(name);
  if (path === undefined && rule.hooks.length > 0)
    throw new UsageError(`Give a mesh or a map to apply ${name} to.`);
  const params = paramsOf(call, map.rules, name);
  const before = measure(map);
  const { applied, refusals } = call.has('normalize')
    ? normalize(call, map, name, params)
    : applyInRounds(call, map, rule, params);
  if (refusals.length > 0) {
    if (applied === 0)
      throw new CorefineError('RULE_REFUSED', `Rule ${name} does not apply: ${refusals[0]}.`);
    call.warn(
      `${name} was refused at ${count(refusals.length, 'place')}. At the first, ${refusals[0]}.`,
    );
  }
  write?.(input);
  const after = measure(map);
  return {
    summary: { ...after, applied, refused: refusals.length, before },
    lines: [
      `Applied ${name} ${count(applied, 'time')}`,
      `  before  ${describeMeasures(before)}`,
      `  after   ${describeMeasures(after)}`,
    ],
  };
}

function paramsOf(call: Call, rules: Rules, name: string): Params {
  const formulas = new Formulas({});
  const texts = rules.describe(name).parameters.filter(({ type }) => type === 'text');
  const given = call.texts('set').map((setting) => {
    const text = texts.find((parameter) => setting.startsWith(`${parameter.name}=`));
    if (text) return [text.name, setting.slice(text.name.length + 1)];
    const [key, formula] = settingOf(setting);
    return [key, formulas.valueOf(formula)];
  });
  const params = Object.fromEntries(given);
  bindParameters(rules.scheme(name), params);
  return params;
}

function normalize(call: Call, map: GMap, rule: string, params: Params): Tally {
  if (call.has('at') || call.has('times')) {
    throw new UsageError(
      '--normalize goes everywhere until it is done, so it takes no --at or --times.',
    );
  }
  return {
    applied: normalizeMap(map, { rule, params }, { maxSteps: call.number('max-steps', 0) }),
    refusals: [],
  };
}

function applyInRounds(call: Call, map: GMap, rule: RuleInfo, params: Params): Tally {
  if (call.has('max-steps')) throw new UsageError('--max-steps is the limit of --normalize.');
  const rounds = call.number('times', 1) ?? 1;
  if (!Number.isInteger(rounds))
    throw new UsageError(`--times needs a whole number, not ${rounds}.`);
  const tally: Tally = { applied: 0, refusals: [] };
  for (let done = 0; done < rounds; done++) {
    call.onProgress({ phase: `applying ${rule.name}`, done, total: rounds });
    for (const hooks of placesOf(call, map, rule)) {
      if (!hooks.every((dart) => map.has(dart))) continue; // An earlier application has deleted it.
      const refusal = map.refusal(rule.name, hooks, params);
      if (refusal) tally.refusals.push(refusal);
      else {
        map.apply(rule.name, hooks, params);
        tally.applied++;
      }
    }
  }
  return tally;
}

/** The hooks' darts for each application. */
function placesOf(call: Call, map: GMap, { name, hooks }: RuleInfo): number[][] {
  const points = call.texts('at').map(pointOf);
  if (hooks.length === 1) {
    const { orbit } = hooks[0];
    const darts =
      points.length > 0 ? points.flatMap((point) => nearest(map, orbit, point)) : map.orbits(orbit);
    return [...new Set(darts)].map((dart) => [dart]);
  }
  if (points.length === hooks.length) return [points.flatMap((point) => nearest(map, [], point))];
  throw new UsageError(`${name} has ${count(hooks.length, 'hook')}, and needs an --at for each.`);
}

function pointOf(text: string): number[] {
  const point = numbersIn(text);
  if (point?.length === 3) return point;
  throw new UsageError(`--at needs 3 numbers with commas between, not "${text}".`);
}

/** A dart of the orbit whose centre is nearest a point, if there is any. */
function nearest(map: GMap, orbit: number[], point: number[]): number[] {
  let [found, least] = [[] as number[], Infinity];
  for (const dart of map.orbits(orbit)) {
    const centre = meanOf(map.orbit(dart, orbit).map((each) => placeOf(map, each)));
    const distance = Math.hypot(...centre.map((x, axis) => x - point[axis]));
    if (distance < least) [found, least] = [[dart], distance];
  }
  return found;
}

/** Where a dart is drawn: at its vertex, a little along its edge, and less into its face. */
function placeOf(map: GMap, dart: number): number[] {
  const darts = [dart, map.alpha(0, dart), map.alpha(0, map.alpha(1, dart))];
  const [vertex, along, inward] = darts.map((each) => map.get('point', each));
  return vertex.map((x, axis) => x + (along[axis] - x) / 8 + (inward[axis] - x) / 16);
}
