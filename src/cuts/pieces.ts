// Cuts whose results are solids.
import { findRoot, singletons, unite } from '../base/union-find.js';
import { dot } from '../base/vectors.js';
import type { MeshInput } from '../mesh/index.js';
import {
  BACK,
  composeSources,
  FRONT,
  finish,
  insideLists,
  load,
  type Options,
  operate,
  type Refinement,
  refineMap,
  requireClosed,
  type Solid,
  surfaceOfPatches,
} from '../spatial/index.js';
import { withWiderBorder } from './margins.js';
import { readOperands, type Settings } from './operands.js';
import {
  type CheckedPlane,
  checkPlane,
  halfSpaceOf,
  isPlane,
  type Plane,
  sheetOf,
} from './plane.js';

const [SOLID, CUTTER] = [0, 1];

/** What is behind a plane. The cut is closed by faces whose `sourceOperand` is 1. */
export function trim(solid: MeshInput, plane: Plane, options: Options = {}): Solid {
  const [settings, [extent]] = readOperands([solid], ['The solid', 'The plane'], options);
  const halfSpace = halfSpaceOf(checkPlane(plane), extent);
  // Under the rule 'negative', only a mesh that is inside out has an inside.
  if (options.fillRule === 'negative') (halfSpace.indices as number[]).reverse();
  return operate('intersection', [solid, halfSpace], settings);
}

/**
 * The connected pieces that a surface or a plane cuts a solid into. Those of a plane come in order
 * along its normal. A surface that ends inside the solid parts nothing there.
 */
export function split(solid: MeshInput, cutter: MeshInput | Plane, options: Options = {}): Solid[] {
  const roles = ['The solid', 'The cutter'];
  if (!isPlane(cutter)) {
    const [settings] = readOperands([solid, cutter], roles, options);
    return piecesOf([solid, withWiderBorder(cutter, settings.tolerance)], settings);
  }
  const [settings, [extent]] = readOperands([solid], roles, options);
  const plane = checkPlane(cutter);
  return piecesOf([solid, sheetOf(plane, extent)], settings)
    .map((piece) => ({ piece, height: meanHeight(piece, plane) }))
    .sort((a, b) => a.height - b.height)
    .map(({ piece }) => piece);
}

/** The separate solids of a mesh, each with its cavities. Those that only touch are separate. */
export function decompose(solid: MeshInput, options: Options = {}): Solid[] {
  const [settings] = readOperands([solid], ['The solid'], options);
  // A tolerance first closes the cracks that would otherwise part one solid in two.
  if (settings.tolerance === 0) return piecesOf([solid], settings);
  const whole = operate('union', [solid], {
    ...settings,
    rounding: settings.rounding ?? 'float64',
  });
  const exact = { ...settings, tolerance: 0, fillRule: undefined, mergeCoplanar: false };
  return piecesOf([whole], exact).map((piece) => composeSources(piece, whole));
}

function piecesOf(operands: MeshInput[], settings: Settings): Solid[] {
  const assembly = load(operands, settings);
  requireClosed({ ...assembly, open: [assembly.open[SOLID]] }, settings.names);
  const refinement = refineMap(assembly.map, settings);
  const { map, volumes } = refinement;
  return sidesOfPieces(refinement, settings)
    .map((sides) => finish(surfaceOfPatches(map, volumes, sides), settings))
    .filter(({ indices }) => indices.length > 0);
}

/** For each piece, the sides of patches that look out of it. Only the cutter parts two volumes. */
function sidesOfPieces(refinement: Refinement, { fillRule }: Settings): number[][] {
  const { map, volumes } = refinement;
  const { volumeOf, patchCount } = volumes;
  const isSolid = insideLists(map, volumes, fillRule).map((inside) => inside[0] === SOLID);
  const pieces = singletons(volumes.count);
  for (let patch = 0; patch < patchCount; patch++) {
    const [front, back] = [volumeOf[2 * patch + FRONT], volumeOf[2 * patch + BACK]];
    if (isSolid[front] && isSolid[back] && !isOnCutter(refinement, patch))
      unite(pieces, front, back);
  }
  const sides = isSolid.map((): number[] => []);
  for (let side = 0; side < 2 * patchCount; side++) {
    const [ahead, behind] = [
      findRoot(pieces, volumeOf[side]),
      findRoot(pieces, volumeOf[side ^ 1]),
    ];
    if (isSolid[behind] && ahead !== behind) sides[behind].push(side);
  }
  return sides.filter((list) => list.length > 0);
}

function isOnCutter({ map, volumes }: Refinement, patch: number): boolean {
  for (let face = volumes.facesOf(patch)[0]; face >= 0; face = map.nextEqual(face)) {
    if (map.input.operand[map.origin(face)] === CUTTER) return true;
  }
  return false;
}

function meanHeight({ positions }: Solid, { normal }: CheckedPlane): number {
  let sum = 0;
  for (let at = 0; at < positions.length; at += 3) {
    sum += dot(normal, [positions[at], positions[at + 1], positions[at + 2]]);
  }
  return sum / positions.length;
}
