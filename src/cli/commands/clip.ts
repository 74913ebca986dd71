import { clip as clipSurface, erase as eraseSurface } from '../../cuts/index.js';
import { clip, erase } from '../../layers/index.js';
import type { Command } from '../command.js';
import { refuseFlags, refuseMeshFlags, SPATIAL_FLAGS } from '../engine-flags.js';
import { readInputs } from '../inputs.js';
import { meshJob, REPAIR_FLAGS, surfaceReport } from '../meshes/index.js';
import { Output } from '../outputs.js';
import { KEEP_Z_FLAG, LAYER_FLAGS, layerOptions, layerReport, packing } from './layer-jobs.js';

const { weld, ascii } = SPATIAL_FLAGS;

/** `corefine clip` or `corefine erase`. */
export function maskCommand(verb: 'clip' | 'erase'): Command {
  return {
    usage: [`${verb} LAYER MASK [-o OUT]`, `${verb} SURFACE SOLID [-o OUT]`],
    about:
      `Keeps what is ${verb === 'clip' ? 'inside' : 'outside'} the mask of each polygon, line and ` +
      "point, with its id and properties. The mask's border is inside it. " +
      'A solid masks a surface in the same way, and the result is open.',
    flags: { ...LAYER_FLAGS, weld, ascii, ...REPAIR_FLAGS },
    run(call) {
      const paths = call.expect(2, 2);
      const output = Output.of(call);
      const inputs = readInputs(call, paths);
      output?.expect(inputs.dimension);
      if (inputs.dimension === 2) {
        refuseMeshFlags(call, REPAIR_FLAGS);
        const [layer, mask] = inputs.layers;
        const options = { ...layerOptions(call, paths), ...packing() };
        return layerReport({ clip, erase }[verb](layer, mask, options), output);
      }
      refuseFlags(call, KEEP_Z_FLAG, 'polygons, and the files hold meshes');
      const job = meshJob(call, inputs, output, (file) => file === 1);
      const [surface, solid] = job.operands;
      return surfaceReport(
        job,
        { clip: clipSurface, erase: eraseSurface }[verb](surface, solid, job.options),
      );
    },
  };
}

/** `corefine clip`. */
export const command = maskCommand('clip');
