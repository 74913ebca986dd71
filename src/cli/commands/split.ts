import { split as splitSolid } from '../../cuts/index.js';
import { split } from '../../layers/index.js';
import type { Command } from '../command.js';
import { refuseFlags, refuseMeshFlags } from '../engine-flags.js';
import { readInputs, readInputsIn } from '../inputs.js';
import {
  hasPlane,
  meshJob,
  PLANE_FLAGS,
  piecesReport,
  planeOf,
  REPAIR_FLAGS,
  SOLID_FLAGS,
} from '../meshes/index.js';
import { Output } from '../outputs.js';
import { KEEP_Z_FLAG, LAYER_FLAGS, layerOptions, layerReport } from './layer-jobs.js';

/** `corefine split`. */
export const command: Command = {
  usage: [
    'split POLYGONS LINES [-o OUT]',
    'split SOLID SURFACE [-o OUT]',
    'split SOLID --point X,Y,Z --normal X,Y,Z [-o OUT]',
  ],
  about:
    'Cuts each feature of a layer along lines, or along the rings of other polygons. Each piece ' +
    'keeps the id and the properties of its feature. Features that overlap also cut each other. ' +
    'Cuts a solid into its pieces along a surface or a plane; {id} in OUT gives a file for each.',
  flags: { ...LAYER_FLAGS, ...PLANE_FLAGS, ...SOLID_FLAGS },
  run(call) {
    const plane = hasPlane(call) ? planeOf(call) : undefined;
    const paths = plane ? call.expect(1, 1) : call.expect(2, 2);
    const output = Output.of(call);
    const inputs = plane ? readInputsIn(3, call, paths) : readInputs(call, paths);
    output?.expect(inputs.dimension);
    if (inputs.dimension === 2) {
      refuseMeshFlags(call, REPAIR_FLAGS);
      const [layer, lines] = inputs.layers;
      const options = { ...layerOptions(call, paths), keepProperties: true } as const;
      return layerReport(split(layer, lines, options), output);
    }
    refuseFlags(call, KEEP_Z_FLAG, 'polygons, and the files hold meshes');
    const job = meshJob(call, inputs, output, (file) => file === 0);
    const [solid, surface] = job.operands;
    return piecesReport(job, splitSolid(solid, plane ?? surface, job.options));
  },
};
