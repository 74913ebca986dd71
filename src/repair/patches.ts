// A patch is a set of faces that agree, joined by edges with no third face.
import { minor, type Vector } from '../base/vectors.js';
import { faceOf } from '../spatial/index.js';
import type { Soup } from './soup.js';

/** The sizes of some faces. */
export interface Measures {
  area: number;
  /** The sum of their area vectors, which is zero if they are closed. */
  shown: Vector;
  /** That of their cone to the soup's first corner. */
  volume: number;
}

/** The faces of each patch, and the patch of each face. */
export function patchesOf({ cycle, corners, count }: Soup): [Int32Array[], patchOf: Int32Array] {
  const patches: Int32Array[] = [];
  const patchOf = new Int32Array(count).fill(-1);
  const queue = new Int32Array(count);
  for (let seed = 0, end = 0; seed < count; seed++) {
    if (patchOf[seed] >= 0) continue;
    const start = end;
    patchOf[seed] = patches.length;
    queue[end++] = seed;
    for (let i = start; i < end; i++) {
      for (let dart = 3 * queue[i], last = dart + 2; dart <= last; dart++) {
        const other = cycle[dart];
        if (
          cycle[other] !== dart ||
          corners[other] === corners[dart] ||
          patchOf[faceOf(other)] >= 0
        )
          continue;
        patchOf[faceOf(other)] = patches.length;
        queue[end++] = faceOf(other);
      }
    }
    patches.push(queue.subarray(start, end));
  }
  return [patches, patchOf];
}

/** The measures of some faces. */
export function measure({ points: { xyz }, corners }: Soup, faces: Int32Array): Measures {
  const sums: Measures = { area: 0, shown: [0, 0, 0], volume: 0 };
  for (let i = 0; i < faces.length; i++) {
    const first = 3 * faces[i];
    const a = 3 * corners[first];
    let square = 0;
    for (let k = 0; k < 3; k++) {
      const part =
        minor(xyz, a, 3 * corners[first + 1], 3 * corners[first + 2], (k + 1) % 3, (k + 2) % 3) / 2;
      square += part * part;
      sums.shown[k] += part;
      sums.volume += (part * (xyz[a + k] - xyz[3 * corners[0] + k])) / 3;
    }
    sums.area += Math.sqrt(square);
  }
  return sums;
}
