// Which volumes of a 3-G-map stand for the space round it. A map may leave that space out, and have
// 3-free faces on its boundary. Or it may give every face two sides, as maps from Moka often do.
import { FACE, SHELL } from '../map/orbit-type.js';
import type { Store } from '../map/store.js';

/** Whether one of these darts is at a loose end of its face. */
export function hasOpenFace(store: Store, darts: readonly number[]): boolean {
  return darts.some((dart) => store.isFree(0, dart) || store.isFree(1, dart));
}

/**
 * The darts of a connected piece that lie outside it. They are those of its open volumes with no face
 * of their own, such as full rounding leaves on a border. If nothing at all is open or 3-free, they are
 * those of the volume that wraps the others, whose size is the sum of theirs.
 */
export function outsideDarts(
  store: Store,
  piece: Int32Array,
  sizeOf: (shell: number[]) => number,
): Set<number> {
  const isUnsewn = (dart: number) => store.isFree(3, dart);
  const shellsOf = (darts: Int32Array) =>
    store.onePerOrbit(darts, SHELL).map((dart) => store.orbit(dart, SHELL).toArray());
  const loose = piece.filter(
    (dart) => store.isFree(0, dart) || store.isFree(1, dart) || store.isFree(2, dart),
  );
  const open = shellsOf(loose).filter((shell) => !shell.some(isUnsewn));
  if (open.length > 0 || piece.some(isUnsewn)) return new Set(open.flat());
  const sized = shellsOf(piece).map((shell) => ({ shell, size: sizeOf(shell) }));
  return new Set(sized.reduce((a, b) => (b.size >= a.size ? b : a)).shell);
}

/**
 * The darts on one side of each face that has the outside on both. The choice spreads across edges,
 * so that a sheet shows the same side all over.
 */
export function sheetDarts(store: Store, outside: ReadonlySet<number>): number[] {
  const taken = new Set<number>();
  const isWanted = (dart: number) => {
    const twin = store.alpha(3, dart);
    return outside.has(twin) && !taken.has(dart) && !taken.has(twin);
  };
  for (const start of outside) {
    const queue = [start];
    for (const next of queue) {
      if (!isWanted(next)) continue;
      for (const dart of store.orbit(next, FACE).toArray()) {
        taken.add(dart);
        queue.push(store.alpha(2, dart));
      }
    }
  }
  return [...taken];
}
