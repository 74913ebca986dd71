// Reads 3MF: the models of a package, and what the root model's build places.
import { describeValue } from '../../../base/errors.js';
import { decodePath, type Source } from '../../support/source.js';
import { visitXml } from '../../support/xml.js';
import type { Archive } from '../../support/zip.js';
import { PRINT_FRAME } from '../frames.js';
import type { Part } from '../model.js';
import { flatten } from '../scene.js';
import { Model, type Package, ROOT } from './model.js';
import { SlicerSettings } from './slicers.js';

/** A part for each mesh that the build places, in millimetres. */
export function read3mf(archive: Archive): Part[] {
  const { source } = archive;
  const models = new Map<string, Model>();
  const modelAt = (path: string): Model => {
    const key = path.replace(/^\//, '').toLowerCase();
    const model = models.get(key) ?? new Model(openPart(archive, path), container);
    models.set(key, model);
    return model;
  };
  const container: Package = { source, modelAt };
  const root = modelAt(rootPath(archive));
  if (root.build.length === 0 && root.hasObjects) {
    source.fail(
      'has objects, but its build places none. Put one on the plate, and save it again',
      'NO_GEOMETRY',
    );
  }
  root.settings = new SlicerSettings(archive);
  return flatten(source, root.build).map((part) => ({ ...part, axes: { frame: PRINT_FRAME } }));
}

function openPart(archive: Archive, path: string): Source {
  const part = archive.open(path) ?? archive.open(decodePath(path));
  return part ?? archive.source.fail(`is malformed: it has no part ${describeValue(path)}`);
}

function rootPath(archive: Archive): string {
  let path = ROOT;
  const relations = archive.open('_rels/.rels');
  if (!relations) return path;
  visitXml(relations, (_, { Type, Target }) => {
    if (Type?.endsWith('/3dmodel') && Target) path = Target;
  });
  return path;
}
