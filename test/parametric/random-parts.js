// Random parts for the provenance test: a block with slots, notches, holes and pads, and edits to it.
import { Model } from '../../src/parametric/index.js';
import { pick, upTo } from '../gmap/random-rules.js';
import { CREATE_RECTANGLE } from './models.js';
import { boxWallsByDart, cellsOf } from './provenance.js';

const RULES = `${CREATE_RECTANGLE}
rule place(angle: number, by: vec3)
  match hook a<0,1,2,3>
  let   c = cos(angle * pi / 180)
  let   s = sin(angle * pi / 180)
  set   a.point = by + vec3(dot(a.point, vec3(c, -s, 0)), dot(a.point, vec3(s, c, 0)), dot(a.point, vec3(0, 0, 1)))
rule copy(by: vec3, use: bool)
  match   hook a<0,1,2,3>
  rewrite a<0,1,2,3>, b<0,1,2,3>
  when    use
  set     b.point = a.point + by`;

const MAX_COPIES = 4;
const CUTS = ['across', 'across', 'along', 'notch', 'hole'];

/** A model, with a plain account of the boxes in it. In a flush part, their walls lie on a grid. */
export class Part {
  constructor(random, { isFlush, byRules }) {
    Object.assign(this, { random, isFlush, byRules });
    this.model = new Model({ rules: RULES });
    this.block = { ...this.randomBox('main', 'hole'), middle: [10, 5], size: [20, 10] };
    Object.assign(this.block, { floor: 0, height: 6 });
    this.tools = [];
    this.booleans = [];
    this.addBox(this.block);
    for (const _ of upTo(pick([1, 2, 2, 3], random))) this.addBoolean(this.model.steps.length);
  }

  /** A copy that has been through a file. */
  reloaded() {
    const { block, tools, booleans } = this;
    const model = Model.load(this.model.save());
    const data = structuredClone({ block, tools, booleans });
    return Object.assign(Object.create(Part.prototype), this, data, { model });
  }

  /** The boxes that take part, each copy of a pattern by itself. */
  boxes() {
    const used = this.model.steps.flatMap((step) => step.with ?? []);
    const tools = this.tools.filter(({ name }) => used.includes(name));
    return [this.block, ...tools].flatMap((box) =>
      upTo(box.count).map((copy) => ({
        ...box,
        name: `${box.name}#${copy}`,
        at: [...box.middle, box.floor].map((x, axis) => x + copy * box.stride[axis]),
      })),
    );
  }

  evaluate() {
    return this.model.evaluate({
      set: Object.assign({}, ...[this.block, ...this.tools].map(valuesOf)),
    });
  }

  /** The cells of a result of the model. */
  cellsIn(result) {
    return cellsOf(result.map('main'), boxWallsByDart(result.map('main'), this.boxes()));
  }

  /** Changes a value or the history, and says how. */
  edit() {
    const { model, random, tools, booleans } = this;
    const [a, b] = [pick(tools, random), pick(tools, random)];
    const key = pick(booleans, random);
    const step = model.steps.find((each) => each.key === key);
    const edits = {
      move: () => Object.assign(a, this.randomBox(a.name, a.kind), { count: a.count }),
      shift: () => (a.middle[pick([0, 1], random)] += this.between(-4, 4)),
      reshape: () => Object.assign(a, this.randomBox(a.name, pick(CUTS, random))),
      swap: () => ([a.middle[0], b.middle[0]] = [b.middle[0], a.middle[0]]),
      turn: () => (a.turn = pick(this.isFlush ? [90, 180] : [20, 90, 180, 180], random)),
      widen: () => (a.size[0] += 2 * this.between(1, 5)),
      deepen: () => (a.floor = this.between(-2, 5)),
      count: () => (a.count = 1 + pick(upTo(MAX_COPIES), random)),
      reverse: () => (a.stride[0] *= -1),
      resize: () => (this.block.size[0] = 2 * this.between(5, 13)),
      add: () => this.addBoolean(model.steps.indexOf(step) + pick([0, 1], random)),
      remove: () =>
        booleans.length > 1 && model.remove(booleans.splice(booleans.indexOf(key), 1)[0]),
      reorder: () => model.move(key, { after: pick(booleans, random) }),
      dropTool: () => step.with.length > 1 && model.update(key, { with: step.with.slice(1) }),
      swapTools: () => model.update(key, { with: step.with.toReversed() }),
    };
    const name = pick(Object.keys(edits), random);
    edits[name]();
    return name;
  }

  between(low, high) {
    const x = low + (high - low) * this.random();
    return this.isFlush ? Math.round(x) : x;
  }

  randomBox(name, kind) {
    const between = (low, high) => this.between(low, high);
    const even = (low, high) => 2 * between(low / 2, high / 2) || 2;
    const [x, y] = [between(1, 19), between(2, 8)];
    const [middle, size] = {
      across: () => [
        [x, 5],
        [even(0.5, 4), even(13, 14)],
      ],
      along: () => [
        [10, y],
        [even(27, 28), even(0.5, 2)],
      ],
      notch: () => [
        [x, 0],
        [even(1, 9), even(2, 6)],
      ],
      hole: () => [
        [x, y],
        [even(0.5, 3), even(0.5, 3)],
      ],
      pad: () => [
        [x, y],
        [even(1, 4), even(1, 12)],
      ],
    }[kind]();
    const floor = this.random() < 0.3 ? between(-2, -1) : between(2, 5);
    const stride = this.isFlush ? [5, 0, 0] : [between(4.5, 5), between(0.01, 0.02), 0.017];
    return { name, kind, middle, size, floor, height: between(9, 10), turn: 0, count: 1, stride };
  }

  /** Puts in a boolean with one new tool or several. Their own steps go first of all. */
  addBoolean(index) {
    const { model, random, tools } = this;
    const isUnion = random() < 0.2;
    const before = model.steps.length;
    const names = upTo(pick([1, 1, 2], random)).map(() => {
      const tool = this.randomBox(`t${tools.length}`, isUnion ? 'pad' : pick(CUTS, random));
      tool.count = pick([1, 1, 1, 2, 3], random);
      tools.push(tool);
      this.addBox(tool);
      return tool.name;
    });
    const at = index + model.steps.length - before;
    this.booleans.push(
      model.add({ boolean: isUnion ? 'union' : 'difference', with: names }, { at }),
    );
  }

  addBox(box) {
    const { model } = this;
    const { name: body } = box;
    for (const [name, value] of Object.entries(valuesOf(box))) model.setParameter(name, value);
    const steps = this.byRules ? ruleSteps(body) : featureSteps(body);
    const isBlock = box === this.block;
    const count = model.parameters[`${body}Count`];
    // A rule that is refused cannot be recorded, so the copies are there until they all have been.
    model.setParameter(`${body}Count`, MAX_COPIES);
    for (const [at, step] of steps.slice(0, isBlock ? 3 : undefined).entries())
      model.add({ body, ...step }, { at });
    model.setParameter(`${body}Count`, count);
  }
}

function valuesOf({ name, middle, size, floor, height, turn, count, stride }) {
  return {
    [`${name}At`]: [...middle, floor],
    [`${name}Width`]: size[0],
    [`${name}Depth`]: size[1],
    [`${name}Height`]: height,
    [`${name}Turn`]: turn,
    [`${name}Count`]: count,
    [`${name}Stride`]: [...stride],
  };
}

const sizeOf = (body) => ['Width', 'Depth', 'Height'].map((side) => body + side);
const cornerOf = (body) => [`-${body}Width / 2`, `-${body}Depth / 2`, 0];

function featureSteps(body) {
  return [
    { feature: 'box', params: { size: sizeOf(body), at: cornerOf(body) } },
    { feature: 'rotate', params: { angle: `${body}Turn` } },
    { feature: 'translate', params: { by: `${body}At` } },
    { feature: 'linearPattern', params: { count: `${body}Count`, by: `${body}Stride` } },
  ];
}

function ruleSteps(body) {
  const [width, depth, height] = sizeOf(body);
  return [
    { rule: 'createRectangle', params: { at: cornerOf(body), width, depth } },
    { rule: 'extrudeFace', on: [0], params: { by: [0, 0, height] } },
    { rule: 'place', on: [0], params: { angle: `${body}Turn`, by: `${body}At` } },
    ...upTo(MAX_COPIES - 1).map((k) => ({
      rule: 'copy',
      on: [0],
      params: { by: `${k + 1} * ${body}Stride`, use: `${body}Count > ${k + 1}` },
    })),
  ];
}
