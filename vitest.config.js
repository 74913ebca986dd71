import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { ENTRIES } from './scripts/bundle.mjs';

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

// The samples in the docs, and Turf, reach the source by the names that users would give it.
const alias = [
  ...Object.entries(ENTRIES).map(([name, path]) => ({
    find: `corefine/${name}`,
    replacement: source(path),
  })),
  { find: /^(corefine|polyclip-ts)$/, replacement: source(ENTRIES.index) },
];

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { inline: [/@turf/] } },
  },
});
