import { joinParts, sameAppearance, transferAppearance } from '../../formats/index.js';
import { featureOf } from '../../layers/index.js';
import * as planar from '../../planar/index.js';
import * as spatial from '../../spatial/index.js';
import type { Call } from '../call.js';
import type { Command, Report } from '../command.js';
import { ENGINE_FLAGS, planarOptions, refuseMeshFlags, spatialOptions } from '../engine-flags.js';
import {
  NAMES_FLAG,
  operandNames,
  type PlanarInputs,
  readInputs,
  type SpatialInputs,
} from '../inputs.js';
import { areaOf } from '../measures.js';
import { Output } from '../outputs.js';
import { warnOfFlatMap } from '../results.js';
import { exactUnlessAsked, withSnapping } from '../snapping.js';
import { DANGLING_FLAG, writeVolumes } from '../volumes.js';
import { count, figure, firstFew } from '../words.js';

/** `corefine refine`. */
export const command: Command = {
  usage: ['refine A [B ...] [-o OUT]'],
  about:
    'Cuts the files by each other, and gives every face or volume with the files that it is inside ' +
    'of. Lines and open surfaces cut, and have no inside. In 3D, {id} in OUT gives a file for each volume.',
  flags: {
    ...ENGINE_FLAGS,
    tolerance: {
      value: 'DISTANCE',
      help: 'what is this close meets; by default auto for polygons, and 0 for meshes',
    },
    ...DANGLING_FLAG,
    ...NAMES_FLAG,
  },
  run(call) {
    const paths = call.expect(1);
    const names = operandNames(call, paths);
    const output = Output.of(call);
    const inputs = readInputs(call, paths);
    output?.expect(inputs.dimension);
    const { summary, lines } =
      inputs.dimension === 2
        ? refineLayers(call, inputs, names, output)
        : refineMeshes(call, inputs, names, output);
    const operands = names.map((name, i) => ({ name, file: paths[i] }));
    const legend = firstFew(operands, ({ name, file }) => [name, file]);
    return { summary: { ...summary, operands }, lines: [...lines, 'Operands:', ...legend] };
  },
};

function refineLayers(call: Call, inputs: PlanarInputs, names: string[], output?: Output): Report {
  refuseMeshFlags(call, DANGLING_FLAG);
  const subdivision = planar.refine(inputs.layers, planarOptions(call, inputs.paths));
  warnOfFlatMap(call, inputs);
  const features = subdivision
    .faces()
    .map(({ id, pieces, area, inside, neighbours }) =>
      featureOf(pieces, { id, area, inside: inside.map((i) => names[i]), neighbours }),
    );
  output?.write({ type: 'FeatureCollection', crs: inputs.crs, features });
  const { counts } = subdivision;
  const faces = features.map(({ properties }) => properties);
  const rows = firstFew(faces, ({ id, area, inside }) => [
    `face ${id}`,
    `area ${figure(area)}`,
    insideText(inside),
  ]);
  return withSnapping(
    { summary: { counts, faces }, lines: [countsText(counts), ...rows] },
    subdivision.snapped,
  );
}

function refineMeshes(call: Call, inputs: SpatialInputs, names: string[], output?: Output): Report {
  const meshes = inputs.parts.map((parts) => joinParts(parts));
  const subdivision = spatial.refine(meshes, {
    ...spatialOptions(call, inputs.paths, output),
    ...exactUnlessAsked(call),
    mayMerge: sameAppearance(meshes),
  });
  const volumes = subdivision.volumes().map(({ id, volume, inside, neighbours }) => ({
    id,
    volume,
    inside: inside.map((i) => names[i]),
    neighbours: neighbours.map((neighbour) => ({
      ...neighbour,
      operand: names[neighbour.operand],
    })),
  }));
  if (output) {
    const nameOf = ({ id }: spatial.Volume) =>
      `volume_${id}_in_${volumes[id].inside.join('_') || 'none'}`;
    const axes = meshes.find((mesh) => mesh.axes)?.axes;
    writeVolumes(call, subdivision, output, {
      noun: 'volume',
      nameOf,
      surfaces: names,
      axes,
      appearanceOf: (mesh) => transferAppearance(mesh, meshes),
    });
  }
  const { counts } = subdivision;
  const danglingArea = areaOf(subdivision.dangling());
  const rows = firstFew(volumes, ({ id, volume, inside }) => [
    `volume ${id}`,
    figure(volume),
    insideText(inside),
  ]);
  const tips = danglingArea > 0 ? [`Dangling faces: area ${figure(danglingArea)}`] : [];
  return {
    summary: { counts, volumes, danglingArea },
    lines: [`${countsText(counts)}, ${count(counts.volumes, 'volume')}`, ...rows, ...tips],
  };
}

function countsText({ vertices, edges, faces }: planar.Subdivision['counts']): string {
  return `${count(vertices, 'vertex', 'vertices')}, ${count(edges, 'edge')}, ${count(faces, 'face')}`;
}

function insideText(inside: string[]): string {
  return `inside ${inside.join(', ') || 'none'}`;
}
