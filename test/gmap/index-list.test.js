import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { IndexList } from '../../src/gmap/map/index-list.js';

test('a list agrees with a Set, however its items collide', () => {
  const random = seededRandom(1);
  const list = new IndexList();
  for (const step of [1, 256, 3, 4096, 1, 65536, 7]) {
    const draw = () => step * Math.floor(40 * random());
    const set = new Set();
    list.reset();
    for (let k = 0; k < 60; k++) {
      const [item, other] = [draw(), draw()];
      expect(list.add(item)).toBe(!set.has(item));
      set.add(item);
      expect(Math.max(-1, list.indexOf(other))).toBe([...set].indexOf(other));
    }
    expect(list.toArray()).toEqual([...set]);
  }
});
