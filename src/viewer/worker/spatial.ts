// The jobs on meshes.

import * as spatial from '../../3d.js';
import type { PartInput } from '../../formats/model.js';
import { compileSelection } from '../../labels/expression.js';
import { coneVolume, triangleArea } from '../../mesh/measure.js';
import { load, requireClosed } from '../../spatial/load/load.js';

import {
  type BooleanJob,
  type Cell,
  type Cells,
  type CellsJob,
  type Combined,
  operationOf,
} from './jobs.js';
import { placedOperands } from './operands.js';
import { shapesByGroup, solidShape } from './outlines.js';
import { onProgress } from './progress.js';

const { union, intersection, difference, xor } = spatial;
const BOOLEANS = { union, intersection, difference, xor };

/** A boolean, to draw. */
export function combine(job: BooleanJob): Combined {
  const solid = solidOf(job);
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
  };
}

/** The volumes of a refinement, or blocks, to draw. */
export function divide(job: CellsJob): Cells {
  const subdivision = refined(job);
  const cells = subdivision.volumes().map((volume, done, { length: total }) => {
    onProgress({ phase: 'drawing', done, total });
    return cellOf(volume);
  });
  const facets = subdivision.facets();
  const { front, back } = facets;
  const tips = shapesByGroup(facets, (face) =>
    front[face] === back[face] ? front[face] : undefined,
  );
  const misses =
    subdivision instanceof spatial.Blocks ? subdivision.nearMisses(job.blocks?.reach) : [];
  return {
    cells,
    dangling: tips.map(([cell, shape]) => ({ cell, shape })),
    nearMisses: misses.map((miss) => ({ ...miss, cell: subdivision.locate(miss.point) ?? -1 })),
    figures: {
      [job.blocks ? 'Blocks' : 'Volumes']: cells.length,
      Triangles: front.length,
      'Dangling area': areaOf(subdivision.dangling()),
    },
  };
}

/** The result of a job, to write. */
export function resultOf(
  job: BooleanJob | CellsJob,
  rounding?: spatial.Rounding,
): (PartInput & spatial.Solid)[] {
  const axes = placedOperands(job).meshes.find((mesh) => mesh.axes)?.axes;
  if ('selection' in job) return [{ ...solidOf(job, rounding), name: 'result', axes }];
  const noun = job.blocks ? 'block' : 'volume';
  const parts = refined(job)
    .volumes()
    .map(({ id, mesh }) => {
      const solid = mesh({ rounding });
      const faceIds = { [noun]: new Int32Array(solid.sourceOperand.length).fill(id) };
      return { ...solid, name: `${noun}_${id}`, faceIds, axes };
    });
  return parts.filter(({ indices }) => indices.length > 0);
}

function cellOf({ id, volume, inside, neighbours, mesh }: spatial.Volume): Cell {
  const { positions, indices, sourceOperand } = mesh();
  const sources = [...new Set(sourceOperand)].sort((a, b) => a - b);
  return { id, shape: solidShape(positions, indices), size: volume, inside, sources, neighbours };
}

function refined(job: CellsJob): spatial.Subdivision {
  const { meshes, names } = placedOperands(job);
  if (!job.blocks) return spatial.refine(meshes, { names, onProgress });
  const { box, extend } = job.blocks;
  return spatial.blocks(meshes, { names, onProgress, box, extend });
}

function solidOf(job: BooleanJob, rounding?: spatial.Rounding): spatial.Solid {
  const { meshes, names } = placedOperands(job);
  const options = { names, rounding, onProgress };
  const operation = operationOf(job.selection);
  if (operation) return BOOLEANS[operation](...meshes, options);
  const test = compileSelection(job.selection, meshes.length);
  // `refine` would take an open operand for a mere cut, and quietly give it no inside.
  requireClosed(load(meshes, options), names);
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
