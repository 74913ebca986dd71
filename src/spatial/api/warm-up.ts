// Two habits of V8 would make it compile the engine anew in each of the first large booleans:
//
// - It compiles a long loop while that runs, knowing nothing of the code after it, and again on getting there.
// - It forgets the layout of a class once the last instance is collected, and all code that was compiled for it.
//
// So a tiny boolean goes first, and its objects are kept. That halves the compiler's work. No result depends on it.
import { Windings } from '../../labels/windings.js';
import type { MeshInput } from '../../mesh/types.js';
import { Rewriter } from '../../rewrite/normalize.js';
import { load } from '../load/load.js';
import { refineMap } from '../refine.js';
import { HeightFields } from '../search/height-fields.js';
import { Fans } from '../select/fans.js';
import { draftOf } from '../select/mesh.js';
import { boundaryOf, cornersOf, pairDarts } from '../select/surface.js';
import { selectVolumes } from '../select/windings.js';

/** V8 starts to take notes on a function only once it has run a few times. */
const RUNS = 3;

const kept: object[][] = [];

/** Prepares the compiler for the first call. Later calls do nothing. */
export function warmUp(): void {
  while (kept.length < RUNS) kept.push(tinyBoolean());
}

/** Returns an instance of each class that it used. Its operands cross, and two have flush faces. */
function tinyBoolean(): object[] {
  const operands = [tetrahedron(0, 0, 0), tetrahedron(0.3, -0.2, 0.1), tetrahedron(-0.25, 0.25, 0)];
  const { map } = load(operands, {});
  const { index, volumes } = refineMap(map, {});
  // Nodes that are visited often get oriented boxes.
  for (let i = 0; i < 32; i++) index.pairs(() => {});
  const surface = boundaryOf(map, volumes, selectVolumes(map, volumes, 'xor'));
  const corners = cornersOf(surface);
  const fans = new Fans(corners, pairDarts(surface, corners));
  const others = [new HeightFields(map), new Rewriter(map, {}), new Windings()];
  return [map, index, volumes, fans, draftOf(surface), ...others];
}

function tetrahedron(x: number, y: number, z: number): MeshInput {
  return {
    positions: Float64Array.of(x, y, z, x + 1, y, z, x, y + 1, z, x, y, z + 1),
    indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3),
  };
}
