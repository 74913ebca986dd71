import { singletons } from '../../base/union-find.js';
import type { LoadedOperand, SpatialMap } from '../map/spatial-map.js';
import type { Groups } from './face-index.js';
import { HeightFields } from './height-fields.js';
import { isStarShaped } from './star.js';

/** Fewer faces than this are searched more quickly than they are proved clean. */
const LEAST_PATCH = 48;

/** Fewer than this are not worth splitting into patches. */
const LEAST_SPLIT = 8 * LEAST_PATCH;

/** Sorts the input into groups, as many as possible of which need no search within themselves. */
export function groupFaces(map: SpatialMap, assumeClean: boolean): Groups {
  const groups: Groups = { faces: singletons(map.input.count), ends: [], clean: [] };
  const centre = map.points.addSpare();
  const aim = map.points.addSpare();
  let patches: HeightFields | undefined;
  for (const operand of map.operands) {
    const { start, end } = operand;
    if (start === end) continue;
    if (operand.clean && operand.suspect) {
      addSuspects(groups, map, operand, operand.suspect);
      continue;
    }
    // Loading has already seen through a promise made for T-junctions or for flat triangles.
    const promised = assumeClean && (operand.balanced || !operand.solid) && !operand.degenerate;
    const isClean = operand.clean || promised || isStarShaped(map, operand, centre, aim);
    if (isClean || end - start < LEAST_SPLIT) {
      addGroup(groups, end, isClean);
    } else {
      patches ??= new HeightFields(map);
      addPatches(groups, operand, patches);
    }
  }
  return groups;
}

/** The suspect faces are one group, and the others a clean one. */
function addSuspects(
  groups: Groups,
  { input }: SpatialMap,
  { start, end }: LoadedOperand,
  suspect: Uint8Array,
): void {
  let middle = start;
  for (let face = start, last = end; face < end; face++)
    groups.faces[suspect[input.sourceFace[face]] ? middle++ : --last] = face;
  if (start < middle) addGroup(groups, middle, false);
  if (middle < end) addGroup(groups, end, true);
}

/** Each patch that is proved clean is a group, and all other faces make one more. */
function addPatches(groups: Groups, { start, end }: LoadedOperand, patches: HeightFields): void {
  const room = { start, end };
  growPatches(groups, patches, room, groups.faces.slice(start, end), end - start);
  if (room.end < end) addGroup(groups, end, false);
}

/**
 * Fills the `room` in the list of faces: proved patches from its start, and the rest from its end. A large patch
 * that overlaps itself mostly does so in one place, so its faces are tried again in smaller ones.
 */
function growPatches(
  groups: Groups,
  patches: HeightFields,
  room: { start: number; end: number },
  seeds: Int32Array,
  limit: number,
): void {
  for (let i = 0; i < seeds.length; i++) {
    if (patches.has(seeds[i])) continue;
    const last = patches.grow(seeds[i], groups.faces, room.start, limit);
    const patch = groups.faces.subarray(room.start, last);
    if (patch.length >= LEAST_PATCH && patches.isSimple(patch)) {
      addGroup(groups, last, true);
      room.start = last;
    } else if (patch.length >= LEAST_SPLIT) {
      patches.release(patch);
      growPatches(groups, patches, room, patch.slice(), patch.length >> 2);
    } else {
      room.end -= patch.length;
      groups.faces.copyWithin(room.end, room.start, last);
    }
  }
}

function addGroup(groups: Groups, end: number, isClean: boolean): void {
  groups.ends.push(end);
  groups.clean.push(isClean);
}
