import { CorefineError, describeValue } from '../../base/errors.js';

/** A caller's options. They may have no other names: a misspelt one would be lost in silence. */
export function checkedOptions<T extends object>(options: T, names: readonly string[]): T {
  if (typeof options !== 'object' || options === null) {
    throw new CorefineError(
      'BAD_OPTION',
      `Options go in an object, not ${describeValue(options)}.`,
    );
  }
  for (const name in options) {
    if (names.includes(name)) continue;
    const known = `There are: ${names.join(', ')}.`;
    throw new CorefineError('BAD_OPTION', `There is no option ${describeValue(name)}. ${known}`);
  }
  return options;
}
