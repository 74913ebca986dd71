// Persistent names in a file. The faces that marks name go in one table, since many are shared.
import { describeValue, within } from '../../base/errors.js';
import { checkedType, linksOf } from '../../gmap/kernel.js';
import { spellId } from '../evaluation.js';
import {
  type Entry,
  FACE_LISTS,
  type Id,
  invalid,
  type Mark,
  type Name,
  type Runs,
} from '../history.js';
import { spellRuns } from '../naming/runs.js';
import { asChoice, asKey, asList, asObject, asText, unexpected } from './fields.js';

/** Turns names into JSON. */
export class NameWriter {
  /** By label, each after the faces that it refers to. */
  readonly faces: Record<string, object> = {};
  /** Whether an id has a feature's label that could not be the name of a node. */
  hasLabels = false;
  private readonly labels = new Map<Name, string>();
  private readonly labelsByText = new Map<string, string>();

  name({ orbit, ids, after }: Name): object {
    return { orbit: [...orbit], ids: ids.map((id) => this.id(id)), after: spellRuns(after) };
  }

  /** A line of text; or, if there are booleans in it, a list of such lines and marks. */
  private id(id: Id): unknown {
    const at = id.findIndex(({ mark }) => mark);
    this.hasLabels ||= id.some((entry) => !entry.mark && /[./~-]/.test(entry.node));
    if (at < 0) return spellId(id);
    const { step, mark } = id[at];
    const parts = [
      spellId(id.slice(0, at)),
      { step, ...this.mark(mark as Mark) },
      this.id(id.slice(at + 1)),
    ];
    return parts.flat().filter((part) => part !== '');
  }

  private mark(mark: Mark): object {
    const labels = (names: readonly Name[]) => names.map((name) => this.label(name));
    const lists = FACE_LISTS.flatMap((field) =>
      mark[field] ? [[field, labels(mark[field])]] : [],
    );
    const { unlike, middle, near, fresh } = mark;
    return {
      ...Object.fromEntries(lists),
      ...(unlike && { unlike: unlike.map(labels) }),
      ...(middle && { middle: [...middle] }),
      ...(near && { near: [...near] }),
      ...(fresh && { fresh }),
    };
  }

  private label(name: Name): string {
    const known = this.labels.get(name);
    if (known) return known;
    const json = this.name(name);
    const text = JSON.stringify(json);
    const label = this.labelsByText.get(text) ?? `f${this.labelsByText.size + 1}`;
    this.faces[label] = json;
    this.labels.set(name, label);
    this.labelsByText.set(text, label);
    return label;
  }
}

/** Turns JSON into names. */
export class NameReader {
  private readonly dimension: number;
  private readonly faces = new Map<string, Name>();
  /** Ids share their entries, as they do when they are recorded. */
  private readonly words = new Map<string, Entry>();
  private readonly marks = new Map<string, Entry>();

  constructor(dimension: number, faces: unknown) {
    this.dimension = dimension;
    for (const [label, json] of Object.entries(asObject(faces ?? {}, '"faces"'))) {
      this.faces.set(
        label,
        within(`Face ${label}`, () => this.name(json, [])),
      );
    }
  }

  /** A name with no `after` is taken to know the steps that come before it. */
  name(json: unknown, before: Runs): Name {
    const { orbit, ids, after } = asObject(json, 'A name', ['orbit', 'ids', 'after']);
    if (asList(ids, '"ids"').length === 0) throw invalid('A name needs at least one id.');
    return {
      orbit: linksOf(checkedType(orbit, this.dimension)),
      ids: asList(ids, '"ids"').map((id) => [id].flat().flatMap((part) => this.entries(part))),
      after: after === undefined ? [...before] : readRuns(after),
    };
  }

  private entries(part: unknown): Entry[] {
    if (typeof part === 'object') return [this.sharedMark(part)];
    const words = asText(part, 'An id').trim().split(/\s+/);
    return words.map((word) => this.words.get(word) ?? this.wordEntry(word));
  }

  private wordEntry(word: string): Entry {
    const [, step, sign, node] = /^(\d+)([-+])(\p{L}[\p{L}\d_./~-]*)$/u.exec(word) ?? [];
    if (!node) unexpected('An entry of an id', 'a step, + or -, and a node, as in "2+b"', word);
    const entry = { step: asKey(Number(step), 'The step of an id'), node, made: sign === '+' };
    this.words.set(word, entry);
    return entry;
  }

  private sharedMark(json: unknown): Entry {
    const entry = this.markEntry(json);
    const text = JSON.stringify(json);
    if (!this.marks.has(text)) this.marks.set(text, entry);
    return this.marks.get(text) as Entry;
  }

  private markEntry(json: unknown): Entry {
    const fields = asObject(json, 'A mark', [
      'step',
      ...FACE_LISTS,
      'unlike',
      'middle',
      'near',
      'fresh',
    ]);
    const { step, unlike, middle, near, fresh } = fields;
    const given = FACE_LISTS.filter((field) => field === 'faces' || fields[field] !== undefined);
    const mark = {
      ...Object.fromEntries(given.map((field) => [field, this.faceList(fields[field], field)])),
      ...(unlike !== undefined && {
        unlike: asList(unlike, '"unlike"').map((list) => this.faceList(list, 'unlike')),
      }),
      ...(middle !== undefined && { middle: readPoint(middle, '"middle"') }),
      ...(near !== undefined && { near: readPoint(near, '"near"') }),
      ...(fresh !== undefined && { fresh: asChoice(fresh, '"fresh"', ['edge', 'vertex']) }),
    };
    return { step: asKey(step, 'The step of a mark'), mark: mark as unknown as Mark };
  }

  private faceList(json: unknown, field: string): Name[] {
    return asList(json, `"${field}"`).map((label) => {
      const name = this.faces.get(label as string);
      if (name) return name;
      throw invalid(`"faces" has no ${describeValue(label)} before this use of it.`);
    });
  }
}

function readPoint(json: unknown, what: string): number[] {
  const point = asList(json, what);
  return point.length === 3 && point.every(Number.isFinite)
    ? [...(point as number[])]
    : unexpected(what, 'three numbers', json);
}

function readRuns(json: unknown): Runs {
  const refuse = () => unexpected('"after"', 'a list of step keys, as in "1 3-5 2"', json);
  const words = typeof json === 'string' ? json.split(/\s+/).filter(Boolean) : refuse();
  return words.flatMap((word) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(word) ?? refuse();
    return Number(first) <= Number(last)
      ? [first, last].map((key) => asKey(Number(key), 'A step key'))
      : refuse();
  });
}
