import type { CorefineError, MeshInput } from '../../3d.js';
import { type Contents, joinParts, type Part, readAsync } from '../../formats/index.js';
import type { RawFile } from '../files.js';
import { type Document, ownDocument } from '../scene.js';
import { onProgress } from './progress.js';

/** These mean nothing without a Shapefile, a glTF or an OBJ beside them. */
const COMPANION = /\.(dbf|shx|prj|cpg|qix|sbn|sbx|bin|mtl|shp\.xml)$/i;

/** Reads files that came together, so that a Shapefile finds its .dbf among them. */
export async function readDocuments(files: RawFile[]): Promise<Document[]> {
  const byName = new Map(files.map(({ name, bytes }) => [name.toLowerCase(), bytes]));
  const sibling = (name: string) => byName.get(name.toLowerCase());
  const principal = files.filter(({ name }) => !COMPANION.test(name));
  const wanted = principal.length > 0 ? principal : files;
  const documents: Document[] = [];
  for (const { name, bytes } of wanted) {
    onProgress({ phase: `reading ${name}`, done: documents.length, total: wanted.length });
    documents.push(
      ownDocument(name, bytes) ?? {
        name,
        kind: 'geometry',
        contents: await readAsync(name, bytes, { sibling }).catch(blame(name)),
      },
    );
  }
  return documents;
}

/** The refusal of a package that the page lacks names the format, but not the file. */
function blame(name: string): (error: CorefineError) => Contents {
  return (error) => {
    if (error.code !== 'UNSUPPORTED_FORMAT' || !error.cause) throw error;
    throw new Error(`${name}: ${error.message} Or give it to the command corefine view.`);
  };
}

/** All the parts of some files, as one mesh. */
export async function readMesh(files: RawFile[]): Promise<MeshInput> {
  const parts = (await readDocuments(files)).flatMap((document): Part[] => {
    if ('contents' in document && document.contents.dimension === 3) return document.contents.parts;
    throw new Error(`${document.name} holds no mesh.`);
  });
  const { positions, indices, faceSizes, precision } = joinParts(parts) as MeshInput;
  return { positions, indices, faceSizes, precision };
}
