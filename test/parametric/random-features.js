// Random models of features, and edits to them. With `isFlush` their numbers are whole, so walls coincide.
import { shuffle } from '../../src/base/random.js';
import { Model } from '../../src/parametric/index.js';
import { box } from '../../src/shapes/index.js';
import { pick, upTo } from '../gmap/random-rules.js';
import { cellsOf } from './provenance.js';
import { trianglesOf, wallsByDart, wallsOf } from './walls.js';

const MIDDLE = [10, 5, 0];

/** A model with a main body of about 20 by 10 by 6. */
export class FeaturePart {
  constructor(random, isFlush, model = undefined) {
    Object.assign(this, { random, isFlush, model: model ?? new Model() });
    if (model) return;
    this.model.add(this.block());
    for (const _ of upTo(pick([2, 2, 3, 4], random))) this.addOperation(this.model.steps.length);
  }

  /** A copy that has been through a file. */
  reloaded() {
    return new FeaturePart(this.random, this.isFlush, Model.load(this.model.save()));
  }

  evaluate() {
    return this.model.evaluate();
  }

  /** The cells of a result of the model. */
  cellsIn({ bodies, report }) {
    const map = bodies.get('main');
    return map ? cellsOf(map, wallsByDart(map, wallsOf(this.model, report))) : [];
  }

  /** Changes a value or the history, and says how. */
  edit() {
    for (;;) {
      const [name, edit] = pick(Object.entries(this.edits()), this.random);
      const { steps } = this.model;
      edit();
      if (this.model.steps !== steps) return name;
    }
  }

  edits() {
    const { model, random } = this;
    const any = (test) => pick(model.steps.filter(test), random);
    const change = (test, changesOf) => () => {
      const step = any(test);
      if (step) model.update(step.key, changesOf(step));
    };
    const value = (name, next) =>
      change(
        ({ params }) => params?.[name] !== undefined,
        ({ params }) => ({ params: { [name]: next(params[name]) } }),
      );
    const nudged = (least, reach) => (vector) => {
      const axis = pick([0, 0, 1, 2], random);
      return vector.with(axis, Math.max(least, vector[axis] + this.between(-reach, reach)));
    };
    const isTool = ({ body, params }) => body !== 'main' && params?.at;
    const isBoolean = ({ body, boolean }) => body === 'main' && boolean;
    const [a, b] = [any(isTool), any(isTool)];
    const [cut, other] = [any(isBoolean), any((step) => !step.rule && step.key > 1)];
    return {
      shift: value('at', nudged(-9, 3)),
      throw: value('at', nudged(-9, 12)),
      resize: value('size', nudged(1, 6)),
      count: value('count', () => pick([1, 2, 3, 4], random)),
      stride: value('by', pick([nudged(-9, 3), (by) => by.map((x) => -x)], random)),
      angle: value('angle', () => this.angle()),
      radius: value('radius', () => this.between(1, 6)),
      segments: value('segments', () => pick([4, 6, 8], random)),
      distance: value('distance', () => this.between(1, 6) / 4),
      swap() {
        for (const [step, { params }] of a
          ? [
              [a, b],
              [b, a],
            ]
          : [])
          model.update(step.key, { params: { at: step.params.at.with(0, params.at[0]) } });
      },
      sketch: change(
        ({ feature }) => feature === 'extrude',
        ({ sketch }) => ({ sketch: this.redrawn(sketch) }),
      ),
      mesh: change(
        ({ mesh }) => mesh,
        ({ mesh }) => ({ mesh: this.shuffled(trianglesOf(mesh)) }),
      ),
      operation: change(isBoolean, () => ({ boolean: pick(['union', 'difference'], random) })),
      replace: () => a && model.replace(a.key, { body: a.body, ...this.tool() }),
      removeAny: () => other && model.remove(other.key),
      moveAny: () => other && model.move(other.key, { after: any((step) => !step.rule).key }),
      addAny: () => cut && this.addOperation(model.steps.indexOf(cut) + pick([0, 1], random)),
      addPattern: () =>
        a && this.tryToAdd({ body: a.body, ...this.pattern() }, model.steps.indexOf(a) + 1),
      addBoolean: () => cut && this.addBoolean(model.steps.indexOf(cut) + pick([0, 1], random)),
      removeBoolean: () => cut && model.remove(cut.key),
      moveBoolean: () => cut && model.move(cut.key, { after: any(isBoolean).key }),
      swapTools: change(isBoolean, (step) => ({ with: step.with.toReversed() })),
    };
  }

  between(low, high) {
    const x = low + (high - low) * this.random();
    return this.isFlush ? Math.round(x) : x;
  }

  angle() {
    return pick([90, 180, 180, this.isFlush ? 270 : this.between(5, 60)], this.random);
  }

  block() {
    const at = [0, 0, 0];
    const extruded = (...sketch) => ({ feature: 'extrude', sketch, params: { at, height: 6 } });
    const outline = { a: [0, 0], b: [20, 0], c: [20, 10], d: [0, 10] };
    const plain = { feature: 'box', params: { at, size: [20, 10, 6] } };
    const blocks = [
      plain,
      plain,
      extruded({
        a: [0, 0],
        b: [20, 0],
        c: [20, 10],
        e: [14, 10],
        f: [14, 5],
        g: [6, 5],
        h: [6, 10],
        d: [0, 10],
      }),
      extruded(outline, { e: [8, 3], f: [8, 7], g: [12, 7], h: [12, 3] }),
      { feature: 'mesh', params: { at }, mesh: this.shuffled(trianglesOf(box([20, 10, 6]))) },
    ];
    return pick(blocks, this.random);
  }

  tool() {
    const between = (low, high) => this.between(low, high);
    const [x, y, z] = [
      between(0, 18),
      between(0, 9),
      pick([between(-2, 0), between(2, 5)], this.random),
    ];
    const [width, height] = [
      between(1, 5),
      pick([between(9, 10), between(9, 10), 6 - z], this.random),
    ];
    const slab = (at, size) => ({ feature: 'box', params: { at, size } });
    const at = [x, y, z];
    const countersunk = {
      a: [0, 0],
      b: [1, 0],
      c: [1, height / 2],
      d: [2, height],
      e: [0, height],
    };
    const tools = [
      slab([x, between(-2, 0), z], [width, between(12, 13), height]),
      slab([x, between(-2, 0), z], [width, between(12, 13), height]),
      slab([between(-2, 0), y, z], [between(22, 23), between(1, 2), height]),
      slab(at, [width, between(1, 5), height]),
      slab([x, between(-2, 0), z], [width, between(3, 6), height]),
      {
        feature: 'cylinder',
        params: { at, radius: pick([width, between(5, 7)], this.random), height, segments: 6 },
      },
      {
        feature: 'extrude',
        params: { at, height },
        sketch: { a: [0, -7], b: [width, 0], c: [0, 7] },
      },
      { feature: 'revolve', params: { at, segments: 4 }, sketch: countersunk },
    ];
    return pick(tools, this.random);
  }

  pattern() {
    const count = pick([2, 3], this.random);
    const about = MIDDLE.with(0, this.between(8, 12));
    const by = [this.between(2, 7), pick([0, 0, this.between(-2, 2)], this.random), 0];
    const normal = pick(
      [
        [1, 0, 0],
        [0, 1, 0],
      ],
      this.random,
    );
    const patterns = [
      { feature: 'linearPattern', params: { count, by } },
      { feature: 'linearPattern', params: { count, by } },
      { feature: 'circularPattern', params: { count, about } },
      { feature: 'mirrorPattern', params: { normal, about } },
    ];
    return pick(patterns, this.random);
  }

  transform() {
    const transforms = [
      { feature: 'rotate', params: { angle: this.angle(), about: MIDDLE } },
      { feature: 'mirror', params: { normal: [1, 0, 0], about: MIDDLE } },
      { feature: 'translate', params: { by: [this.between(-4, 4), 0, 0] } },
    ];
    return pick(transforms, this.random);
  }

  /** A sketch with one point moved a little, and each ring started at another point. */
  redrawn(sketch) {
    return sketch.map((ring) => {
      const points = Object.entries(ring);
      const start = pick(upTo(points.length), this.random);
      const [[name, [x, y]], ...others] = [...points.slice(start), ...points.slice(0, start)];
      return Object.fromEntries([[name, [x + this.between(0, 0.9), y]], ...others]);
    });
  }

  shuffled(triangles) {
    const positions = shuffle(triangles, this.random).flat(2);
    return { positions, indices: upTo(positions.length / 3) };
  }

  addOperation(at) {
    const choice = this.random();
    if (choice < 0.7 || at < 2) this.addBoolean(at);
    else if (choice < 0.8) this.tryToAdd(this.pattern(), at);
    else if (choice < 0.86) this.tryToAdd(this.transform(), at);
    else {
      const edges = this.model.evaluate({ upTo: at }).bodies.get('main')?.cells(1) ?? [];
      const on = upTo(pick([1, 2, 3], this.random)).map(() => pick(edges, this.random));
      const params = { distance: this.between(1, 3) / 4, chainAngle: 0 };
      if (edges.length > 0) this.tryToAdd({ feature: 'chamfer', on, params }, at);
    }
  }

  /** Puts in a boolean with one new tool or two. Their own steps go just behind the first of all. */
  addBoolean(index) {
    const { model, random } = this;
    const before = model.steps.length;
    const next = () => 1 + model.steps.length - before;
    const names = upTo(pick([1, 1, 2], random)).map(() => {
      const body = `t${Math.floor(1e6 * random())}`;
      model.add({ body, ...this.tool() }, { at: next() });
      if (random() < 0.2) this.tryToAdd({ body, ...this.transform() }, next());
      if (random() < 0.3) this.tryToAdd({ body, ...this.pattern() }, next());
      return body;
    });
    if (names.length > 1 && random() < 0.3)
      model.add({ body: names[0], boolean: 'union', with: [names.pop()] }, { at: next() });
    const boolean = random() < 0.25 ? 'union' : 'difference';
    this.tryToAdd({ boolean, with: names }, Math.max(index, 1) + next() - 1);
  }

  tryToAdd(step, at) {
    try {
      this.model.add(step, { at });
    } catch (error) {
      if (error.code !== 'RULE_REFUSED') throw error;
    }
  }
}
