// Builds dist/: ES modules, CommonJS, type declarations for each, and the viewer's page.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle, ENTRIES } from './bundle.mjs';
import { licences } from './licences.mjs';
import { buildViewer } from './viewer.mjs';

const { cli, ...library } = ENTRIES;
rmSync('dist', { recursive: true, force: true });
const esm = await bundle('esm', 'dist/esm', { ...library, cli });
const cjs = await bundle('cjs', 'dist/cjs', library);
writeFileSync('dist/LICENSES.txt', `${licences([...esm, ...cjs])}\n`);
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
chmodSync('dist/esm/cli.js', 0o755);
await buildViewer();

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const declarations = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck'];
execFileSync(process.execPath, [tsc, ...declarations, '--outDir', 'dist/esm/types'], {
  stdio: 'inherit',
});
rmSync('dist/esm/types/viewer', { recursive: true });
cpSync('dist/esm/types', 'dist/cjs/types', { recursive: true });
