import { type Place, RuleError } from '../language/error.js';
import type { Expression } from '../language/syntax.js';
import { isName, type Token } from '../language/tokens.js';
import type { Embedding } from '../map/attribute.js';
import { typeOf } from '../map/orbit-type.js';
import { Store } from '../map/store.js';
import { internText } from '../map/texts.js';
import { BUILTINS } from './functions.js';
import { collect, comprehension, orbitDarts } from './lists.js';
import { copy, itemType, RowFrame, register, type Term, type Type, variable } from './term.js';

/** What an expression can see. */
export interface Scope {
  embeddings: readonly Embedding[];
  /** The term for a name. It may throw an error that says more than "unknown". */
  lookUp(name: Token): Term | undefined;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** Checks the types of an expression, and turns it into closures. */
export function compile(expression: Expression, scope: Scope): Term {
  const { at } = expression;
  switch (expression.kind) {
    case 'literal':
      return constant(expression.type, expression.value);
    case 'text':
      return constant('text', internText(expression.value));
    case 'name':
      return (
        scope.lookUp(at) ?? (at.text === 'pi' ? constant('number', Math.PI) : unknown(at, 'name'))
      );
    case 'call':
      return compileCall(expression, scope);
    case 'if':
      return compileIf(expression, scope);
    case 'neighbour':
      return neighbour(compileAs('dart', expression.dart, scope), expression.link);
    case 'value':
      return compileValue(expression, scope);
    case 'orbit':
      return compileOrbit(expression, scope);
    case 'list':
      return compileList(expression, scope);
  }
}

/** Compiles an expression that must have a given type. */
export function compileAs(type: Type, expression: Expression, scope: Scope): Term {
  const term = compile(expression, scope);
  if (term.type === type) return term;
  return fail(expression.at, `This is a ${term.type}, where a ${type} is needed.`);
}

/** The value of a term that reads no map. */
export function evaluateConstant(term: Term, at: Place): Float64Array {
  const frame = new RowFrame(new Store(1, []));
  const fault = frame.evaluate(term, 0);
  return fault ? fail(at, `This has no value: ${fault}.`) : term.out.slice();
}

/** The number of the embedding that a token names. */
export function embeddingNumber(name: Token, embeddings: readonly Embedding[]): number {
  const found = embeddings.findIndex((embedding) => embedding.name === name.text);
  return found >= 0
    ? found
    : unknown(
        name,
        'embedding',
        embeddings.map((each) => each.name),
      );
}

/** A left node: its dart in the current row. */
export function column(node: number, spans: number | undefined): Term {
  const out = register('dart');
  const run = (frame: RowFrame) => {
    out[0] = frame.table[node * frame.rows + frame.row];
  };
  return { type: 'dart', out, spans, run };
}

/** A `let`: evaluated when it is first needed, and then kept while the row lasts. */
export function cached(term: Term): Term {
  let time = -1;
  const run = (frame: RowFrame) => {
    if (time === frame.rowTime) return;
    time = frame.rowTime;
    term.run(frame);
    frame.floor = frame.top;
  };
  return { ...term, run };
}

function fail(at: Place, reason: string): never {
  throw new RuleError('embedding', at, reason);
}

function unknown(name: Token, what: string, known: string[] = []): never {
  const others = known.length > 0 ? ` There are: ${known.join(', ')}.` : '';
  return fail(name, `The ${what} ${name.text} is not known here.${others}`);
}

function constant(type: Type, value: number): Term {
  const term = variable(type);
  term.out[0] = value;
  return term;
}

function compileCall({ at, operands }: Of<'call'>, scope: Scope): Term {
  const name = at.text === '-' && operands.length === 1 ? 'unary -' : at.text;
  if (!Object.hasOwn(BUILTINS, name)) unknown(at, 'function', Object.keys(BUILTINS).filter(isName));
  const { takes, build } = BUILTINS[name];
  const terms = operands.map((operand) => compile(operand, scope));
  const given = terms.map(({ type }) => `a ${type}`).join(' and ') || 'nothing';
  return build(terms) ?? fail(at, `"${at.text}" takes ${takes}, not ${given}.`);
}

function compileIf(expression: Of<'if'>, scope: Scope): Term {
  const condition = compileAs('bool', expression.condition, scope);
  const yes = compile(expression.yes, scope);
  const no = compileAs(yes.type, expression.no, scope);
  const out = register(yes.type);
  const run = (frame: RowFrame) => {
    condition.run(frame);
    const branch = condition.out[0] !== 0 ? yes : no;
    branch.run(frame);
    copy(branch.out, 0, out, 0, out.length);
  };
  return { type: yes.type, out, run };
}

function neighbour(dart: Term, link: number): Term {
  const out = register('dart');
  const run = (frame: RowFrame) => {
    dart.run(frame);
    out[0] = frame.store.alpha(link, dart.out[0] | 0);
  };
  return { type: 'dart', out, run };
}

function compileValue(expression: Of<'value'>, scope: Scope): Term {
  const dart = compile(expression.dart, scope);
  if (dart.type === 'vec3' || dart.type === 'color') return component(dart, expression.at);
  if (dart.type !== 'dart')
    fail(expression.dart.at, `This is a ${dart.type}, where a dart, vec3 or color is needed.`);
  const embedding = embeddingNumber(expression.at, scope.embeddings);
  const { type } = scope.embeddings[embedding];
  const out = register(type);
  const run = (frame: RowFrame) => {
    dart.run(frame);
    const attribute = frame.store.attributes[embedding];
    copy(attribute.values, attribute.offsetOf(dart.out[0] | 0), out, 0, out.length);
  };
  return { type, out, run };
}

/** `.x`, `.y` or `.z` of a vector, or `.r`, `.g` or `.b` of a colour. */
function component(whole: Term, name: Token): Term {
  const names = whole.type === 'vec3' ? ['x', 'y', 'z'] : ['r', 'g', 'b'];
  const axis = names.indexOf(name.text);
  if (axis < 0) unknown(name, 'component', names);
  const out = register('number');
  const run = (frame: RowFrame) => {
    whole.run(frame);
    out[0] = whole.out[axis];
  };
  return { type: 'number', out, run };
}

function compileOrbit(expression: Of<'orbit'>, scope: Scope): Term {
  const dart = compileAs('dart', expression.dart, scope);
  const orbit = typeOf(expression.links);
  if (!expression.embedding) return orbitDarts(dart, orbit);
  const embedding = embeddingNumber(expression.at, scope.embeddings);
  return collect(dart, orbit, embedding, scope.embeddings[embedding].type);
}

function compileList(expression: Of<'list'>, scope: Scope): Term {
  const source = compile(expression.source, scope);
  const type = itemType(source.type);
  if (!type) return fail(expression.source.at, `This is a ${source.type}, where a list is needed.`);
  const each = variable(type);
  const lookUp = (name: Token) => (name.text === expression.variable ? each : scope.lookUp(name));
  const inner = { ...scope, lookUp };
  const filter = expression.filter && compileAs('bool', expression.filter, inner);
  return comprehension(compile(expression.item, inner), each, source, filter);
}
