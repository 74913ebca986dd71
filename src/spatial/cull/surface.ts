// In a heap of operands, most faces and cuts are buried, and nearly all the work is in their crossings.
// So they are left out before the rules come to them. The map is then well embedded only where it is
// exposed, but that is enough: every contact that touches an exposed point is kept, so each shell of
// sides is either a true wall of an exposed volume, or has no exposed side at all.
import { type Operation, selects } from '../../labels/operations.js';
import { normalize } from '../../rewrite/normalize.js';
import { contactControl, subdivisionControl } from '../control/boxes.js';
import { faceOf } from '../map/darts.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { FaceIndex, type Groups } from '../search/face-index.js';
import { groupFaces } from '../search/groups.js';
import { boundaryOf, type Surface } from '../select/surface.js';
import { Volumes } from '../select/volumes.js';
import { selectVolumes } from '../select/windings.js';
import type { Options } from '../types.js';
import { Cover } from './cover.js';
import { OperandIndex } from './operands.js';

/** With fewer operands than this, few cuts cross. */
const LEAST_OPERANDS = 4;

/** Faces, and then cuts, are all tested only if this share of a sample are buried. */
const SAMPLE = 48;
const LEAST_BURIED = 1 / 4;

/** Below this mean `crowding`, even the samples would cost more than it saves. */
const LEAST_CROWDING = 0.15;

/** Whether to look for buried parts. A xor has none, and the naive control is to see everything. */
export function mayBury(map: SpatialMap, operation: Operation, options: Options): boolean {
  const { strategy, fillRule = 'nonzero' } = options;
  const isHeap = map.operands.length >= LEAST_OPERANDS && map.input.count > 0;
  return isHeap && operation !== 'xor' && fillRule === 'nonzero' && strategy !== 'naive';
}

/** The boundary of an operation's result, from a map that is refined only where it is exposed. */
export function exposedSurface(map: SpatialMap, operation: Operation, options: Options): Surface {
  const { assumeClean = false, onStep, onProgress } = options;
  const operands = new OperandIndex(map);
  const cover = new Cover(map, operands, operation);
  const groups = groupFaces(map, assumeClean);
  const isCrowded = meanOf(map.input.count, (face) => operands.crowding(face, 2)) >= LEAST_CROWDING;
  const lacksFaces = isCrowded && dropFaces(map, cover);
  const index = new FaceIndex(
    map,
    lacksFaces ? liveGroups(map, groups) : groups,
    operands.faceBoxes,
  );
  normalize(map, contactControl(index, onProgress), { onStep });
  const lacksCuts = isCrowded && dropCuts(map, cover);
  const isWhole = !lacksFaces && !lacksCuts;
  normalize(map, subdivisionControl(onProgress), { onStep });
  const volumes = new Volumes(map, isWhole ? index : undefined);
  const selected = isWhole
    ? selectVolumes(map, volumes, operation)
    : selectShells(map, volumes, operation, cover, operands);
  return boundaryOf(map, volumes, selected);
}

/** The mean of a measure over a sample. The golden ratio spreads that evenly, and has no period. */
function meanOf(count: number, measure: (i: number) => number | boolean): number {
  let total = 0;
  for (let i = 0; i < SAMPLE; i++) total += +measure(Math.floor(count * ((i * 0.618034) % 1)));
  return total / SAMPLE;
}

function dropFaces(map: SpatialMap, cover: Cover): boolean {
  const { count } = map.input;
  if (meanOf(count, (face) => cover.buriesFace(face)) < LEAST_BURIED) return false;
  for (let face = 0; face < count; face++) if (cover.buriesFace(face)) map.removeFace(face);
  return true;
}

function dropCuts({ cuts, input }: SpatialMap, cover: Cover): boolean {
  const isBuried = (i: number, owner = -1): boolean =>
    cover.buriesSegment(cuts.from(cuts.at(i)), cuts.to(cuts.at(i)), operandOf(i), owner);
  const operandOf = (i: number): number => {
    const support = cuts.support(cuts.at(i));
    return input.operand[support < 0 ? faceOf(~support) : support];
  };
  if (cuts.count === 0 || meanOf(cuts.count, isBuried) < LEAST_BURIED) return false;
  const buried = new Uint8Array(cuts.count);
  for (let i = 0; i < buried.length; i++) {
    // Secant faces record their common segment one after the other.
    const twin =
      i + 1 < buried.length && cuts.haveEqualEnds(cuts.at(i), cuts.at(i + 1)) ? i + 1 : i;
    buried[i] = buried[twin] = +isBuried(i, operandOf(twin));
    i = twin;
  }
  cuts.forget(buried);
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

/** A shell with a buried face has the answer of all buried places. Any other is asked by one ray. */
function selectShells(
  map: SpatialMap,
  { volumeOf, count, faces, starts }: Volumes,
  operation: Operation,
  cover: Cover,
  operands: OperandIndex,
): Uint8Array {
  const selected = new Uint8Array(count).fill(operation === 'union' ? 1 : 0);
  const known = new Uint8Array(count);
  for (let side = 0; side < volumeOf.length; side += 2) {
    if (known[volumeOf[side]] && known[volumeOf[side + 1]]) continue;
    if (cover.buriesMiddle(faces[starts[side >> 1]]))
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
