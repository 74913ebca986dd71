// The exact result of a boolean, from all of its operands or from the near part of a known one.
import { type Operation, selects } from '../../labels/operations.js';
import { validateMesh } from '../../mesh/validate.js';
import { occlusionCulling } from '../cull/occlusion.js';
import { addSurroundings, nearTools, Part } from '../cull/part.js';
import { distinctOperands, mapOfOperands } from '../cull/repeats.js';
import { load, requireClosed, titleOf } from '../load/load.js';
import type { SpatialMap } from '../map/spatial-map.js';
import { partSurface, resultSurface } from '../refine.js';
import { draftOf, type ExactDraft } from '../select/mesh.js';
import type { Options } from '../types.js';
import { sizeOf, type Term, type Terms } from './terms.js';

/** More tools than this are seldom in one place, and are better served by occlusion culling. */
const MOST_TOOLS = 2;

/** Loads every term, and refuses one that is open. */
export function loadWhole({ list }: Terms, options: Options): SpatialMap {
  return loadTerms(list, options, -1);
}

/** The exact result, from the map of all terms. */
export function draftOfWhole(operation: Operation, all: SpatialMap, options: Options): ExactDraft {
  const kept = distinctOperands(all, operation);
  const map = kept.length === all.operands.length ? all : mapOfOperands(all, kept);
  const draft = draftOf(
    resultSurface(map, operation, options, occlusionCulling(map, operation, options)),
  );
  if (map !== all) draft.mesh.sourceOperand = draft.mesh.sourceOperand.map((place) => kept[place]);
  return draft;
}

/** The exact result, if the largest term is a known solid and the others cut it in one place. */
export function draftOfPart(
  operation: Operation,
  { list }: Terms,
  options: Options,
): { draft: ExactDraft; map: SpatialMap } | undefined {
  const place = list.length > 1 && list.length <= 1 + MOST_TOOLS ? largestKnown(list) : -1;
  const known = list[place]?.known;
  if (!known) return undefined;
  const tools = list.flatMap(({ mesh }, i) =>
    i === place ? [] : [validateMesh(mesh, titleOf(i, options.names))[0]],
  );
  if (tools.some((tool) => sizeOf(tool) > sizeOf(known.mesh))) return undefined;
  const isNear = nearTools(known.mesh, tools);
  if (known.faulty) addSurroundings(known.mesh, known.faulty, isNear);
  if (!isNear.includes(0) || !isNear.includes(1)) return undefined;

  const part = new Part(known.mesh, isNear);
  const near = {
    ...list[place],
    mesh: part.mesh,
    suspect: known.faulty && part.nearMarks(known.faulty),
  };
  const map = loadTerms(list.with(place, near), options, place);
  const surface = partSurface(map, operation, options);
  const draft =
    surface && part.splice(surface, place, selects(operation, 1, place === 0, list.length));
  return draft && { draft, map };
}

function largestKnown(list: Term[]): number {
  const sizes = list.map(({ known }) => (known ? sizeOf(known.mesh) : -1));
  return sizes.indexOf(Math.max(...sizes));
}

function loadTerms(list: Term[], options: Options, partAt: number): SpatialMap {
  const assembly = load(
    list.map(({ mesh }) => mesh),
    options,
    partAt,
  );
  requireClosed(assembly, options.names);
  for (const [place, { isClean, suspect }] of list.entries())
    Object.assign(assembly.map.operands[place], { clean: isClean, suspect });
  return assembly.map;
}
