// Runs Gmsh and TetGen, where they are installed, and measures what they make.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cross, dot } from '../../src/base/vectors.js';

const rowsOf = (text) =>
  text
    .split('\n')
    .map((row) => row.trim().split(/\s+/))
    .filter(([first]) => /^\d/.test(first));

/** For each program: meshes the file that it takes, and gives the volume of each numbered region. */
export const MESHERS = {
  gmsh(stem, context) {
    runOrSkip(context, 'gmsh', ['-3', `${stem}.geo`, '-format', 'msh22', '-v', '1']);
    const text = readFileSync(`${stem}.msh`, 'utf8');
    const section = (name) => rowsOf(text.split(`$${name}\n`)[1].split('$End')[0]).slice(1);
    const tetrahedra = section('Elements').filter(([, type]) => type === '4');
    return volumesOf(
      section('Nodes'),
      tetrahedra.map((row) => [row[3], row.slice(-4)]),
    );
  },
  tetgen(stem, context) {
    runOrSkip(context, 'tetgen', ['-pAQ', `${stem}.smesh`]);
    const [nodes, elements] = ['node', 'ele'].map((kind) =>
      rowsOf(readFileSync(`${stem}.1.${kind}`, 'utf8')).slice(1),
    );
    return volumesOf(
      nodes,
      elements.map((row) => [row[5], row.slice(1, 5)]),
    );
  },
};

/** The extension of the file that each program takes. */
export const EXTENSIONS = { gmsh: 'geo', tetgen: 'smesh' };

function runOrSkip(context, program, args) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: 60_000,
  });
  if (error?.code === 'ENOENT') context.skip(`${program} is not installed`);
  if (status !== 0) throw new Error(`${program} failed: ${error ?? ''}${stderr}${stdout}`);
}

function volumesOf(nodes, tetrahedra) {
  const points = new Map(nodes.map(([id, ...xyz]) => [id, xyz.slice(0, 3).map(Number)]));
  const volumes = {};
  for (const [region, corners] of tetrahedra) {
    const [a, ...others] = corners.map((id) => points.get(id));
    const [u, v, w] = others.map((p) => p.map((x, k) => x - a[k]));
    volumes[region] = (volumes[region] ?? 0) + Math.abs(dot(cross(u, v), w)) / 6;
  }
  return volumes;
}
