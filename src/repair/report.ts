// What became of each triangle of the input.
import type { MeshInput } from '../mesh/index.js';
import type { Solid } from '../spatial/index.js';
import { FILLING, type Soup, TURNED } from './soup.js';
import type { Repaired, RepairReport } from './types.js';

/** The `sourceFace` of a triangle that comes from no face. */
const NO_FACE = 0xffffffff;

/** The report on a good solid. */
export function emptyReport(): RepairReport {
  return {
    turned: 0,
    joined: 0,
    maxDistance: 0,
    filled: 0,
    dropped: 0,
    cut: 0,
    parted: 0,
    remeshed: false,
  };
}

/** A solid that was made of the soup's faces, with the input's as its sources, and those counted. */
export function credited(solid: Solid, soup: Soup, report: RepairReport): Repaired {
  const { origin, marks, sourceFace } = soup;
  const [SHOWN, REVERSED] = [1, 2];
  const fates = new Uint8Array(sourceFace.length);
  const pieces = new Uint32Array(soup.count);
  for (let t = 0; t < solid.sourceFace.length; t++) {
    const face = solid.sourceFace[t];
    solid.sourceFace[t] = sourceFace[origin[face]];
    solid.sourceReversed[t] ^= marks[face] & TURNED;
    if (marks[face] & FILLING) continue;
    fates[origin[face]] = marks[face] & TURNED ? REVERSED : SHOWN;
    if (++pieces[face] === 2) report.cut++;
  }
  for (let t = 0; t < fates.length; t++) {
    if (fates[t] === REVERSED) report.turned++;
    else if (fates[t] !== SHOWN) report.dropped++;
  }
  return { ...solid, report };
}

/** A solid with a new surface, in which none of the input is left. */
export function uncredited(solid: Solid, soup: Soup, { parted }: RepairReport): Repaired {
  solid.sourceFace.fill(NO_FACE);
  return {
    ...solid,
    report: { ...emptyReport(), dropped: soup.sourceFace.length, parted, remeshed: true },
  };
}

/** The solid on the mesh's own vertices, in their order, if it is the same triangle for triangle. */
export function asGiven({ positions, indices }: MeshInput, solid: Repaired): Repaired {
  if (indices?.length !== solid.indices.length || positions.length < solid.positions.length)
    return solid;
  // The two must also share vertices alike: the mesh may be loose triangles.
  const givenAs = new Int32Array(solid.positions.length / 3).fill(-1);
  const isTaken = new Uint8Array(positions.length / 3);
  for (let dart = 0; dart < indices.length; dart++) {
    const [v, w] = [solid.indices[dart], indices[dart]];
    if (givenAs[v] === w) continue;
    if (givenAs[v] >= 0 || isTaken[w]++) return solid;
    for (let k = 0; k < 3; k++)
      if (solid.positions[3 * v + k] !== positions[3 * w + k]) return solid;
    givenAs[v] = w;
  }
  return { ...solid, positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}
