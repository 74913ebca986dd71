// Writes the volumes of a 3D subdivision, for `refine` and `blocks`.

import type { Axes, PartInput } from '../formats/model.js';
import type { Mesh } from '../mesh/types.js';
import type { Subdivision, Volume } from '../spatial/api/subdivision.js';
import type { Call } from './call.js';
import type { Flags } from './command.js';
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
  axes?: Axes;
}

const ID = '{id}';
const DANGLING = -1;

/** A named part for each volume; or a file for each, if the output's name has `{id}` in it. */
export function writeVolumes(call: Call, model: Subdivision, output: Output, naming: Naming): void {
  const { noun, surfaces, axes } = naming;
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
    .map((volume, i) => partOf(naming.nameOf(volume), volume.id, meshes[i]))
    .filter(({ indices }) => indices.length > 0);
  if (call.has('dangling') || /\.vt[up]$/i.test(output.path) || volumes.length === 0) {
    const tips = model.dangling();
    if (tips.indices.length > 0) parts.push(partOf('dangling', DANGLING, tips));
  }
  const options = { idNames: { surface: surfaces } };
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
