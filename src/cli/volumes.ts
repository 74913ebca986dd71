// Writes the volumes of a 3D subdivision, for `refine` and `blocks`.

import type { Conforming } from '../blocks/index.js';
import type { Axes, PartInput } from '../formats/index.js';
import { faceOf, type IndexedMesh, type Mesh } from '../mesh/index.js';
import type { Subdivision, Volume } from '../spatial/index.js';
import type { Call } from './call.js';
import { type Flags, UsageError } from './command.js';
import type { Output } from './outputs.js';
import { warnUnsettled } from './results.js';
import { count } from './words.js';

/** The option of the commands that write volumes. */
export const DANGLING_FLAG: Flags = {
  dangling: { help: '3D: also write the faces that divide nothing, such as fault tips' },
};

/** What a file calls the pieces of a subdivision. */
export interface Naming {
  /** What a volume is, such as `block`. */
  noun: string;
  nameOf(volume: Volume): string;
  /** The name of each operand. */
  surfaces: string[];
  /** The colours and materials of a volume's mesh. */
  appearanceOf?(mesh: Mesh): PartInput['appearance'];
  axes?: Axes;
}

const ID = '{id}';
const DANGLING = -1;

/** The formats that hold each face once, whatever is asked. */
const MESHER_FORMATS = ['smesh', 'geo'];
/** The other formats that keep ids on faces. */
const WITH_FACE_IDS = ['vtu', 'vtp', 'ply'];

/** Whether an output is for a tetrahedral mesher. */
export function isForMesher(output: Output): boolean {
  return MESHER_FORMATS.includes(output.extension);
}

/** Each face once: with its ids where the format has them, and else in a part for each surface. */
export function writeConforming(
  call: Call,
  { mesh, idNames, settled }: Conforming,
  output: Output,
  axes?: Axes,
): void {
  if (output.path.includes(ID))
    throw new UsageError(`${output.path} has all the faces, so leave out ${ID}.`);
  if (settled === false)
    call.warn('The faces could not be freed of self-intersection at this precision.');
  if (isForMesher(output) || WITH_FACE_IDS.includes(output.extension)) {
    output.write({ ...mesh, axes }, { idNames });
    return;
  }
  const parts = idNames.surface.map((name, id) => ({ name, axes, ...surfaceOf(mesh, id) }));
  output.write(parts.filter(({ indices }) => indices.length > 0));
  call.warn(
    `${output.path} cannot hold the blocks on the sides of each face. Write .vtu, .vtp or .ply to keep them.`,
  );
}

/** The faces of one surface, on vertices of their own. */
function surfaceOf({ positions, indices, faceIds }: Conforming['mesh'], id: number): IndexedMesh {
  const corners = indices.filter((_, dart) => faceIds.surface[faceOf(dart)] === id);
  const vertices = [...new Set(corners)];
  const numberOf = new Map(vertices.map((vertex, i) => [vertex, i]));
  return {
    positions: Float64Array.from(
      vertices.flatMap((v) => [...positions.subarray(3 * v, 3 * v + 3)]),
    ),
    indices: corners.map((vertex) => numberOf.get(vertex) as number),
  };
}

/** A named part for each volume; or a file for each, if the output's name has `{id}` in it. */
export function writeVolumes(call: Call, model: Subdivision, output: Output, naming: Naming): void {
  const { noun, surfaces, axes } = naming;
  if (isForMesher(output)) {
    const { sourceOperand, front, back, settled, positions, indices } = model.facets();
    const mesh = {
      positions,
      indices,
      faceIds: { surface: Int32Array.from(sourceOperand), front, back },
    };
    const idNames = { surface: surfaces, block: model.volumes().map(naming.nameOf) };
    writeConforming(call, { mesh, idNames, settled }, output, axes);
    return;
  }
  const partOf = (name: string, id: number, { positions, indices, sourceOperand }: Mesh) => {
    const faceIds = {
      [noun]: new Int32Array(sourceOperand.length).fill(id),
      surface: sourceOperand,
    };
    return { id, name, positions, indices, faceIds, axes };
  };
  const volumes = model.volumes();
  const meshes = roundedMeshes(call, volumes, naming);
  const parts: (PartInput & { id: number })[] = volumes
    .map((volume, i) => ({
      ...partOf(naming.nameOf(volume), volume.id, meshes[i]),
      appearance: naming.appearanceOf?.(meshes[i]),
    }))
    .filter(({ indices }) => indices.length > 0);
  if (call.has('dangling') || /\.vt[up]$/i.test(output.path) || volumes.length === 0) {
    const tips = model.dangling();
    if (tips.indices.length > 0) parts.push(partOf('dangling', DANGLING, tips));
  }
  writeParts(call, output, parts, noun, { idNames: { surface: surfaces } });
}

/** The parts in one file; or a file for each, if the output's name has `{id}` in it. */
export function writeParts(
  call: Call,
  output: Output,
  parts: (PartInput & { id: number })[],
  noun: string,
  options: Parameters<Output['write']>[1] = {},
): void {
  if (output.path.includes(ID)) {
    for (const part of parts) {
      const id = part.id === DANGLING ? 'dangling' : String(part.id);
      output.write(part, options, output.path.replaceAll(ID, id));
    }
    return;
  }
  output.write(parts, options);
  if (parts.length > 1 && !output.format.keepsParts) {
    const apart = output.path.replace(/\.[^.]*$/, `-${ID}$&`);
    call.warn(
      `${output.path} has all the ${noun}s as one mesh. To keep them apart, write .obj, .3mf or ${apart}.`,
    );
  }
}

function roundedMeshes(call: Call, volumes: Volume[], { noun, nameOf }: Naming): Mesh[] {
  const meshes = volumes.map((volume, done) => {
    call.onProgress({ phase: `rounding ${noun}s`, done, total: volumes.length });
    const mesh = volume.mesh();
    if (mesh.settled === false) warnUnsettled(call, nameOf(volume));
    return mesh;
  });
  const lost = meshes.filter(({ indices }) => indices.length === 0).length;
  if (lost > 0) call.warn(`Left out as too thin for this precision: ${count(lost, noun)}.`);
  return meshes;
}
