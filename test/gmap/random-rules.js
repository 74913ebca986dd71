// Random rule texts and random maps, for the property tests.
import { shuffle } from '../../src/base/random.js';
import { checkRules, GMap, parseRules } from '../../src/gmap/index.js';

export const upTo = (n) => Array.from({ length: n }, (_, k) => k);
export const pick = (items, random) => items[Math.floor(random() * items.length)];

/** Every orbit type of a dimension. */
export const allTypes = (dimension) =>
  upTo(2 ** (dimension + 1)).map((mask) => upTo(dimension + 1).filter((i) => (mask >> i) & 1));

/** Gives each node the links that it still wants: implicit, explicit or loops, at random. */
function wire(nodes, links, random) {
  for (const node of nodes) {
    for (const i of shuffle([...node.wants], random)) {
      const position = pick(
        upTo(node.labels.length).filter((k) => node.labels[k] === '_'),
        random,
      );
      const partner = pick(
        nodes.filter((other) => other.wants.has(i)),
        random,
      );
      if (position !== undefined && random() < 0.45) node.labels[position] = i;
      else {
        links.push(`${node.name} -${i}- ${partner.name}`);
        partner.wants.delete(i);
      }
      node.wants.delete(i);
    }
  }
  const mention = ({ name, hook, labels }) => `${hook ? 'hook ' : ''}${name}<${labels}>`;
  return [...nodes.map(mention), ...links].join(', ') || 'nothing';
}

function randomSides(dimension, random) {
  const all = upTo(dimension + 1);
  const width = Math.floor(random() * (dimension + 1.3));
  const blank = () => Array(width).fill('_');
  const links = [];
  const left = [];
  for (const name of ['a', 'b', 'c'].slice(0, 1 + random() * 3)) {
    const has = new Set(all.filter(() => random() < 0.6));
    const node = { name, has, wants: new Set(has), labels: blank() };
    const from = pick(left, random);
    const i = from && random() < 0.7 ? pick([...from.wants], random) : undefined;
    node.hook = i === undefined;
    if (node.hook) node.labels = shuffle([...all], random).slice(0, width);
    else {
      links.push(`${from.name} -${i}- ${name}`);
      from.wants.delete(i);
    }
    for (const taken of node.hook ? node.labels : [i]) {
      has.add(taken);
      node.wants.delete(taken);
    }
    left.push(node);
  }
  const kept = left.filter(({ has }) => has.size <= dimension || random() < 0.7);
  const created = ['x', 'y'].slice(0, random() * 2.4).map((name) => ({ name, has: all }));
  const right = [...kept, ...created].map(({ name, has }) => ({
    name,
    wants: new Set(has),
    labels: blank(),
  }));
  return `match ${wire(left, links, random)}\nrewrite ${wire(right, [], random)}`;
}

/** A random rule `r(fresh)` that passes the checks, with each `set` that they ask for. */
export function randomRule(base, random) {
  for (;;) {
    let text = `rule r(fresh: number)\n${randomSides(base.dimension, random)}`;
    let [error] = checkRules(text, base);
    while (error?.criterion === 'embedding') {
      text += `\n${/set .*=/.exec(error.reason)[0]} fresh`;
      [error] = checkRules(text, base);
    }
    if (!error) return base.extend(text);
  }
}

/** Rules that reach every G-map of a dimension, with two embeddings on random orbit types. */
export function baseRules(dimension, random) {
  const all = upTo(dimension + 1);
  const orbits = [0, 1].map(() => pick(allTypes(dimension), random));
  const sew = (i) => {
    const o = `<${all.filter((j) => Math.abs(i - j) > 1)}>`;
    const sets = 'set a.u = a.u set a.w = a.w';
    return `rule sew${i} match hook a${o}!${i}, hook b${o}!${i} rewrite a${o} -${i}- b${o} ${sets}`;
  };
  return parseRules(`dimension ${dimension}
    embedding u <${orbits[0]}> : number
    embedding w <${orbits[1]}> : number = -1
    rule dart(value: number) rewrite a!${all.join('!')} set a.u = value set a.w = value
    ${all.map(sew).join('\n')}`);
}

/** Loose darts sewn at random, which gives loops, folds and twists. They may be added to a map. */
export function randomMap(rules, random, map = new GMap(rules)) {
  const darts = upTo(2 + Math.floor(random() * 22)).map((k) => map.dartCount + k);
  for (const value of darts) map.apply('dart', [], { value });
  for (let tries = random() * 6 * darts.length; tries > 0; tries--) {
    const rule = `sew${pick(upTo(rules.dimension + 1), random)}`;
    const hooks = [pick(darts, random), pick(darts, random)];
    if (!map.refusal(rule, hooks)) map.apply(rule, hooks);
  }
  return map;
}
