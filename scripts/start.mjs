// `npm start`: runs the main jobs on fixtures/, into out/. With arguments, it is the command itself.
import { mkdirSync } from 'node:fs';
import { run } from '../src/cli/run.js';
import { Terminal } from '../src/cli/terminal.js';
import { buildViewer } from './viewer.mjs';

const inFolder = (folder, extension, names) =>
  names.split(' ').map((name) => `fixtures/${folder}/${name}.${extension}`);
const map = inFolder('map', 'geojson', 'parcels zones');
const faults = inFolder('faults', 'ts', 'upper-horizon lower-horizon west-fault east-fault splay');
const graben = inFolder('graben', 'ts', 'chalk shale main antithetic blind');
const solids = inFolder('solids', 'obj', 'base slab cylinder bar');
const cones = inFolder('cones', 'stl', 'upright tilted');
const box = ['--box', '0,0,-600,1000,800,0'];
const meshing = ['--seal', '5', '--horizons', 'chalk,shale', '--size', '40'];

const JOBS = [
  ['Parcels overlaid with zones', 'overlay', ...map, '-o', 'out/overlay.geojson'],
  ['The same, as a picture', 'overlay', ...map, '-o', 'out/overlay.svg'],
  ['Secant faults', 'blocks', ...faults, ...box, '-o', 'out/blocks.vtu'],
  ['A sealed model for Gmsh', 'blocks', ...graben, ...box, ...meshing, '-o', 'out/graben.geo'],
  ['Four solids', 'refine', ...solids, '--names', 'base,slab,cylinder,bar', '-o', 'out/solids.3mf'],
  ['One cone less another', 'difference', ...cones, '-o', 'out/cones.stl'],
  ['A page to look at them all', 'view', ...faults, ...box, '-o', 'out/viewer.html'],
];

const terminal = new Terminal(process.stdout, process.stderr);

async function runJobs() {
  mkdirSync('out', { recursive: true });
  for (const [title, ...args] of JOBS) {
    terminal.print([`# ${title}`, `$ corefine ${args.join(' ')}`]);
    const status = await run(args, terminal);
    if (status !== 0) return status;
    terminal.print(['']);
  }
  terminal.print([
    'Open out/viewer.html in a browser. The other fixtures are under its Examples.',
    'With Gmsh installed, gmsh -3 out/graben.geo fills the sealed model with tetrahedra.',
    'For your own files: npx corefine --help',
  ]);
  return 0;
}

const given = process.argv.slice(2);
if (given.length === 0 || given[0] === 'view') await buildViewer();
process.exitCode = await (given.length > 0 ? run(given, terminal) : runJobs());
