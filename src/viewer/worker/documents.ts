import type { MeshInput } from '../../3d.js';
import { joinParts, type Part, read } from '../../formats/index.js';
import type { RawFile } from '../files.js';
import { type Document, kindOf } from '../scene.js';
import { onProgress } from './progress.js';

/** These mean nothing without a Shapefile, a glTF or an OBJ beside them. */
const COMPANION = /\.(dbf|shx|prj|cpg|qix|sbn|sbx|bin|mtl|shp\.xml)$/i;

/** Reads files that came together, so that a Shapefile finds its .dbf among them. */
export function readDocuments(files: RawFile[]): Document[] {
  const byName = new Map(files.map(({ name, bytes }) => [name.toLowerCase(), bytes]));
  const sibling = (name: string) => byName.get(name.toLowerCase());
  const principal = files.filter(({ name }) => !COMPANION.test(name));
  return (principal.length > 0 ? principal : files).map(({ name, bytes }, done, all) => {
    onProgress({ phase: `reading ${name}`, done, total: all.length });
    const kind = kindOf(name, bytes);
    return kind === 'geometry'
      ? { name, kind, contents: read(name, bytes, { sibling }) }
      : { name, kind, text: new TextDecoder().decode(bytes) };
  });
}

/** All the parts of some files, as one mesh. */
export function readMesh(files: RawFile[]): MeshInput {
  const parts = readDocuments(files).flatMap((document): Part[] => {
    if ('contents' in document && document.contents.dimension === 3) return document.contents.parts;
    throw new Error(`${document.name} holds no mesh.`);
  });
  const { positions, indices, faceSizes, precision } = joinParts(parts) as MeshInput;
  return { positions, indices, faceSizes, precision };
}
