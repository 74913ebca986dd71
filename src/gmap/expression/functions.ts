import { internText, textAt } from '../map/texts.js';
import { aggregate } from './lists.js';
import { faceNormal, mitre } from './normals.js';
import { itemType, register, type Term, type Type } from './term.js';

/** A function or an operator. `build` gives undefined for operands of the wrong types. */
export interface Builtin {
  /** What it takes, for the sentence of an error. */
  takes: string;
  build(operands: Term[]): Term | undefined;
}

type Vector = Float64Array;
type Compute = (out: Vector, x: Vector, y: Vector, z: Vector) => void;

const LINEAR: Type[] = ['number', 'vec3', 'color'];

/** A term that evaluates all its operands, and refuses a result that is not finite. */
function strict(type: Type, operands: Term[], compute: Compute): Term {
  const out = register(type);
  const [x, y = x, z = x] = operands.map((operand) => operand.out);
  return {
    type,
    out,
    run(frame) {
      for (let k = 0; k < operands.length; k++) operands[k].run(frame);
      compute(out, x, y, z);
      frame.requireFinite(out);
    },
  };
}

/** A builtin with a list of signatures: the operands' types, then the result's. */
function overloaded(takes: string, signatures: Type[][], compute: Compute): Builtin {
  const build = (operands: Term[]) => {
    const given = operands.map(({ type }) => type).join();
    const found = signatures.find((signature) => signature.slice(0, -1).join() === given);
    return found && strict(found[found.length - 1], operands, compute);
  };
  return { takes, build };
}

function scalar(compute: (x: number) => number): Builtin {
  return overloaded('a number', [['number', 'number']], (out, x) => {
    out[0] = compute(x[0]);
  });
}

function binary(compute: (x: number, y: number) => number): Builtin {
  return overloaded('two numbers', [['number', 'number', 'number']], (out, x, y) => {
    out[0] = compute(x[0], y[0]);
  });
}

/** `min` or `max`: of one list of numbers, or of two or more numbers. */
function extreme(kind: 'min' | 'max'): Builtin {
  const pick = Math[kind];
  const build = (operands: Term[]) => {
    if (operands.length === 1 && operands[0].type === 'list of number')
      return aggregate(kind, 'number', operands[0]);
    if (operands.length < 2 || operands.some(({ type }) => type !== 'number')) return undefined;
    return strict('number', operands, (out, x) => {
      out[0] = x[0];
      for (const operand of operands) out[0] = pick(out[0], operand.out[0]);
    });
  };
  return { takes: 'two or more numbers, or a list of numbers', build };
}

function ordering(holds: (x: number, y: number) => boolean): Builtin {
  return overloaded('two numbers', [['number', 'number', 'bool']], (out, x, y) => {
    out[0] = Number(holds(x[0], y[0]));
  });
}

function equality(wanted: boolean): Builtin {
  const signatures = [...LINEAR, 'bool', 'text', 'dart'].map(
    (type) => [type, type, 'bool'] as Type[],
  );
  return overloaded('two values of one type', signatures, (out, x, y) => {
    let equal = true;
    for (let k = 0; k < x.length; k++) equal &&= x[k] === y[k];
    out[0] = Number(equal === wanted);
  });
}

/** `and` and `or`: the second operand runs only if the first is not `decisive`. */
function shortCircuit(decisive: number): Builtin {
  const build = ([x, y]: Term[]): Term | undefined => {
    if (x.type !== 'bool' || y.type !== 'bool') return undefined;
    const out = register('bool');
    return {
      type: 'bool',
      out,
      run(frame) {
        x.run(frame);
        if (x.out[0] !== decisive) y.run(frame);
        out[0] = x.out[0] === decisive ? decisive : y.out[0];
      },
    };
  };
  return { takes: 'two bools', build };
}

function triple(type: Type): Builtin {
  return overloaded('three numbers', [['number', 'number', 'number', type]], (out, x, y, z) => {
    out[0] = x[0];
    out[1] = y[0];
    out[2] = z[0];
  });
}

function reduction(kind: 'count' | 'sum' | 'mean'): Builtin {
  const build = (operands: Term[]) => {
    const item = operands.length === 1 ? itemType(operands[0].type) : undefined;
    if (item && kind === 'count') return aggregate(kind, 'number', operands[0]);
    return item && LINEAR.includes(item) ? aggregate(kind, item, operands[0]) : undefined;
  };
  return { takes: kind === 'count' ? 'a list' : 'a list of numbers, vec3s or colors', build };
}

const dot = (x: Vector, y: Vector) => x[0] * y[0] + x[1] * y[1] + x[2] * y[2];

const ALIKE = 'two numbers, two vec3s or two colors';
const alike = LINEAR.map((type) => [type, type, type]);
const scaled = LINEAR.map((type): Type[] => [type, 'number', type]);

const addition = overloaded(ALIKE, alike, (out, x, y) => {
  for (let k = 0; k < out.length; k++) out[k] = x[k] + y[k];
});

const concatenation = overloaded('two texts', [['text', 'text', 'text']], (out, x, y) => {
  out[0] = internText(textAt(x[0]) + textAt(y[0]));
});

/** A builtin of one operand, which makes its own term. */
function unary(type: Type, build: (operand: Term) => Term): Builtin {
  return {
    takes: `a ${type}`,
    build: ([x, ...rest]) => (x?.type === type && rest.length === 0 ? build(x) : undefined),
  };
}

/** Every function and operator. */
export const BUILTINS: Readonly<Record<string, Builtin>> = {
  '+': {
    takes: 'two numbers, two vec3s, two colors or two texts',
    build: (operands) => addition.build(operands) ?? concatenation.build(operands),
  },
  '-': overloaded(ALIKE, alike, (out, x, y) => {
    for (let k = 0; k < out.length; k++) out[k] = x[k] - y[k];
  }),
  '*': overloaded(
    'a number and a number, vec3 or color',
    [...scaled, ['number', 'vec3', 'vec3'], ['number', 'color', 'color']],
    (out, x, y) => {
      for (let k = 0; k < out.length; k++) out[k] = x.length > 1 ? x[k] * y[0] : x[0] * y[k];
    },
  ),
  '/': overloaded('a number, vec3 or color, then a number', scaled, (out, x, y) => {
    for (let k = 0; k < out.length; k++) out[k] = x[k] / y[0];
  }),
  'unary -': overloaded(
    'a number, vec3 or color',
    LINEAR.map((type) => [type, type]),
    (out, x) => {
      for (let k = 0; k < out.length; k++) out[k] = 0 - x[k];
    },
  ),
  '==': equality(true),
  '!=': equality(false),
  '<': ordering((x, y) => x < y),
  '<=': ordering((x, y) => x <= y),
  '>': ordering((x, y) => x > y),
  '>=': ordering((x, y) => x >= y),
  and: shortCircuit(0),
  or: shortCircuit(1),
  not: overloaded('a bool', [['bool', 'bool']], (out, x) => {
    out[0] = 1 - x[0];
  }),
  count: reduction('count'),
  sum: reduction('sum'),
  mean: reduction('mean'),
  lerp: overloaded(
    `${ALIKE}, then a number`,
    LINEAR.map((type) => [type, type, 'number', type]),
    (out, x, y, t) => {
      for (let k = 0; k < out.length; k++) out[k] = x[k] + t[0] * (y[k] - x[k]);
    },
  ),
  vec3: triple('vec3'),
  rgb: triple('color'),
  dot: overloaded('two vec3s', [['vec3', 'vec3', 'number']], (out, x, y) => {
    out[0] = dot(x, y);
  }),
  cross: overloaded('two vec3s', [['vec3', 'vec3', 'vec3']], (out, x, y) => {
    out[0] = x[1] * y[2] - x[2] * y[1];
    out[1] = x[2] * y[0] - x[0] * y[2];
    out[2] = x[0] * y[1] - x[1] * y[0];
  }),
  length: overloaded('a vec3', [['vec3', 'number']], (out, x) => {
    out[0] = Math.sqrt(dot(x, x));
  }),
  normalize: overloaded('a vec3', [['vec3', 'vec3']], (out, x) => {
    const length = Math.hypot(x[0], x[1], x[2]);
    for (let k = 0; k < 3; k++) out[k] = x[k] / length;
  }),
  normal: unary('dart', faceNormal),
  mitre: unary('list of vec3', mitre),
  sqrt: scalar(Math.sqrt),
  abs: scalar(Math.abs),
  cos: scalar(Math.cos),
  sin: scalar(Math.sin),
  tan: scalar(Math.tan),
  acos: scalar(Math.acos),
  asin: scalar(Math.asin),
  atan: scalar(Math.atan),
  atan2: binary(Math.atan2),
  radians: scalar((degrees) => (degrees / 180) * Math.PI),
  degrees: scalar((radians) => (radians / Math.PI) * 180),
  floor: scalar(Math.floor),
  ceil: scalar(Math.ceil),
  round: scalar(Math.round),
  pow: binary(Math.pow),
  min: extreme('min'),
  max: extreme('max'),
};
