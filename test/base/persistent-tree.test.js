import { expect, test } from 'vitest';
import { withKey, withoutKey } from '../../src/base/persistent-tree.js';
import { seededRandom } from '../../src/base/random.js';

const order = (a, b) => a - b;
const keysOf = (tree) => (tree ? [...keysOf(tree.left), tree.key, ...keysOf(tree.right)] : []);
const depthOf = (tree) => (tree ? 1 + Math.max(depthOf(tree.left), depthOf(tree.right)) : 0);

test('every version keeps the keys that it had, in order', () => {
  const random = seededRandom(1);
  const keys = new Set();
  const versions = [];
  let tree = null;
  for (let step = 0; step < 1000; step++) {
    const key = Math.floor(60 * random());
    if (keys.delete(key)) tree = withoutKey(tree, key, order);
    else {
      keys.add(key);
      tree = withKey(tree, key, random(), order);
    }
    versions.push([tree, [...keys].sort(order)]);
  }
  for (const [version, expected] of versions) expect(keysOf(version)).toEqual(expected);
});

test.each([1, -1])('keys that come and go in order leave the tree shallow (%i)', (direction) => {
  const random = seededRandom(2);
  let tree = null;
  for (let i = 0; i < 8192; i++) tree = withKey(tree, direction * i, random(), order);
  expect(depthOf(tree)).toBeLessThan(3 * 13);
  for (let i = 0; i < 8192; i += 2) tree = withoutKey(tree, direction * i, order);
  expect(keysOf(tree)).toHaveLength(4096);
  expect(depthOf(tree)).toBeLessThan(3 * 12);
});
