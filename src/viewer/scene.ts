// What `corefine view` hands to the page.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { CorefineError, within } from '../base/errors.js';
import type { Contents } from '../formats/index.js';
import { readMap, toMesh } from '../gmap/index.js';

/** A file that has been read: geometry, or the text of a model or of rules. */
export type Document = { name: string } & (
  | { kind: 'geometry'; contents: Contents }
  | { kind: 'model' | 'rules'; text: string }
);

/** The tabs that show geometry. */
export const MODES = ['boolean', 'cells', 'blocks', 'gaps', 'steps'] as const;

/** One of `MODES`. */
export type Mode = (typeof MODES)[number];

/** How geometry is first shown. */
export interface Opening {
  mode?: Mode;
  /** The name of an operation, or an expression. */
  selection?: string;
  box?: number[];
  extend?: number;
  seal?: number;
  /** For each operand, how far it is moved. */
  offsets?: number[][];
}

/** The files of a page, and how to show them. */
export interface PageScene extends Opening {
  documents: Document[];
}

const VERSION = 1;
const SLOT = '<script id="scene" type="text/plain">';
const ARRAYS = { Float64Array, Float32Array, Uint32Array, Int32Array };

/** The document of a file in one of our own formats: rules, a model or a bare map. Else undefined. */
export function ownDocument(name: string, bytes: Uint8Array): Document | undefined {
  const text = () => new TextDecoder().decode(bytes);
  if (/\.rules$/i.test(name)) return { name, kind: 'rules', text: text() };
  const isJson = /^\s*\{/.test(strFromU8(bytes.subarray(0, 200)));
  const format = isJson && /"format"\s*:\s*"corefine-(model|gmap)"/.exec(text())?.[1];
  if (format === 'model') return { name, kind: 'model', text: text() };
  if (format !== 'gmap' && !/\.(gmap|moka|jba)$/i.test(name)) return undefined;
  return { name, kind: 'geometry', contents: within(name, () => meshOfMap(name, text())) };
}

/** A bare map has no history to edit, so it is shown as the mesh of its faces. */
function meshOfMap(name: string, text: string): Contents {
  const warnings: string[] = [];
  const onWarning = (sentence: string) => warnings.push(`${name}: ${sentence}`);
  const { positions, indices, faceSizes } = toMesh(readMap(text), { onWarning });
  const parts = [{ name, positions, indices, faceSizes }];
  return { format: 'generalized map', dimension: 3, parts, warnings };
}

/** The tabs that show geometry of a dimension. */
export function modesFor(dimension: 2 | 3): Mode[] {
  return dimension === 2 ? ['boolean', 'cells', 'gaps', 'steps'] : ['boolean', 'cells', 'blocks'];
}

/** The dimension of some geometry, or undefined for a model or rules. Refuses any mixture. */
export function dimensionOf(documents: Document[]): 2 | 3 | undefined {
  const dimensions = documents.map((file) =>
    'contents' in file ? file.contents.dimension : undefined,
  );
  const odd = dimensions.findIndex(
    (dimension, i) => i > 0 && (!dimension || dimension !== dimensions[0]),
  );
  if (odd < 0) return dimensions[0];
  throw new CorefineError(
    'MIXED_DIMENSIONS',
    `${documents[0].name} and ${documents[odd].name} cannot be shown together. Give polygons, or meshes, or one file of a model or of rules.`,
  );
}

/** The page with a scene in it. As base 64, nothing in a user's file can pass for markup. */
export function pageWith(emptyPage: string, scene: PageScene): string {
  const json = JSON.stringify({ version: VERSION, ...scene }, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return { type: value.constructor.name, base64: toBase64(bytes) };
  });
  return emptyPage.replace(SLOT, () => SLOT + toBase64(deflateSync(strToU8(json), { level: 3 })));
}

/** The scene that `pageWith` put into a page. */
export function unpackScene(packed: string): PageScene {
  const { version, ...scene } = JSON.parse(strFromU8(inflateSync(fromBase64(packed))));
  if (version !== VERSION) {
    throw new CorefineError('BAD_VERSION', `This page cannot show a scene of version ${version}.`);
  }
  for (const part of scene.documents.flatMap(partsOf)) {
    for (const holder of [part, part.appearance, part.regions]) reviveArrays(holder ?? {});
  }
  return scene;
}

/** Only meshes have typed arrays. A feature's properties may look like one, and stay as they are. */
function reviveArrays(
  holder: Record<string, { type?: keyof typeof ARRAYS; base64: string }>,
): void {
  for (const [key, value] of Object.entries(holder)) {
    if (value?.type)
      Object.assign(holder, { [key]: new ARRAYS[value.type](fromBase64(value.base64).buffer) });
  }
}

function partsOf(document: Document): object[] {
  const isMesh = document.kind === 'geometry' && 'parts' in document.contents;
  return isMesh ? (document.contents as { parts: object[] }).parts : [];
}

function toBase64(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true));
}

/** The bytes that base 64 text stands for. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return strToU8(atob(text), true) as Uint8Array<ArrayBuffer>;
}
