// Face f is a triangle with darts 3f, 3f + 1 and 3f + 2. A dart runs from its corner to the next.

/** The face of a dart. */
export const faceOf = (dart: number): number => (dart / 3) | 0;

/** The dart after this one in its face. */
export const next = (dart: number): number => (dart % 3 === 2 ? dart - 2 : dart + 1);

/** The dart before this one in its face. */
export const previous = (dart: number): number => (dart % 3 === 0 ? dart + 2 : dart - 1);

/**
 * Links darts that have the same two ends into cycles, in linear time whatever the degree of a
 * vertex. Item i is `darts[i]`, or dart i itself if there is no list; the result gives the next item.
 */
export function cyclesOfEqualEdges(
  corners: Int32Array,
  count: number,
  vertexCount: number,
  darts?: Int32Array,
): Int32Array {
  const cycle = new Int32Array(count);
  const firstAtLowEnd = new Int32Array(vertexCount).fill(-1);
  for (let i = count - 1; i >= 0; i--) {
    const dart = darts ? darts[i] : i;
    const low = Math.min(corners[dart], corners[next(dart)]);
    cycle[i] = firstAtLowEnd[low];
    firstAtLowEnd[low] = i;
  }
  // For each high end: the low end that last reached it, plus one, and the item that did.
  const seen = new Int32Array(2 * vertexCount);
  for (let low = 0; low < vertexCount; low++) {
    for (let i = firstAtLowEnd[low], following = 0; i >= 0; i = following) {
      following = cycle[i];
      const dart = darts ? darts[i] : i;
      const at = 2 * (corners[dart] + corners[next(dart)] - low);
      const last = seen[at] === low + 1 ? seen[at + 1] : i;
      cycle[i] = last === i ? i : cycle[last];
      cycle[last] = i;
      seen[at] = low + 1;
      seen[at + 1] = i;
    }
  }
  return cycle;
}
