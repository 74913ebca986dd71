import { describe, expect, test } from 'vitest';
import { volumeOf } from '../../src/gmap/index.js';
import { Model } from '../../src/parametric/index.js';
import { addBox, slot, square, workshop } from './models.js';

describe('edits', () => {
  test('parameters may be expressions over each other, in any order', () => {
    const model = workshop({ height: 'side / 2', side: 4, corner: [0, 'side', 0] });
    addBox(model, 'main', 'corner', ['side', 'sqrt(side)', 'height']);
    const result = model.evaluate({ set: { side: '3 * 3' } });
    expect(result.parameters).toEqual({ height: 4.5, side: 9, corner: [0, 9, 0] });
    expect([volumeOf(result.map()), volumeOf(model.evaluate().map())]).toEqual([121.5, 16]);
  });

  test('update changes values and keeps picks, and undefined restores a default', () => {
    const model = slot();
    model.update(6, { params: { by: [0, 0, 2] } });
    expect(volumeOf(model.evaluate().map())).toBeCloseTo(276, 9);
    model.update(6, { params: { by: undefined } });
    model.update(5, { boolean: 'union' });
    expect(volumeOf(model.evaluate().map())).toBeCloseTo(300, 9);
  });

  test('replace picks anew under the same key', () => {
    const model = square();
    model.replace(7, { rule: 'triangulate', on: [0] });
    expect(model.steps.map(({ key }) => key)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(model.evaluate().map().cells(0)).toHaveLength(10);
  });

  test('undo and redo go through every edit', () => {
    const model = slot();
    const texts = [model.save()];
    for (const edit of [
      () => model.move(3, 0),
      () => model.setParameter('length', 2),
      () => model.remove(6),
    ]) {
      edit();
      texts.push(model.save());
    }
    for (const text of texts.slice(0, -1).reverse())
      expect(model.undo() && model.save()).toBe(text);
    for (const text of texts.slice(1)) expect(model.redo() && model.save()).toBe(text);
    expect(model.redo()).toBe(false);
  });

  test('a key that names still recall is not given to a new step', () => {
    const model = square();
    model.move(7, 0);
    model.remove(7);
    const key = model.add({ rule: 'insertVertex', on: [0] }, { at: 1 });
    model.add({ rule: 'paint', on: [0] });
    expect(key).toBe(8);
    const json = model.toJSON();
    json.steps.at(-1).key = 7;
    json.steps.splice(1, 1);
    expect(Model.load(json).add({ rule: 'createSquare' })).toBe(9);
  });

  test('a change to the map that is picked from does not reach the model', () => {
    const model = square();
    model.map().apply('deleteComponent', [0]);
    expect(model.map().dartCount).toBe(54);
  });

  test.each([
    [(m) => m.add({ body: 'block', rule: 'extrudeFace', on: [0] }), /extrudeFace does not apply/],
    [(m) => m.add({ rule: 'paint', on: [0] }), /no body "main". There are: block/],
    [(m) => m.add({ body: 'block', rule: 'paint' }), /an item for each hook/],
    [(m) => m.add({ body: 'block', boolean: 'union', with: ['slot'] }), /there is no body "slot"/],
    [(m) => m.setParameter('length', undefined), /Step 3 .*length is not known/],
    [(m) => m.setParameter('length', 'length + 1'), /length is defined by itself/],
    [(m) => m.setParameter('two words', 1), /cannot name a parameter/],
    [(m) => m.setRules(''), /Step 1 .*no rule "createRectangle"/],
    [(m) => m.update(6, { params: { by: 1 } }), /Step 6 .*is a vec3/],
    [(m) => m.move(9, 0), /no step with the key 9/],
    [(m) => m.move(1, 6), /from 0 to 5, not 6/],
    [(m) => m.evaluate({ set: { len: 1 } }), /no parameter "len". It has: length/],
  ])('a refused edit changes nothing: %#', (edit, message) => {
    const model = slot();
    const [text, darts] = [model.save(), model.map().dartCount];
    expect(() => edit(model)).toThrow(message);
    expect([model.save(), model.map().dartCount]).toEqual([text, darts]);
  });
});

describe('a caller', () => {
  test.each([
    [(model) => model.evaluate({ sett: {} }), /no option "sett"/],
    [(model) => model.add({ rule: 'createSquare' }, 1), /options is 1. Give an object/],
    [(model) => model.move(1, { befor: 2 }), /no option "befor"/],
    [(model) => model.update(1, { params: 5 }), /"params" must be an object/],
  ])('is told of a slip: %#', (slip, message) => {
    expect(() => slip(slot())).toThrow(message);
  });

  test('who changes the lent map does not change the model', () => {
    const model = slot();
    const id = model.idOf(0);
    model.map().set('point', 0, [9, 9, 9]);
    expect([volumeOf(model.map()), model.idOf(0, 'block')]).toEqual([252, id]);
  });
});

describe('files', () => {
  test('may be given as bytes, and a slip in the JSON gets its line', () => {
    const text = slot().save();
    expect(Model.load(Buffer.from(text)).save()).toBe(text);
    expect(() => Model.load(text.replace('"version": 1,', '"version": 1'))).toThrow('on line 4');
  });

  test('an endless chain of parameters is refused', () => {
    const chain = Array.from({ length: 5000 }, (_, k) => [`p${k}`, `p${k + 1}`]);
    expect(() => new Model({ parameters: Object.fromEntries(chain) })).toThrow('Define it before');
  });

  test('steps reordered by hand are matched as if the library had moved them', () => {
    const json = square().toJSON();
    json.steps.splice(3, 0, ...json.steps.splice(1, 1));
    expect(Model.load(json).evaluate().map().cellCounts()).toEqual([9, 18, 10]);
  });

  test('a name written by hand needs no "after", and may list several cells', () => {
    const steps = [
      { key: 1, rule: 'createSquare' },
      { key: 2, rule: 'insertVertex', on: [{ orbit: [0, 2], ids: ['1+m0', '1+m1'] }] },
    ];
    const model = Model.load({ format: 'corefine-model', version: 1, library: 'surface', steps });
    expect(model.evaluate().map().cellCounts()).toEqual([6, 6, 1]);
  });

  test('an id through a node that its rule no longer has is reported', () => {
    const model = slot();
    model.setRules(model.ownRules.replaceAll('m0', 'first'));
    expect(model.evaluate().report[1].reason).toBe(
      'nothing matches a: step 1, which made it, has changed',
    );
  });

  test.each([
    [
      (json) => Object.assign(json, { version: 3 }),
      /format version 3, and this corefine reads versions 1 to 2/,
    ],
    [(json) => delete json.format, /not a model/],
    [(json) => Object.assign(json, { step: [] }), /no field "step"/],
    [(json) => json.rules.push('when 1'), /In the rules: line 9, rule createRectangle/],
    [(json) => json.steps.push(null), /Item 7 of "steps": A step must be an object, not null/],
    [(json) => Object.assign(json.steps[1], { key: 1 }), /Two steps have the key 1/],
    [(json) => Object.assign(json.steps[1], { rule: 'nope' }), /Step 2 \(nope\): There is no rule/],
    [
      (json) => Object.assign(json.steps[1], { parms: {} }),
      /Step 2: A rule step has no field "parms"/,
    ],
    [
      (json) => Object.assign(json.steps[2].params, { depth: '2 *' }),
      /Step 3 .*column 4: Expected an expression/,
    ],
    [(json) => delete json.steps[2].params.depth, /Step 3 .*needs a value for depth/],
    [
      (json) => Object.assign(json.steps[4], { boolean: 'minus' }),
      /Step 5: "boolean" must be one of/,
    ],
    [(json) => Object.assign(json.steps[4], { with: ['block'] }), /Step 5 .*each body only once/],
    [(json) => Object.assign(json.steps[1].on[0], { ids: ['m0'] }), /Step 2: An entry of an id/],
    [
      (json) => Object.assign(json.steps[1].on[0], { orbit: [7] }),
      /Step 2: Links and cells go from 0 to 3/,
    ],
    [(json) => Object.assign(json.steps[1].on[0], { after: '3-1' }), /Step 2: "after" must be/],
    [(json) => delete json.faces.f2, /Step 6: "faces" has no "f2"/],
  ])('a bad file is refused with its place: %#', (spoil, message) => {
    const json = slot().toJSON();
    spoil(json);
    expect(() => Model.load(JSON.stringify(json))).toThrow(message);
  });

  test('any field of a file may be spoilt without a crash', () => {
    const text = slot().save();
    const paths = (value) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [
            [key],
            ...paths(value[key]).map((rest) => [key, ...rest]),
          ])
        : [];
    const junk = [null, 2, 'x', [], {}, '2-a', [[]], undefined];
    const outcomes = new Set();
    for (const [k, path] of paths(JSON.parse(text)).entries()) {
      for (const value of process.env.FUZZ_MODELS ? junk : [junk[k % junk.length]]) {
        const json = JSON.parse(text);
        path.slice(0, -1).reduce((object, key) => object[key], json)[path.at(-1)] = value;
        try {
          outcomes.add(typeof Model.load(JSON.stringify(json)).evaluate().report);
        } catch (error) {
          outcomes.add(
            error.name === 'CorefineError'
              ? error.name
              : `${path} = ${JSON.stringify(value)}: ${error}`,
          );
        }
      }
    }
    expect([...outcomes].sort()).toEqual(['CorefineError', 'object']);
  });
});
