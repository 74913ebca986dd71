// The cells of a map as orbits, and what follows from counting them.
import { singletons, unite } from '../../base/union-find.js';
import { alpha0, type PlanarMap } from './planar-map.js';

/** A permutation of the darts. */
export type Permutation = (dart: number) => number;

/** The darts that have not been deleted. */
export function liveDarts(map: PlanarMap): number[] {
  const darts: number[] = [];
  for (let x = 0; x < 2 * map.edgeCount; x++) if (map.has(x)) darts.push(x);
  return darts;
}

/** φ = α1 ∘ α0: the next dart round the face on the right of x. */
export function phi(map: PlanarMap, x: number): number {
  return map.alpha1(alpha0(x));
}

/** The darts that a permutation reaches from x, starting with x. */
export function orbit(permutation: Permutation, x: number): number[] {
  const darts = [x];
  for (let dart = permutation(x); dart !== x; dart = permutation(dart)) darts.push(dart);
  return darts;
}

/** The number of sets into which some permutations, taken together, divide the darts. */
export function countOrbits(map: PlanarMap, ...permutations: Permutation[]): number {
  const darts = liveDarts(map);
  const parents = singletons(2 * map.edgeCount);
  for (const permutation of permutations) for (const x of darts) unite(parents, x, permutation(x));
  return darts.filter((x) => parents[x] === x).length;
}

/** χ: vertices, less edges, plus oriented faces. It is 2 for each component of a planar map. */
export function eulerCharacteristic(map: PlanarMap): number {
  const vertices = countOrbits(map, (x) => map.alpha1(x));
  return vertices - countOrbits(map, alpha0) + countOrbits(map, (x) => phi(map, x));
}

/** The genus, summed over the components: 0 if the map is planar. */
export function genus(map: PlanarMap): number {
  return countOrbits(map, alpha0, (x) => map.alpha1(x)) - eulerCharacteristic(map) / 2;
}
