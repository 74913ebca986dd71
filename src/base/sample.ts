/** The mean of a measure over some of `count` items. The golden ratio spreads them evenly, with no period. */
export function sampleMean(
  count: number,
  measure: (i: number) => number | boolean,
  size = 48,
): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += +measure(Math.floor(count * ((i * 0.618034) % 1)));
  return total / size;
}
