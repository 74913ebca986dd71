// Cuts whose results are surfaces.
import type { Mesh, MeshInput } from '../mesh/index.js';
import {
  BACK,
  FRONT,
  insideLists,
  load,
  type Options,
  openMesh,
  operate,
  refineMap,
  requireClosed,
} from '../spatial/index.js';
import { withoutSlivers, withRaisedFaces } from './margins.js';
import { readOperands, type Settings } from './operands.js';

const [SURFACE, SOLID] = [0, 1];

/** The part of a surface that is inside a solid, or on its border. It faces as it did. */
export function clip(surface: MeshInput, solid: MeshInput, options: Options = {}): Mesh {
  return partOf(surface, solid, true, options);
}

/** The part of a surface that is outside a solid: all that `clip` leaves. */
export function erase(surface: MeshInput, solid: MeshInput, options: Options = {}): Mesh {
  return partOf(surface, solid, false, options);
}

function partOf(surface: MeshInput, solid: MeshInput, inside: boolean, options: Options): Mesh {
  const [settings] = readOperands([surface, solid], ['The surface', 'The solid'], options);
  const [mask, fillRule] = maskOf(solid, surface, settings);
  const assembly = load([surface, mask], settings);
  requireClosed(assembly, settings.names, SOLID);
  const { map, volumes } = refineMap(assembly.map, settings);
  const isSolid = insideLists(map, volumes, fillRule).map((operands) => operands.includes(SOLID));
  // Of equal faces, the one from the first operand is the one that stays in the map.
  const isKept = (face: number): boolean =>
    map.input.operand[map.origin(face)] === SURFACE &&
    (isSolid[volumes.beside(face, FRONT)] || isSolid[volumes.beside(face, BACK)]) === inside;
  const sides = map
    .liveFaces()
    .filter(isKept)
    .map((face) => 2 * face + FRONT);
  return withoutSlivers(openMesh({ map, sides }), settings.tolerance);
}

/** The solid to cut with, and its fill rule. Faces are raised on its union, which has no seam to open. */
function maskOf(
  solid: MeshInput,
  surface: MeshInput,
  { tolerance, names, weld, fillRule }: Settings,
): [MeshInput, Options['fillRule']] {
  const isFlush = tolerance > 0 && withRaisedFaces(solid, surface, tolerance) !== solid;
  if (!isFlush) return [solid, fillRule];
  const whole = operate('union', [solid], { names: [names[SOLID]], weld, fillRule });
  return [withRaisedFaces(whole, surface, tolerance), 'positive'];
}
