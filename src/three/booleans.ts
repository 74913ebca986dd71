// A boolean from objects of a scene to a geometry.
import { splitArguments } from '../base/arguments.js';
import { checkOptions, type OptionTable, oneOf } from '../base/options.js';
import type { Operation } from '../labels/operations.js';
import { type MayMerge, operate, type Solid, SPATIAL_OPTIONS, titleOf } from '../spatial/index.js';
import { Channels } from './channels.js';
import { Charts } from './charts.js';
import { drawingsOf, isObject3D } from './drawings.js';
import { DrawnMesh } from './drawn-mesh.js';
import { Materials, toGeometry } from './geometry.js';
import { remember, shapeOf } from './memory.js';
import { checkRange } from './range.js';
import type { Options, Result } from './types.js';
import { Vertices } from './vertices.js';

const THREE_OPTIONS: OptionTable<Options> = {
  ...SPATIAL_OPTIONS,
  space: oneOf(['world', 'local']),
};

/** One of the four operations, on operands and options that have yet to be checked. */
export function combine(operation: Operation, given: readonly unknown[]): Result {
  const [operands, unchecked] = splitArguments(given);
  const options = withDefaults(checkOptions<Options>(unchecked, THREE_OPTIONS));
  const names = operands.map(
    (operand, i) => options.names?.[i] ?? ((isObject3D(operand) && operand.name) || titleOf(i)),
  );
  const materials = new Materials();
  const surfaces = drawingsOf(operands, names, options).map(
    (drawings, i) => new DrawnMesh(drawings, names[i], materials.indicesOf),
  );
  const channels = new Channels(surfaces);
  const charts = new Charts(surfaces, channels);
  const solid = solidOf(operation, surfaces, charts, options);
  const vertices = new Vertices(solid, surfaces, channels, charts);
  const [result, faceAt] = toGeometry(solid, surfaces, vertices, materials.list);
  remember(result, solid, faceAt, options);
  return result;
}

function withDefaults({ tolerance = 'auto', rounding = 'float32', ...others }: Options): Options {
  return { ...others, tolerance, rounding };
}

/** The solid, with the triangles of the surfaces as its sources. */
function solidOf(
  operation: Operation,
  surfaces: DrawnMesh[],
  charts: Charts,
  options: Options,
): Solid {
  const names = surfaces.map(({ name }) => name);
  const weld = options.weld ?? surfaces.reduce((widest, { seam }) => Math.max(widest, seam), 0);
  const { fillRule } = options;
  checkRange(surfaces, () => operate(operation, surfaces, { names, weld, fillRule }), options);

  const shapes = surfaces.map((surface) => shapeOf(surface, options));
  const faceOf = (operand: number, face: number): number => shapes[operand].faceAt?.[face] ?? face;
  const mayMerge: MayMerge = (a, f, b, g) => {
    const pair = [a, faceOf(a, f), b, faceOf(b, g)] as const;
    return (options.mayMerge?.(...pair) ?? true) && charts.mayMerge(...pair);
  };
  const meshes = shapes.map(({ mesh }) => mesh);
  const solid = operate(operation, meshes, { ...options, names, weld, mayMerge });
  const { sourceOperand, sourceFace } = solid;
  for (let t = 0; t < sourceFace.length; t++)
    sourceFace[t] = faceOf(sourceOperand[t], sourceFace[t]);
  if (solid.settled === false)
    options.onWarning?.('The result is closed, but could not be freed of self-intersection.');
  return solid;
}
