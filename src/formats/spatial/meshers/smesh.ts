// Writes TetGen's .smesh: nodes, facets, holes and regions. Beside it an .edge file, which TetGen reads
// by itself, lists the folds that it would otherwise flatten.
import type { Target } from '../../support/format.js';
import { encodeLines } from '../../support/output.js';
import { type Complex, nodeLines, nodesOf } from './complex.js';
import { slightFolds } from './folds.js';
import { blockSeeds, holeSeeds } from './seeds.js';

/** Markers and region attributes are the ids plus one, since 0 stands for none. Comments name them. */
export function writeSmesh(complex: Complex, target: Target): Uint8Array {
  const edges = slightFolds(complex).map(([a, b], i) => `${i + 1} ${a + 1} ${b + 1}`);
  const sibling = `${target.stem}.edge`;
  if (edges.length > 0) target.addSibling(sibling, encodeLines([`${edges.length} 0`, ...edges]));
  else target.outdate(sibling);
  return encodeLines(smeshLines(complex));
}

function* smeshLines(complex: Complex): Generator<string> {
  const { positions, surface, surfaceNames, blockNames } = complex;
  for (const [id, name] of surfaceNames) yield `# marker ${id + 1}: ${name}`;
  for (const [id, name] of blockNames) yield `# region ${id + 1}: ${name}`;
  yield `${positions.length / 3} 3 0 0`;
  yield* nodeLines(complex);
  yield `${surface.length} 1`;
  for (const [t, id] of surface.entries()) yield `3 ${nodesOf(complex, t)} ${id + 1}`;
  const holes = holeSeeds(complex);
  yield String(holes.length);
  yield* holes.map((seed, i) => `${i + 1} ${seed.join(' ')}`);
  const regions = [...blockSeeds(complex)];
  yield String(regions.length);
  // The last column is the region's largest tetrahedron, where -1 is no limit.
  yield* regions.map(([id, seed], i) => `${i + 1} ${seed.join(' ')} ${id + 1} -1`);
}
