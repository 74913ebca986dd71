import { grown } from '../../base/arrays.js';
import type { ValueType } from '../language/syntax.js';
import { IndexList } from '../map/index-list.js';
import type { Store } from '../map/store.js';
import { widthOf } from '../map/values.js';

/** The type of an expression. */
export type Type = ValueType | 'dart' | `list of ${string}`;

/**
 * A compiled expression. `run` leaves the value in `out`, so evaluation allocates nothing. A bool
 * is 0 or 1, and a list is its start and its length in the frame's heap.
 */
export interface Term {
  type: Type;
  out: Float64Array;
  run(frame: RowFrame): void;
  /** For a node, the links that lead from any of its darts to all the others, if there are such. */
  spans?: number;
  /** Set on a list that has the same items in every row. */
  uniform?: boolean;
}

/** The type of a list's items, or undefined if this is not a list. */
export function itemType(type: Type): Type | undefined {
  return type.startsWith('list of ') ? (type.slice('list of '.length) as Type) : undefined;
}

/** Room for one value of a type. */
export function register(type: Type): Float64Array {
  return new Float64Array(itemType(type) ? 2 : type === 'dart' ? 1 : widthOf(type as ValueType));
}

/** A term whose value is put into `out` from outside. */
export function variable(type: Type): Term {
  return { type, out: register(type), run() {} };
}

/** Copies `length` doubles. For so few, a loop is faster than `set`. */
export function copy(
  from: Float64Array,
  start: number,
  to: Float64Array,
  at: number,
  length: number,
): void {
  for (let k = 0; k < length; k++) to[at + k] = from[start + k];
}

/** Rules, and so their cached terms, are shared between maps: all frames read one clock. */
let clock = 0;

/** What expressions read: a map, and one row of matched darts. */
export class RowFrame {
  readonly store: Store;
  /** The matched darts, column after column. */
  table: Int32Array = new Int32Array(0);
  rows = 1;
  row = 0;
  /** When the application began, and when the work on this row did. */
  applicationTime = 0;
  rowTime = 0;
  /** The first thing that went wrong. Evaluation carries on, and the caller refuses. */
  fault: string | undefined;
  /** The items of this row's lists. Those below `floor` belong to a `let` and must stay. */
  heap = new Float64Array(64);
  top = 0;
  floor = 0;
  readonly slots = new IndexList();

  constructor(store: Store) {
    this.store = store;
  }

  begin(table: Int32Array, rows: number): void {
    this.table = table;
    this.rows = rows;
    this.fault = undefined;
    this.applicationTime = ++clock;
  }

  /** Evaluates a term on a row, and gives the fault if there is one. */
  evaluate(term: Term, row: number): string | undefined {
    this.row = row;
    this.rowTime = ++clock;
    this.top = this.floor = 0;
    term.run(this);
    this.requireFinite(term.out);
    return this.fault;
  }

  requireFinite(value: Float64Array): void {
    for (let k = 0; k < value.length; k++) {
      if (!Number.isFinite(value[k])) this.fault ??= 'a value is not finite';
    }
  }

  /** Takes room on the heap, and gives its start. */
  allocate(length: number): number {
    const start = this.top;
    this.top += length;
    if (this.top > this.heap.length) this.heap = grown(this.heap, this.top);
    return start;
  }
}
