import { CorefineError } from '../../base/errors.js';

/** The static checks, in the order in which they run. */
export const CRITERIA = ['syntax', 'hook', 'adjacent-arcs', 'cycles', 'embedding'] as const;

/** The static check that a rule breaks. */
export type Criterion = (typeof CRITERIA)[number];

/** A place in the text. Lines and columns count from 1. */
export interface Place {
  line: number;
  column: number;
  /** The whole of that line. */
  source: string;
  /** The rule that the place lies in. */
  rule?: string;
}

const EXCERPT_REACH = 70;

/** Rule text that fails a static check. Its message shows the line, with a caret. */
export class RuleError extends CorefineError {
  readonly criterion: Criterion;
  readonly line: number;
  readonly column: number;
  readonly rule: string | undefined;
  readonly node: string | undefined;
  /** The sentence alone, for an editor that marks the place itself. */
  readonly reason: string;

  constructor(criterion: Criterion, at: Place, reason: string, node?: string) {
    const where = [`line ${at.line}`, at.rule && `rule ${at.rule}`, node && `node ${node}`];
    const heading = `${where.filter(Boolean).join(', ')} [${criterion}]`;
    super('INVALID_RULE', `${heading}: ${reason}\n${excerpt(at)}`);
    this.criterion = criterion;
    this.line = at.line;
    this.column = at.column;
    this.rule = at.rule;
    this.node = node;
    this.reason = reason;
  }
}

function excerpt({ line, column, source }: Place): string {
  const start = Math.max(0, column - 1 - EXCERPT_REACH);
  const shown = source.slice(start, column + EXCERPT_REACH).replaceAll('\t', ' ');
  const gutter = ' '.repeat(String(line).length);
  return `  ${line} | ${shown}\n  ${gutter} | ${' '.repeat(column - 1 - start)}^`;
}
