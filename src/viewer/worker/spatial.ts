// The jobs on meshes.

import * as spatial from '../../3d.js';
import { type PartInput, transferAppearance, type Written, write } from '../../formats/index.js';
import { compileSelection } from '../../labels/expression.js';
import { coneVolume, triangleArea } from '../../mesh/index.js';
import { load, requireClosed } from '../../spatial/index.js';
import { geologyOf, unitNameOf } from './geology.js';
import {
  type BooleanJob,
  type Cells,
  type CellsJob,
  type Combined,
  type DrawnCell,
  operationOf,
} from './jobs.js';
import { placedOperands, preparedMeshes } from './operands.js';
import { optionsOf, snapsTogether } from './options.js';
import { patchesOf, shapesByGroup, solidShape } from './outlines.js';
import { onProgress } from './progress.js';

const { union, intersection, difference, xor } = spatial;
const BOOLEANS = { union, intersection, difference, xor };

/** A boolean, to draw. */
export function combine(job: BooleanJob): Combined {
  const warnings: string[] = [];
  // Only the four operations gain from prepared operands.
  const meshes = operationOf(job.selection) ? preparedMeshes(job) : placedOperands(job).meshes;
  const solid = solidOf(job, meshes, optionsOf(job, warnings));
  const { positions, indices, sourceOperand } = solid;
  const apex = [...positions.subarray(0, 3)];
  const groups = shapesByGroup(solid, (triangle) => sourceOperand[triangle]);
  return {
    pieces: groups.map(([operand, shape]) => ({ operand, shape })),
    figures: {
      Volume: sumOver(solid, (at) => coneVolume(positions, indices, at, apex)),
      Area: areaOf(solid),
      Triangles: indices.length / 3,
    },
    snapped: solid.snapped,
    warnings,
  };
}

/** The volumes of a refinement, or blocks, to draw. */
export function divide(job: CellsJob): Cells {
  const warnings: string[] = [];
  const subdivision = refined(job, warnings);
  const volumes = subdivision.volumes();
  const solids = volumes.map((volume, done) => {
    onProgress({ phase: 'drawing', done, total: volumes.length });
    return volume.mesh();
  });
  const facets = subdivision.facets();
  const { front, back } = facets;
  const geology =
    subdivision instanceof spatial.Blocks ? geologyOf(subdivision, facets, job) : undefined;
  const units = new Map(geology?.units.map(({ name }, index) => [name, index]));
  return {
    cells: volumes.map((volume, id) => ({
      ...cellOf(volume, solids[id]),
      unit: units.get(unitNameOf(volume)),
    })),
    dangling: patchesOf(facets, (face) => (front[face] === back[face] ? front[face] : undefined)),
    geology,
    figures: {
      [job.blocks ? 'Blocks' : 'Volumes']: volumes.length,
      Triangles: front.length,
      'Dangling area': areaOf(subdivision.dangling()),
    },
    snapped: snapsTogether(solids),
    warnings,
  };
}

/** The result of a job, to write. */
export function resultOf(
  job: BooleanJob | CellsJob,
  warnings: string[],
  rounding?: spatial.Rounding,
): (PartInput & spatial.Solid)[] {
  const { meshes } = placedOperands(job);
  const axes = meshes.find((mesh) => mesh.axes)?.axes;
  if ('selection' in job) {
    const solid = solidOf(job, meshes, { ...optionsOf(job, warnings), rounding });
    return [{ ...solid, name: 'result', axes, appearance: transferAppearance(solid, meshes) }];
  }
  const noun = job.blocks ? 'block' : 'volume';
  const parts = refined(job, warnings)
    .volumes()
    .map(({ id, mesh, name = `${noun}_${id}` }: spatial.Volume & Partial<spatial.Block>) => {
      const solid = mesh({ rounding });
      const faceIds = { [noun]: new Int32Array(solid.sourceOperand.length).fill(id) };
      return { ...solid, name, faceIds, axes };
    });
  return parts.filter(({ indices }) => indices.length > 0);
}

/** Blocks as a mesher's file, which has each face once. */
export function saveForMesher(job: CellsJob, name: string): Written {
  const warnings: string[] = [];
  const { mesh, idNames } = (refined(job, warnings) as spatial.Blocks).conforming();
  const written = write(name, mesh, { idNames });
  return { ...written, warnings: [...warnings, ...written.warnings] };
}

function cellOf(volume: spatial.Volume, solid: spatial.Solid): DrawnCell {
  const { id, inside, neighbours } = volume;
  const { positions, indices, sourceOperand } = solid;
  const sources = [...new Set(sourceOperand)].sort((a, b) => a - b);
  const shape = solidShape(positions, indices);
  return { id, shape, size: volume.volume, inside, sources, neighbours };
}

function refined(job: CellsJob, warnings: string[]): spatial.Subdivision {
  const [{ meshes }, options] = [placedOperands(job), optionsOf(job, warnings)];
  if (!job.blocks) return spatial.refine(meshes, options);
  const { box, extend, seal, horizons, depth } = job.blocks;
  return spatial.blocks(meshes, { ...options, box, extend, seal, horizons, depth });
}

function solidOf(
  { selection }: BooleanJob,
  meshes: spatial.MeshInput[],
  options: spatial.Options,
): spatial.Solid {
  const operation = operationOf(selection);
  if (operation) return BOOLEANS[operation](...meshes, options);
  const test = compileSelection(selection, meshes.length);
  // `refine` would take an open operand for a mere cut, and quietly give it no inside.
  requireClosed(load(meshes, options), options.names);
  return spatial.refine(meshes, options).select(test);
}

function areaOf(mesh: spatial.Mesh): number {
  return sumOver(mesh, (at) => triangleArea(mesh.positions, mesh.indices, at));
}

function sumOver({ indices }: spatial.Mesh, measure: (firstCorner: number) => number): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at += 3) sum += measure(at);
  return sum;
}
