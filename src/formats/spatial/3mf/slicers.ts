// What slicers add to 3MF: parts of an object that are cut out of it, or that only steer printing.
import { describeValue } from '../../../base/errors.js';
import { difference } from '../../../spatial/index.js';
import type { Source } from '../../support/source.js';
import { visitXml } from '../../support/xml.js';
import type { Archive } from '../../support/zip.js';
import { sameAppearance, transferAppearance } from '../appearance/transfer.js';
import type { Part } from '../model.js';
import { triangleRange } from '../parts.js';
import { flatten, inPlace, type SceneObject } from '../scene.js';

/** A part of an object, as a slicer's settings list it. */
interface Volume {
  /** The slicer's word for its role. */
  type?: string;
  name?: string;
  /** PrusaSlicer's: its first triangle, and its last. */
  range?: [number, number];
  /** Bambu Studio's: the object of its component. */
  id?: string;
}

/** The settings of PrusaSlicer and its kin, and those of Bambu Studio and OrcaSlicer. */
const SETTINGS = ['Metadata/Slic3r_PE_model.config', 'Metadata/model_settings.config'];
const NEGATIVE = 'negative part';
const ROLES: readonly [RegExp, role: string | undefined][] = [
  [/^(ModelPart|normal_part)$/i, undefined],
  [/^negative/i, NEGATIVE],
  [/blocker/i, 'support blocker'],
  [/enforcer/i, 'support enforcer'],
  [/modifier/i, 'modifier'],
];

/** The roles that a slicer gave to the parts of each object of the root model. */
export class SlicerSettings {
  private readonly objects = new Map<string | undefined, { name?: string; volumes: Volume[] }>();
  private readonly source: Source;

  constructor(archive: Archive) {
    this.source = archive.source;
    for (const path of SETTINGS) {
      const file = archive.open(path);
      if (file?.bytes.length) this.read(file);
    }
  }

  /** The object as it would be printed. `componentIds` has the object of each of its children. */
  apply(
    id: string | undefined,
    object: SceneObject,
    componentIds: (string | undefined)[],
  ): SceneObject {
    const { name = object.name, volumes = [] } = this.objects.get(id) ?? {};
    if (!volumes.some(roleOf)) return { ...object, name: object.name || name };
    const pieces = object.mesh
      ? this.ranges(object.mesh, volumes)
      : components(object, volumes, componentIds);
    for (const [volume] of pieces) warnOfRole(this.source, roleOf(volume), volume.name);
    const partsOf = (role?: string) =>
      flatten(
        this.source,
        pieces.flatMap(([volume, piece]) => (roleOf(volume) === role ? [inPlace(piece)] : [])),
        name,
      );
    const tools = partsOf(NEGATIVE);
    const solids = partsOf().map((solid) => (tools.length > 0 ? this.cut(solid, tools) : solid));
    return {
      name,
      children: solids.map((mesh) => inPlace({ name: mesh.name, mesh, children: [] })),
    };
  }

  private read(file: Source): void {
    let [object, volume]: [{ name?: string; volumes: Volume[] }, Volume] = [{ volumes: [] }, {}];
    visitXml(file, (element, { id, subtype, firstid, lastid, key, value }, parent) => {
      if (element === 'object' && parent === 'config') {
        object = { volumes: [] };
        this.objects.set(id, object);
      } else if ((element === 'volume' || element === 'part') && parent === 'object') {
        volume = {
          id,
          type: subtype,
          ...(firstid && { range: [Number(firstid), Number(lastid)] }),
        };
        object.volumes.push(volume);
      } else if (parent === 'object' && key === 'name') object.name = value;
      else if (parent === 'volume' || parent === 'part') {
        if (key === 'name') volume.name = value;
        if (key === 'volume_type' || key === 'part_type') volume.type = value;
        if (key === 'modifier' && value === '1') volume.type ??= 'modifier';
      }
    });
  }

  private ranges(mesh: Part, volumes: Volume[]): [Volume, SceneObject][] {
    const count = mesh.indices.length / 3;
    return volumes.map((volume) => {
      const [first, last] = volume.range ?? [0, count - 1];
      if (
        ![first, last].every(Number.isInteger) ||
        first < 0 ||
        last < first - 1 ||
        last >= count
      ) {
        this.source.fail(
          `is malformed: its slicer's settings name triangles ${first} to ${last}, of ${count}`,
        );
      }
      return [volume, { mesh: triangleRange(mesh, first, last + 1), children: [] }];
    });
  }

  private cut(solid: Part, tools: Part[]): Part {
    const operands = [solid, ...tools];
    const names = operands.map(
      (_, i) => `${i === 0 ? 'A part' : 'A negative part'} of ${this.source.name}`,
    );
    // Slicers keep their meshes in single precision.
    const singles = operands.map((part) => ({ ...part, precision: 'float32' as const }));
    const options = { names, tolerance: 'auto' as const, mayMerge: sameAppearance(operands) };
    const result = difference(...singles, options);
    const appearance = transferAppearance(result, operands);
    return {
      name: solid.name,
      positions: result.positions,
      indices: result.indices,
      ...(appearance && { appearance }),
    };
  }
}

/** Says what became of a part that has a role. */
export function warnOfRole(
  source: Source,
  role: string | undefined,
  name: string | undefined,
): void {
  if (!role) return;
  const what = name ? `the ${role} ${describeValue(name)}` : `a ${role}`;
  source.warn(`has ${what}, which was ${role === NEGATIVE ? 'cut out' : 'left out'}`);
}

/** Undefined for a part of the model. A role that is not known is left out too, under its own word. */
function roleOf({ type }: Volume): string | undefined {
  if (!type) return undefined;
  const known = ROLES.find(([word]) => word.test(type));
  return known ? known[1] : `part of type ${describeValue(type)}`;
}

/** Components may share one object, so each takes the first volume of that object that is left. */
function components(
  object: SceneObject,
  volumes: Volume[],
  ids: (string | undefined)[],
): [Volume, SceneObject][] {
  const left = [...volumes];
  return object.children.map((child, i) => {
    const at = left.findIndex(({ id }) => id === ids[i]);
    const volume = at < 0 ? (volumes.find(({ id }) => id === ids[i]) ?? {}) : left.splice(at, 1)[0];
    return [volume, { children: [child] }];
  });
}
