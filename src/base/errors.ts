/** The kinds of refusal. `docs/errors.md` says what each means. */
export type ErrorCode =
  | 'AMBIGUOUS_LAYER'
  | 'BAD_ARGUMENT'
  | 'BAD_COORDINATE'
  | 'BAD_EXPRESSION'
  | 'BAD_FILE'
  | 'BAD_INDEX'
  | 'BAD_INPUT'
  | 'BAD_MESH'
  | 'BAD_OPTION'
  | 'BAD_VERSION'
  | 'CANNOT_READ'
  | 'CANNOT_SERVE'
  | 'CANNOT_WRITE'
  | 'CRS_MISMATCH'
  | 'INVALID_MODEL'
  | 'INVALID_ORBIT'
  | 'INVALID_PARAMETER'
  | 'INVALID_RULE'
  | 'INVALID_VALUE'
  | 'LIMIT_EXCEEDED'
  | 'MIXED_DIMENSIONS'
  | 'NOT_BUILT'
  | 'NOT_CLEAN'
  | 'NO_DEFAULT'
  | 'NO_GEOMETRY'
  | 'NO_OPERAND'
  | 'NO_SOLID'
  | 'NO_SUCH_LAYER'
  | 'NO_VALUE'
  | 'OPEN_MESH'
  | 'OUT_OF_RANGE'
  | 'RULE_REFUSED'
  | 'STEP_LIMIT'
  | 'TRUNCATED_FILE'
  | 'UNIT_MISMATCH'
  | 'UNKNOWN_BODY'
  | 'UNKNOWN_DART'
  | 'UNKNOWN_EMBEDDING'
  | 'UNKNOWN_FIELD'
  | 'UNKNOWN_FORMAT'
  | 'UNKNOWN_RULE'
  | 'UNKNOWN_STEP'
  | 'UNKNOWN_SURFACE'
  | 'UNKNOWN_VERSION'
  | 'UNSUPPORTED_FORMAT'
  | 'WRONG_DIMENSION'
  | 'WRONG_HOOKS';

/** A refusal: a stable `code` for programs, and a sentence that names the cause for people. */
export class CorefineError extends Error {
  override readonly name = 'CorefineError';
  /** Upper-case words, such as `OPEN_MESH`. Codes never change between releases. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A short rendering of any value, for the sentence of an error. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Does some work, and says where a refusal from it belongs. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof CorefineError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}
