// Bundles the entry points of the package as ES modules and as CommonJS.
import { readFileSync } from 'node:fs';
import { build } from 'rolldown';

export const ENTRIES = {
  index: 'src/index.ts',
  '2d': 'src/2d.ts',
  '3d': 'src/3d.ts',
  shapes: 'src/shapes/index.ts',
  three: 'src/three/index.ts',
  gmap: 'src/gmap/index.ts',
  parametric: 'src/parametric/index.ts',
  formats: 'src/formats/api.ts',
  cli: 'src/cli/main.ts',
};

/**
 * The engines need these at once, and Node takes longer to find and parse their many files and unused
 * exports than to load the engine itself.
 */
const INLINED = [
  'robust-predicates',
  'functional-red-black-tree',
  'tinyqueue',
  'big.js',
  'flatbush',
];

/** The same holds for these, which the formats import: they were a quarter of the command's start-up. */
const INLINED_IN_ESM = ['fflate', 'iconv-lite', 'saxes', 'topojson-server', 'wkt-parser'];

/** These ship as ES modules only, which `require` cannot load before Node 20.19. */
const INLINED_IN_CJS = ['delaunator', 'meshoptimizer'];

/**
 * Node spends about a millisecond on each file, and the command's lazy verbs would split the engines into dozens.
 * So each of these is one file, with what it imports and no earlier one has.
 */
const CHUNKS = {
  common: /src[\\/](base|labels|rewrite|exact[\\/]numbers)[\\/]|robust-predicates|tinyqueue/,
  planar: /src[\\/](exact[\\/])?planar[\\/]/,
  spatial: /src[\\/](mesh|spatial|exact[\\/]spatial)[\\/]/,
  layers: /src[\\/]layers[\\/]/,
  solids: /src[\\/](blocks|repair|cuts)[\\/]/,
};

/** Writes the bundles, and returns the ids of the modules in them. */
export async function bundle(format, dir, input) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const inlined = [...INLINED, ...(format === 'esm' ? INLINED_IN_ESM : INLINED_IN_CJS)];
  const packages = Object.keys({ ...dependencies, ...peerDependencies }).filter(
    (name) => !inlined.includes(name),
  );
  const { output } = await build({
    input,
    external: (id) =>
      id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`)),
    optimization: { inlineConst: { mode: 'all', pass: 3 } },
    output: {
      dir,
      format,
      exports: 'named',
      chunkFileNames: 'shared/[name]-[hash].js',
      codeSplitting: { groups: Object.entries(CHUNKS).map(([name, test]) => ({ name, test })) },
      // The declarations carry the doc comments. Bundlers need the annotations.
      comments: { jsdoc: false, legal: true, annotation: true },
    },
  });
  return output.flatMap((chunk) => chunk.moduleIds);
}
