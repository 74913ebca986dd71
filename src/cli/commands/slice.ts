import { slice } from '../../cuts/index.js';
import type { Command } from '../command.js';
import { readInputsIn } from '../inputs.js';
import {
  flagsWithout,
  meshJob,
  PLANE_FLAGS,
  planeOf,
  SOLID_FLAGS,
  withNotes,
} from '../meshes/index.js';
import { Output } from '../outputs.js';
import { polygonsReport } from '../results.js';

/** The options that have no meaning where no mesh is made. */
const UNUSED = [
  'strategy',
  'seed',
  'assume-clean',
  'merge-coplanar',
  'no-merge-coplanar',
  'rounding',
  'ascii',
];

/** `corefine slice`. */
export const command: Command = {
  usage: ['slice SOLID --point X,Y,Z --normal X,Y,Z [-o OUT]'],
  about:
    'Gives the section of a solid by a plane, as polygons for .svg, .geojson or another map ' +
    'format. It is seen from the front with z up; for the normal 0,0,1, its coordinates are x and y.',
  flags: { ...PLANE_FLAGS, ...flagsWithout(SOLID_FLAGS, ...UNUSED) },
  run(call) {
    const [paths, plane] = [call.expect(1, 1), planeOf(call)];
    const output = Output.of(call, 2);
    const job = meshJob(call, readInputsIn(3, call, paths), undefined);
    output?.expect(2);
    const section = slice(job.operands[0], plane, job.options);
    return withNotes(
      job,
      polygonsReport(call, section, { dimension: 2, paths, layers: [] }, output),
    );
  },
};
