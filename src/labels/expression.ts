import { CorefineError, describeValue } from '../base/errors.js';

/** Says whether to keep a cell, given the indices of the operands that it is inside of. */
export type CellTest = (inside: number[]) => boolean;

/**
 * An expression such as `'(a | b) - c'`, or a function. As with Python's sets, `-` binds tightest,
 * then `&`, then `^`, then `|`.
 */
export type Selection = string | CellTest;

/** From the loosest to the tightest. */
const OPERATORS = ['|', '^', '&', '-'];
const TOKEN = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.]*|"[^"]*"|\S/gu;
const NAME = /^[\p{L}\p{N}_]|^"[^"]*"$/u;

/** An operand's index, or an operator that joins the two values before it. */
type Postfix = (number | string)[];

/** The operand's entry in `names`, or else `a` to `z`, then `aa`, `ab`, and so on. */
export function operandName(index: number, names?: readonly string[]): string {
  const given = names?.[index];
  if (given !== undefined) return given;
  const letter = String.fromCharCode(97 + (index % 26));
  return index < 26 ? letter : operandName(Math.floor(index / 26) - 1) + letter;
}

/** The test that a selection stands for. Refuses a malformed expression or an unknown name. */
export function compileSelection(
  test: Selection,
  operandCount: number,
  names?: readonly string[],
): CellTest {
  if (typeof test === 'function') return (inside) => Boolean(test(inside));
  const holds = compileExpression(test, operandCount, names);
  return (inside) => {
    const members = new Set(inside);
    return holds((operand) => members.has(operand));
  };
}

/** The same for an expression alone. It asks about the operands that it names, and no others. */
export function compileExpression(
  test: string,
  operandCount: number,
  names?: readonly string[],
): (isInside: (operand: number) => boolean) => boolean {
  if (typeof test !== 'string') {
    throw new CorefineError(
      'BAD_EXPRESSION',
      `The selection is ${describeValue(test)}. Give an expression such as "a - b", or a function.`,
    );
  }
  const known = Array.from({ length: operandCount }, (_, index) => operandName(index, names));
  const program = parse(test, known);
  return (isInside) => evaluate(program, isInside);
}

/** Dijkstra's shunting yard: no recursion, so an expression may name thousands of operands. */
function parse(text: string, known: string[]): Postfix {
  const indexOf = new Map(known.map((name, index) => [name, index]));
  const program: Postfix = [];
  const waiting: string[] = [];
  const release = (rank: number): void => {
    while (OPERATORS.indexOf(waiting.at(-1) ?? '(') >= rank) program.push(waiting.pop() as string);
  };
  let wantsOperand = true;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const place = `has ${describeValue(token)} at column ${index + 1}`;
    if (wantsOperand && token === '(') {
      waiting.push(token);
    } else if (wantsOperand) {
      if (!NAME.test(token)) refuse(text, `${place}, where an operand's name should be`);
      const name = token.replaceAll('"', '');
      const operand = indexOf.get(name) ?? refuse(text, `${place}, but ${listing(known)}`);
      if (known.indexOf(name) !== operand) refuse(text, `${place}, a name that two operands share`);
      program.push(operand);
      wantsOperand = false;
    } else if (token === ')') {
      release(0);
      if (waiting.pop() !== '(') refuse(text, `${place}, which closes nothing`);
    } else {
      if (!OPERATORS.includes(token)) refuse(text, `${place}, where one of | & - ^ should be`);
      release(OPERATORS.indexOf(token));
      waiting.push(token);
      wantsOperand = true;
    }
  }
  if (wantsOperand) refuse(text, "ends where an operand's name should be");
  release(0);
  if (waiting.length > 0) refuse(text, 'has a "(" that is never closed');
  return program;
}

function listing(known: string[]): string {
  if (known.length === 0) return 'there are no operands';
  const shown = known.length > 8 ? [...known.slice(0, 6), '…', known.at(-1)] : known;
  return `the operands are ${shown.join(', ')}`;
}

function refuse(text: string, fault: string): never {
  throw new CorefineError('BAD_EXPRESSION', `The expression ${describeValue(text)} ${fault}.`);
}

function evaluate(program: Postfix, isInside: (operand: number) => boolean): boolean {
  const values: boolean[] = [];
  for (const item of program) {
    if (typeof item === 'number') values.push(isInside(item));
    else values.push(combine(item, values.pop() as boolean, values.pop() as boolean));
  }
  return values[0];
}

function combine(operator: string, right: boolean, left: boolean): boolean {
  if (operator === '|') return left || right;
  if (operator === '&') return left && right;
  return operator === '-' ? left && !right : left !== right;
}
