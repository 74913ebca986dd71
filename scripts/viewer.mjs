// Builds dist/viewer.html: the whole viewer in one file, into which `corefine view` puts a scene.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { licences } from './licences.mjs';

const PAGE = 'dist/viewer.html';
const STYLES = ['controls', 'frame', 'panels', 'modeller'];

/** Builds the page. It appears whole, so a command that runs meanwhile reads the old or the new. */
export async function buildViewer() {
  // SQLite asks for Node's modules only under Node, and only the worker reads and writes files.
  const worker = await script('src/viewer/worker/main.ts', /^node:/, {});
  const page = await script('src/viewer/main.ts', /^(sql\.js|meshoptimizer)\//, {
    WORKER_SOURCE: JSON.stringify(worker.code),
    FIXTURES: JSON.stringify(fixtures()),
  });
  // Either of these would change where the HTML parser ends the script.
  const code = page.code.replace(/<(?=!--|\/script)/gi, '\\x3C');
  const style = STYLES.map((name) => readFileSync(`src/viewer/styles/${name}.css`, 'utf8'));
  const draft = `${PAGE}.${process.pid}`;
  mkdirSync('dist', { recursive: true });
  writeFileSync(
    draft,
    html(code, style.join('\n'), licences([...page.moduleIds, ...worker.moduleIds])),
  );
  renameSync(draft, PAGE);
}

async function script(input, external, define) {
  const { output } = await build({
    input,
    external,
    resolve: { alias: { '@esri/proj-codes': resolve('src/viewer/worker/no-registry.ts') } },
    platform: 'browser',
    transform: { define },
    write: false,
    output: { format: 'iife', minify: true, codeSplitting: false },
  });
  return output[0];
}

function fixtures() {
  const paths = readdirSync('fixtures', { recursive: true }).map((path) =>
    path.replaceAll('\\', '/'),
  );
  const files = paths.filter((path) => /\/.*\./.test(path)).sort();
  return Object.fromEntries(
    files.map((path) => [path, readFileSync(`fixtures/${path}`, 'base64')]),
  );
}

/** The policy lets the page run its own script and reach nothing, whatever a file holds. */
function html(code, style, notices) {
  const hash = createHash('sha256').update(code).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; form-action 'none'`;
  const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M1 1h10v10H1z" fill="#78a7d3"/><circle cx="10" cy="10" r="5.5" fill="#efb272" opacity=".85"/></svg>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>corefine</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">
<style>
${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script id="scene" type="text/plain"></script>
<script>${code}</script>
<!--
${notices.replaceAll('--', '- -')}
-->
</body>
</html>
`;
}
