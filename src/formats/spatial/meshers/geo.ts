// Writes a Gmsh script, and beside it the triangles that the script makes volumes of.
import type { Target } from '../../support/format.js';
import { encodeLines } from '../../support/output.js';
import { type Complex, connectedSets, groupBy, nodeLines, nodesOf, quotable } from './complex.js';

/** Connected triangles of one surface between the same two blocks: an elementary surface to Gmsh. */
interface Patch {
  tag: number;
  surface: number;
  front: number;
  back: number;
  triangles: number[];
}

/** By default Gmsh refuses faces that meet at under 0.1°, as horizons do where a unit pinches out. */
const LEAST_DIHEDRAL = 1e-6;

/** Physical groups have the ids plus one as their numbers, since 0 stands for none. */
export function writeGeo(complex: Complex, target: Target): Uint8Array {
  const patches = patchesOf(complex);
  // Gmsh writes its own result to STEM.msh.
  const sibling = `${quotable(target.stem)}.surface.msh`;
  target.addSibling(sibling, encodeLines(mshLines(complex, patches)));
  return encodeLines(geoLines(complex, patches, sibling));
}

/** Gmsh knows a volume by the set of its surfaces, so the wall of a cavity must be one of its own. */
function patchesOf(complex: Complex): Patch[] {
  const { surface, front, back } = complex;
  const areAlike = (t: number, u: number): boolean =>
    surface[t] === surface[u] && front[t] === front[u] && back[t] === back[u];
  return connectedSets(complex, [...surface.keys()], areAlike).map((triangles, i) => {
    const [t] = triangles;
    return { tag: i + 1, surface: surface[t], front: front[t], back: back[t], triangles };
  });
}

function* geoLines(
  { surfaceNames, blockNames }: Complex,
  patches: Patch[],
  sibling: string,
): Generator<string> {
  const walls = groupBy(patches, ({ front, back }) => (front === back ? [] : [front, back]));
  const tips = groupBy(patches, ({ front, back }) => (front === back ? [front] : []));
  const surfaces = groupBy(patches, ({ surface }) => [surface]);
  const list = (some: Patch[] = []): string => `{${some.map(({ tag }) => tag).join(', ')}}`;
  yield `Merge "${sibling}";`;
  yield `Mesh.AngleToleranceFacetOverlap = ${LEAST_DIHEDRAL};`;
  for (const [id, name] of blockNames) {
    const tag = id + 1;
    yield `Surface Loop(${tag}) = ${list(walls.get(id))};`;
    yield `Volume(${tag}) = {${tag}};`;
    if (tips.has(id)) yield `Surface${list(tips.get(id))} In Volume{${tag}};`;
    yield `Physical Volume("${name}", ${tag}) = {${tag}};`;
  }
  for (const [id, name] of surfaceNames)
    yield `Physical Surface("${name}", ${id + 1}) = ${list(surfaces.get(id))};`;
}

/** Format 2.2. An element is its number, type 2 (a triangle), two tags, and its nodes. */
function* mshLines(complex: Complex, patches: Patch[]): Generator<string> {
  yield `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${complex.positions.length / 3}`;
  yield* nodeLines(complex);
  yield `$EndNodes\n$Elements\n${complex.surface.length}`;
  let element = 0;
  for (const { tag, triangles } of patches)
    for (const t of triangles) yield `${++element} 2 2 0 ${tag} ${nodesOf(complex, t)}`;
  yield '$EndElements';
}
