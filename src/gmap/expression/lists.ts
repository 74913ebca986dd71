import type { IndexList } from '../map/index-list.js';
import { linksOf, type OrbitType } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';
import { copy, register, type Term, type Type } from './term.js';

/** A node's orbit is the same in every row if its type has all the node's labels. */
function isUniform(dart: Term, orbit: OrbitType): boolean {
  return dart.spans !== undefined && (dart.spans & ~orbit) === 0;
}

/** `<0,1>(a)`: the darts of an orbit. */
export function orbitDarts(dart: Term, orbit: OrbitType): Term {
  const out = register('list of dart');
  return {
    type: 'list of dart',
    out,
    uniform: isUniform(dart, orbit),
    run(frame) {
      dart.run(frame);
      const { items, size } = frame.store.orbit(dart.out[0] | 0, orbit);
      const start = frame.allocate(size);
      for (let k = 0; k < size; k++) frame.heap[start + k] = items[k];
      out[0] = start;
      out[1] = size;
    },
  };
}

/** `point<0,1>(a)`: one value for each orbit of the embedding that meets this orbit. */
export function collect(dart: Term, orbit: OrbitType, embedding: number, item: Type): Term {
  const type: Type = `list of ${item}`;
  const out = register(type);
  const links = linksOf(orbit);
  return {
    type,
    out,
    uniform: isUniform(dart, orbit),
    run(frame) {
      dart.run(frame);
      const { slotOf, values, width } = frame.store.attributes[embedding];
      const met = frame.slots.reset();
      if (links.length === 2) addRingSlots(met, slotOf, frame.store, dart.out[0] | 0, links);
      else addSlots(met, slotOf, frame.store.orbit(dart.out[0] | 0, orbit));
      const start = frame.allocate(met.size * width);
      for (let k = 0; k < met.size; k++) {
        copy(values, met.items[k] * width, frame.heap, start + k * width, width);
      }
      out[0] = start;
      out[1] = met.size;
    },
  };
}

function addSlots(met: IndexList, slotOf: Int32Array, { items, size }: IndexList): void {
  for (let k = 0; k < size; k++) met.add(slotOf[items[k]]);
}

/**
 * The same for an orbit of two links, which is a ring or a path. Two walkers that go opposite ways
 * in turn meet its darts in breadth-first order, and need no record of where they have been.
 */
function addRingSlots(
  met: IndexList,
  slotOf: Int32Array,
  store: Store,
  start: number,
  links: number[],
): void {
  met.add(slotOf[start]);
  let left = start;
  let right = start;
  for (let turn = 0, stopped = 0; stopped !== 0b11; turn ^= 1) {
    const nextLeft = stopped & 0b01 ? left : store.alpha(links[turn], left);
    if (nextLeft === left) stopped |= 0b01;
    else if (nextLeft === right) return;
    else if (slotOf[nextLeft] !== slotOf[left]) met.add(slotOf[nextLeft]);
    left = nextLeft;
    const nextRight = stopped & 0b10 ? right : store.alpha(links[turn ^ 1], right);
    if (nextRight === right) stopped |= 0b10;
    else if (nextRight === left) return;
    else if (slotOf[nextRight] !== slotOf[right]) met.add(slotOf[nextRight]);
    right = nextRight;
  }
}

/** `[item for variable in source where filter]`. */
export function comprehension(item: Term, variable: Term, source: Term, filter?: Term): Term {
  const type: Type = `list of ${item.type}`;
  const out = register(type);
  const [widthIn, widthOut] = [variable.out.length, item.out.length];
  return {
    type,
    out,
    run(frame) {
      source.run(frame);
      const from = source.out[0] | 0;
      const size = source.out[1] | 0;
      const start = frame.allocate(size * widthOut);
      let kept = 0;
      for (let k = 0; k < size; k++) {
        copy(frame.heap, from + k * widthIn, variable.out, 0, widthIn);
        filter?.run(frame);
        if (filter?.out[0] === 0) continue;
        item.run(frame);
        copy(item.out, 0, frame.heap, start + widthOut * kept++, widthOut);
      }
      out[0] = start;
      out[1] = kept;
    },
  };
}

type Reduction = 'count' | 'sum' | 'mean' | 'min' | 'max';

/** One value of a list. Over a uniform list it runs once, or it would take quadratic time. */
export function aggregate(kind: Reduction, type: Type, list: Term): Term {
  const out = register(type);
  let time = -1;
  return {
    type,
    out,
    run(frame) {
      if (list.uniform && time === frame.applicationTime) return;
      time = frame.applicationTime;
      const top = frame.top;
      list.run(frame);
      const size = list.out[1] | 0;
      if (kind === 'count') out[0] = size;
      else if (size === 0) frame.fault ??= `there is no ${kind} of an empty list`;
      else if (kind === 'min' || kind === 'max')
        out[0] = frame.heap
          .subarray(list.out[0], list.out[0] + size)
          .reduce((x, y) => Math[kind](x, y));
      else total(frame.heap, list.out[0] | 0, size, kind === 'mean' ? size : 1, out);
      frame.requireFinite(out);
      frame.top = Math.max(top, frame.floor);
    },
  };
}

function total(
  heap: Float64Array,
  start: number,
  size: number,
  divisor: number,
  out: Float64Array,
): void {
  const width = out.length;
  for (let axis = 0; axis < width; axis++) {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += heap[start + k * width + axis];
    out[axis] = sum / divisor;
  }
}
