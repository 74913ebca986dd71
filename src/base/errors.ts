/** A refusal: a stable `code` for programs, and a sentence that names the cause for people. */
export class CorefineError extends Error {
  override readonly name = 'CorefineError';
  /** Upper-case words, such as `OPEN_MESH`. Codes never change between releases. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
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
