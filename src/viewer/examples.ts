// What the page offers before any file is opened. The build puts the fixtures into it.
import type { ModelOptions, StepInput } from '../parametric/index.js';
import type { RawFile } from './files.js';
import { fromBase64, type Opening } from './scene.js';

/** The files of fixtures/ by path, in base 64. */
declare const FIXTURES: Record<string, string>;

/** Files to open, or the steps of a model. */
export interface Example extends Opening {
  title: string;
  about: string;
  files?: string[];
  model?: [ModelOptions, StepInput[]];
}

const inFolder = (folder: string, extension: string, names: string) =>
  names.split(' ').map((name) => `${folder}/${name}.${extension}`);

const FAULTS = {
  files: inFolder('faults', 'ts', 'upper-horizon lower-horizon west-fault east-fault splay'),
  box: [0, 0, -600, 1000, 800, 0],
};
const MAP = inFolder('map', 'geojson', 'parcels zones');

/** The model that the modeller starts with. */
export const FIRST_MODEL: Example = {
  title: 'A rounded box',
  about: 'Three rules and two parameters. Pick darts, and go on.',
  model: [
    { library: 'surface', parameters: { height: 0.8, cut: 0.35 } },
    [
      { rule: 'createSquare' },
      { rule: 'extrudeFace', on: [0], params: { by: [0, 0, 'height'] } },
      { rule: 'roundAll', on: [0], params: { t: 'cut' } },
    ],
  ],
};

/** The examples, by subject. */
export const EXAMPLES: Readonly<Record<string, Example[]>> = {
  Polygons: [
    {
      title: 'Parcels and zones',
      about: 'An overlay. Click a face for the features that cover it.',
      files: MAP,
      mode: 'cells',
    },
    {
      title: 'A boolean of layers',
      about: 'Click the zones, and move them across the parcels.',
      files: MAP,
      mode: 'boolean',
    },
    {
      title: 'Gaps and overlaps',
      about: 'Fields that were each drawn alone. Find the flaws, and clean them.',
      files: ['survey/fields.geojson'],
      mode: 'gaps',
    },
    {
      title: 'Rule by rule',
      about: 'Watch the sweep refine three shapes.',
      files: inFolder('sweep', 'wkt', 'house flag wedge'),
      mode: 'steps',
    },
  ],
  Solids: [
    {
      title: 'A drilled die',
      about: 'Five solids and an expression. Click a drill, and move it.',
      files: inFolder('die', 'obj', 'cube ball drill-x drill-y drill-z'),
      selection: '(a & b) - (c | d | e)',
    },
    {
      title: 'Two cones',
      about: 'One less the other.',
      files: inFolder('cones', 'stl', 'upright tilted'),
    },
    {
      title: 'Four solids',
      about: 'Every volume of their refinement, exploded.',
      files: inFolder('solids', 'obj', 'base slab cylinder bar'),
      mode: 'cells',
    },
  ],
  Faults: [
    {
      title: 'Fault blocks',
      about: 'Two horizons, two faults, and a splay that ends in a block.',
      ...FAULTS,
    },
    {
      title: 'A fault that stops short',
      about: 'Fly to the leak, and seal it.',
      ...FAULTS,
      offsets: [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 54],
      ],
    },
  ],
  Modelling: [
    FIRST_MODEL,
    {
      title: 'A bracket',
      about: 'A sketch, holes in a pattern, and chamfers. Roll it back.',
      files: ['models/bracket.json'],
    },
    {
      title: 'A slot in a block',
      about: 'Shorten the slot: the last step still finds its face.',
      files: ['models/slot.json'],
    },
    {
      title: 'A history to reorder',
      about: 'Move step 2 down, and see where the colours go.',
      files: ['models/square.json'],
    },
  ],
};

/** The files of an example, as if they had been dropped. */
export function filesOf({ files = [] }: Example): RawFile[] {
  return files.map((path) => ({
    name: path.replace(/.*\//, ''),
    bytes: fromBase64(FIXTURES[path]),
  }));
}
