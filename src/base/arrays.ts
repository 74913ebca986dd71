type NumberArray = Int8Array | Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** The array itself if it holds `length` items, or else a longer copy, padded with zeros. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  if (array.length >= length) return array;
  const Kind = array.constructor as new (length: number) => T;
  const longer = new Kind(Math.max(length, array.length + (array.length >> 1) + 16));
  longer.set(array);
  return longer;
}

/** Up to this length a loop clears an array sooner than `fill`, which is a call out of compiled code. */
const SHORT = 64;

/** The same, with its first `length` items set to zero. */
export function zeroed<T extends NumberArray>(array: T, length: number): T {
  const room = grown(array, length);
  if (length > SHORT) room.fill(0, 0, length);
  else for (let i = 0; i < length; i++) room[i] = 0;
  return room;
}

/** Whether two lists have the same numbers in the same order. */
export function haveEqualItems(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
