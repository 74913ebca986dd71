import { grown } from '../../base/arrays.js';
import { IndexList } from '../map/index-list.js';
import { lowestLink, spellType, typeOf } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';
import type { Scheme } from '../scheme/scheme.js';
import { EXPLICIT } from '../scheme/shape.js';

/** The rows of a match, in the groups that some positions connect. */
export class RowGroups {
  count = 0;
  groupOf = new Int32Array(16);
  /** The least row of each group. */
  firstRow = new Int32Array(16);
  /** The pairing of rows that this was worked out for. */
  pairing = -1;
}

/** The darts that a rule takes: a column for each node, a row for each dart of the hook's orbit. */
export class Match {
  rows = 0;
  /** The left columns, one after another. No dart can enter twice. */
  readonly table = new IndexList();
  /** The first dart that the rule creates. The others follow, row by row. */
  firstCreated = 0;
  scheme!: Scheme;
  /** For each row and position, the row that is paired with it. */
  pairs = new Int32Array(64);
  private readonly store: Store;
  private readonly groupings: RowGroups[] = [];
  private stack = new Int32Array(16);
  /** Changes when the rows are paired otherwise than before. Cells of one shape share their groups. */
  pairing = 0;
  /** The positions of each row in `pairs`; negative before the first match. */
  private width = -1;

  constructor(store: Store) {
    this.store = store;
  }

  /** Fills the table from the hooks' darts, or says why the left side does not fit there. */
  find(scheme: Scheme, hooks: ArrayLike<number>): string | undefined {
    this.scheme = scheme;
    this.table.reset();
    this.firstCreated = this.store.limit;
    if (scheme.matched === 0) {
      this.rows = 1;
      this.width = 0;
      this.pairing++;
      return undefined;
    }
    this.listRows(hooks[0]);
    for (let node = 1; node < scheme.matched; node++) {
      const arrival = scheme.arrivals[node];
      const fault =
        typeof arrival === 'number'
          ? this.fillHook(node, arrival, hooks[arrival])
          : this.fillAlong(node, arrival.from, arrival.link);
      if (fault) return fault;
    }
    return this.verifyLinks();
  }

  /** The dart of a node in a row. Created darts have their numbers before they exist. */
  dart(node: number, row: number): number {
    const { matched, created } = this.scheme;
    if (node < matched) return this.table.items[node * this.rows + row];
    return this.firstCreated + row * created + node - matched;
  }

  /** The darts of all the nodes, created ones too, column after column. */
  allColumns(): Int32Array {
    const { table, rows, firstCreated } = this;
    const { matched, created } = this.scheme;
    const length = (matched + created) * rows;
    if (table.items.length < length) table.items = grown(table.items, length);
    const { items } = table;
    for (let k = 0, at = matched * rows; k < created; k++) {
      for (let row = 0; row < rows; row++) items[at++] = firstCreated + row * created + k;
    }
    return items;
  }

  /** The row in which a left node has this dart, or -1. */
  rowOf(node: number, dart: number): number {
    if (!this.table.has(dart)) return -1;
    const row = this.table.indexOf(dart) - node * this.rows;
    return row >= 0 && row < this.rows ? row : -1;
  }

  /** The row that a link at this position leads to. */
  paired(row: number, position: number): number {
    return position === EXPLICIT ? row : this.pairs[row * this.scheme.labels.length + position];
  }

  /** The groups of rows that are connected through a bit mask of positions. */
  groups(positions: number): RowGroups {
    this.groupings[positions] ??= new RowGroups();
    const groups = this.groupings[positions];
    if (groups.pairing !== this.pairing) this.connect(groups, positions);
    return groups;
  }

  /** Lists the hook's orbit breadth first. Cells tend to have the shape of the last one, which is tried first. */
  private listRows(hook: number): void {
    this.table.add(hook);
    if (this.width === this.scheme.labels.length && this.followPairs()) return;
    this.pairRows();
    this.pairing++;
  }

  /** Adds rows for as long as they are paired as before, and says whether that made the whole orbit. */
  private followPairs(): boolean {
    const { table, pairs, rows, width } = this;
    const { links, stride } = this.store;
    const { labels } = this.scheme;
    const { items } = table;
    for (let row = 0, at = 0, size = 1; row < rows; row++) {
      const source = items[row] * stride;
      for (let k = 0; k < width; k++) {
        const dart = links[source + labels[k]];
        const paired = pairs[at++];
        if (paired < size ? items[paired] !== dart : table.placeOf(dart) !== size++) return false;
      }
    }
    return true;
  }

  /** Completes the orbit, and pairs its rows. */
  private pairRows(): void {
    const { table, store } = this;
    const { labels } = this.scheme;
    const width = labels.length;
    for (let row = 0; row < table.size; row++) {
      if ((row + 1) * width > this.pairs.length) this.pairs = grown(this.pairs, (row + 1) * width);
      for (let k = 0; k < width; k++)
        this.pairs[row * width + k] = table.placeOf(store.alpha(labels[k], table.items[row]));
    }
    this.rows = table.size;
    this.width = width;
  }

  /** Walks a further hook in step with the first, which meets the rows in ascending order. */
  private fillHook(node: number, hook: number, start: number): string | undefined {
    const { table, store, rows } = this;
    const labels = this.scheme.shape.hookLabels[hook];
    const column = node * rows;
    if (!table.add(start)) return this.takenTwice(node, start);
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < labels.length; k++) {
        if (column + this.paired(row, k) < table.size) continue;
        const dart = store.alpha(labels[k], table.items[column + row]);
        if (table.add(dart)) continue;
        return table.indexOf(dart) < column ? this.takenTwice(node, dart) : this.unlikeHook(node);
      }
    }
    return undefined;
  }

  private fillAlong(node: number, from: number, link: number): string | undefined {
    const { names } = this.scheme.shape;
    for (let row = 0; row < this.rows; row++) {
      const source = this.dart(from, row);
      const dart = this.store.alpha(link, source);
      if (this.table.add(dart)) continue;
      if (dart !== source) return this.takenTwice(node, dart);
      return `${names[from]} -${link}- ${names[node]} needs a neighbour, and dart ${dart} is ${link}-free`;
    }
    return undefined;
  }

  private verifyLinks(): string | undefined {
    const { checks } = this.scheme;
    for (let k = 0; k < checks.length; k += 4) {
      for (let row = 0; row < this.rows; row++) {
        const dart = this.dart(checks[k], row);
        const wanted = this.dart(checks[k + 2], this.paired(row, checks[k + 3]));
        if (this.store.alpha(checks[k + 1], dart) !== wanted) return this.wrongLink(k, dart);
      }
    }
    return undefined;
  }

  private connect(groups: RowGroups, positions: number): void {
    const { rows, pairs } = this;
    const width = this.scheme.labels.length;
    groups.pairing = this.pairing;
    if (groups.groupOf.length < rows) {
      groups.groupOf = grown(groups.groupOf, rows);
      groups.firstRow = grown(groups.firstRow, rows);
    }
    if (this.stack.length < rows) this.stack = grown(this.stack, rows);
    const { groupOf, firstRow } = groups;
    const { stack } = this;
    for (let row = 0; row < rows; row++) groupOf[row] = -1;
    let count = 0;
    for (let first = 0; first < rows; first++) {
      if (groupOf[first] >= 0) continue;
      groupOf[first] = count;
      firstRow[count] = stack[0] = first;
      for (let height = 1; height > 0; ) {
        const at = stack[--height] * width;
        for (let rest = positions; rest !== 0; rest &= rest - 1) {
          const row = pairs[at + lowestLink(rest)];
          if (groupOf[row] >= 0) continue;
          groupOf[row] = count;
          stack[height++] = row;
        }
      }
      count++;
    }
    groups.count = count;
  }

  private takenTwice(node: number, dart: number): string {
    const { names } = this.scheme.shape;
    const first = names[Math.floor(this.table.indexOf(dart) / this.rows)];
    return `${first} and ${names[node]} would both take dart ${dart}`;
  }

  private unlikeHook(node: number): string {
    const { shape, labels } = this.scheme;
    const orbit = `the ${spellType(typeOf(labels))} orbit of ${shape.names[0]}`;
    return `the darts of ${shape.names[node]} are not linked like ${orbit}`;
  }

  private wrongLink(check: number, dart: number): string {
    const [node, i, target, position] = this.scheme.checks.subarray(check, check + 4);
    const { names } = this.scheme.shape;
    if (position !== EXPLICIT) return this.unlikeHook(node);
    if (node === target) return `${names[node]}!${i} needs dart ${dart} to be ${i}-free`;
    return `${names[node]} -${i}- ${names[target]} does not hold at dart ${dart}`;
  }
}
