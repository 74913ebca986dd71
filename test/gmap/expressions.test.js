import { expect, test } from 'vitest';
import { GMap, parseRules } from '../../src/gmap/index.js';

function valueOfExpression(expression, type = 'number') {
  const map = new GMap(
    parseRules(`dimension 1
      embedding point <1> : vec3
      embedding x <> : ${type}
      rule make rewrite a!1 -0- b!1
        set a.point = vec3(1, 2, 3) set b.point = vec3(4, 0, -6)
        set a.x = ${type === 'text' ? '""' : 0} set b.x = ${type === 'text' ? '""' : 7}
      rule evaluate match hook a set a.x = ${expression}`),
  );
  map.apply('make');
  map.apply('evaluate', [0]);
  return map.get('x', 0);
}

test.each([
  ['min(3, -1, 2, 5)', -1],
  ['max(3, -1, 2, 5)', 5],
  ['min([p.z for p in point<0>(a)])', -6],
  ['max([p.y for p in point<0>(a)])', 2],
  ['floor(-1.5) + ceil(1.2) + round(2.6)', 3],
  ['tan(radians(45)) + degrees(atan2(1, 0))', 91],
  ['asin(1) + acos(0) + 4 * atan(1)', 2 * Math.PI],
  ['pow(2, 10)', 1024],
  ['a.point.x + 10 * a.point.y + 100 * (a.point - a@0.point).z', 921],
  ['rgb(0.1, 0.2, 0.3).g', 0.2],
  ['a@0.x', 7],
])('%s is %d', (expression, value) => {
  expect(valueOfExpression(expression)).toBeCloseTo(value, 12);
});

test.each([
  ['a.point.w', /There are: x, y, z/],
  ['min(1)', /two or more numbers/],
  ['asin(2)', /not finite/],
  ['max([1 for e in <0>(a) where false])', /empty list/],
])('%s is refused', (expression, reason) => {
  expect(() => valueOfExpression(expression)).toThrow(reason);
});
