// Jerboa's generic format: a heading that declares the embeddings, a line for each dart, and for each
// embedding its orbits, each as a line of darts and a line with the value. How a value is spelt is up
// to the modeller that wrote it, so its type is told from the name of its Java class.
import { CorefineError } from '../../base/errors.js';
import { MAX_DIMENSION } from '../language/parse.js';
import type { ValueType } from '../language/syntax.js';
import type { Value } from '../map/values.js';
import type { EmbeddingData, MapData, Warn } from './data.js';
import { Lines } from './lines.js';

const CLASSES: Record<ValueType, [written: string, recognized: RegExp]> = {
  vec3: ['Point3', /^(point|vec|vector|normal)(3[df]?)?$/i],
  color: ['java.awt.Color', /^colou?r(v?\d)?$/i],
  bool: ['java.lang.Boolean', /^bool(ean)?(v\d)?$/i],
  number: ['java.lang.Double', /^(double|float|int|integer|short)$/i],
  text: ['java.lang.String', /^string$/i],
};

/** For the orbits that have no value in a file. The grey is that of the built-in rules. */
const BLANKS: Record<ValueType, Value> = {
  vec3: [0, 0, 0],
  color: [0.5, 0.5, 0.5],
  bool: false,
  number: 0,
  text: '',
};

/** What modellers call the points of vertices. */
const POINT_NAMES = ['point', 'pos', 'position'];

/** Reads a Jerboa file. The values of an unknown class are kept as text. */
export function readJba(text: string, warn: Warn): MapData {
  const lines = new Lines(text);
  const { dimension, embeddings } = readHeading(lines);
  const { links, dartOf } = readDarts(lines, dimension);
  const unread = new Map(embeddings.map((each) => [each.name, each]));
  while (unread.size > 0) {
    const what = `one of ${[...unread.keys()].join(', ')}, and its number of values`;
    const [name, count] = lines.match(/^(\S+) (\d+)$/, what);
    readValues(lines, unread.get(name) ?? lines.unexpected(what), Number(count), dartOf, warn);
    unread.delete(name);
  }
  if (lines.hasMore()) warn("The modeller's own data after the last embedding is left out.");
  const points = POINT_NAMES.flatMap((name) => embeddings.filter((each) => each.name === name))[0];
  if (points?.type === 'vec3') points.name = 'point';
  const used = embeddings.filter(({ entries }) => entries.length > 0 || links.length === 0);
  for (const each of used) if (each.name !== 'point') allowGaps(each, links.length, warn);
  return { dimension, links, embeddings: used };
}

/** Jerboa lets an orbit go without a value, and we do not: an embedding with gaps gets a default. */
function allowGaps(embedding: EmbeddingData, dartCount: number, warn: Warn): void {
  const bare = dartCount - new Set(embedding.entries.flatMap(({ darts }) => darts)).size;
  if (bare === 0) return;
  embedding.default = BLANKS[embedding.type];
  warn(`Darts that have no ${embedding.name} in the file take a default: ${bare}.`);
}

function readHeading(lines: Lines): Pick<MapData, 'dimension' | 'embeddings'> {
  lines.match(/^Jerboa JBA Generic Format$/, '"Jerboa JBA Generic Format"');
  const [version] = lines.match(/^version (\S+)$/, 'the version');
  if (version !== '1') {
    throw new CorefineError(
      'UNKNOWN_VERSION',
      `This Jerboa file has version ${version}. Only version 1 is read.`,
    );
  }
  lines.match(/^name\b/, "the modeller's name");
  const wanted = `a dimension from 1 to ${MAX_DIMENSION}`;
  const dimension = Number(lines.match(/^dimension (\d+)$/, wanted)[0]);
  if (dimension < 1 || dimension > MAX_DIMENSION) lines.unexpected(wanted);
  const count = Number(lines.match(/^nbebd (\d+)$/, 'the number of embeddings')[0]);
  const embeddings: EmbeddingData[] = [];
  while (embeddings.length < count) {
    const [name, links, javaClass] = lines.match(
      /^ebdid \d+ (\S+) <([a\d, ]*)> (.+)$/,
      'an embedding',
    );
    const orbit = (links.match(/\d+/g) ?? []).map(Number);
    embeddings.push({ name, orbit, type: typeOfClass(javaClass), entries: [] });
  }
  return { dimension, embeddings };
}

function typeOfClass(javaClass: string): ValueType {
  const name = javaClass.replace(/.*[.:$]/, '');
  const types = Object.keys(CLASSES) as ValueType[];
  return types.find((type) => CLASSES[type][1].test(name)) ?? 'text';
}

/** Jerboa's ids may have gaps, so the darts are numbered in the order of their lines. */
function readDarts(lines: Lines, dimension: number) {
  const [count] = lines.numbers('the number of darts, and the bound of their ids', 2);
  const what = `a new dart's id and its ${dimension + 1} links`;
  const darts = new Map<number, number>();
  const rows: number[][] = [];
  while (rows.length < count) {
    const [id, ...targets] = lines.numbers(what, dimension + 2);
    if (darts.has(id)) lines.unexpected(what);
    darts.set(id, rows.push(targets) - 1);
  }
  const dartOf = (id: number) => {
    const dart = darts.get(id);
    if (dart === undefined)
      throw new CorefineError('BAD_FILE', `The file refers to dart ${id}, and does not list it.`);
    return dart;
  };
  return { links: rows.map((targets) => targets.map(dartOf)), dartOf };
}

function readValues(
  lines: Lines,
  { name, type, entries }: EmbeddingData,
  count: number,
  dartOf: (id: number) => number,
  warn: Warn,
): void {
  let isTranslucent = false;
  while (entries.length < count) {
    const darts = lines.numbers(`the darts of an orbit of ${name}`).map(dartOf);
    const value = readValueLine(lines, type, `a value of ${name}, a ${type}`);
    if (Array.isArray(value) && value.length === 4 && value.pop() !== 1) isTranslucent = true;
    entries.push({ darts, value });
  }
  if (isTranslucent) warn(`The opacity of ${name} is left out.`);
}

function readValueLine(lines: Lines, type: ValueType, what: string): Value {
  if (type === 'text') return lines.raw(what);
  if (type === 'bool') return /true|1/i.test(lines.match(/^(true|false|0|1)$/i, what)[0]);
  if (type === 'number') return lines.numbers(what, 1)[0];
  return type === 'color' ? lines.numbers(what, 3, 4) : lines.numbers(what, 3);
}

/** Writes a Jerboa file. */
export function writeJba({ dimension, links, embeddings }: MapData): string {
  const declaration = ({ name, orbit, type }: EmbeddingData, id: number) =>
    `ebdid ${id} ${name} <${orbit.map((i) => `a${i}`).join(', ')}> ${CLASSES[type][0]}`;
  return [
    'Jerboa JBA Generic Format',
    'version 1',
    'name corefine',
    `dimension ${dimension}`,
    `nbebd ${embeddings.length}`,
    ...embeddings.map(declaration),
    `${links.length} ${links.length}`,
    ...links.map((targets, dart) => [dart, ...targets].join(' ')),
    ...embeddings.flatMap(valueLines),
    '',
  ].join('\n');
}

function valueLines({ name, type, entries }: EmbeddingData): string[] {
  const spell = (value: Value) => {
    if (Array.isArray(value)) return (type === 'color' ? [...value, 1] : value).join(' ');
    if (!/[\r\n]/.test(`${value}`)) return `${value}`;
    throw new CorefineError(
      'INVALID_VALUE',
      `A value of ${name} has a line break, which a Jerboa file cannot hold. Write gmap.`,
    );
  };
  return [
    `${name} ${entries.length}`,
    ...entries.flatMap(({ darts, value }) => [darts.join(' '), spell(value)]),
  ];
}
