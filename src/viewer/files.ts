// Files on their way into the page and out of it.
import { OUTPUT_EXTENSIONS, type Written } from '../formats/index.js';
import { button, menu, row } from './ui/controls.js';
import { download } from './ui/dom.js';
import type { Status } from './ui/status.js';
import { FOR_MESHERS } from './worker/jobs.js';

/** A file as it was dropped. */
export interface RawFile {
  name: string;
  bytes: Uint8Array;
}

/** A Shapefile goes as a zip, and a format has one extension. */
const NOT_OFFERED = ['shp', 'json', 'ndjson'];

/** The contents of files that the user gave. */
export function rawFiles(files: Iterable<File>): Promise<RawFile[]> {
  return Promise.all(
    Array.from(files, async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

/** A button that saves a file, in the format that is chosen in a menu beside it. */
export interface Saver {
  label: string;
  dimension: 2 | 3;
  /** The extension that the menu starts on. */
  usual: string;
  /** Whether the files of meshers are offered too. */
  isForMeshers?: boolean;
  /** The name of the file, less its extension. */
  stem(): string;
  write(name: string): Promise<Written>;
}

/** The menu and the button of a saver. */
export function saverControls(status: Status, saver: Saver): HTMLElement {
  const offered = OUTPUT_EXTENSIONS[saver.dimension]
    .filter((extension) => !NOT_OFFERED.includes(extension))
    .map((extension) => `.${extension}`)
    .filter((extension) => saver.isForMeshers || !FOR_MESHERS.test(extension));
  const format = menu(offered, undefined, saver.usual);
  format.setAttribute('aria-label', 'Format');
  const save = async () => {
    const name = saver.stem() + format.value;
    const { bytes, siblings = [], warnings } = await saver.write(name);
    for (const file of [{ name, bytes }, ...siblings]) download(file.name, file.bytes);
    status.warn(warnings);
  };
  return row(
    format,
    button(saver.label, () => status.attempt(save)),
  );
}
