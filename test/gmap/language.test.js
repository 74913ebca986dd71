import { describe, expect, test } from 'vitest';
import { checkRules, GMap, parseRules, surfaceRules, volumeRules } from '../../src/gmap/index.js';

const errorOf = (text, base = surfaceRules) => checkRules(text, base)[0];

describe('static checks', () => {
  test.each([
    ['syntax', 'rule r match hook a!3'],
    ['syntax', 'rule r match hook a<0> rewrite a<0,_>'],
    ['syntax', 'rule r match hook a rewrite hook a'],
    ['syntax', 'rule r match hook a<0> -2- b, a<0>'],
    ['syntax', 'rule r(a: number) match hook a'],
    ['syntax', 'rule r match hook point'],
    ['syntax', 'rule paint match hook a'],
    ['syntax', 'rule r set a.point = 1'],
    ['syntax', 'rule r match hook a when a@3 == a'],
    ['syntax', 'rule r match hook a when process["exit"]'],
    ['syntax', `rule r match hook a when ${'('.repeat(5000)}true`],
    ['syntax', `rule r match hook a when 0 < 1${' + 1'.repeat(5000)}`],
    ['hook', 'rule r match a'],
    ['hook', 'rule r match hook a -1- hook b'],
    ['hook', 'rule r match hook a -2- b<0>'],
    ['hook', 'rule r rewrite a<0>!1!2'],
    ['adjacent-arcs', 'rule r match hook a<0,0>'],
    ['adjacent-arcs', 'rule r match hook a rewrite a!1'],
    ['adjacent-arcs', 'rule r match hook a!0!1 rewrite nothing'],
    ['cycles', 'rule r match hook a!2, hook b!2 rewrite a -2- b'],
    ['cycles', 'rule r match hook a<1,2> -0- b<_,2> rewrite b<0,2>'],
    ['embedding', 'rule r rewrite a!0!1!2'],
    ['embedding', 'rule r match hook a!1, hook b!1 rewrite a -1- b set a.point = a.point'],
    ['embedding', 'rule r match hook a -1- b set a.point = a.point set b.point = a.point'],
    ['embedding', 'rule r match hook a set a.point = a.color'],
    ['embedding', 'rule r match hook a set a.point = a.point * a.point'],
    ['embedding', 'rule r match hook a set b.point = a.point'],
    ['embedding', 'rule r match hook a set a.weight = 1'],
    ['embedding', 'rule r match hook a when count(<0>(a))'],
    ['embedding', 'rule r match hook a when constructor(a)'],
    ['embedding', 'rule r match hook a let x = y let y = 1'],
    ['embedding', 'rule r(t: number = 1 / 0) match hook a'],
    ['embedding', 'rule r(s: number, t: number = s) match hook a'],
  ])('%s rejects case %#', (criterion, text) => {
    expect(errorOf(text)?.criterion).toBe(criterion);
  });

  test('an error shows the line, the node and the criterion, with a caret', () => {
    const text = 'dimension 2\r\nrule r\r\n  match   hook a -1- b\r\n  rewrite a!1, b # free?';
    expect(() => parseRules(text)).toThrow(
      expect.objectContaining({
        code: 'INVALID_RULE',
        line: 4,
        column: 16,
        rule: 'r',
        node: 'b',
        message: [
          'line 4, rule r, node b [adjacent-arcs]: b loses its 1-link. Write b!1 in rewrite to leave it free.',
          '  4 |   rewrite a!1, b # free?',
          '    |                ^',
        ].join('\n'),
      }),
    );
  });

  test('checkRules lists an error for each bad rule, and parseRules throws the earliest criterion', () => {
    const text = 'dimension 1 rule r match hook a when 1 rule fine match hook a rule s match a';
    expect(checkRules(text).map(({ rule }) => rule)).toEqual(['r', 's']);
    expect(() => parseRules(text)).toThrow('[hook]');
  });

  test.each(['', 'dimension 0', 'dimension 31', 'dimension 2.5'])('%j is no rule file', (text) => {
    expect(checkRules(text)[0].criterion).toBe('syntax');
  });
});

describe('expressions', () => {
  /** The value of an expression at dart 0 of a square of size 2. */
  function evaluate(type, expression, lets = '') {
    const map = new GMap(
      parseRules(`dimension 1 embedding p <1> : vec3 embedding out <> : ${type} = ${type === 'bool' ? 'false' : type === 'number' ? 0 : 'vec3(0,0,0)'}
        rule square rewrite a -1- b -0- c -1- d -0- e -1- f -0- g -1- h -0- a
          set a.p = vec3(0,0,0) set c.p = vec3(2,0,0) set e.p = vec3(2,2,0) set g.p = vec3(2,2,0)
        rule r match hook a ${lets} set a.out = ${expression}`),
    );
    map.apply('square');
    map.apply('r', [0]);
    return map.get('out', 0);
  }

  test.each([
    ['1 + 2 * 3 - 8 / 4 / 2 - -1', 7],
    ['sqrt(abs(-16)) + cos(pi) + sin(0)', 3],
    ['length(vec3(3, 4, 0)) + dot(vec3(1,2,3), vec3(1,1,1))', 11],
    ['count(<0,1>(a)) + count(<>(a))', 9],
    ['count(p<0,1>(a))', 4],
    ['count([d for d in <0,1>(a) where d.p == vec3(2,2,0)])', 4],
    ['sum([count(list) for list in [<0>(d) for d in <1>(a)]])', 4],
    ['sum([sum([count(<0,1>(e)) for e in <0>(d)]) for d in <1>(a)])', 32],
    ['if 1 < 2 then 5 else 1 / 0', 5],
    ['count(if a@0 == a then <>(a) else <0>(a))', 2],
  ])('%s is %d', (expression, value) => expect(evaluate('number', expression)).toBe(value));

  test.each([
    ['mean(p<0,1>(a))', [1.5, 1, 0]],
    ['lerp(a.p, a@1@0.p, 1/4) * 2', [1, 0, 0]],
    ['2 * -normalize(cross(vec3(3,0,0), vec3(0,5,0)))', [0, 0, -2]],
  ])('%s is %j', (expression, value) => expect(evaluate('vec3', expression)).toEqual(value));

  test.each([
    ['not 1 > 2 and 2 >= 2', true],
    ['true or 1 / 0 > 0', true],
    ['false and 1 / 0 > 0', false],
    ['a@0@0 != a or 3 <= 2', false],
  ])('%s is %s', (expression, value) => expect(evaluate('bool', expression)).toBe(value));

  test('a list in a let survives the lists that are made after it', () => {
    const lets = 'let ends = p<0>(a@1) let unused = 1 / 0';
    expect(evaluate('vec3', 'sum(ends) + 0 * sum(p<0,1>(a@0)) + sum(ends)', lets)).toEqual([
      4, 0, 0,
    ]);
  });

  test.each([
    ['1 / (1 / 0)', 'not finite'],
    ['sqrt(-1)', 'not finite'],
    ['sum([1 for d in <>(a) where false])', 'no sum of an empty list'],
  ])('%s refuses the application', (expression, reason) => {
    expect(() => evaluate('number', expression)).toThrow(reason);
  });
});

test('a rule describes itself as two graphs', () => {
  expect(volumeRules.describe('removeEdge')).toMatchObject({
    about: 'An edge between two border faces of one volume, with no other face around it.',
    hooks: [{ name: 'a', orbit: [0, 2] }],
    left: {
      nodes: [
        { name: 'a', hook: true, labels: [0, 2], fate: 'deleted' },
        { name: 'b', hook: false, labels: [null, null], fate: 'preserved' },
      ],
      links: expect.arrayContaining([{ from: 'a', to: 'b', dimension: 1 }]),
    },
    right: {
      nodes: [{ name: 'b', labels: [null, 1], sets: ['color'] }],
      links: [{ from: 'b', to: 'b', dimension: 3 }],
    },
  });
  expect(surfaceRules.describe('roundAll').parameters).toEqual([
    { name: 't', type: 'number', default: 0.25 },
  ]);
});
