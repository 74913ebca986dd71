import type { Attribute } from './attribute.js';
import { linksOf, spellType } from './orbit-type.js';
import type { Store } from './store.js';

/** A condition of generalized maps that fails at a dart. */
export interface Violation {
  condition: 'involution' | 'cycle' | 'embedding';
  dart: number;
  message: string;
}

/** Every violated condition. It shares nothing with the static checks of rules. */
export function violations(store: Store): Violation[] {
  const broken = brokenLinks(store);
  if (broken[0]?.condition === 'involution') return broken;
  const darts = store.darts();
  return [
    ...broken,
    ...store.attributes.flatMap((attribute) => badValues(store, darts, attribute)),
  ];
}

/** The links that are no involutions, or if there are none, the cycles that do not close. */
export function brokenLinks(store: Store): Violation[] {
  const darts = store.darts();
  const broken = darts.flatMap((dart) => brokenInvolutions(store, dart));
  return broken.length > 0 ? broken : darts.flatMap((dart) => openCycles(store, dart));
}

function brokenInvolutions(store: Store, dart: number): Violation[] {
  const found: Violation[] = [];
  for (let i = 0; i <= store.dimension; i++) {
    const other = store.alpha(i, dart);
    if (store.has(other) && store.alpha(i, other) === dart) continue;
    const message = `The ${i}-link of dart ${dart} does not lead back to it.`;
    found.push({ condition: 'involution', dart, message });
  }
  return found;
}

function openCycles(store: Store, dart: number): Violation[] {
  const found: Violation[] = [];
  for (let i = 0; i <= store.dimension; i++) {
    for (let j = i + 2; j <= store.dimension; j++) {
      if (store.alpha(i, store.alpha(j, dart)) === store.alpha(j, store.alpha(i, dart))) continue;
      const message = `Links ${i}, ${j}, ${i}, ${j} from dart ${dart} do not return to it.`;
      found.push({ condition: 'cycle', dart, message });
    }
  }
  return found;
}

function badValues(store: Store, darts: number[], { embedding, slotOf }: Attribute): Violation[] {
  const { name, orbit } = embedding;
  const links = linksOf(orbit);
  const fault = (dart: number, what: string): Violation => {
    const message = `The ${spellType(orbit)} orbit of dart ${dart} ${what}.`;
    return { condition: 'embedding', dart, message };
  };
  const mixed = darts.filter((dart) =>
    links.some((i) => slotOf[store.alpha(i, dart)] !== slotOf[dart]),
  );
  if (mixed.length > 0) return mixed.map((dart) => fault(dart, `has more than one ${name}`));
  const owned = new Set<number>();
  const shared = store
    .onePerOrbit(darts, orbit)
    .filter((dart) => owned.size === owned.add(slotOf[dart]).size);
  return shared.map((dart) => fault(dart, `shares its ${name} with another`));
}

/** Whether the darts can take two colours so that every link joins unlike darts or is a loop. */
export function isOrientable(store: Store): boolean {
  const side = new Int8Array(store.limit);
  for (const start of store.darts()) {
    if (side[start] !== 0) continue;
    side[start] = 1;
    const reached = [start];
    for (const dart of reached) {
      for (let i = 0; i <= store.dimension; i++) {
        const other = store.alpha(i, dart);
        if (other !== dart && side[other] === side[dart]) return false;
        if (side[other] !== 0) continue;
        side[other] = -side[dart];
        reached.push(other);
      }
    }
  }
  return true;
}
