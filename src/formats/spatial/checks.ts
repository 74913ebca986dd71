// Checks the arguments of the public functions on parts.
import { CorefineError, describeValue } from '../../base/errors.js';

/** Refuses anything but an array of meshes with indices. */
export function checkPartList(parts: unknown, call: string): void {
  if (!Array.isArray(parts)) refuse(call, parts, 'an array of parts, as read gives');
  for (const part of parts) checkPart(part, call);
}

/** Refuses anything but a mesh with indices. */
export function checkPart(part: unknown, call: string): void {
  if (!hasLists(part, ['positions', 'indices']))
    refuse(call, part, 'a part with positions and indices, as read gives');
}

/** Refuses a mesh that does not say where its triangles came from. */
export function checkResult(result: unknown, call: string): void {
  if (!hasLists(result, ['positions', 'indices', 'sourceOperand', 'sourceFace']))
    refuse(call, result, 'the result of an operation, with its sourceOperand and sourceFace');
}

function hasLists(value: unknown, keys: string[]): boolean {
  return keys.every((key) => Number.isInteger(Object(value)[key]?.length));
}

function refuse(call: string, value: unknown, wanted: string): never {
  throw new CorefineError(
    'BAD_ARGUMENT',
    `${call} was given ${describeValue(value)}. Give ${wanted}.`,
  );
}
