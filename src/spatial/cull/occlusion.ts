// Occlusion culling. Where many operands overlap, most faces and cuts are occluded, and nearly all the work is
// in their crossings. So they are left out before the rules come to them. The map is then well embedded only
// where it is exposed, but that is enough: every contact that touches an exposed point is kept, so each shell
// of sides is either a true wall of an exposed volume, or has no exposed side at all.

import { sampleMean } from '../../base/sample.js';
import { type Operation, selects } from '../../labels/operations.js';
import { faceOf } from '../../mesh/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { FaceIndex, type Groups } from '../search/face-index.js';
import type { Volumes } from '../select/volumes.js';
import type { Options } from '../types.js';
import type { Culling } from './culling.js';
import { Exposure } from './exposure.js';
import { Occluders } from './occluders.js';
import { OperandIndex } from './operands.js';

/** With fewer operands than this, few cuts cross. */
const LEAST_OPERANDS = 4;

/** Faces, and then cuts, are all tested only if this share of a sample are occluded. */
const LEAST_OCCLUDED = 1 / 4;

/** Below this mean `crowding`, even the samples would cost more than it saves. */
const LEAST_CROWDING = 0.15;

/** Culls what is occluded, if anything can be. A xor has no such part, and the naive control is to see all. */
export function occlusionCulling(
  map: SpatialMap,
  operation: Operation,
  options: Options,
): Culling | undefined {
  const { strategy, fillRule = 'nonzero' } = options;
  if (map.operands.length < LEAST_OPERANDS || map.input.count === 0) return undefined;
  if (operation === 'xor' || fillRule !== 'nonzero' || strategy === 'naive') return undefined;
  const operands = new OperandIndex(map);
  const occluders = new Occluders(map, operands, operation);
  const isCrowded =
    sampleMean(map.input.count, (face) => operands.crowding(face, 2)) >= LEAST_CROWDING;
  const culling: Culling = {
    isPartial: false,
    faces(groups) {
      const boxes = isCrowded && dropFaces(map, new Exposure(map, operands, occluders));
      if (!boxes) return new FaceIndex(map, groups, operands.faceBoxes);
      culling.isPartial = true;
      return new FaceIndex(map, liveGroups(map, groups), boxes);
    },
    cuts() {
      if (isCrowded && dropCuts(map, occluders)) culling.isPartial = true;
    },
    select: (volumes) => selectShells(map, volumes, operation, occluders, operands),
  };
  return culling;
}

/** Returns the boxes of what is exposed of the other faces, unless too little is occluded. */
function dropFaces(map: SpatialMap, exposure: Exposure): Float64Array | undefined {
  const { count } = map.input;
  if (sampleMean(count, (face) => 1 - exposure.measure(face)) < LEAST_OCCLUDED) return undefined;
  for (let face = 0; face < count; face++) if (exposure.measure(face) === 0) map.removeFace(face);
  return exposure.boxes;
}

function dropCuts({ cuts, input }: SpatialMap, occluders: Occluders): boolean {
  const isOccluded = (i: number, owner = -1): boolean =>
    occluders.hidesSegment(cuts.from(cuts.at(i)), cuts.to(cuts.at(i)), operandOf(i), owner);
  const operandOf = (i: number): number => {
    const support = cuts.support(cuts.at(i));
    return input.operand[support < 0 ? faceOf(~support) : support];
  };
  if (cuts.count === 0 || sampleMean(cuts.count, isOccluded) < LEAST_OCCLUDED) return false;
  const occluded = new Uint8Array(cuts.count);
  for (let i = 0; i < occluded.length; i++) {
    // Secant faces record their common segment one after the other.
    const twin =
      i + 1 < occluded.length && cuts.haveEqualEnds(cuts.at(i), cuts.at(i + 1)) ? i + 1 : i;
    occluded[i] = occluded[twin] = +isOccluded(i, operandOf(twin));
    i = twin;
  }
  cuts.forget(occluded);
  return true;
}

function liveGroups({ gone }: SpatialMap, { faces, ends, clean }: Groups): Groups {
  const live: Groups = { faces, ends: [], clean: [] };
  let count = 0;
  for (let group = 0, i = 0; group < ends.length; group++) {
    for (; i < ends[group]; i++) if (!gone[faces[i]]) faces[count++] = faces[i];
    if (count === (live.ends.at(-1) ?? 0)) continue;
    live.ends.push(count);
    live.clean.push(clean[group]);
  }
  return { ...live, faces: faces.subarray(0, count) };
}

/** A shell with a occluded face has the answer of all occluded places. Any other is asked by one ray. */
function selectShells(
  map: SpatialMap,
  { volumeOf, count, faces, starts }: Volumes,
  operation: Operation,
  occluders: Occluders,
  operands: OperandIndex,
): Uint8Array {
  const selected = new Uint8Array(count).fill(operation === 'union' ? 1 : 0);
  const known = new Uint8Array(count);
  for (let side = 0; side < volumeOf.length; side += 2) {
    if (known[volumeOf[side]] && known[volumeOf[side + 1]]) continue;
    if (occluders.hidesMiddle(faces[starts[side >> 1]]))
      known[volumeOf[side]] = known[volumeOf[side + 1]] = 1;
  }
  for (const [side, shell] of volumeOf.entries()) {
    if (known[shell]) continue;
    known[shell] = 1;
    const inside = operands.beside(2 * faces[starts[side >> 1]] + (side & 1));
    selected[shell] = +selects(operation, inside.length, inside.includes(0), map.operands.length);
  }
  return selected;
}
