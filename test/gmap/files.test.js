import { expect, test } from 'vitest';
import {
  GMap,
  parseRules,
  readMap,
  surfaceRules,
  volumeOf,
  volumeRules,
  writeMap,
} from '../../src/gmap/index.js';

function solid(rules) {
  const map = new GMap(rules);
  map.apply('createSquare', [], { at: [0.1, 1e-7, 0] });
  map.apply('extrudeFace', [0]);
  if (rules.dimension === 3) map.apply('growPrism', [0], { by: [0, 0, -1] });
  return map;
}

const MOKA = `Moka file [ascii]
234 7 1 0 0 0 0 0 
1\t0\t0\t0\t234\t1\t0\t0\t1\t1\t2e-3\t3
0\t1\t1\t1\t234\t1\t0\t0\t1\t4\t5\t6
`;

const JBA = `Jerboa JBA Generic Format
version 1
name some.Modeler
dimension 3
nbebd 3
ebdid 0 pos <a1, a2, a3> some.Vec3
ebdid 1 color <a0, a1> java.awt.Color
ebdid 2 orient <> java.lang.Boolean
2 127
5 9 5 5 5
9 5 9 9 9
pos 2
5 
1.0 2.0E-3 3.0
9 
4.0 5.0 6.0
color 1
5 9 
1.0 0.0 0.0 0.5
orient 2
5 
true
9 
false
`;

test.each(['gmap', 'moka', 'jba'])('%s keeps the links and the exact points', (format) => {
  for (const rules of [surfaceRules, volumeRules]) {
    const map = solid(rules);
    const back = readMap(writeMap(map, { format }), format === 'moka' ? rules : undefined);
    expect(back.rules).toBe(rules);
    expect(writeMap(back)).toBe(writeMap(map));
    back.apply('triangulate', [0]);
    expect(volumeOf(back)).toBeCloseTo(rules.dimension - 1, 12);
  }
});

test.each(['gmap', 'jba'])(
  '%s keeps embeddings of every type, and drops deleted darts',
  (format) => {
    const map = new GMap(
      parseRules(`dimension 1
      embedding label <0> : text = ""  embedding mass <> : number = 2  embedding on <1> : bool = true
      rule make rewrite a!1 -0- b!1
      rule drop match hook a<0,1> rewrite nothing`),
    );
    for (let k = 0; k < 3; k++) map.apply('make');
    map.apply('drop', [0]);
    map.set('label', 5, ' a "b" ');
    const back = readMap(writeMap(map, { format }));
    expect(back.darts().map((dart) => back.get('label', dart))).toEqual([
      '',
      '',
      ' a "b" ',
      ' a "b" ',
    ]);
    expect([back.get('mass', 0), back.get('on', 0), back.check()]).toEqual([2, true, []]);
  },
);

test.each([MOKA, JBA])(
  'a file is read as its program writes it, and as Windows saves it',
  (text) => {
    for (const variant of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}\r\n`, text.trim()]) {
      const map = readMap(variant);
      expect([map.alpha(0, 0), map.get('point', 0), map.get('point', 1)]).toEqual([
        1,
        [1, 0.002, 3],
        [4, 5, 6],
      ]);
    }
  },
);

test('what is left out is reported', () => {
  const warnings = [];
  const onWarning = (sentence) => warnings.push(sentence);
  writeMap(readMap(JBA, volumeRules, { onWarning }), { format: 'moka', onWarning });
  expect(warnings.join('\n')).toMatch(
    /opacity of color.*\n.*no embedding orient.*\n.*color is left out/,
  );
});

test('an orbit that Jerboa left without a value takes a default, with a warning', () => {
  const warnings = [];
  const text = JBA.replace('orient 2', 'orient 1').replace('9 \nfalse\n', '');
  const map = readMap(text, undefined, { onWarning: (sentence) => warnings.push(sentence) });
  expect([map.get('orient', 0), map.get('orient', 1)]).toEqual([true, false]);
  expect(warnings).toContain('Darts that have no orient in the file take a default: 1.');
  expect(() => map.apply('triangulate', [0])).toThrow(/give readMap the rules/);
});

const saved = writeMap(solid(volumeRules));

test.each(
  [
    ['BAD_FILE', /Line 3/, MOKA.replace('2e-3', '0,002')],
    ['BAD_FILE', /cut short/, MOKA.slice(0, MOKA.lastIndexOf('0\t1\t1\t1'))],
    ['BAD_FILE', /no generalized map/, MOKA.replace('0\t1\t1\t1', '1\t1\t1\t1')],
    ['NO_DEFAULT', /has no point/, MOKA.replace('1\t4\t5\t6', '0')],
    ['UNSUPPORTED_FORMAT', /binary/, MOKA.replace('ascii', 'binary')],
    ['TRUNCATED_FILE', /ends before/, JBA.slice(0, JBA.indexOf('orient 2'))],
    ['BAD_FILE', /dart 7/, JBA.replace('5 9 5', '5 7 5')],
    ['BAD_FILE', /more than one point/, JBA.replace('9 \n4.0', '5 \n4.0')],
    ['UNKNOWN_VERSION', /version 2/, saved.replace('"version":1', '"version":2')],
    ['BAD_FILE', /cut short/, saved.slice(0, 200)],
    ['UNKNOWN_FORMAT', /begins with/, 'solid cube'],
    ['WRONG_DIMENSION', /3-links/, saved, surfaceRules],
  ].map(([code, message, text, rules]) => ({ code, message, text, rules })),
)('$code: $message', ({ code, message, text, rules }) => {
  expect(() => readMap(text, rules)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});
