import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { CorefineError, within } from '../../base/errors.js';
import { Model } from '../../parametric/index.js';
import {
  type Document,
  dimensionOf,
  MODES,
  modesFor,
  ownDocument,
  type PageScene,
  pageWith,
} from '../../viewer/scene.js';
import type { Call } from '../call.js';
import { type Command, UsageError } from '../command.js';
import { checkWritable, readBytes, STANDARD_STREAM } from '../files.js';
import { INPUT_FLAGS, readFiles } from '../inputs.js';
import { openInBrowser, serve } from '../serve.js';
import { either } from '../words.js';
import { BOX_FLAGS, boxOf } from './blocks.js';

const LAST_PORT = 65535;
const BLOCK_FLAGS = ['box', 'extend', 'seal'];

/** `corefine view`. */
export const command: Command = {
  usage: ['view [FILE...] [-o PAGE.html]'],
  about:
    'Opens a page that shows the booleans, the cells or the blocks of the files; or the modeller, ' +
    'for a model or a .rules file. With no file, the page offers examples. It is served to this ' +
    'computer only. With -o, it is written as one file that needs no network.',
  flags: {
    output: { short: 'o', value: 'PAGE.html', help: 'write the page, and do not serve it' },
    show: { value: 'TAB', help: `the tab to start on: ${either(MODES)}` },
    select: {
      value: 'EXPRESSION',
      help: 'the boolean to start with, such as xor or "(a | b) - c"',
    },
    ...BOX_FLAGS,
    seal: { value: 'DISTANCE', help: 'close the gaps between surfaces up to this width' },
    port: { value: 'NUMBER', help: 'the port to serve on; by default, any that is free' },
    'no-open': { help: 'print the address, and do not start a browser' },
    ...INPUT_FLAGS,
  },
  async run(call) {
    const [output, port] = [outputOf(call), portOf(call)];
    const scene = sceneOf(call);
    const page = scene.documents.length > 0 ? pageWith(emptyPage(), scene) : emptyPage();
    const files = scene.documents.map(({ name }) => name);
    if (output !== undefined) {
      call.write(output, page);
      return { summary: { files }, lines: [] };
    }
    const { url } = await serve(page, port);
    if (!call.has('no-open')) openInBrowser(url);
    return { summary: { files, url }, lines: [`The page is at ${url}`, 'Press Ctrl+C to stop.'] };
  },
};

function outputOf(call: Call): string | undefined {
  const path = call.text('output');
  if (path === undefined || path === STANDARD_STREAM) return path;
  if (!/\.html?$/i.test(path))
    throw new UsageError(`view writes a page, so ${path} must end in .html.`);
  checkWritable(path);
  return path;
}

function portOf(call: Call): number {
  const port = call.number('port', 0) ?? 0;
  if (Number.isInteger(port) && port <= LAST_PORT) return port;
  throw new UsageError(`--port needs a whole number up to ${LAST_PORT}, not ${port}.`);
}

function sceneOf(call: Call): PageScene {
  const opening = {
    mode: call.choice('show', MODES),
    selection: call.text('select'),
    box: boxOf(call),
    extend: call.number('extend', 0),
    seal: call.number('seal', 0),
  };
  const documents = documentsOf(call);
  const dimension = dimensionOf(documents);
  const idle = (
    dimension ? (dimension === 2 ? BLOCK_FLAGS : []) : ['show', 'select', ...BLOCK_FLAGS]
  ).find((flag) => call.has(flag));
  if (idle) throw new UsageError(`--${idle} needs files of ${dimension ? 'meshes' : 'geometry'}.`);
  if (dimension) call.choice('show', modesFor(dimension));
  return { ...opening, documents };
}

/** Only names go into the page: it may be sent to others, who need not know the folders. */
function documentsOf(call: Call): Document[] {
  const texts = call.operands.map(textDocument);
  const paths = call.operands.filter((_, i) => !texts[i]);
  const inputs = paths.length > 0 ? readFiles(call, paths) : [];
  return texts.map((text) => {
    if (text) return text;
    const { path, ...contents } = inputs.shift() as (typeof inputs)[number];
    return { name: basename(path), kind: 'geometry', contents: { ...contents, warnings: [] } };
  });
}

/** A model, rules or a bare map. A model is checked now; the page's editor shows what is wrong with rules. */
function textDocument(path: string): Document | undefined {
  if (!/\.(json|rules|gmap|moka|jba)$/i.test(path)) return undefined;
  const document = ownDocument(basename(path), readBytes(path));
  if (document?.kind === 'model') within(path, () => Model.load(document.text));
  return document;
}

function emptyPage(): string {
  const root = dirname(createRequire(import.meta.url).resolve('corefine/package.json'));
  const path = join(root, 'dist', 'viewer.html');
  if (existsSync(path)) return readFileSync(path, 'utf8');
  throw new CorefineError('NOT_BUILT', `There is no ${path}. Make it with \`npm run build\`.`);
}
