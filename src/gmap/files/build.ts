// From the data of a file to a map. Nothing in the file is trusted.
import { CorefineError, describeValue } from '../../base/errors.js';
import { GMap } from '../gmap.js';
import { isName } from '../language/tokens.js';
import { surfaceRules } from '../library/surface.js';
import { volumeRules } from '../library/volume.js';
import type { Attribute } from '../map/attribute.js';
import { componentType, spellType, typeOf } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';
import { brokenLinks } from '../map/validity.js';
import { isValue, mismatch, type Value, widthOf, writeValue } from '../map/values.js';
import { Rules } from '../rules.js';
import { badFile, type EmbeddingData, type MapData, type Warn } from './data.js';

/** The map of some data: under the given rules, or else under those that suit it. */
export function buildMap(data: MapData, given: Rules | undefined, warn: Warn): GMap {
  checkEmbeddings(data);
  const map = new GMap(given ?? rulesFor(data));
  const { store } = map;
  addLinks(store, data);
  for (const attribute of store.attributes) {
    const { name } = attribute.embedding;
    addValues(
      store,
      attribute,
      data.embeddings.find((each) => each.name === name),
    );
  }
  for (const { name } of data.embeddings) {
    if (store.attributes.some(({ embedding }) => embedding.name === name)) continue;
    warn(`The rules have no embedding ${name}, so its values are left out.`);
  }
  store.facing = Uint8Array.from(data.facing?.slice(0, store.limit) ?? []);
  return map;
}

function checkEmbeddings({ embeddings, dimension }: MapData): void {
  const names = new Set<string>();
  for (const { name, orbit, type, entries, default: initial } of embeddings) {
    if (!isName(name) || names.has(name))
      throw badFile(
        `An embedding is called ${describeValue(name)}. Give each a name of its own, of letters and digits.`,
      );
    names.add(name);
    if (!orbit.every((i) => Number.isInteger(i) && i >= 0 && i <= dimension))
      throw badFile(
        `Embedding ${name} lies on <${orbit}>, which is no orbit type in dimension ${dimension}.`,
      );
    const values = entries.map(({ value }) => value).concat(initial === undefined ? [] : [initial]);
    const bad = values.findIndex((value) => !isValue(type, value));
    if (bad >= 0) throw badFile(`Embedding ${name} ${mismatch(type, values[bad])}.`);
  }
}

/** A built-in library if it can hold all the data; or else the file's own embeddings, and no rules. */
function rulesFor({ dimension, embeddings }: MapData): Rules {
  const declarations = embeddings.map(({ name, orbit, type, default: value }) => {
    const initial = value === undefined ? undefined : new Float64Array(widthOf(type));
    if (initial) writeValue(value as Value, initial, 0);
    return { name, orbit: typeOf(orbit), type, initial };
  });
  const library = [surfaceRules, volumeRules].find((rules) => rules.dimension === dimension);
  const isHeld = declarations.every(({ name, orbit, type, initial }) =>
    library?.declarations.some(
      (own) =>
        own.name === name &&
        own.orbit === orbit &&
        own.type === type &&
        (!initial || `${initial}` === `${own.initial}`),
    ),
  );
  const hasPoints = declarations.some(({ name }) => name === 'point');
  return library && isHeld && hasPoints ? library : new Rules(dimension, declarations);
}

function addLinks(store: Store, { links, dimension }: MapData): void {
  store.addDarts(links.length);
  for (const [dart, targets] of links.entries()) {
    for (let i = 0; i <= Math.max(dimension, store.dimension); i++) {
      const target = i <= dimension ? targets[i] : dart;
      if (!Number.isInteger(target) || target < 0 || target >= links.length) {
        throw badFile(
          `The ${i}-link of dart ${dart} leads to ${describeValue(target)}, which is no dart of the file. It may be cut short.`,
        );
      }
      if (i <= store.dimension) store.links[dart * store.stride + i] = target;
      else if (target !== dart) {
        throw new CorefineError(
          'WRONG_DIMENSION',
          `The map has ${i}-links, and the rules have dimension ${store.dimension}. Use rules of dimension ${dimension}.`,
        );
      }
    }
  }
  const [fault] = brokenLinks(store);
  if (fault) throw badFile(`This is no generalized map. ${fault.message}`);
}

function addValues(store: Store, attribute: Attribute, data: EmbeddingData | undefined): void {
  const { name, orbit, type, initial } = attribute.embedding;
  if (data && data.type !== type)
    throw badFile(`Embedding ${name} is a ${data.type} in the file, and a ${type} in the rules.`);
  const given = data ? valuesByDart(store, data) : [];
  const buffer = new Float64Array(attribute.width);
  store.forEachOrbit(orbit, (darts, from, to) => {
    const members = [...darts.subarray(from, to)];
    const [value, ...others] = new Set(
      members.flatMap((dart) => (given[dart] === undefined ? [] : [given[dart]])),
    );
    const place = `The ${spellType(orbit)} orbit of dart ${members[0]}`;
    if (others.some((other) => differ(value, other)))
      throw badFile(`${place} has more than one ${name}.`);
    if (value !== undefined) writeValue(value, buffer, 0);
    else if (initial) buffer.set(initial);
    else
      throw new CorefineError(
        'NO_DEFAULT',
        `${place} has no ${name} in the file. Give rules that have a default for it.`,
      );
    const slot = attribute.addSlot(buffer, 0);
    for (const dart of members) attribute.slotOf[dart] = slot;
  });
}

/** Spreads each value over its orbits as the file declares them, which the rules may not. */
function valuesByDart(store: Store, { name, orbit, entries }: EmbeddingData): Value[] {
  const type = typeOf(orbit) & componentType(store.dimension);
  const values = new Array<Value>(store.limit);
  for (const { darts, value } of entries) {
    for (const dart of darts) {
      if (!Number.isInteger(dart) || !store.has(dart))
        throw badFile(
          `A value of ${name} lies on ${describeValue(dart)}, which is no dart of the file.`,
        );
      if (values[dart] === undefined)
        for (const each of store.orbit(dart, type).toArray()) values[each] = value;
      else if (differ(values[dart], value))
        throw badFile(`The ${spellType(type)} orbit of dart ${dart} has more than one ${name}.`);
    }
  }
  return values;
}

function differ(x: Value, y: Value): boolean {
  return x !== y && `${x}` !== `${y}`;
}
